package dev.setenv.engine.doctor;

import dev.setenv.advice.ProjectAdvice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one check: what is so, and how to mend it if it needs mending.
 *
 * @param fails false for a mere warning, even though it has a fix
 */
public record Diagnosis(String check, String text, @Nullable String fix, boolean fails) {
  public Diagnosis(String check, String text, @Nullable String fix) {
    this(check, text, fix, fix != null);
  }

  static Diagnosis of(ProjectAdvice.Advice advice) {
    return new Diagnosis(advice.about(), advice.text(), advice.fix(), advice.blocks());
  }

  public String verdict() {
    return fails ? "FAIL" : fix == null ? "ok" : "warn";
  }

  public static Diagnosis fine(String check, String text) {
    return new Diagnosis(check, text, null);
  }

  /** The problems, or one line that says there are none. */
  public static List<Diagnosis> orFine(List<Diagnosis> problems, String check, String text) {
    return problems.isEmpty() ? List.of(fine(check, text)) : problems;
  }
}
