package dev.setenv.files;

import dev.setenv.git.GitCheckout;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What stays on this machine, in git's own folder: a line each for the format, the launcher and
 * {@code SETENV_HOME}, which a shared hook reads, and one for each hook that the user asked for.
 */
final class HookRecord {
  private static final String FORMAT = "setenv hooks 1";
  private static final int HEAD = 3;

  private final Path file;

  HookRecord(GitCheckout checkout) {
    file = checkout.commonDirectory().resolve("setenv-hooks");
  }

  Path file() {
    return file;
  }

  boolean has(HookKind kind) {
    return kinds(lines()).contains(kind.word());
  }

  void add(HookKind kind, String launcher, String home) {
    List<String> lines =
        new ArrayList<>(List.of(FORMAT, HookText.oneLine(launcher), HookText.oneLine(home)));
    lines.addAll(kinds(lines()));
    if (!has(kind)) {
      lines.add(kind.word());
    }
    write(lines);
  }

  void remove(HookKind kind) {
    List<String> lines = lines();
    if (kinds(lines).remove(kind.word())) {
      write(lines);
    }
  }

  private static List<String> kinds(List<String> lines) {
    return lines.subList(Math.min(HEAD, lines.size()), lines.size());
  }

  private List<String> lines() {
    String text = Files.isRegularFile(file) ? Utf8.decode(Disk.read(file)) : "";
    return new ArrayList<>(text.startsWith(FORMAT + "\n") ? text.lines().toList() : List.of());
  }

  private void write(List<String> lines) {
    if (lines.size() > HEAD) {
      AtomicFile.replace(file, Utf8.encode(String.join("\n", lines) + "\n"));
    } else {
      Disk.delete(file);
    }
  }
}
