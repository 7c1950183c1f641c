package dev.setenv.engine.export;

import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.PersonalValues;
import dev.setenv.engine.call.Selection;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.export.Export;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.schema.Exposure;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Schema;
import dev.setenv.shell.CallerEnvironment;
import dev.setenv.shell.Syntax;
import dev.setenv.text.Failure;
import dev.setenv.text.Wildcard;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The part of a profile that a filter lets out. */
public final class Extract {
  private final CallContext context;
  private final Filter filter;
  private final Schema schema;
  private final Resolved profile;
  private final Map<String, String> values;

  private Extract(CallContext context, Filter filter, Schema schema, Resolved profile) {
    this.context = context;
    this.filter = filter;
    this.schema = schema;
    this.profile = TemporaryPaths.checked(profile, schema, filter, context.active());
    values = filter.newMap();
    collectValues();
    if (!filter.onlyNames()) {
      warnOfSurprises(context.user());
    }
  }

  /** An export that takes no secret fetches none, so a front-end build needs no keys. */
  public static Extract ofProfile(CallContext context, List<String> names, Filter filter) {
    Selection selection = context.select(names);
    Workspace workspace = selection.workspace();
    Resolved profile =
        workspace
            .reader()
            .inspect(selection.yieldingToKept(workspace.planner().plan(selection.choice())));
    Schema schema = workspace.planner().schema(profile.plan());
    refuseLeaks(profile, schema, filter);
    boolean complete = profile.unopened().isEmpty();
    if (filter.onlyNames()) {
      // Only a locked file hides names.
      return new Extract(context, filter, schema, complete ? profile : selection.resolve());
    }
    // Before anything is fetched. A layer that is opened for that may refer to a file too.
    TemporaryPaths.checked(profile, schema, filter, context.active());
    Set<String> wanted = new HashSet<>();
    for (Variable variable : profile.variables().values()) {
      if (filter.wants(variable.name(), schema)) {
        wanted.add(variable.name());
        complete &= variable.evaluated();
      }
    }
    if (complete && !profile.restsOnUncheckedText(wanted)) {
      profile = selection.deliverPlain(profile);
    } else {
      profile = selection.deliver();
      refuseLeaks(profile, schema, filter);
    }
    return new Extract(context, filter, schema, profile);
  }

  public static Extract ofFiles(CallContext context, List<Path> files, Filter filter) {
    return new Extract(
        context, filter, Schema.NONE, context.selector().selectFiles(files).inspect());
  }

  /** Takes the caller's environment as the profile. */
  public static Extract ofEnvironment(CallContext context, Filter filter) {
    Set<String> secrets = filter.mask() ? activeSecrets(context) : Set.of();
    Resolved profile = CallerEnvironment.of(context.answer().environment(), secrets);
    profile.warnings().forEach(context.user()::warn);
    return new Extract(context, filter, Schema.NONE, profile);
  }

  /** What the active profile knows to be secret, or all that it set if unsure. */
  private static Set<String> activeSecrets(CallContext context) {
    Set<String> secrets = new HashSet<>(context.active().names());
    try {
      Optional<Resolved> active =
          context.selector().selectActive().map(each -> each.withKept(each.inspect()));
      if (active.isPresent() && active.get().unopened().isEmpty()) {
        for (Variable variable : active.get().variables().values()) {
          if (variable.sensitive()) {
            secrets.add(variable.name());
          } else {
            secrets.remove(variable.name());
          }
        }
      }
    } catch (Failure expected) {
      // Its files have changed since it was applied.
    }
    return secrets;
  }

  private static void refuseLeaks(Resolved profile, Schema schema, Filter filter) {
    List<Schema.Problem> leaks = new ArrayList<>(Exposure.leaks(schema, profile));
    leaks.removeIf(leak -> !filter.onlyPublic() || !filter.passes(leak.name()));
    if (!leaks.isEmpty()) {
      throw Failure.of("--public would give away a secret of '" + profile.name() + "':")
          .advise(Schema.list(leaks))
          .advise("Take public = true off it, or give it a value that is no secret.");
    }
  }

  public Resolved profile() {
    return profile;
  }

  /** What a format is given to write. Unless it has a name of its own, it has the profile's. */
  public Export export(@Nullable String name, Syntax shell, boolean typed) {
    List<String> unset = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (!variable.isSet() && !filter.onlyPublic() && filter.passes(variable.name())) {
        unset.add(variable.name());
      }
    }
    DotenvQuoting quoting = DotenvQuoting.of(context.workspace().framework());
    String called = name == null ? profile.name() : name;
    return new Export(values, unset, called, shell, quoting, rules(), typed);
  }

  /** Those of its values that a log is to hide. */
  public List<String> sensitiveValues() {
    return profile.variables().values().stream()
        .filter(each -> values.containsKey(each.name()) && each.hiddenInLogs())
        .map(Variable::value)
        .toList();
  }

  private void collectValues() {
    for (Variable variable : profile.variables().values()) {
      if (variable.isSet() && filter.wants(variable.name(), schema)) {
        values.put(variable.name(), filter.onlyNames() ? "" : variable.shown(!filter.mask()));
      }
    }
    if ((filter.onlyPublic() || filter.wholeSchema()) && !filter.onlyNames()) {
      // A bundle has no environment to find these in later.
      schema.supplied(profile, context.scope().environment()).forEach(this::addSupplied);
    }
    if (filter.wholeSchema()) {
      Set<String> unset = rules().keySet();
      unset.removeAll(values.keySet());
      values.put("SETENV_UNSET", String.join(",", unset));
    }
  }

  private void addSupplied(String name, String value) {
    if (filter.wants(name, schema)) {
      values.put(name, filter.mask() && Mask.looksSecret(name, value) ? Mask.TEXT : value);
    }
  }

  private void warnOfSurprises(UserInteraction user) {
    // The whole schema is for the Node loader, which hands it to a program on this machine.
    if (!filter.wholeSchema()) {
      PersonalValues.warn(context, profile, values.keySet(), true);
    }
    if (filter.onlyPublic()) {
      Exposure.doubts(schema, profile).forEach(user::warn);
      if (values.isEmpty() && filter.include().isEmpty() && filter.exclude().isEmpty()) {
        user.warn("no variable is public; set public = true under [schema.NAME]");
      }
    }
    for (String pattern : filter.include()) {
      if (values.keySet().stream().noneMatch(name -> Wildcard.matches(pattern.strip(), name))) {
        user.warn("--include " + pattern + " matches nothing that is exported");
      }
    }
  }

  private Map<String, Rule> rules() {
    Map<String, Rule> rules = filter.newMap();
    for (Rule rule : schema.rules().values()) {
      if (filter.wants(rule.name(), schema)) {
        rules.put(rule.name(), rule);
      }
    }
    return rules;
  }
}
