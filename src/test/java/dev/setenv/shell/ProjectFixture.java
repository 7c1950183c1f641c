package dev.setenv.shell;

import dev.setenv.testing.SandboxTest;
import java.nio.file.Path;

/** A project {@code p} whose profile {@code dev} the hook loads. */
abstract class ProjectFixture extends SandboxTest {
  static final String DEV = "[project]\ndefault = 'dev'\n";

  /** Allows it for good, so that its files may change. */
  void project(String settings) {
    box.write("p/.setenv.toml", DEV + settings);
    box.setenv("allow", "--always", "--path", "p").ok();
  }

  /** A value whose command leaves a line in a file each time it runs. */
  String counted(String value) {
    return "{ command = 'echo >>" + box.write("fetches", "") + "; echo " + value + "' }";
  }

  long fetches() {
    return box.read(box.root.resolve("work/fetches")).lines().count();
  }

  /** A line that gives a file other content and leaves it its time. */
  String rewrite(String file, String text) {
    Path next = box.write(box.scratch("next"), text);
    Path path = box.path(file);
    return "touch -r " + path + " " + next + "; cp -p " + next + " " + path;
  }
}
