package dev.setenv.cli.setup;

import dev.setenv.cli.call.Invocation;
import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The link {@code ~/.local/bin/setenv}, by which scripts, editors and agents find the launcher. */
final class LauncherLink {
  private static final String LAUNCHER = "shell/setenv";

  /** Every PATH has these. */
  private static final List<String> SYSTEM = List.of("/usr/bin/setenv", "/usr/local/bin/setenv");

  private final Invocation invocation;
  private final Path launcher;
  private final Path link;

  LauncherLink(Invocation invocation) {
    this.invocation = invocation;
    launcher = Disk.real(invocation.console().installation().launcher());
    link = invocation.scope().home().user().resolve(".local/bin/setenv");
  }

  /** Makes the link, in place of one to another version. Any other program keeps its name. */
  void install() {
    if (SYSTEM.stream().anyMatch(program -> leadsHere(Path.of(program))) && !isOurs()) {
      return;
    }
    try {
      if (!leadsHere(link)) {
        create();
        invocation.out().line("Linked " + link + " to " + launcher);
      }
    } catch (Failure failure) {
      invocation.warn(failure.getMessage() + ", so scripts have to call " + launcher);
      return;
    }
    Map<String, String> environment = invocation.scope().environment();
    Path found = Programs.find("setenv", environment).orElse(null);
    Path folder = Disk.parent(link);
    if (Lines.words(environment.getOrDefault("PATH", ""), ':').stream()
        .noneMatch(entry -> Disk.real(Path.of(entry)).equals(Disk.real(folder)))) {
      invocation.note(folder + " is not on your PATH. Add it, so that scripts find setenv.");
    } else if (found != null && !leadsHere(found)) {
      invocation.note("Scripts will run " + found + " instead, as it comes first on your PATH.");
    }
  }

  /** Removes the link, if {@link #install} made it. */
  void uninstall() {
    if (isOurs()) {
      Disk.delete(link);
      invocation.out().line("Removed the link " + link);
    }
  }

  private void create() {
    if (isOurs() || (Files.isSymbolicLink(link) && Disk.real(link).endsWith(LAUNCHER))) {
      Disk.delete(link);
    } else if (Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
      throw Failure.of(link + " is another program");
    }
    try {
      if (!Files.isDirectory(Disk.parent(link))) {
        Files.createDirectories(Disk.parent(link));
      }
      Files.createSymbolicLink(link, launcher);
    } catch (IOException e) {
      throw Disk.failure("create", link, e);
    }
  }

  private boolean leadsHere(Path program) {
    return Disk.real(program).equals(launcher);
  }

  /** The link that install.sh makes is relative, and belongs to its copy of setenv. */
  private boolean isOurs() {
    try {
      Path target = Files.readSymbolicLink(link);
      return target.isAbsolute() && target.endsWith(LAUNCHER);
    } catch (IOException notALink) {
      return false;
    }
  }
}
