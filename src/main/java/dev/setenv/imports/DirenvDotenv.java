package dev.setenv.imports;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.text.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the lines of a dotenv file that direnv reads differently from setenv. Its versions differ
 * on some of them, so a line is listed if any version does.
 */
final class DirenvDotenv {
  /** What direnv replaces: a plain reference, or else whatever follows a dollar sign. */
  private static final Pattern DOLLAR =
      Pattern.compile(
          "\\$(?:\\{(?<braced>[A-Za-z_]\\w*)(?::-[^${}\\\\]*)?}|(?<bare>[A-Za-z_]\\w*)|[-{*#$@!?0-9])");

  private final Predicate<String> isSetBefore;
  private final Set<String> inFile = new HashSet<>();
  private final Set<String> earlier = new HashSet<>();

  private DirenvDotenv(Predicate<String> isSetBefore) {
    this.isSetBefore = isSetBefore;
  }

  /** Takes the names that have a value before the file is read. */
  static List<Warning> differences(Dotenv dotenv, Predicate<String> isSetBefore) {
    DirenvDotenv reading = new DirenvDotenv(isSetBefore);
    dotenv.layer().definitions().forEach(each -> reading.inFile.add(each.name()));
    List<Warning> warnings = new ArrayList<>();
    for (Statement statement : dotenv.statements()) {
      if (statement instanceof Statement.Assignment line) {
        String written = dotenv.file().text().substring(line.valueStart(), line.valueEnd());
        reading
            .difference(line, written)
            .map(how -> "direnv reads " + line.name() + " differently from setenv: " + how)
            .ifPresent(text -> warnings.add(new Warning(line.definition().location(), text)));
        reading.earlier.add(line.name());
      }
    }
    return warnings;
  }

  private Optional<String> difference(Statement.Assignment line, String written) {
    String quote = line.quote();
    String text = written.substring(quote.length(), written.length() - quote.length());
    if (quote.equals("`")) {
      return Optional.of("it does not treat backticks as quotes");
    } else if (text.contains("\n")) {
      return Optional.of("older versions reject a file with a value of several lines");
    } else if (quote.isEmpty() && text.contains("#")) {
      return Optional.of("it ends an unquoted value at any #");
    } else if (quote.isEmpty() && (text.contains(" ") || text.contains("\t"))) {
      return Optional.of("it rejects a file with a space in an unquoted value");
    } else if (!quote.isEmpty() && line.comment().endsWith(quote)) {
      return Optional.of("it treats a comment that ends in a quote as part of the value");
    } else if (quote.equals("'")) {
      return Optional.empty();
    } else if (text.contains("\\$")
        || (!quote.isEmpty()
            && (text.contains("\\\\n")
                || text.contains("\\\\r")
                || text.replaceAll("\\\\[nr\"\\\\]", "").contains("\\")))) {
      return Optional.of("it has different rules for \\");
    }
    return references(line.name(), text);
  }

  private Optional<String> references(String own, String text) {
    for (Matcher dollar = DOLLAR.matcher(text); dollar.find(); ) {
      String bare = dollar.group("bare");
      String name = bare == null ? dollar.group("braced") : bare;
      if (name == null) {
        return Optional.of("it has different rules for what follows a $");
      } else if (!earlier.contains(name) && inFile.contains(name) && !name.equals(own)) {
        return Optional.of("it does not look at later lines for a reference");
      } else if (bare != null && !earlier.contains(name) && !isSetBefore.test(name)) {
        return Optional.of("it drops a $word if there is no such variable, and setenv keeps it");
      }
    }
    return Optional.empty();
  }
}
