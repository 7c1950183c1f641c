package dev.setenv.shell;

import dev.setenv.profile.Variable;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** bash, zsh and sh. */
final class PosixDialect implements Dialect {
  private final String name;
  private final Set<String> owned;

  PosixDialect(String name, Set<String> owned) {
    this.name = name;
    this.owned = owned;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean owns(String variable) {
    return owned.contains(variable);
  }

  private boolean isSh() {
    return name.equals("sh");
  }

  @Override
  public String quote(String text) {
    StringBuilder word = new StringBuilder(text.isEmpty() ? "''" : "");
    // Quotes open only round text: under RC_QUOTES zsh reads two in a row as a character.
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean control = ((c < ' ' && c != '\n') || c == 0x7f) && !isSh();
      boolean plain = c != '\'' && !control;
      if (plain != quoted) {
        word.append('\'');
        quoted = plain;
      }
      if (control) {
        word.append("$'\\").append(Integer.toOctalString(c)).append("'\"\"");
      } else {
        word.append(plain ? "" : "\\").append(c);
      }
    }
    return word.append(quoted ? "'" : "").toString();
  }

  @Override
  public String spell(Change.Step step) {
    if (step instanceof Change.Unset unset) {
      return "unset " + unset.name();
    } else if (step instanceof Change.Export export) {
      return "export " + export.name() + "=" + quote(export.value());
    } else if (step instanceof Change.Assign assign) {
      return "unset " + assign.name() + "; " + assign.name() + "=" + quote(assign.value());
    } else if (step instanceof Change.Copy copy) {
      return "export " + copy.name() + "=\"$" + copy.from() + '"';
    } else if (step instanceof Change.Extend extend) {
      String own = "$" + extend.name();
      String middle = extend.head().isEmpty() ? own + ":" : ":" + own;
      String tail = extend.head().isEmpty() || extend.tail().isEmpty() ? "" : ":";
      return "export "
          + extend.name()
          + "="
          + quote(extend.head())
          + "\"${"
          + extend.name()
          + ":+"
          + middle
          + "}\""
          + quote(tail + extend.tail());
    }
    List<String> names = ((Change.SaveUnexported) step).names();
    StringBuilder line = new StringBuilder("export " + Active.UNEXPORTED + "=" + present(names));
    for (String each : names) {
      line.append(" ${" + each + "+\"" + Active.OLD + each + "=$" + each + "\"}");
    }
    return line.toString();
  }

  /** A word that the shell expands to those of the names that are set. */
  private static String present(List<String> names) {
    StringBuilder word = new StringBuilder("\"");
    for (String each : names) {
      word.append("${").append(each).append('+').append(each).append(" }");
    }
    return word.append('"').toString();
  }

  @Override
  public String loadIfThere(String file) {
    return "if [ -r " + quote(file) + " ]; then . " + quote(file) + "; fi";
  }

  @Override
  public String block(List<String> lines) {
    return "{\n" + String.join("\n", lines) + "\n}";
  }

  @Override
  public String function(String function, List<String> lines) {
    return "_setenv_" + function + "() " + block(lines.isEmpty() ? List.of(":") : lines);
  }

  // The backslashes keep a user's aliases out.
  @Override
  public String guard(String command) {
    return command + " || \\return";
  }

  @Override
  public String stopIf(String command) {
    return command + " && \\return";
  }

  @Override
  public String test(List<String> tests) {
    return isSh()
        ? "[ " + String.join(" ] && [ ", tests) + " ]"
        : "[[ " + String.join(" && ", tests) + " ]]";
  }

  @Override
  public String assign(String variable, String value) {
    return "_setenv_" + variable + "=" + quote(value);
  }

  @Override
  public String local(String variable, String word) {
    return "\\local _setenv_" + variable + "=" + word;
  }

  @Override
  public String matchesBranch(String pattern) {
    return "case $_setenv_branch in '') \\false ;; " + matching(Lines.fields(pattern, '*'));
  }

  // Not [[, which ignores case under bash's nocasematch.
  @Override
  public String isText(String text) {
    return "\\[ \"$_setenv_text\" = " + quote(text) + " ]";
  }

  @Override
  public String matchesText(List<String> parts) {
    return "case $_setenv_text in " + matching(parts);
  }

  private String matching(List<String> parts) {
    StringJoiner pattern = new StringJoiner("*");
    for (String part : parts) {
      pattern.add(quote(part));
    }
    return pattern + ") ;; *) \\false ;; esac";
  }

  @Override
  public List<String> begin(List<Variable> variables, boolean takeInputsFromShell) {
    List<String> names = new ArrayList<>();
    StringBuilder present = new StringBuilder();
    StringBuilder exports = new StringBuilder();
    for (Variable variable : variables) {
      names.add(variable.name());
      present.append(" ${" + variable.name() + "+" + variable.name() + "}");
      if (variable.effect() == Variable.Effect.SET) {
        exports.append(' ').append(variable.name()).append('=');
        exports.append(word(variable, takeInputsFromShell));
      }
    }
    // A word for each, as zsh copies the rest of a word at every expansion in it.
    String begin = call("begin", String.join(" ", names)) + present;
    // Nearly always no name is skipped, and then the values need not pass through a function.
    String export = "${_setenv_skipped:+_setenv_unless_skipped} \\export" + exports;
    return exports.isEmpty() ? List.of(begin) : List.of(begin, export);
  }
}
