package dev.setenv.project;

import dev.setenv.config.Data;
import dev.setenv.config.JsonData;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.ForeignCiphertext;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What sops makes of a file whose name tells it no format, such as {@code .env.staging}: JSON with
 * the whole text encrypted under {@code data}. Even the names are hidden, as in a locked file.
 */
public final class SopsBinary {
  private static final String DATA = "data";

  private SopsBinary() {}

  /** The unopened layer for a file in that form. */
  public static Optional<Layer> layer(TextFile file) {
    if (!ForeignCiphertext.mayBeIn(file.text()) || !file.text().stripLeading().startsWith("{")) {
      return Optional.empty();
    }
    Map<String, Data> members;
    try {
      members = JsonData.read(file).map();
    } catch (Failure expected) {
      // Whoever reads the file next says what is wrong with it.
      return Optional.empty();
    }
    Data data = members.get(DATA);
    if (data == null
        || data.kind != Data.Kind.TEXT
        || !members.keySet().equals(Set.of(DATA, ForeignCiphertext.SOPS))) {
      return Optional.empty();
    }
    Path path = file.path();
    Value whole = new Value.Foreign(ForeignCiphertext.SOPS, path, file.text());
    String name = String.valueOf(path.getFileName());
    return Optional.of(
        Layer.unopened(Definition.of(name, whole, new Location(path, 0), data.text())));
  }

  /** Whether a definition stands for such a file, and not for one of its values. */
  public static boolean isWhole(Definition definition) {
    return definition.value() instanceof Value.Foreign && definition.location().line() == 0;
  }

  /** The layer that the decrypted text gives. All of it is secret. */
  public static Layer opened(Definition whole, Secret plain) {
    Path path = whole.location().file();
    TextFile text = TextFile.decode(path, Utf8.encode(plain.reveal()));
    if (whole.name().endsWith(".json") && !plain.reveal().contains("\n")) {
      // JSON whose only member is called data looks the same from outside.
      Value value = new Value.Literal(plain.reveal());
      return Layer.of(path, List.of(Definition.of(DATA, value, new Location(path, 1), "")))
          .asSecret();
    }
    // The name is that of the encrypted file, and says nothing of what is inside.
    ValueFormat format = ValueFormat.of(TextFile.of(Path.of(DATA), text.text()));
    return (format == ValueFormat.DOTENV || whole.name().startsWith(".env")
            ? Dotenv.parse(text).layer()
            : SourceText.named(path, format.data(text).definitions(entry -> true)))
        .asSecret();
  }
}
