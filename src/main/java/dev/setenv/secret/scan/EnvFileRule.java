package dev.setenv.secret.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.io.TextFile;
import dev.setenv.profile.ForeignCiphertext;
import dev.setenv.profile.Mask;
import dev.setenv.profile.SecretFalsePositives;
import dev.setenv.profile.Value;
import dev.setenv.project.ExampleFiles;
import dev.setenv.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Finds the dotenv files that should not be committed, and the secrets in those that may be. */
final class EnvFileRule {
  /** Words in a name that make the file a sample, encrypted, or code. */
  private static final Set<String> HARMLESS =
      Set.copyOf(
          Lines.words(
              "example examples sample template tpl tmpl dist defaults schema age vault enc gpg"
                  + " asc sops js mjs cjs ts py rb php md",
              ' '));

  private EnvFileRule() {}

  static List<Leak> check(String file, byte[] content, KnownValues known) {
    String name = file.substring(file.lastIndexOf('/') + 1);
    boolean dotenv = name.startsWith(".env.") || name.endsWith(".env");
    if (!dotenv
        || ExampleFiles.isExampleName(name)
        || !Collections.disjoint(HARMLESS, Lines.words(name, '.'))) {
      return List.of();
    }
    List<Leak> leaks = new ArrayList<>();
    boolean plain = false;
    boolean doubtful = false;
    String text = new String(content, UTF_8).replace('\0', ' ').replace("\ufeff", "");
    for (Statement statement : Dotenv.parse(TextFile.of(Path.of(".env"), text)).statements()) {
      if (statement instanceof Statement.Assignment assignment) {
        String variable = assignment.name();
        String value = literal(assignment, text);
        if (value.isEmpty()
            || known.isPublic(value)
            || ForeignCiphertext.programOf(assignment.definition().value()) != null
            || isComment(assignment, value)) {
          continue;
        }
        boolean passwordLike = Plausible.isPasswordLike(variable, value);
        boolean secret =
            Plausible.isMeantSecret(variable, value) && (passwordLike || Plausible.isSecret(value));
        if (secret) {
          int line = statement.span().line();
          leaks.add(new Leak(file, line, "env-secret", variable + " in the clear", Mask.TEXT));
        }
        plain |= !Plausible.isPublic(variable) && !SecretFalsePositives.isPlaceholder(value);
        doubtful |= secret || passwordLike;
      }
    }
    // By custom a .local file is one person's. Many apps share a .env that has only settings.
    boolean personal = name.endsWith(".local") || name.equals(".env.keys");
    if ((personal && plain) || (name.equals(".env") && doubtful)) {
      leaks.add(new Leak(file, 1, Leak.ENV_FILE, "a plain .env file", ""));
    }
    return List.copyOf(leaks);
  }

  /** To most loaders {@code TOKEN=#ask for one} is empty. */
  private static boolean isComment(Statement.Assignment assignment, String value) {
    return assignment.quote().isEmpty() && value.startsWith("#") && value.contains(" ");
  }

  /** Empty if the value only refers to another variable. */
  private static String literal(Statement.Assignment assignment, String text) {
    if (assignment.definition().value() instanceof Value.Literal literal) {
      return literal.text();
    }
    int quote = assignment.quote().length();
    String written = text.substring(assignment.valueStart() + quote, assignment.valueEnd() - quote);
    return written.startsWith("$") ? "" : written;
  }
}
