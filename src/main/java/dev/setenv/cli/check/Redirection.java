package dev.setenv.cli.check;

import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Output;
import dev.setenv.engine.export.OutputFile;
import dev.setenv.io.Disk;
import dev.setenv.io.StandardFiles;
import dev.setenv.text.Utf8;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Notices {@code export > .env}, after which production's values would lie under dev. */
final class Redirection {
  private Redirection() {}

  /** Prints an export. In a layer of every profile it gets a header, or else a warning. */
  static void print(Invocation invocation, String profile, String format, String text) {
    Path file = Disk.real(StandardFiles.output());
    String name = String.valueOf(file.getFileName());
    invocation.answer().dependsOnOutputFile(name);
    if (!OutputFile.SHARED_LAYERS.contains(name)) {
      write(invocation.out(), text, invocation.console().directory()).ifPresent(invocation::warn);
      return;
    }
    String header = OutputFile.header(file, profile, format);
    if (!header.isEmpty() && Files.isRegularFile(file) && file.toFile().length() == 0) {
      invocation.out().exact(header);
    } else {
      invocation.warn(OutputFile.unmarkedWarning(name));
    }
    invocation.out().exact(text);
  }

  /**
   * Where /dev/stdout names no file, as on macOS, a layer is known by growing by just what was
   * written. That is too late for a header, so this gives a warning.
   */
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
        return Optional.of(OutputFile.unmarkedWarning(before.getKey().getName()));
      }
    }
    return Optional.empty();
  }
}
