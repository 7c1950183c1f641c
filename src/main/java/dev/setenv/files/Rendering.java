package dev.setenv.files;

import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.io.Sha256;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.text.Utf8;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A resolved profile as a dotenv file, and the hashes by which a later edit is told apart. */
final class Rendering {
  private static final int VALUE_HASH_LENGTH = 16;

  private Rendering() {}

  static byte[] of(Resolved profile, DotenvQuoting quoting) {
    StringBuilder text = new StringBuilder();
    profile.values().forEach((name, value) -> text.append(quoting.line(name, value)));
    return Utf8.encode(text.toString());
  }

  /** What the resolver warned of, and the values that other readers may get wrong. */
  static List<String> warnings(Resolved profile, DotenvQuoting quoting) {
    List<String> warnings = new ArrayList<>();
    profile.warnings().forEach(warning -> warnings.add("Warning: " + warning));
    profile
        .values()
        .forEach((name, value) ->
            quoting.caution(value).ifPresent(why -> warnings.add("Warning: " + name + " " + why)));
    return warnings;
  }

  /** Changes with any definition, but not with the environment or with what a store returns. */
  static String hash(Plan plan) {
    StringBuilder all = new StringBuilder();
    for (Layer layer : plan.layers()) {
      for (Definition definition :
          layer.locked() == null ? layer.definitions() : List.of(layer.locked())) {
        all.append(definition.name()).append('\0').append(definition.source()).append('\0');
      }
    }
    return Sha256.of(all.toString());
  }

  static Map<String, String> hashes(Map<String, String> values) {
    Map<String, String> hashes = new TreeMap<>();
    values.forEach((name, value) ->
        hashes.put(name, Sha256.of(name + "=" + value).substring(0, VALUE_HASH_LENGTH)));
    return hashes;
  }
}
