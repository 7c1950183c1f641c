package dev.setenv.shell;

import dev.setenv.profile.Variable;
import dev.setenv.text.Utf8;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** fish. */
final class FishDialect implements Dialect {
  @Override
  public String name() {
    return "fish";
  }

  @Override
  public boolean owns(String variable) {
    return OwnedNames.FISH.contains(variable);
  }

  /**
   * All but ASCII goes as bytes, which mean the same in whatever locale a profile has just set. No
   * newline stays either, as older wrappers join lines with spaces.
   */
  @Override
  public String quote(String text) {
    StringBuilder word = new StringBuilder(text.isEmpty() ? "''" : "");
    boolean quoted = false;
    for (byte b : Utf8.encode(text)) {
      boolean plain = b >= ' ' && b != 0x7f;
      if (plain != quoted) {
        word.append('\'');
        quoted = plain;
      }
      if (plain) {
        word.append(b == '\'' || b == '\\' ? "\\" : "").append((char) b);
      } else {
        word.append(b == '\n' ? "\\n" : "\\X" + HexFormat.of().toHexDigits(b));
      }
    }
    return word.append(quoted ? "'" : "").toString();
  }

  // Older wrappers join these lines with spaces, so each ends in ';'.
  @Override
  public String spell(Change.Step step) {
    if (step instanceof Change.Unset unset) {
      return "set -e -g " + unset.name() + ";";
    } else if (step instanceof Change.Export export) {
      return "set -gx " + export.name() + " " + quote(export.value()) + ";";
    } else if (step instanceof Change.Assign assign) {
      return "set -gu " + assign.name() + " " + quote(assign.value()) + ";";
    } else if (step instanceof Change.Copy copy) {
      return "set -gx " + copy.name() + " $" + copy.from() + ";";
    } else if (step instanceof Change.Extend extend) {
      String entries = quote(extend.head()) + " \"$" + extend.name() + "\" " + quote(extend.tail());
      return "set -gx "
          + extend.name()
          + " (string join -n : -- "
          + entries
          + " | string collect);";
    }
    StringJoiner line = new StringJoiner(" ");
    for (String each : ((Change.SaveUnexported) step).names()) {
      line.add("set -q " + each + "; and set -gx " + Active.OLD + each + " $" + each + ";");
      line.add("set -q " + each + "; and set -gxa " + Active.UNEXPORTED + " " + each + ";");
    }
    return line.toString();
  }

  /** {@code set} keeps the status of what came before it, which is often a harmless failure. */
  @Override
  public String script(Change change) {
    return change.steps().isEmpty() ? "" : Dialect.super.script(change) + "true;\n";
  }

  @Override
  public String loadIfThere(String file) {
    return "if test -r " + quote(file) + "; " + load(file) + "; end";
  }

  @Override
  public String block(List<String> lines) {
    return "begin\n" + String.join("\n", lines) + "\nend";
  }

  @Override
  public String function(String name, List<String> lines) {
    return "function _setenv_"
        + name
        + " -S\n"
        + (lines.isEmpty() ? "true" : String.join("\n", lines))
        + "\nend";
  }

  @Override
  public String guard(String command) {
    return command + "; or return";
  }

  @Override
  public String stopIf(String command) {
    return command + " && return";
  }

  @Override
  public String test(List<String> tests) {
    return "test " + String.join(" -a ", tests);
  }

  @Override
  public String matchesBranch(String pattern) {
    return "test -n \"$_setenv_branch\" && string match -q -- "
        + quote(pattern)
        + " $_setenv_branch";
  }

  @Override
  public String valueOf(String variable) {
    return "$" + variable;
  }

  @Override
  public String assign(String name, String value) {
    return "set _setenv_" + name + " " + quote(value);
  }

  @Override
  public String local(String name, String word) {
    return "set -l _setenv_" + name + " " + word;
  }

  /** A wildcard would not do, as fish has no way to quote one in it. */
  @Override
  public String isText(String text) {
    return "contains -- \"$_setenv_text\" " + quote(text);
  }

  @Override
  public String matchesText(List<String> parts) {
    StringJoiner pattern = new StringJoiner(".*", "(?s)\\A", "\\z");
    for (String part : parts) {
      pattern.add("\\Q" + part.replace("\\E", "\\E\\\\E\\Q") + "\\E");
    }
    return "string match -qr -- " + quote(pattern.toString()) + " \"$_setenv_text\"";
  }

  @Override
  public List<String> begin(List<Variable> variables, boolean takeInputsFromShell) {
    StringBuilder begin = new StringBuilder(call("begin"));
    List<String> lines = new ArrayList<>();
    for (Variable variable : variables) {
      begin.append(' ').append(variable.name());
      if (variable.effect() == Variable.Effect.SET) {
        lines.add("set -gx " + variable.name() + " " + word(variable, takeInputsFromShell));
      }
    }
    lines.add(0, begin.toString());
    return lines;
  }
}
