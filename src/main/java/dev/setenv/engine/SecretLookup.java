package dev.setenv.engine;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Secret;
import dev.setenv.project.Workspace;
import dev.setenv.secret.Secrets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fetches a command's secrets with the user's terminal at hand. */
final class SecretLookup implements Lookup {
  private final User user;
  private final Workspace workspace;
  private final Choice choice;
  private @Nullable Secrets secrets;

  SecretLookup(User user, Workspace workspace, Choice choice) {
    this.user = user;
    this.workspace = workspace;
    this.choice = choice;
  }

  @Override
  public List<Secret> fetch(List<Definition> definitions, Map<String, String> environment) {
    // Most profiles have no secret, and are not to pay for loading what fetches one.
    if (secrets == null) {
      secrets = new Secrets(workspace, choice.toString(), user.terminal());
    }
    user.verbose("fetching " + definitions.stream().map(Definition::name).toList());
    return secrets.fetch(definitions, environment);
  }
}
