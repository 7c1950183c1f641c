package dev.setenv.dotenv;

import dev.setenv.dotenv.LintProblem.Check;
import dev.setenv.framework.Framework;
import dev.setenv.framework.Loader;
import dev.setenv.framework.Spelling;
import dev.setenv.profile.Part;
import dev.setenv.profile.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a framework makes of one assignment, and what its author should know about that.
 *
 * @param value null if the framework leaves the variable unset
 * @param problem words that follow the variable's name; empty if it reads as in setenv's dialect
 * @param warns whether the problem is worth a warning on every use, and not only to lint
 */
record FrameworkReading(@Nullable Value value, Check check, String problem, boolean warns) {
  /** Stands for any text, to see what becomes of it. */
  private static final String PROBE = "\u2400";

  private static final String MEND = "; set it again with 'setenv add', which writes what fits";

  /** Whether every loader reads the line alike, as they do most, so that none need be asked. */
  static boolean isPlain(Spelling written) {
    return DotenvQuoting.isPlain(written.text())
        && !written.isSpaced()
        && !written.head().startsWith("export")
        && !written.head().startsWith("_");
  }

  /**
   * Reads a line.
   *
   * @param own its value in setenv's dialect, which stands where the framework's cannot be told
   */
  static FrameworkReading of(Spelling written, Value own, Framework framework) {
    Loader loader = framework.loaders().getFirst();
    FrameworkReading reading = of(written, own, loader, framework.title());
    for (Loader older : framework.loaders().subList(1, framework.loaders().size())) {
      if (!reading.problem.isEmpty() && of(written, own, older, "").problem.isEmpty()) {
        // The project may still have that release, and may have relied on it.
        String problem = "is read differently by " + Loader.names(List.of(older, loader)) + MEND;
        return new FrameworkReading(own, reading.check, problem, true);
      }
    }
    return reading;
  }

  static FrameworkReading of(Spelling written, Value own, Loader loader, String who) {
    if (loader.skips(written)) {
      String problem = "is on a line that " + who + " ignores; write NAME=value";
      return new FrameworkReading(null, Check.SEPARATOR, problem, true);
    }
    Value theirs = loader.value(written);
    if (theirs == null) {
      return unknown(written, own, loader, who);
    } else if (!written.body().isEmpty()
        && !hasProbe(loader.value(written.withBody(written.body() + PROBE)))) {
      return cutShort(written, theirs, who);
    } else if (takesComment(written, loader)) {
      String problem =
          "has a comment that " + who + " takes as part of the value; give it a line of its own";
      return new FrameworkReading(theirs, Check.HASH, problem, true);
    } else if (shape(theirs).equals(shape(own))) {
      return new FrameworkReading(theirs, Check.QUOTING, "", false);
    }
    Check check = cause(written);
    String problem = "has " + what(check) + " that " + who + " reads in its own way" + MEND;
    return new FrameworkReading(theirs, check, problem, false);
  }

  /** Whether what looks like a comment is part of the value to a loader. */
  static boolean takesComment(Spelling written, Loader loader) {
    Spelling probed =
        new Spelling(written.head(), written.quote(), written.body(), written.gap(), "#" + PROBE);
    return !written.comment().isEmpty() && hasProbe(loader.value(probed));
  }

  private static boolean hasProbe(@Nullable Value value) {
    return value == null || shape(value).contains(PROBE);
  }

  private static FrameworkReading cutShort(Spelling written, Value theirs, String who) {
    boolean atHash = written.quote().isEmpty() && written.body().contains("#");
    String problem =
        atHash
            ? "is cut short at its #, where " + who + " sees a comment; put the value in quotes"
            : "is cut short at a quote inside it, which " + who + " takes for its end" + MEND;
    return new FrameworkReading(theirs, atHash ? Check.HASH : Check.QUOTING, problem, true);
  }

  private static FrameworkReading unknown(Spelling written, Value own, Loader loader, String who) {
    Check check = cause(written);
    String problem = "has " + what(check) + " that " + who + " and setenv do not read alike" + MEND;
    if (loader.value(Spelling.of(written.quote(), written.body())) != null) {
      boolean forComment =
          loader.value(written.withComment("")) != null && !written.comment().isEmpty();
      check = forComment ? Check.HASH : Check.SEPARATOR;
      problem =
          forComment
              ? "has a comment that " + who + " misreads; give it a line of its own"
              : "is on a line that "
                  + who
                  + " misreads; write just NAME=value, with no extra space";
    }
    return new FrameworkReading(own, check, problem, true);
  }

  private static Check cause(Spelling written) {
    String body = written.body();
    if (body.contains("$")) {
      return body.contains("${") ? Check.REFERENCE : Check.DOLLAR;
    }
    return body.contains("\\") ? Check.BACKSLASH : Check.QUOTING;
  }

  private static String what(Check check) {
    return switch (check) {
      case REFERENCE -> "a ${…}";
      case DOLLAR -> "a $";
      case BACKSLASH -> "a \\";
      default -> "quotes, spaces or line breaks";
    };
  }

  /** A text that is the same for two values that have the same text and references. */
  static String shape(Value value) {
    return value instanceof Value.Template(List<Part> parts)
        ? shape(parts)
        : ((Value.Literal) value).text();
  }

  private static String shape(List<Part> parts) {
    StringBuilder shape = new StringBuilder();
    for (Part part : parts) {
      if (part instanceof Part.Reference to) {
        shape
            .append('\0')
            .append(to.name())
            .append(to.operator())
            .append(shape(to.argument()))
            .append('\0');
      } else {
        shape.append(part instanceof Part.Text(String text) ? text : ((Part.Doubt) part).text());
      }
    }
    return shape.toString();
  }
}
