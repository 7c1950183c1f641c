package dev.setenv.shell;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Names;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.text.Fingerprint;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The text of {@code SETENV_FETCHED}: a short hash of the values that were fetched, then their
 * names. By it a new shell can tell that it has inherited them whole, and need not fetch them
 * again.
 */
final class Fetched {
  /** Enough to notice another value, and too little to pin one down. */
  private static final int HASH_DIGITS = 6;

  private Fetched() {}

  /** Empty if nothing was fetched. */
  static String record(Resolved inspected, Resolved delivered) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Variable variable : delivered.variables().values()) {
      Variable known = inspected.variables().get(variable.name());
      if (variable.effect() == Variable.Effect.SET
          && (known == null || !known.evaluated() || !known.value().equals(variable.value()))) {
        values.put(variable.name(), variable.value());
      }
    }
    return values.isEmpty() ? "" : hash(values) + " " + String.join(" ", values.keySet());
  }

  /** An inspected profile, completed from the environment. Empty if a value is not as it was. */
  static Optional<Resolved> reuse(Resolved inspected, Active active) {
    List<String> words = Lines.words(active.environment().getOrDefault(Active.FETCHED, ""), ' ');
    if (words.isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> values = new LinkedHashMap<>();
    Map<String, Variable> variables = new LinkedHashMap<>(inspected.variables());
    for (String name : words.subList(1, words.size())) {
      String value = active.environment().get(name);
      if (value == null || Names.variableProblem(name).isPresent()) {
        return Optional.empty();
      }
      values.put(name, value);
      variables.put(name, secret(name, value, inspected));
    }
    for (Variable variable : variables.values()) {
      if (!variable.evaluated()) {
        return Optional.empty();
      }
    }
    return hash(values).equals(words.get(0))
        ? Optional.of(
            new Resolved(
                inspected.plan(), variables, inspected.inputs(), inspected.warnings(), true))
        : Optional.empty();
  }

  private static Variable secret(String name, String value, Resolved inspected) {
    Variable known = inspected.variables().get(name);
    Location unknown = new Location(Path.of(Active.FETCHED), 0);
    List<Definition> definitions =
        known == null
            ? List.of(Definition.of(name, new Value.Literal(value), unknown, ""))
            : known.definitions();
    Value.Entries none = new Value.Entries(List.of(), List.of());
    return new Variable(
        name, Variable.Effect.SET, value, List.of(), none, true, false, true, definitions);
  }

  private static String hash(Map<String, String> values) {
    Fingerprint fingerprint = new Fingerprint();
    for (Map.Entry<String, String> value : new TreeMap<>(values).entrySet()) {
      fingerprint.add(value.getKey()).add(value.getValue());
    }
    String digits = "0".repeat(HASH_DIGITS) + fingerprint;
    return digits.substring(digits.length() - HASH_DIGITS);
  }
}
