package dev.setenv.cli.file;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import tools.jackson.databind.JsonNode;

/** A directory with two profiles, and no configuration. */
abstract class FilesTest extends SandboxTest {
  static final String DEV = "# local stack\nWHO=dev\nPORT=3000\n";
  static final String PROD = "WHO=prod\nONLY_PROD=yes\n";

  @BeforeEach
  void writeProfiles() {
    box.write(".env.dev", DEV);
    box.write(".env.prod", PROD);
  }

  Result file(String words) {
    return box.setenv(("file " + words).split(" ", -1));
  }

  Result sh(String script) {
    return box.script(Shell.BASH, "set -e\n" + script).ok();
  }

  void append(String name, String text) {
    box.write(name, box.read(name) + text);
  }

  String mode(String name) {
    return box.run("stat", "-c", "%a", name).ok().out().strip();
  }

  JsonNode targets() {
    return Cases.json(box.setenv("status", "--json").ok().out()).get("targets");
  }

  Map<String, String> valuesOf(String profile) {
    return box.setenv("run", profile, "--trust", "--", "env", "-0").ok().environment();
  }
}
