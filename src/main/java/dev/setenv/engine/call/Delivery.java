package dev.setenv.engine.call;

import dev.setenv.cache.Refresh;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Secret;
import dev.setenv.schema.Schema;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.shell.Activation;
import dev.setenv.workspace.Activations;
import dev.setenv.workspace.Workspace;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one route from a profile's files to its values. An inspected profile goes in, and the same
 * profile comes out with its secrets fetched. The route has four steps, always in this order:
 * approval, the question before a protected profile, fetching with {@code refresh}, and the schema.
 *
 * <p>The {@link Purpose} says which steps a caller gets. Approval is not optional: nothing of a
 * project is run, fetched or decrypted unless that project is allowed.
 */
public final class Delivery {
  /** What the values are wanted for. */
  public enum Purpose {
    /** To check them or copy them to a store, for which a cached value is not good enough. */
    CHECK(false, false),
    /** To show them. */
    SHOW(true, false),
    /** For a program that reads them. */
    USE(true, true);

    private final boolean cached;
    private final boolean schema;

    Purpose(boolean cached, boolean schema) {
      this.cached = cached;
      this.schema = schema;
    }
  }

  private final CallContext context;
  private final Workspace workspace;
  private final Workspace caller;
  private final Choice choice;
  private final Fetcher fetcher;
  private @Nullable Instant renews;

  /** The choice is for the audit log. */
  public Delivery(CallContext context, Workspace workspace, Choice choice) {
    this(context, workspace, workspace, choice);
  }

  /**
   * The caller's workspace has the whole environment, where the profile's has only a part of it.
   */
  Delivery(CallContext context, Workspace workspace, Workspace caller, Choice choice) {
    this.context = context;
    this.workspace = workspace;
    this.caller = caller;
    this.choice = choice;
    fetcher = new Fetcher(context.user(), workspace, caller, choice, context.clock());
  }

  /**
   * The workspace if its project is allowed. Else asks on a terminal, and gives it as read anew.
   */
  public static Workspace approved(UserInteraction user, Workspace workspace) {
    Workspace offered = offered(user, workspace);
    offered.trust().requireAllowed();
    return offered;
  }

  /** The same, but a refusal is no failure. */
  static Workspace offered(UserInteraction user, Workspace workspace) {
    return !workspace.trust().isAllowed() && new Review(user, workspace).offer()
        ? Workspace.open(workspace.scope())
        : workspace;
  }

  /** Goes on only with a yes if a profile is protected. */
  public static void confirm(UserInteraction user, Plan plan, boolean yes) {
    if (plan.options().protect() && !yes) {
      user.confirm("'" + plan.choice() + "' is protected", "--yes");
    }
  }

  /** For a shell or a command, which get a protected profile only with a yes. */
  Activation toProcess(Activation inspected, boolean yes) {
    confirm(context.user(), inspected.profile().plan(), yes);
    Resolved delivered = values(inspected.profile(), Purpose.USE);
    return inspected.delivering(delivered).renewing(renews);
  }

  public Resolved values(Resolved inspected, Purpose purpose) {
    return values(inspected, purpose, null, true);
  }

  /**
   * Takes the route.
   *
   * @param only a variable, after which no further form is fetched
   * @param fetch false if the caller takes no value that would have to be fetched
   */
  Resolved values(Resolved inspected, Purpose purpose, @Nullable String only, boolean fetch) {
    boolean fetches = fetch && !inspected.isComplete(only);
    if (fetches && inspected.plan().usesProject()) {
      workspace.trust().requireAllowed();
    }
    FetchedSecretCache cache =
        fetches && purpose.cached && inspected.isRefreshed()
            ? Refresh.cache(
                Activations.of(workspace, choice, inspected, true),
                workspace.scope(),
                caller.scope(),
                fetcher.keyring(),
                context.clock())
            : null;
    Resolved resolved = fetches ? fetcher.resolve(inspected, only, cache) : inspected;
    Schema schema = workspace.planner().schema(resolved.plan());
    Map<String, String> environment = workspace.scope().environment();
    // Files that stand in for a profile have no schema.
    if (purpose.schema && !resolved.plan().choice().profiles().isEmpty()) {
      schema.enforce(resolved, environment);
    }
    // A value that is about to be corrected in its store is not to be kept.
    if (cache != null && (purpose.schema || schema.check(resolved, environment).isEmpty())) {
      renews = cache.store(context.user()::warn);
    }
    return resolved;
  }

  /** Decrypts some values of one layer, even those that a higher layer hides. */
  public List<Secret> decrypt(Layer layer, List<Definition> encrypted) {
    if (!layer.file().equals(workspace.user().path())) {
      workspace.trust().requireAllowed();
    }
    return fetcher.fetch(encrypted, workspace.scope().environment());
  }
}
