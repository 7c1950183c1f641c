package dev.setenv.files;

import java.io.IOException;

/** Is told before each step that changes the disk, so that a test can fail or stop there. */
@FunctionalInterface
interface Checkpoint {
  Checkpoint UNWATCHED = () -> {};

  void reach() throws IOException;
}
