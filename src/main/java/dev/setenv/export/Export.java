package dev.setenv.export;

import static java.util.Objects.requireNonNull;

import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.profile.Mask;
import dev.setenv.schema.Rule;
import dev.setenv.shell.Syntax;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a format is given to write.
 *
 * @param unset the names that the profile removes, which only a script can express
 * @param name what to call the whole, in a format that has a place for it
 * @param rules the schema's, for the names that were asked for, set or not
 * @param typed whether values are to be read as their rules say
 */
public record Export(
    Map<String, String> values,
    List<String> unset,
    String name,
    Syntax shell,
    DotenvQuoting quoting,
    Map<String, Rule> rules,
    boolean typed) {
  public Export(Map<String, String> values, List<String> unset, String name, Syntax shell) {
    this(values, unset, name, shell, DotenvQuoting.COMMON, Map.of(), false);
  }

  /** The rule by which a variable's text is read, if any. A mask stays text. */
  @Nullable Rule typedBy(String variable) {
    return typed && !Mask.TEXT.equals(values.get(variable)) ? rules.get(variable) : null;
  }

  @Nullable Object read(String variable) {
    Rule rule = typedBy(variable);
    String text = requireNonNull(values.get(variable));
    return rule == null ? text : rule.type().read(variable, text);
  }

  /** The values, for a format that has more than text. */
  Map<String, @Nullable Object> tree() {
    Map<String, @Nullable Object> tree = new LinkedHashMap<>();
    for (String variable : values.keySet()) {
      tree.put(variable, read(variable));
    }
    return tree;
  }

  @Override
  public String toString() {
    return name + values.keySet();
  }
}
