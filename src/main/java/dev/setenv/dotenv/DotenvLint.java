package dev.setenv.dotenv;

import dev.setenv.framework.Framework;
import dev.setenv.profile.Part;
import dev.setenv.profile.Value;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds what is wrong in a dotenv file, and what its other readers would take differently. */
public final class DotenvLint {
  private DotenvLint() {}

  /** Only the lines that a framework's loader and setenv do not read alike. */
  public static List<LintProblem> ofLoader(Dotenv dotenv, Framework framework) {
    return LoaderLint.of(dotenv, framework);
  }

  /** All problems, by line: for a framework's loader alone, or with none known for many readers. */
  public static List<LintProblem> of(Dotenv parsed, Optional<Framework> declared) {
    Optional<Framework> framework = declared.filter(each -> !each.loaders().isEmpty());
    Dotenv dotenv = Dotenv.parse(parsed.file());
    List<LintProblem> problems = new ArrayList<>(Portability.ofJoinedFiles(dotenv.file()));
    problems.addAll(
        framework.isEmpty()
            ? Portability.ofEncoding(dotenv.file())
            : LoaderLint.of(dotenv, framework.get()));
    Blocks blocks = new Blocks(dotenv);
    for (Warning fault : blocks.faults()) {
      problems.add(
          new LintProblem(fault.location().line(), LintProblem.Check.BLOCK, fault.problem()));
    }
    Map<String, Statement.Assignment> latest = new HashMap<>();
    for (Statement statement : dotenv.statements()) {
      int line = statement.span().line();
      if (statement instanceof Statement.Broken broken) {
        problems.add(
            new LintProblem(line, LintProblem.Check.MALFORMED, broken.failure().problem()));
      } else if (statement instanceof Statement.Skipped skipped) {
        problems.add(new LintProblem(line, LintProblem.Check.MALFORMED, skipped.problem()));
      } else if (statement instanceof Statement.Assignment assignment) {
        Statement.Assignment earlier = latest.put(assignment.name(), assignment);
        if (earlier != null && isDuplicate(earlier, assignment, blocks)) {
          String message = assignment.name() + " is already set at line " + earlier.span().line();
          problems.add(new LintProblem(line, LintProblem.Check.DUPLICATE, message));
        }
        if (!assignment.doubt().isEmpty()) {
          problems.add(new LintProblem(line, LintProblem.Check.QUOTING, assignment.doubt()));
        }
        if (framework.isEmpty()) {
          problems.addAll(Portability.of(dotenv.file().text(), assignment));
        }
      }
    }
    problems.sort((one, other) -> Integer.compare(one.line(), other.line()));
    return problems;
  }

  /** To override is what blocks are for, and {@code A=${A}:x} builds on the line before. */
  private static boolean isDuplicate(
      Statement.Assignment earlier, Statement.Assignment later, Blocks blocks) {
    boolean buildsOn =
        later.definition().value() instanceof Value.Template template
            && template.parts().stream()
                .anyMatch(
                    part -> part instanceof Part.Reference to && to.name().equals(later.name()));
    return !buildsOn
        && (blocks.around(later) == 0 || blocks.around(later) == blocks.around(earlier));
  }
}
