package dev.setenv.git;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * On macOS, {@code /usr/bin/git} only passes the call on to the developer tools. Where those are
 * missing it opens a dialog that offers to install them, so setenv takes git to be missing too.
 */
final class AppleShim {
  /** A choice made with xcode-select, and the two places that are searched without one. */
  private static final List<String> TOOLS =
      List.of(
          "var/db/xcode_select_link",
          "Library/Developer/CommandLineTools",
          "Applications/Xcode.app/Contents/Developer");

  private AppleShim() {}

  static boolean wouldOpenDialog(Path git, Map<String, String> environment) {
    if (!git.endsWith("usr/bin/git") || !git.resolveSibling("xcode-select").toFile().exists()) {
      return false;
    }
    Path root = git.resolveSibling("../..").normalize();
    for (String tools : TOOLS) {
      if (root.resolve(tools).resolve("usr/bin/git").toFile().exists()) {
        return false;
      }
    }
    String chosen = environment.getOrDefault("DEVELOPER_DIR", "");
    return chosen.isEmpty() || !new File(chosen).isDirectory();
  }
}
