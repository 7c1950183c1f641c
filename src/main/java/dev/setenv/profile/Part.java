package dev.setenv.profile;

import java.util.List;

/** A stretch of a template. */
public sealed interface Part {
  /** Plain text. */
  record Text(String text) implements Part {}

  /**
   * {@code $A}, {@code ${A}} or {@code ${A:-x}}.
   *
   * @param operator one of {@code - = + ?}, with or without a colon before it; or empty
   * @param argument what follows the operator
   * @param keptIfUnset whether it stays as typed where no such variable is set, and is not empty
   */
  record Reference(
      String name, boolean braced, String operator, List<Part> argument, boolean keptIfUnset)
      implements Part {
    /** In setenv's own dialect, an unknown {@code $word} is usually part of a password. */
    public Reference(String name, boolean braced, String operator, List<Part> argument) {
      this(name, braced, operator, argument, !braced);
    }
  }

  /** Text that other readers give a meaning to. It stays as typed, and its use gets a warning. */
  record Doubt(String text) implements Part {
    /** Stands where a framework drops a dollar sign and the word after it. */
    public static final Doubt DROPPED = new Doubt("");

    /** Whether it is the first dollar sign of {@code $$A}; else it is an unknown form in braces. */
    public boolean isDoubledDollar() {
      return text.equals("$");
    }

    /** The warning, in words that follow a variable's name and quote no value. */
    String problem() {
      if (text.isEmpty()) {
        return "is cut short at a $ that names no variable; write \\$ for a dollar sign";
      }
      return isDoubledDollar()
          ? "has $$, which is a $ and a reference here, but one plain $ to Compose; write \\$ for that"
          : "has a form of ${…} that setenv does not know; it stays as typed";
    }
  }
}
