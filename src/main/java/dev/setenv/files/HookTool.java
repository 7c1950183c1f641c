package dev.setenv.files;

import dev.setenv.io.Disk;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A program that writes git's hooks anew from its own configuration, which is the team's to edit.
 */
enum HookTool {
  LEFTHOOK(
      "lefthook",
      "call_lefthook",
      "lefthook .lefthook .config/lefthook lefthook-local .lefthook-local .config/lefthook-local",
      "yml yaml toml json jsonc"),
  PRE_COMMIT("pre-commit", "hook-impl", ".pre-commit-config", "yaml yml");

  final String program;

  /** A word of the hooks that it writes. */
  private final String signature;

  private final String stems;
  private final String extensions;

  HookTool(String program, String signature, String stems, String extensions) {
    this.program = program;
    this.signature = signature;
    this.stems = stems;
    this.extensions = extensions;
  }

  static Optional<HookTool> of(Path top) {
    return List.of(values()).stream().filter(each -> !each.configs(top).isEmpty()).findFirst();
  }

  List<Path> configs(Path top) {
    List<Path> configs = new ArrayList<>();
    for (String stem : Lines.words(stems, ' ')) {
      for (String extension : Lines.words(extensions, ' ')) {
        configs.add(top.resolve(stem + "." + extension));
      }
    }
    configs.removeIf(file -> !Files.isRegularFile(file));
    return configs;
  }

  /** The configuration file that has a hook of ours. */
  Optional<Path> listing(Path top, HookKind kind) {
    return configs(top).stream()
        .filter(file ->
            text(file)
                .lines()
                .anyMatch(line -> line.contains(kind.command) && !line.strip().startsWith("#")))
        .findFirst();
  }

  boolean wrote(Path hook) {
    return Files.isRegularFile(hook) && text(hook).contains(signature);
  }

  String installCommand(HookKind kind) {
    return program + " install" + (this == PRE_COMMIT ? " -t " + kind.hookName : "");
  }

  private static String text(Path file) {
    return file.toFile().length() > Disk.MAX_FILE_BYTES ? "" : Utf8.decode(Disk.read(file));
  }
}
