package dev.setenv.workspace;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Fetches {@code file} values. */
final class FileValues implements Lookup {
  private final Snapshot snapshot;
  private final BiFunction<Path, byte[], TextFile> decoder;

  FileValues(Snapshot snapshot, BiFunction<Path, byte[], TextFile> decoder) {
    this.snapshot = snapshot;
    this.decoder = decoder;
  }

  @Override
  public List<Secret> fetch(List<Definition> definitions, Map<String, String> environment) {
    List<Secret> values = new ArrayList<>();
    // Thousands of variables may name one large file.
    Map<Path, String> texts = new HashMap<>();
    Map<Path, Map<String, String>> dotenvs = new HashMap<>();
    for (Definition definition : definitions) {
      Value.FromFile source = (Value.FromFile) definition.value();
      Path path = source.file();
      byte[] content = snapshot.read(path).orElse(null);
      // A directory, a link to nowhere or a file out of reach is a fault, and no absence.
      if (content == null && source.fallback() != null && snapshot.isVacant(path)) {
        values.add(new Secret(source.fallback()));
        continue;
      } else if (content == null) {
        throw missing(definition, "there is no file " + path);
      }
      if (source.key() == null && !texts.containsKey(path)) {
        texts.put(path, withoutFinalNewline(decoder.apply(path, content).text()));
      } else if (source.key() != null && !dotenvs.containsKey(path)) {
        dotenvs.put(path, Dotenv.parse(decoder.apply(path, content)).resolve(Map.of()).values());
      }
      String value =
          source.key() == null
              ? texts.get(path)
              : dotenvs.getOrDefault(path, Map.of()).get(source.key());
      value = value == null ? source.fallback() : value;
      if (value == null) {
        throw missing(definition, path + " has no " + source.key());
      }
      values.add(new Secret(value));
    }
    return values;
  }

  /** Editors end a file with one, and a token with it would be wrong. */
  private static String withoutFinalNewline(String text) {
    int cut = text.endsWith("\r\n") ? 2 : text.endsWith("\n") ? 1 : 0;
    return text.substring(0, text.length() - cut);
  }

  private static Failure missing(Definition definition, String why) {
    return Failure.at(definition.location(), "cannot read " + definition.name() + ": " + why);
  }
}
