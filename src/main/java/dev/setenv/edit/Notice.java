package dev.setenv.edit;

import java.nio.file.Path;
import java.util.function.Function;

/** Something about a change of files that the user must be told. */
public interface Notice {
  /** The sentence, with its paths spelled as the reader would. */
  String text(Function<Path, String> shown);
}
