package dev.setenv.profile;

import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The definitions that one table or one dotenv file adds to a profile, in their order.
 *
 * @param locked a locked file or a source, which has no definitions until it is opened
 */
public record Layer(
    Path file, List<Definition> definitions, List<Warning> warnings, @Nullable Definition locked) {

  public static Layer of(Path file, List<Definition> definitions) {
    return new Layer(file, definitions, List.of(), null);
  }

  /** The layer that stands for a locked file or a source. */
  public static Layer unopened(Definition locked) {
    return new Layer(locked.location().file(), List.of(), List.of(), locked);
  }

  /** This layer as it is once its file has been decrypted. */
  public Layer asSecret() {
    List<Definition> secrets = new ArrayList<>();
    for (Definition each : definitions) {
      secrets.add(
          new Definition(
              each.name(),
              each.value(),
              each.location(),
              Mask.TEXT,
              each.expires(),
              true,
              each.asFile()));
    }
    return new Layer(file, secrets, warnings, null);
  }

  /** Whether it is a file of sops that is yet to be opened, which checks its clear values too. */
  boolean isSigned() {
    for (Definition definition : definitions) {
      if (definition.value() instanceof Value.Foreign foreign) {
        return foreign.program().equals(ForeignCiphertext.SOPS);
      }
    }
    return false;
  }

  public boolean defines(String name) {
    for (Definition definition : definitions) {
      if (definition.name().equals(name)) {
        return true;
      }
    }
    return false;
  }
}
