package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.secret.Sharing;
import dev.setenv.export.Json;
import java.util.List;

/** Lists the keys that secrets are encrypted for here. */
public final class RecipientsListCommand extends Report {
  @Parameter(names = "--user", description = SharingReport.USER_OPTION)
  private boolean user;

  @Override
  public int run(Invocation invocation, List<String> words) {
    List<Sharing.Reader> readers = invocation.engine().sharing(user).readers();
    if (json) {
      invocation.report(
          readers.stream()
              .map(each -> Json.object("key", each.key(), "yours", each.yours()))
              .toList());
      return 0;
    } else if (readers.isEmpty()) {
      invocation.note("No recipients yet. 'setenv add --secret' starts with your own key.");
    }
    for (Sharing.Reader each : readers) {
      String whose = each.old() ? "  (yours, old)" : "  (yours)";
      invocation.out().line(each.key() + (each.yours() ? whose : ""));
    }
    return 0;
  }
}
