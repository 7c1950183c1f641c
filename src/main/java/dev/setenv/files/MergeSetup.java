package dev.setenv.files;

import dev.setenv.edit.GuardedWriter;
import dev.setenv.git.Git;
import dev.setenv.git.GitCheckout;
import dev.setenv.io.Disk;
import dev.setenv.project.Project;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Has git call setenv to merge and to compare secrets. git takes such programs only from a clone's
 * own configuration, so the attributes stay in that clone too, and nothing is to be committed.
 */
public final class MergeSetup {
  /** What {@code git install} calls it. */
  public static final String WORD = "merge";

  private static final List<String> ATTRIBUTES =
      Stream.of(Project.CONFIG, ".env.*.age", "*.env.age")
          .map(pattern -> pattern + " merge=setenv diff=setenv")
          .toList();

  private final Git git;
  private final Path file;

  public MergeSetup(Path directory, Map<String, String> environment) {
    GitCheckout checkout = GitCheckout.required(directory);
    git = Git.in(checkout.root(), environment);
    file = checkout.commonDirectory().resolve("info/attributes");
  }

  /**
   * Once setenv is gone from that path, git does as it would without it.
   *
   * @param home the value of {@code SETENV_HOME}, or empty
   */
  public void install(String launcher, String home) {
    String program = Dialects.SH.quote(HookText.oneLine(launcher));
    String present = "[ -x " + program + " ]";
    String call =
        (home.isEmpty() ? "" : "SETENV_HOME=" + Dialects.SH.quote(HookText.oneLine(home)) + " ")
            + program;
    git.configure("merge.setenv.name", "setenv's merge by key");
    // In a driver's command, git gives a meaning to the percent sign.
    git.configure(
        "merge.setenv.driver",
        present.replace("%", "%%")
            + " || exec git merge-file %A %O %B; "
            + call.replace("%", "%%")
            + " git merge-driver -- %O %A %B %P");
    // Where two branches have several ancestors, a base with conflict markers could not be read.
    git.configure("merge.setenv.recursive", "binary");
    git.configure(
        "diff.setenv.textconv", present + " || exec cat \"$@\"; " + call + " git textconv --");
    Disk.createPrivateDirectories(Disk.parent(file));
    write(Lines.terminated(othersLines()) + String.join("\n", ATTRIBUTES) + "\n");
  }

  /** Says whether it was installed. */
  public boolean uninstall() {
    if (text().lines().noneMatch(ATTRIBUTES::contains)) {
      return false;
    }
    write(othersLines());
    git.removeSection("merge.setenv");
    git.removeSection("diff.setenv");
    return true;
  }

  private String othersLines() {
    return text()
        .lines()
        .filter(line -> !ATTRIBUTES.contains(line))
        .map(line -> line + "\n")
        .collect(Collectors.joining());
  }

  private void write(String text) {
    GuardedWriter.amend(file, Utf8.encode(text), "rw-r--r--", ATTRIBUTES::contains);
  }

  private String text() {
    return Files.isRegularFile(file) ? Utf8.decode(Disk.read(file)) : "";
  }
}
