package dev.setenv.export;

import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.shell.Dialect;
import java.util.List;
import java.util.Map;

/**
 * What a format is given to write.
 *
 * @param unset the names that the profile removes, which only a script can express
 * @param name what to call the whole, in a format that has a place for it
 */
public record Export(
    Map<String, String> values,
    List<String> unset,
    String name,
    Dialect shell,
    DotenvQuoting quoting) {
  public Export(Map<String, String> values, List<String> unset, String name, Dialect shell) {
    this(values, unset, name, shell, DotenvQuoting.COMMON);
  }

  @Override
  public String toString() {
    return name + values.keySet();
  }
}
