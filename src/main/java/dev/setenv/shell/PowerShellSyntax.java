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
    if (step instanceof Change.Unset unset) {
      return set(unset.name(), "$null");
    } else if (step instanceof Change.Assign assign) {
      return set(assign.name(), "$null");
    } else if (step instanceof Change.Export export) {
      return set(export.name(), quote(export.value()));
    } else if (step instanceof Change.Copy copy) {
      return set(copy.name(), "$env:" + copy.from());
    } else if (step instanceof Change.Extend extend) {
      String own = "\"$env:" + extend.name() + '"';
      String parts = quote(extend.head()) + ", " + own + ", " + quote(extend.tail());
      return set(extend.name(), "(" + parts + ").Where{ $_ } -join ':'");
    }
    return "";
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
