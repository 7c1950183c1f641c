package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Report;
import dev.setenv.engine.secret.Sharing;
import dev.setenv.export.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the keys that secrets are encrypted for here, and which profiles each one reads. */
public final class RecipientsListCommand extends Report {
  @Parameter(names = "--user", description = SharingReport.USER_OPTION)
  private boolean user;

  @Parameter(names = "--profile", description = "PROFILE: List only the readers of this profile")
  private @Nullable String profile;

  @Override
  public int run(Invocation invocation, List<String> words) {
    Sharing sharing = invocation.engine().sharing(user, profile);
    List<Sharing.Reader> readers = sharing.readers();
    if (json) {
      invocation.report(readers.stream().map(RecipientsListCommand::report).toList());
      return 0;
    } else if (readers.isEmpty()) {
      invocation.note("No recipients yet. 'setenv add --secret' starts with your own key.");
    }
    boolean detailed = sharing.isDetailed();
    List<List<String>> rows = new ArrayList<>();
    for (Sharing.Reader each : readers) {
      String whose = each.old() ? "  (yours, old)" : "  (yours)";
      String key = each.key() + (each.yours() ? whose : "");
      String profiles = each.profiles().isEmpty() ? "-" : String.join(", ", each.profiles());
      rows.add(
          detailed
              ? List.of(each.name().isEmpty() ? "-" : each.name(), profiles, key)
              : List.of(key));
    }
    invocation.out().table(rows);
    return 0;
  }

  private static Object report(Sharing.Reader reader) {
    return Json.object(
        "key", reader.key(),
        "yours", reader.yours(),
        "name", reader.name().isEmpty() ? null : reader.name(),
        "profiles", reader.profiles());
  }
}
