package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.Sharing;
import dev.setenv.text.Printable;
import org.jspecify.annotations.Nullable;

/** A command that changes a list of recipients. */
abstract class RecipientsCommand implements Command {
  @Parameter(names = "--user", description = SharingReport.USER_OPTION)
  private boolean user;

  @Parameter(names = "--profile", description = "PROFILE: Change only who reads this profile")
  private @Nullable String profile;

  @Parameter(
      names = {"--yes", "-y"},
      description =
          "Do not ask if you would lose access, or someone would gain another profile too")
  protected boolean yes;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  Sharing sharing(Invocation invocation) {
    return invocation.engine().sharing(user, profile);
  }

  /** The format takes the number of keys and the list. */
  int print(Invocation invocation, String format, Sharing.Changed changed) {
    String list =
        (profile == null ? "" : "'" + profile + "' in ") + invocation.shown(changed.file());
    invocation.out().line(format.formatted(Printable.count(changed.keys(), "key"), list));
    SharingReport.print(invocation, changed.moved());
    changed.notes().forEach(invocation::tell);
    return 0;
  }
}
