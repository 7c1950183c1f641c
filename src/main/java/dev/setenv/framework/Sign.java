package dev.setenv.framework;

import dev.setenv.text.Lines;
import java.util.Set;

/**
 * What shows that a project uses a framework.
 *
 * @param packages alternatives, separated by spaces; {@code a+b} needs both
 * @param command what an app's scripts call, where only the workspace's root lists the package
 * @param configFile how the name of a file starts that shows the same
 */
record Sign(Manifest manifest, String packages, String command, String configFile) {
  static Sign of(Manifest manifest, String packages) {
    return new Sign(manifest, packages, "", "");
  }

  /** An npm package that a workspace may list once for all its apps. */
  static Sign ofTool(String packages, String command, String configFile) {
    return new Sign(Manifest.NPM, packages, command, configFile);
  }

  boolean isAmong(Set<String> listed) {
    return Lines.words(packages, ' ').stream()
        .anyMatch(wanted -> listed.containsAll(Lines.words(wanted, '+')));
  }
}
