package dev.setenv.shell;

import dev.setenv.profile.Variable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a shell without a wrapper has to do, as plain data. */
public record Change(List<Step> steps) {
  /** One thing to do. */
  public sealed interface Step {}

  /** Removes a variable. */
  public record Unset(String name) implements Step {}

  /** Sets and exports a variable. */
  public record Export(String name, String value) implements Step {}

  /** Sets a variable without exporting it. */
  public record Assign(String name, String value) implements Step {}

  /** Exports a variable with the value of another. */
  public record Copy(String name, String from) implements Step {}

  /** Puts entries round whatever the shell has in a list. */
  public record Extend(String name, String head, String tail) implements Step {}

  /** Saves those of the names that the shell has set, which no process can see. */
  public record SaveUnexported(List<String> names) implements Step {}

  /** Undoes the active profile. */
  public static Change leaving(Active active, Syntax dialect) {
    List<Step> steps = new ArrayList<>();
    Map<String, String> before = active.before();
    Map<String, String> unexported = active.unexported();
    for (String name : active.names()) {
      if (dialect.owns(name)) {
        continue;
      }
      String exported = before.get(name);
      String plain = unexported.get(name);
      if (exported != null) {
        steps.add(new Export(name, exported));
      } else {
        steps.add(
            plain == null || dialect.equals(Dialects.SH)
                ? new Unset(name)
                : new Assign(name, plain));
      }
    }
    for (String name : active.stateNames()) {
      steps.add(new Unset(name));
    }
    return new Change(steps);
  }

  /**
   * Undoes the active profile and applies another, with the state that will undo it in turn.
   *
   * @param next has the kept profile's variables too, if that is to stay beneath it
   */
  public static Change between(
      Active active, Activation next, Syntax dialect, @Nullable Instant expires) {
    List<Step> steps = new ArrayList<>(leaving(active, dialect).steps());
    Kept kept = active.kept().filter(each -> each.outlasts(next)).orElse(null);
    if (kept != null) {
      steps.removeIf(step -> step instanceof Unset(String name) && name.startsWith(Kept.PREFIX));
      remember(steps, Active.BENEATH, next.role().isOwn() ? "" : kept.name());
    }
    List<Variable> variables = next.variables(dialect);
    Map<String, String> before = active.before();
    List<String> names = new ArrayList<>();
    List<String> saved = new ArrayList<>();
    List<String> unseen = new ArrayList<>();
    for (Variable variable : variables) {
      String name = variable.name();
      names.add(name);
      (before.containsKey(name) ? saved : unseen).add(name);
      if (before.containsKey(name)) {
        steps.add(new Copy(Active.OLD + name, name));
      }
    }
    if (!unseen.isEmpty()) {
      steps.add(new SaveUnexported(unseen));
    }
    List<String> lists = new ArrayList<>();
    for (Variable variable : variables) {
      apply(variable, steps, lists);
    }
    String profile = next.profile().name();
    String was = active.profile().orElse(profile);
    steps.add(new Export(Active.VARS, String.join(" ", names)));
    steps.add(new Export(Active.PROFILE, profile));
    remember(steps, Active.SAVED, String.join(" ", saved));
    remember(steps, Active.LISTS, String.join(" ", lists));
    remember(steps, Active.ID, next.id());
    remember(steps, Active.FETCHED, next.fetched());
    remember(steps, Active.ORIGIN, next.origin());
    remember(steps, Active.PREVIOUS, was.equals(profile) ? active.previous().orElse("") : was);
    remember(steps, Active.EXPIRES, expires == null ? "" : Long.toString(expires.getEpochSecond()));
    return new Change(steps);
  }

  private static void apply(Variable variable, List<Step> steps, List<String> lists) {
    String name = variable.name();
    if (variable.effect() == Variable.Effect.EXTEND) {
      String head = String.join(":", variable.entries().prepend());
      String tail = String.join(":", variable.entries().append());
      lists.add(name);
      steps.add(new Extend(name, head, tail));
      steps.add(new Copy(Active.MADE + name, name));
      remember(steps, Active.HEAD + name, head);
      remember(steps, Active.TAIL + name, tail);
    } else {
      steps.add(variable.isSet() ? new Export(name, variable.value()) : new Unset(name));
    }
  }

  private static void remember(List<Step> steps, String name, String value) {
    if (!value.isEmpty()) {
      steps.add(new Export(name, value));
    }
  }
}
