package dev.setenv.shell;

/**
 * How a shell spells text and a plain script, which is all that one without compiled scripts needs.
 */
public interface Syntax {
  String name();

  /** Whether the shell keeps a variable of this name for itself, or gives it a type. */
  boolean owns(String variable);

  /** One word that stands for exactly this text. */
  String quote(String text);

  /** One line of a script that needs no wrapper. */
  String spell(Change.Step step);

  default String script(Change change) {
    StringBuilder script = new StringBuilder();
    for (Change.Step step : change.steps()) {
      String line = spell(step);
      script.append(line).append(line.isEmpty() ? "" : "\n");
    }
    return script.toString();
  }

  /** The name of its wrapper in the shell directory. */
  default String wrapperFile() {
    return "setenv." + name();
  }

  /** The line that loads a wrapper. */
  default String load(String file) {
    return "source " + quote(file);
  }

  /** The same for an rc file, which has to outlast the install. */
  String loadIfThere(String file);
}
