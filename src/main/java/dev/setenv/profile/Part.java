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
   */
  record Reference(String name, boolean braced, String operator, List<Part> argument)
      implements Part {}

  /** Text that other readers give a meaning to. It stays as typed, and its use gets a warning. */
  record Doubt(String text) implements Part {
    /** Whether it is the first dollar sign of {@code $$A}; else it is an unknown form in braces. */
    public boolean isDoubledDollar() {
      return text.equals("$");
    }

    /** The warning, in words that follow a variable's name and quote no value. */
    String problem() {
      return isDoubledDollar()
          ? "has $$, which is a $ and a reference here, but one plain $ to Compose; write \\$ for that"
          : "has a form of ${…} that setenv does not know; it stays as typed";
    }
  }
}
