package dev.setenv.shell;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.profile.Variable.Effect;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * One of the user's own profiles that stays in force beneath each project's. The wrapper exports a
 * copy of it as the {@code SETENV_KEPT_} variables, which this class reads; {@code keep.sh} writes
 * them. So its values are at hand without a file being read or a secret being fetched again.
 */
public final class Kept {
  static final String PREFIX = "SETENV_KEPT_";

  public static final String PROFILE = PREFIX + "PROFILE";

  private final String name;
  private final Active active;

  Kept(String name, Active active) {
    this.name = name;
    this.active = active;
  }

  public String name() {
    return name;
  }

  /** The file that stood in for the user's configuration; else empty. */
  public String origin() {
    return active.text(PREFIX + "ORIGIN").orElse("");
  }

  public Optional<Instant> expires() {
    return active.time(PREFIX + "EXPIRES");
  }

  /** The folder of the values that were delivered as files. */
  Optional<Path> files() {
    return active.text(PREFIX + "FILES").map(Path::of);
  }

  /** The variables that it changes. */
  public Set<String> names() {
    return active.names(PREFIX + "VARS");
  }

  /** Those that do not have its value now. A list that still has its entries does. */
  public List<String> differing() {
    Set<String> lists = active.names(Active.LISTS);
    List<String> names = new ArrayList<>();
    for (Variable variable : variables().values()) {
      boolean isList = variable.effect() == Effect.EXTEND;
      if (isList ? !lists.contains(variable.name()) : active.isChangedByHand(variable)) {
        names.add(variable.name());
      }
    }
    return names;
  }

  /** Whether it is this very profile, as its file has it now. */
  public boolean is(Activation activation) {
    return hasNameOf(activation) && active.text(PREFIX + "ID").equals(Optional.of(activation.id()));
  }

  /** Whether it is still kept once another profile has been applied. */
  boolean outlasts(Activation next) {
    return !next.role().isOwn() || hasNameOf(next);
  }

  /** What becomes of it for a command that is given a profile. */
  public ExecPlan.KeptProfile under(Activation given) {
    if (!outlasts(given)) {
      return ExecPlan.KeptProfile.REPLACED;
    }
    return given.role().isOwn() ? ExecPlan.KeptProfile.UNTOUCHED : ExecPlan.KeptProfile.BENEATH;
  }

  private boolean hasNameOf(Activation activation) {
    return name.equals(activation.profile().name()) && origin().equals(activation.origin());
  }

  /** The environment as it is with this profile alone. */
  public Map<String, String> environment() {
    Map<String, String> environment = active.before();
    Map<String, Variable> variables = variables();
    if (variables.containsKey("HOME")) {
      // By this setenv still finds its folder.
      environment.put(Active.OLD + "HOME", environment.getOrDefault("HOME", ""));
    }
    for (Variable variable : variables.values()) {
      environment.compute(variable.name(), (_, _) -> variable.isSet() ? variable.value() : null);
    }
    return environment;
  }

  /** Its variables as the shell got them. Their definitions say nothing of a file. */
  public Map<String, Variable> variables() {
    Map<String, String> before = active.before();
    Set<String> lists = active.names(PREFIX + "LISTS");
    Set<String> secrets = active.names(PREFIX + "SECRETS");
    Map<String, Variable> variables = new LinkedHashMap<>();
    for (String each : names()) {
      String head = active.text(PREFIX + "HEAD_" + each).orElse("");
      String tail = active.text(PREFIX + "TAIL_" + each).orElse("");
      String own = active.environment().get(PREFIX + "VALUE_" + each);
      Effect effect =
          lists.contains(each) ? Effect.EXTEND : own == null ? Effect.UNSET : Effect.SET;
      String value = own == null ? joined(head, before.getOrDefault(each, ""), tail) : own;
      Value.Entries entries = new Value.Entries(Lines.words(head, ':'), Lines.words(tail, ':'));
      Location nowhere = new Location(Path.of(PROFILE), 0);
      variables.put(
          each,
          new Variable(
              each,
              effect,
              effect == Effect.UNSET ? "" : value,
              List.of(),
              entries,
              secrets.contains(each),
              false,
              true,
              List.of(Definition.of(each, new Value.Literal(value), nowhere, ""))));
    }
    return variables;
  }

  private static String joined(String... parts) {
    StringJoiner list = new StringJoiner(":");
    Stream.of(parts).filter(part -> !part.isEmpty()).forEach(list::add);
    return list.toString();
  }
}
