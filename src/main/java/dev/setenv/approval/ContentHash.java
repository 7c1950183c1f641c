package dev.setenv.approval;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlNode;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.io.Sha256;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.Optional;

/** Hashes what a file says, without its comments and spacing. Order and quotes count. */
final class ContentHash {
  /** No file of profiles holds one, so it can end each word. */
  private static final char END = '\0';

  private ContentHash() {}

  /**
   * None for a file of which every byte counts: a locked one, a broken one, one that is a value.
   */
  static Optional<String> of(Project project, Path file) {
    if (!project.files().contains(file)
        || EnvFiles.isLocked(file)
        || project.namedFiles().contains(file)) {
      return Optional.empty();
    }
    StringBuilder words = new StringBuilder();
    Optional<ConfigFile> config = project.configAt(file);
    try {
      if (config.isPresent()) {
        add(config.get().document().root(), words);
      } else {
        add(project.dotenv(file), words);
      }
    } catch (Failure broken) {
      return Optional.empty();
    }
    // The mark keeps it apart from the hash of a file whose bytes are these words.
    return Optional.of("m" + Sha256.of(words.toString()));
  }

  private static void add(Dotenv dotenv, StringBuilder words) {
    for (Statement statement : dotenv.statements()) {
      if (statement instanceof Statement.Assignment assignment) {
        words.append(assignment.exported() ? 'e' : 'a').append(assignment.name());
        words.append(assignment.separator()).append(assignment.definition().source());
        words
            .append(
                dotenv.takesComment(assignment)
                    ? assignment.spelling().gap() + assignment.comment()
                    : "")
            .append(END);
      } else if (statement instanceof Statement.Broken broken) {
        throw broken.failure();
      } else if (!(statement instanceof Statement.Blank
          || statement instanceof Statement.Comment)) {
        words.append('s').append(dotenv.textOf(statement).strip()).append(END);
      }
    }
  }

  private static void add(TomlNode node, StringBuilder words) {
    words.append(node.kind().name().charAt(0));
    if (node.kind() == TomlNode.Kind.SCALAR) {
      words.append(node.source());
    } else if (node.kind() == TomlNode.Kind.ARRAY) {
      for (TomlNode item : node.oneOrMany()) {
        add(item, words);
      }
    } else {
      for (TomlNode child : node.table().values()) {
        words.append(child.key().length()).append(':').append(child.key());
        add(child, words);
      }
    }
    words.append(END);
  }
}
