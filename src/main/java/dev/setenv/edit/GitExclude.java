package dev.setenv.edit;

import dev.setenv.git.Git;
import dev.setenv.git.GitCheckout;
import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Keeps a file out of git through {@code .git/info/exclude}, which only this clone has. */
public final class GitExclude {
  private GitExclude() {}

  /**
   * Has git ignore a file that is about to get personal values, unless it already does. Fails if
   * git would still take the file.
   */
  public static void ensureIgnored(
      Path file, Map<String, String> environment, Consumer<String> tell) {
    GitCheckout checkout = GitCheckout.around(Disk.parent(file)).orElse(null);
    Git git = Git.in(Disk.parent(file), environment);
    String name = String.valueOf(file.getFileName());
    if (checkout == null || !git.wouldAdd(name)) {
      return;
    } else if (git.tracks(name)) {
      throw Failure.of("git tracks " + file + ", so it is no place for personal values")
          .advise("To keep the file but take it out of git: git rm --cached " + name);
    }
    Path list = listOf(checkout);
    String line = lineFor(checkout, file);
    if (line.lines().count() == 1 && !lists(file)) {
      try {
        Files.createDirectories(Disk.parent(list));
      } catch (IOException e) {
        throw Disk.failure("create", Disk.parent(list), e);
      }
      GuardedWriter.amend(
          list, Utf8.encode(Lines.terminated(text(list)) + line + "\n"), "rw-r--r--");
      tell.accept("Added " + name + " to .git/info/exclude, so that git ignores it");
    }
    if (git.wouldAdd(name)) {
      throw Failure.of("git would commit " + file + ", so it is no place for personal values")
          .advise("Remove the line that starts with ! and matches it from .gitignore.");
    }
  }

  private static boolean lists(Path file) {
    return GitCheckout.around(Disk.parent(file))
        .filter(
            checkout -> text(listOf(checkout)).lines().anyMatch(lineFor(checkout, file)::equals))
        .isPresent();
  }

  private static String lineFor(GitCheckout checkout, Path file) {
    return GitIgnore.lineFor(checkout.root().relativize(file).toString());
  }

  private static Path listOf(GitCheckout checkout) {
    return checkout.commonDirectory().resolve("info/exclude");
  }

  private static String text(Path list) {
    return Files.isRegularFile(list) ? Utf8.decode(Disk.read(list)) : "";
  }
}
