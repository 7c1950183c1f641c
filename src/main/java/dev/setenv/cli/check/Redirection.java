package dev.setenv.cli.check;

import dev.setenv.cli.Output;
import dev.setenv.text.Utf8;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices {@code export > .env} where /dev/stdout names no file, as on macOS: the layer grows by
 * just what was written. That is too late for a header, so production's values would lie under dev.
 */
final class Redirection {
  private Redirection() {}

  /** Writes the text, and gives a warning if it went into a layer of every profile. */
  static Optional<String> write(Output out, String text, @Nullable Path directory) {
    byte[] bytes = Utf8.encode(text);
    Map<File, Long> sizes = new HashMap<>();
    for (Path folder = directory; folder != null; folder = folder.getParent()) {
      for (String name : OutputFile.SHARED_LAYERS) {
        File layer = folder.resolve(name).toFile();
        sizes.put(layer, layer.length());
      }
    }
    out.bytes(bytes);
    for (Map.Entry<File, Long> before : sizes.entrySet()) {
      if (bytes.length > 0 && before.getKey().length() == before.getValue() + bytes.length) {
        return Optional.of(warning(before.getKey().getName()));
      }
    }
    return Optional.empty();
  }

  static String warning(String layer) {
    return layer
        + " will lie under or over every profile here. Use 'setenv file use' or --output instead.";
  }
}
