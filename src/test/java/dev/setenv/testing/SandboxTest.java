package dev.setenv.testing;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A test with a sandbox of its own. */
@ExtendWith(QuickRun.class)
public abstract class SandboxTest {
  protected Sandbox box;

  /** Lets another test's methods run in this sandbox. */
  protected <T extends SandboxTest> T share(T other) {
    other.box = box;
    return other;
  }

  @BeforeEach
  void makeSandbox(@TempDir Path temporary) {
    box = new Sandbox(temporary);
  }
}
