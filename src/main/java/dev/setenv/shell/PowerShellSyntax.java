package dev.setenv.shell;

/** PowerShell. It has no variable that is set but not exported, and its own are kept apart. */
final class PowerShellSyntax implements Syntax {
  @Override
  public String name() {
    return "powershell";
  }

  @Override
  public boolean owns(String variable) {
    return false;
  }

  /**
   * All in ASCII, as it takes curly quotes for straight ones, and on one line for a pipe's sake.
   */
  @Override
  public String quote(String text) {
    StringBuilder word = new StringBuilder("\"");
    for (int c : text.codePoints().toArray()) {
      if (c < ' ' || c >= 0x7f) {
        word.append("`u{").append(Integer.toHexString(c)).append('}');
      } else {
        word.append(c == '`' || c == '$' || c == '"' ? "`" : "").append((char) c);
      }
    }
    return word.append('"').toString();
  }

  @Override
  public String spell(Change.Step step) {
    return switch (step) {
      case Change.Unset(String name) -> set(name, "$null");
      case Change.Assign(String name, _) -> set(name, "$null");
      case Change.Export(String name, String value) -> set(name, quote(value));
      case Change.Copy(String name, String from) -> set(name, "$env:" + from);
      case Change.Extend(String name, String head, String tail) -> {
        String parts = quote(head) + ", \"$env:" + name + "\", " + quote(tail);
        yield set(name, "(" + parts + ").Where{ $_ } -join ':'");
      }
      case Change.SaveUnexported _ -> "";
    };
  }

  private static String set(String name, String value) {
    return "$env:" + name + " = " + value;
  }

  @Override
  public String wrapperFile() {
    return "setenv.psm1";
  }

  @Override
  public String load(String file) {
    return "Import-Module -Force " + quote(file);
  }

  @Override
  public String loadIfThere(String file) {
    return "if (Test-Path -LiteralPath " + quote(file) + ") { " + load(file) + " }";
  }
}
