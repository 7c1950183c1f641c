package dev.setenv.shell;

import dev.setenv.profile.Names;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.text.Lines;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The profile that is active in a shell, as the {@code SETENV_} variables tell it. */
public final class Active {
  public static final String PROFILE = "SETENV_PROFILE";

  /** The kept profile's name, while another profile is active over it. */
  static final String BENEATH = "SETENV_BENEATH";

  static final String VARS = "SETENV_VARS";

  /** Stands for {@link #VARS} under {@code run}, whose profile no hook is to take for its own. */
  static final String RUN_VARS = "SETENV_RUN_VARS";

  static final String SAVED = "SETENV_SAVED";
  static final String UNEXPORTED = "SETENV_UNEXPORTED";
  static final String LISTS = "SETENV_LISTS";
  static final String ID = "SETENV_ID";
  static final String ORIGIN = "SETENV_ORIGIN";
  static final String EXPIRES = "SETENV_EXPIRES";
  static final String RENEWS = "SETENV_RENEWS";
  static final String FETCHED = "SETENV_FETCHED";
  static final String FILES = "SETENV_FILES";
  static final String PREVIOUS = "SETENV_PREVIOUS";
  static final String PREVIOUS_ORIGIN = "SETENV_PREVIOUS_ORIGIN";
  static final String PLACES = "SETENV_PLACES";
  static final String OLD = "SETENV_OLD_";
  static final String HEAD = "SETENV_HEAD_";
  static final String TAIL = "SETENV_TAIL_";
  static final String MADE = "SETENV_MADE_";

  /** The last four are the memory of a caller of {@code hook json}. */
  private static final Set<String> STATE =
      Set.of(
          PROFILE,
          BENEATH,
          VARS,
          RUN_VARS,
          SAVED,
          UNEXPORTED,
          LISTS,
          ID,
          ORIGIN,
          EXPIRES,
          RENEWS,
          FETCHED,
          FILES,
          PREVIOUS,
          PREVIOUS_ORIGIN,
          PLACES,
          "SETENV_SEEN",
          "SETENV_MENTIONED",
          "SETENV_READS",
          "SETENV_INPUTS");

  private static final String FIELD_END = "/./";

  private final Map<String, String> environment;

  public Active(Map<String, String> environment) {
    this.environment = environment;
  }

  /** The environment as it is now. */
  public Map<String, String> environment() {
    return environment;
  }

  public Optional<String> profile() {
    return text(PROFILE);
  }

  /** The kept profile, whether it is the active one or lies beneath that. */
  public Optional<Kept> kept() {
    return text(Kept.PROFILE).map(name -> new Kept(name, this));
  }

  /** The kept profile if it lies beneath the active one. */
  public Optional<Kept> beneath() {
    return text(BENEATH).flatMap(_ -> kept());
  }

  /** The profiles that are in force, written as a stack: {@code staging+dev}. */
  public Optional<String> inForce() {
    return profile().map(name -> text(BENEATH).map(kept -> kept + "+").orElse("") + name);
  }

  /** Whether a switch put the profile there, and not someone who only set its name. */
  public boolean isApplied() {
    return environment.containsKey(VARS);
  }

  public Optional<String> previous() {
    return text(PREVIOUS);
  }

  /** Where the previous profile came from. A wrapper tells only the core. */
  public Optional<String> previousOrigin() {
    return text(PREVIOUS_ORIGIN);
  }

  public Optional<String> id() {
    return text(ID);
  }

  /** The project, or the stand-in configuration file, that the profile came from. */
  public Optional<String> origin() {
    return text(ORIGIN);
  }

  /** The folder of the values that were delivered as files. */
  public Optional<Path> files() {
    return text(FILES).map(Path::of);
  }

  /** That folder, and the kept profile's. */
  public List<Path> allFiles() {
    return Stream.of(files(), kept().flatMap(Kept::files)).flatMap(Optional::stream).toList();
  }

  /** The active profile's folder, if the profile is this one. */
  public Optional<Path> filesOf(Resolved profile) {
    return profile.needsFiles() && profile().equals(Optional.of(profile.name()))
        ? files()
        : Optional.empty();
  }

  public Optional<Instant> expires() {
    return time(EXPIRES);
  }

  /** When its fetched values are to be fetched again. */
  public Optional<Instant> renews() {
    return time(RENEWS);
  }

  Optional<Instant> time(String name) {
    return text(name)
        .filter(text -> text.length() < 13 && text.chars().allMatch(Character::isDigit))
        .map(text -> Instant.ofEpochSecond(Long.parseLong(text)));
  }

  /** The project that the wrapper last saw the shell in; empty text for none. */
  public Optional<String> projectSeen() {
    return text(PLACES).map(places -> places.substring(0, Math.max(0, places.indexOf(FIELD_END))));
  }

  /** Whether the hook chose the profile. */
  public boolean isAutomatic() {
    String project = projectSeen().orElse("");
    return !project.isEmpty()
        && (kept().isEmpty() || beneath().isPresent())
        && text(PLACES).orElse("").startsWith(project + FIELD_END + FIELD_END);
  }

  /** The variables that the profile changed, whether a switch or {@code run} put it there. */
  public Set<String> names() {
    return names(isApplied() ? VARS : RUN_VARS);
  }

  /** Whether this very profile is active, as its files have it now. */
  public boolean is(Activation activation) {
    return id().equals(Optional.of(activation.id()))
        && profile().equals(Optional.of(activation.profile().name()))
        && origin().orElse("").equals(activation.origin());
  }

  /** Whether a variable is no longer as the profile left it. */
  public boolean isChangedByHand(Variable variable) {
    String now = environment.get(variable.name());
    if (variable.effect() == Variable.Effect.EXTEND) {
      return !Objects.equals(now, environment.get(MADE + variable.name()));
    }
    return !Objects.equals(now, variable.isSet() ? variable.value() : null);
  }

  /** The environment as it would be after {@code off}. */
  public Map<String, String> before() {
    Map<String, String> before = new LinkedHashMap<>(environment);
    for (String name : stateNames()) {
      before.remove(name);
    }
    Set<String> unexported = names(UNEXPORTED);
    Set<String> lists = names(LISTS);
    for (String name : names()) {
      String earlier = earlier(name, lists.contains(name));
      if (earlier == null || unexported.contains(name)) {
        before.remove(name);
      } else {
        before.put(name, earlier);
      }
    }
    return before;
  }

  /** The variables that come back set but not exported. */
  Map<String, String> unexported() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String name : names(UNEXPORTED)) {
      values.put(name, Objects.toString(earlier(name, names(LISTS).contains(name)), ""));
    }
    return values;
  }

  /** The variables in which the state itself is kept. */
  List<String> stateNames() {
    List<String> names = new ArrayList<>();
    for (String name : environment.keySet()) {
      boolean perVariable =
          name.startsWith(OLD)
              || name.startsWith(HEAD)
              || name.startsWith(TAIL)
              || name.startsWith(MADE)
              || name.startsWith(Kept.PREFIX);
      if (STATE.contains(name) || (perVariable && Names.isVariable(name))) {
        names.add(name);
      }
    }
    return names;
  }

  /** Of a list that was changed by hand, only our entries go. */
  private @Nullable String earlier(String name, boolean isList) {
    String old = environment.get(OLD + name);
    String now = environment.getOrDefault(name, "");
    if (!isList || now.equals(environment.get(MADE + name))) {
      return old;
    }
    List<String> entries = Lines.fields(now, ':');
    List<String> before = Lines.fields(Objects.toString(old, ""), ':');
    for (String side : List.of(HEAD, TAIL)) {
      for (String entry : Lines.words(environment.getOrDefault(side + name, ""), ':')) {
        // The last copy of an entry that was there before us is the user's.
        if (!before.contains(entry) || entries.indexOf(entry) != entries.lastIndexOf(entry)) {
          entries.remove(entry);
        }
      }
      Collections.reverse(entries);
    }
    String rest = String.join(":", entries);
    return rest.isEmpty() ? old : rest;
  }

  Set<String> names(String list) {
    Set<String> names = new LinkedHashSet<>();
    for (String name : Lines.words(environment.getOrDefault(list, ""), ' ')) {
      if (Names.isVariable(name)) {
        names.add(name);
      }
    }
    return names;
  }

  Optional<String> text(String name) {
    String value = environment.getOrDefault(name, "");
    return value.isEmpty() ? Optional.empty() : Optional.of(value);
  }
}
