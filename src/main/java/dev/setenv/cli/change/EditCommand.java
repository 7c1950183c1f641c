package dev.setenv.cli.change;

import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.edit.HandEdit;
import dev.setenv.io.Programs;
import dev.setenv.io.StandardFiles;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Opens a profile's file in the user's editor, and checks the result. */
public final class EditCommand implements Command {
  private static final List<String> FALLBACKS = List.of("vim", "vi", "nano");

  @Override
  public int run(Invocation invocation, List<String> words) {
    HandEdit edit = invocation.engine().handEdit(words);
    List<Failure> faults;
    do {
      open(invocation, edit.file());
      faults = edit.faults();
      faults.forEach(invocation.console()::error);
    } while (!faults.isEmpty() && invocation.agrees("Edit it again?"));
    edit.finish();
    return faults.isEmpty() ? 0 : 1;
  }

  private static void open(Invocation invocation, Path file) {
    Map<String, String> environment = new HashMap<>(invocation.console().environment());
    // The shells that an editor starts are to follow their directories as any other.
    environment.remove("SETENV_NESTED");
    // The editor's setting is a command line, as it is for git; the file stays an argument.
    String script = editor(invocation) + " \"$@\"";
    int status =
        Programs.run(
            StandardFiles.handedTo(Programs.shell(script, List.of(file.toString()), environment)));
    if (status != 0) {
      throw Failure.of("The editor ended with status " + status)
          .advise("Set EDITOR to the one you want.");
    }
  }

  private static String editor(Invocation invocation) {
    for (String variable : List.of("EDITOR", "VISUAL")) {
      String editor = invocation.console().environment().getOrDefault(variable, "");
      if (!editor.isBlank()) {
        return editor.startsWith("/") && new File(editor).isFile()
            ? Dialects.SH.quote(editor)
            : editor;
      }
    }
    for (String name : FALLBACKS) {
      Optional<Path> found = Programs.find(name, invocation.scope().environment());
      if (found.isPresent()) {
        return Dialects.SH.quote(found.get().toString());
      }
    }
    throw Failure.of("No editor was found").advise("Set EDITOR, for example to 'code -w'.");
  }
}
