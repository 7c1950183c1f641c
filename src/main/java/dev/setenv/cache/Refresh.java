package dev.setenv.cache;

import static java.util.Objects.requireNonNull;

import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.Sha256;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.store.Stores;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Scripts;
import dev.setenv.text.Wildcard;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decides for how long, and under which conditions, a profile's fetched values are used again. */
public final class Refresh {
  private Refresh() {}

  /**
   * What is protected never goes to disk.
   *
   * @param caller has all the variables that a fetch sees, where the profile sees only some
   */
  public static FetchedSecretCache cache(
      Activation inspected, Scope scope, Scope caller, Keyring keyring, Clock clock) {
    ProfileOptions options = inspected.profile().plan().options();
    Duration lifetime = requireNonNull(options.refresh());
    StringBuilder version = new StringBuilder(inspected.id());
    for (Scope each : List.of(scope, caller)) {
      settings(inspected.profile(), each.environment())
          .forEach((name, value) -> version.append(value == null ? "" : "\0" + name + "=" + value));
      version.append("\0");
    }
    Path file = options.protect() ? null : fileOf(inspected, scope.home());
    return new FetchedSecretCache(
        file, inspected.origin(), Sha256.of(version.toString()), lifetime, keyring, clock);
  }

  /**
   * Applies a delivered profile until it is to be fetched again, and has the shell keep it in
   * memory for as long, or until a setting changes. What is protected is not kept.
   */
  public static List<String> useAndCache(
      Activation inspected, Activation delivered, Map<String, String> outside, Dialect dialect) {
    List<String> lines = new Scripts(dialect).use(delivered, Scripts.Access.OPEN, false);
    if (delivered.renews() == null || delivered.profile().plan().options().protect()) {
      return lines;
    }
    String which =
        delivered.role().word() + ":" + delivered.profile().name() + ":" + delivered.origin();
    String same = "\"$_setenv_role:$_setenv_name:$_setenv_origin\" = " + dialect.quote(which);
    List<String> cached = new ArrayList<>(List.of(dialect.guard(dialect.test(List.of(same)))));
    if (delivered.role().isOwn()) {
      cached.add(Inputs.ignoringKept(dialect));
    }
    Map<String, @Nullable String> settings = settings(inspected.profile(), outside);
    settings.putAll(settings(delivered.profile(), outside));
    settings.forEach((name, value) -> cached.add(Inputs.is(name, value, dialect)));
    cached.addAll(lines);
    lines.add(dialect.call("cache_fetched", Scripts.deadlineOf(delivered), dialect.block(cached)));
    return lines;
  }

  public static Path fileOf(Activation activation, Home home) {
    return FetchedSecretCache.fileOf(home, activation.origin(), activation.profile().name());
  }

  /**
   * The outside variables that a fetch may depend on, null where one is unset: those that the
   * profile refers to, that its commands name, and that are settings of its stores.
   */
  private static Map<String, @Nullable String> settings(
      Resolved profile, Map<String, String> environment) {
    Set<String> names = new TreeSet<>(profile.inputs().keySet());
    Set<String> patterns = new HashSet<>();
    names.addAll(profile.plan().namedByCommands());
    for (Value value : profile.plan().values()) {
      patterns.addAll(
          switch (value.origin()) {
            case STORE -> Stores.settingsAt(((Value.FromStore) value).uri());
            // It may be any store's own program.
            case COMMAND -> Stores.allSettings();
            case WRITTEN, OTHER_FILE, KEY, OTHER_PROGRAM, SOURCE -> List.<String>of();
          });
    }
    for (String pattern : patterns) {
      names.add(pattern);
      environment.keySet().stream()
          .filter(name -> Wildcard.matches(pattern, name))
          .forEach(names::add);
    }
    Map<String, @Nullable String> settings = new TreeMap<>();
    for (String name : names) {
      if (Names.variableProblem(name).isEmpty()) {
        settings.put(name, environment.get(name));
      }
    }
    return settings;
  }
}
