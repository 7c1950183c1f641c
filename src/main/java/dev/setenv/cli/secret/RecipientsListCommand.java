package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.Report;
import dev.setenv.export.Json;
import dev.setenv.project.Edit;
import dev.setenv.secret.Identities;
import dev.setenv.secret.RecipientList;
import java.util.List;

/** Lists the keys that secrets are encrypted for here. */
public final class RecipientsListCommand extends Report {
  @Parameter(names = "--user", description = RecipientChange.USER_OPTION)
  private boolean user;

  @Override
  public int run(Invocation invocation, List<String> words) {
    SecretEdit secrets = new SecretEdit(invocation);
    RecipientList list =
        RecipientChange.list(new Edit(invocation.scope()), secrets.keyring(), user);
    List<String> own = secrets.keyring().find().map(Identities::publicKeys).orElse(List.of());
    // Looking is no reason to make a key.
    List<String> keys = own.isEmpty() ? list.listed() : list.keys();
    if (json) {
      invocation.report(
          keys.stream()
              .map(key -> Json.object("key", key, "yours", secrets.keyring().holds(key)))
              .toList());
      return 0;
    } else if (keys.isEmpty()) {
      invocation.note("No recipients yet. 'setenv add --secret' starts with your own key.");
    }
    for (String key : keys) {
      String whose = own.indexOf(key) > 0 ? "  (yours, old)" : "  (yours)";
      invocation.out().line(key + (secrets.keyring().holds(key) ? whose : ""));
    }
    return 0;
  }
}
