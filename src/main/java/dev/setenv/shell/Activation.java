package dev.setenv.shell;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Piece;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.text.Fingerprint;
import dev.setenv.text.Printable;
import dev.setenv.text.Warning;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A profile as a shell is to get it.
 *
 * @param id changes when what the profile would set does, and tells nothing of a fetched value
 * @param origin where to resolve it again; empty for the user's own
 * @param notices lines to show when it is applied
 * @param remark how the line that reports the switch ends
 * @param fetched see {@link Fetched}
 * @param renews when its values are to be fetched again, if ever
 * @param role how it stands to a kept profile
 */
public record Activation(
    Resolved profile,
    String id,
    String origin,
    List<String> notices,
    String remark,
    String fetched,
    @Nullable Instant renews,
    Role role) {
  private static final int NAMES_SHOWN = 5;

  /** These change at every step, and moving inside a project is to change nothing. */
  private static final Set<String> RESTLESS = Set.of("PWD", "OLDPWD", "SHLVL", "_");

  /** Takes a profile of which nothing confidential has been fetched yet. */
  public static Activation of(Resolved inspected, String origin, List<String> notices, Role role) {
    ProfileOptions options = inspected.plan().options();
    Fingerprint id = new Fingerprint().add(options.protect() + " " + options.ttl());
    if (options.refresh() != null) {
      id.add("refresh " + options.refresh().toSeconds());
    }
    if (options.keep()) {
      id.add("keep");
    }
    for (Layer layer : inspected.plan().layers()) {
      id.add(layer.locked() == null ? "" : layer.locked().source());
    }
    for (Variable variable : inspected.variables().values()) {
      id.add(variable.name()).add(variable.effect().name());
      for (Definition definition : variable.definitions()) {
        id.add(definition.source());
      }
      for (Piece piece :
          variable.effect() == Variable.Effect.SET ? variable.pieces() : List.<Piece>of()) {
        id.add(piece.input() == null ? piece.text() : piece.input());
      }
    }
    return new Activation(inspected, id.toString(), origin, notices, "", "", null, role);
  }

  public Activation delivering(Resolved delivered) {
    return new Activation(
        delivered, id, origin, notices, remark, Fetched.record(profile, delivered), renews, role);
  }

  /** The same with the values that a shell was given before, if it still has them all. */
  public Optional<Activation> withValuesOf(Active active) {
    return active.is(this)
        ? Fetched.reuse(profile, active)
            .map(reused -> delivering(reused).renewing(active.renews().orElse(null)))
        : Optional.empty();
  }

  /** The same with more variables, which are another profile's. */
  public Activation with(Resolved more) {
    return new Activation(more, id, origin, notices, remark, fetched, renews, role);
  }

  public Activation remarking(String text) {
    return new Activation(profile, id, origin, notices, text, fetched, renews, role);
  }

  public Activation noting(String notice) {
    List<String> all = new ArrayList<>(notices);
    all.add(notice);
    return new Activation(profile, id, origin, all, remark, fetched, renews, role);
  }

  public Activation renewing(@Nullable Instant time) {
    return new Activation(profile, id, origin, notices, remark, fetched, time, role);
  }

  /**
   * The same with only its plain values, and a remark on the rest. See {@link
   * Resolved#withoutSecrets}.
   */
  public Activation withoutSecrets(Set<String> ruled) {
    Resolved plain = profile.withoutSecrets(ruled);
    Set<String> held = new LinkedHashSet<>(profile.variables().keySet());
    held.removeAll(plain.variables().keySet());
    for (Layer layer : profile.plan().layers()) {
      if (layer.locked() != null) {
        held.add("all of " + layer.locked().name());
      }
    }
    String more = held.isEmpty() ? "" : "; held back for 'setenv run': " + String.join(", ", held);
    String plainId = new Fingerprint().add(id).add(more).toString();
    return new Activation(plain, plainId, origin, notices, remark + more, fetched, renews, role);
  }

  public long ttlSeconds() {
    Duration ttl = profile.plan().options().ttl();
    return ttl == null ? 0 : ttl.toSeconds();
  }

  /** The variables to change. The locale comes first, as fish decodes the rest by it. */
  List<Variable> variables(Syntax dialect) {
    List<Variable> variables = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      String name = variable.name();
      if (variable.effect() != Variable.Effect.KEEP && !dialect.owns(name)) {
        boolean locale = name.equals("LANG") || name.equals("LC_ALL") || name.equals("LC_CTYPE");
        variables.add(locale ? 0 : variables.size(), variable);
      }
    }
    return variables;
  }

  /** The variables that a shell keeps for itself. */
  List<Variable> skipped(Syntax dialect) {
    List<Variable> skipped = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.effect() != Variable.Effect.KEEP && dialect.owns(variable.name())) {
        skipped.add(variable);
      }
    }
    return skipped;
  }

  /** What is to be said besides the summary, safe for a terminal. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>();
    for (String notice : notices) {
      lines.add(warning(notice));
    }
    for (Warning warning : profile.warnings()) {
      lines.add(warning(warning.toString()));
    }
    return lines;
  }

  /** The same of the variables that a shell cannot take. */
  public List<String> skippedWarnings(Syntax dialect) {
    List<String> lines = new ArrayList<>();
    for (Variable variable : skipped(dialect)) {
      String why = " is skipped: " + dialect.name() + " uses that name itself";
      lines.add(warning(variable.location() + ": " + variable.name() + why));
    }
    return lines;
  }

  private static String warning(String text) {
    return "Warning: " + Printable.line(text);
  }

  /** The line that reports the switch. It has names and no values. */
  public String summary(Syntax dialect) {
    List<String> names = new ArrayList<>();
    for (Variable variable : variables(dialect)) {
      names.add(variable.name());
    }
    String listed = names.isEmpty() ? "" : " (" + someOf(names) + ")";
    return "switched to '" + profile.name() + "'" + listed + Printable.line(remark);
  }

  /** The first few of some names, and how many more there are. */
  public static String someOf(Collection<String> names) {
    List<String> shown = List.copyOf(names).subList(0, Math.min(NAMES_SHOWN, names.size()));
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more == 0 ? "" : ", +" + more + " more");
  }

  /** The variables whose values are made from outside variables, or from a temporary path. */
  List<String> computed() {
    List<String> names = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.effect() == Variable.Effect.EXTEND
          || !variable.inputs().isEmpty()
          || variable.needsFile()) {
        names.add(variable.name());
      }
    }
    return names;
  }

  /** The names whose values a command is not to be shown by accident. */
  List<String> secrets() {
    List<String> names = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.mayBeSecret()) {
        names.add(variable.name());
      }
    }
    return names;
  }

  /** The outside variables whose change is to show at the next prompt. */
  List<String> reads() {
    Set<String> read = new LinkedHashSet<>(profile.inputs().keySet());
    read.addAll(profile.plan().namedByCommands());
    List<String> names = new ArrayList<>();
    for (String name : read) {
      if (!profile.variables().containsKey(name) && !RESTLESS.contains(name)) {
        names.add(name);
      }
    }
    return names;
  }
}
