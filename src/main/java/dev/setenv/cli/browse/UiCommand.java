package dev.setenv.cli.browse;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.use.CallingShell;
import dev.setenv.engine.call.Selection;
import dev.setenv.profile.Choice;
import dev.setenv.text.Failure;
import dev.setenv.ui.Browser;
import dev.setenv.ui.Picker;
import java.util.List;

/** Browses the profiles on the whole screen, and switches to the one that is chosen. */
public final class UiCommand implements Command {
  @Override
  public int run(Invocation invocation, List<String> words) {
    if (!invocation.canPick()) {
      throw Failure.of("'setenv ui' needs a terminal")
          .advise("Without one, use 'setenv list', 'setenv show' and 'setenv diff'.");
    }
    Browser browser =
        new Browser(
            invocation.engine().profileViews(),
            invocation.scope().environment(),
            invocation.console().err()::exact);
    browser.run().ifPresent(name -> switchTo(invocation, name));
    return browser.wasInterrupted() ? Picker.CANCELLED : 0;
  }

  /** The files are read again: they may have changed while the screen was open. */
  private static void switchTo(Invocation invocation, String name) {
    Selection selection = invocation.engine().selectAfresh(Choice.of(name));
    new CallingShell(invocation, null).switchTo(selection, false, false);
  }
}
