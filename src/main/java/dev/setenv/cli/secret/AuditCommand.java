package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.export.Json;
import dev.setenv.secret.AuditLog;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows the log of who read or changed which secret. */
public final class AuditCommand implements Command {
  @Parameter(names = "--profile", description = "PROFILE: Show only what concerns this profile")
  private @Nullable String profile;

  @Parameter(names = "--last", description = "COUNT: Show only this many entries, the newest")
  private @Nullable String last;

  @Parameter(names = "--json", description = "Print JSON")
  private boolean json;

  @Override
  public int run(Invocation invocation, List<String> words) {
    if (last != null && !last.matches("[0-9]{1,9}")) {
      throw Failure.wrongCall("--last takes a number, such as 20");
    }
    int atMost = last == null ? Integer.MAX_VALUE : Integer.parseInt(last);
    List<AuditLog.Entry> shown = invocation.engine().auditLog().find(words, profile, atMost);
    if (json) {
      invocation.report(shown.stream().map(AuditCommand::object).toList());
    } else if (shown.isEmpty()) {
      invocation.note("The audit log has no such entries.");
    } else {
      invocation.out().table(shown.stream().map(entry -> row(invocation, entry)).toList());
    }
    return 0;
  }

  private static List<String> row(Invocation invocation, AuditLog.Entry entry) {
    String source = entry.source();
    return List.of(
        entry.time(),
        entry.user(),
        entry.action(),
        entry.profile().isEmpty() ? "-" : entry.profile(),
        source.startsWith("/") ? invocation.shown(Path.of(source)) : source,
        String.join(" ", entry.names()));
  }

  private static Object object(AuditLog.Entry entry) {
    Map<String, @Nullable Object> object = Json.object("time", entry.time(), "user", entry.user());
    object.put("action", entry.action());
    object.put("profile", entry.profile().isEmpty() ? null : entry.profile());
    object.put("source", entry.source());
    object.put("names", entry.names());
    return object;
  }
}
