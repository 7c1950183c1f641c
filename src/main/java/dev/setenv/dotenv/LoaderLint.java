package dev.setenv.dotenv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.dotenv.LintProblem.Check;
import dev.setenv.framework.Framework;
import dev.setenv.framework.Loader;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Part;
import dev.setenv.profile.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds the lines that a framework's loader reads otherwise than setenv's own dialect has them. */
final class LoaderLint {
  private LoaderLint() {}

  /** Takes a file that was parsed in setenv's dialect. */
  static List<LintProblem> of(Dotenv dotenv, Framework framework) {
    List<LintProblem> problems = new ArrayList<>(ofEncoding(dotenv.file(), framework));
    Set<String> defined = new HashSet<>();
    for (Statement statement : dotenv.statements()) {
      if (statement instanceof Statement.Assignment line) {
        for (FrameworkReading reading : readings(line, framework)) {
          String problem = reading.problem();
          Check check = reading.check();
          if (problem.isEmpty() && hasStrayDollar(line.definition().value(), defined)) {
            problem = "has a $ that starts a reference; write ${NAME}, or \\$ for a dollar sign";
            check = Check.DOLLAR;
          }
          if (!problem.isEmpty()) {
            problems.add(new LintProblem(line.span().line(), check, line.name() + " " + problem));
            break;
          }
        }
        defined.add(line.name());
      }
    }
    return problems;
  }

  private static List<FrameworkReading> readings(Statement.Assignment line, Framework framework) {
    Value own = line.definition().value();
    return framework.has(Framework.Trait.UNKNOWN_PARSER)
        ? framework.loaders().stream()
            .map(each ->
                FrameworkReading.of(line.spelling(), own, each, Loader.names(List.of(each))))
            .toList()
        : List.of(FrameworkReading.of(line.spelling(), own, framework));
  }

  /** An unknown $word is usually part of a password. */
  private static boolean hasStrayDollar(Value value, Set<String> defined) {
    return value instanceof Value.Template template
        && template.parts().stream()
            .anyMatch(part ->
                part instanceof Part.Reference to
                    && !to.braced()
                    && !defined.contains(to.name())
                    && !to.name().equals(to.name().toUpperCase(Locale.ROOT)));
  }

  static List<LintProblem> ofEncoding(TextFile file, Framework framework) {
    String who = framework.title();
    String problem = "";
    for (Loader loader : framework.loaders()) {
      if (!file.charset().equals(UTF_8)) {
        problem = "the file is " + file.charset() + ", and " + who + " expects UTF-8";
      } else if (file.marked() && !loader.takesMark()) {
        problem =
            who + " misreads the first line after a byte-order mark; save the file without one";
      } else if (!loader.takesLoneCr() && file.text().replace("\r\n", "").contains("\r")) {
        problem = who + " does not take a lone CR for the end of a line; save the file with LF";
      }
    }
    return problem.isEmpty() ? List.of() : List.of(new LintProblem(1, Check.ENCODING, problem));
  }
}
