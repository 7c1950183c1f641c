package dev.setenv.shell;

import java.util.Locale;

/** Nushell. It has no variable that is set but not exported. */
final class NuSyntax implements Syntax {
  @Override
  public String name() {
    return "nu";
  }

  /** It ignores case, so it would take {@code path} for {@code PATH}. */
  @Override
  public boolean owns(String variable) {
    String folded = variable.toUpperCase(Locale.ROOT);
    return OwnedNames.NU.contains(folded) || (folded.equals("PATH") && !variable.equals(folded));
  }

  @Override
  public String quote(String text) {
    StringBuilder word = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c == 0x7f) {
        word.append("\\u{").append(Integer.toHexString(c)).append('}');
      } else {
        word.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return word.append('"').toString();
  }

  @Override
  public String spell(Change.Step step) {
    return switch (step) {
      case Change.Unset(String name) -> hide(name);
      case Change.Assign(String name, _) -> hide(name);
      case Change.Export(String name, String value) -> set(name, quote(value));
      case Change.Copy(String name, String from) -> set(name, text(from));
      case Change.Extend(String name, String head, String tail) -> {
        String parts = quote(head) + " " + text(name) + " " + quote(tail);
        yield set(name, "([" + parts + "] | compact --empty | str join ':')");
      }
      case Change.SaveUnexported _ -> "";
    };
  }

  private static String hide(String name) {
    return "hide-env --ignore-errors " + name;
  }

  private static String set(String name, String text) {
    return "$env." + name + " = " + text + (name.equals("PATH") ? " | split row ':'" : "");
  }

  /** A variable's value as text, though it may be a list. */
  private static String text(String name) {
    return "([] | append $env." + name + "? | str join ':')";
  }

  @Override
  public String loadIfThere(String file) {
    return "source (if (" + quote(file) + " | path exists) { " + quote(file) + " } else { null })";
  }
}
