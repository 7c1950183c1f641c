package dev.setenv.cli.doctor;

import dev.setenv.project.ProjectAdvice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one check: what is so, and how to mend it if it needs mending.
 *
 * @param fails false for a mere warning, even though it has a fix
 */
record Finding(String check, String text, @Nullable String fix, boolean fails) {
  Finding(String check, String text, @Nullable String fix) {
    this(check, text, fix, fix != null);
  }

  static Finding of(ProjectAdvice.Notice notice) {
    return new Finding(notice.about(), notice.text(), notice.fix(), notice.blocks());
  }

  String verdict() {
    return fails ? "FAIL" : fix == null ? "ok" : "warn";
  }

  static Finding fine(String check, String text) {
    return new Finding(check, text, null);
  }

  /** The problems, or one line that says there are none. */
  static List<Finding> orFine(List<Finding> problems, String check, String text) {
    return problems.isEmpty() ? List.of(fine(check, text)) : problems;
  }
}
