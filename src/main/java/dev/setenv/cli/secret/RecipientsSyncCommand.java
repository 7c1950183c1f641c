package dev.setenv.cli.secret;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.secret.Reencryption;
import java.util.List;

/** Encrypts again each secret whose readers differ from its list. */
public final class RecipientsSyncCommand implements Command {
  @Parameter(names = "--user", description = SharingReport.USER_OPTION)
  private boolean user;

  @Parameter(
      names = "--adopt",
      description = "Also re-encrypt older secrets, which do not record their profile")
  private boolean adopt;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    List<Reencryption> all = invocation.engine().sharing(user, null).sync(adopt);
    SharingReport.print(invocation, all);
    boolean complete = all.stream().allMatch(each -> each.left().isEmpty());
    if (complete && all.stream().allMatch(each -> each.names().isEmpty())) {
      invocation.out().line("Every secret matches its list of recipients");
    }
    return complete ? 0 : 1;
  }
}
