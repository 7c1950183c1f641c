package dev.setenv.profile;

import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Knows the values that dotenvx and sops encrypt in place, which no program is to be given. */
public final class ForeignCiphertext {
  public static final String SOPS = "sops";
  public static final String DOTENVX = "dotenvx";

  /** How the name starts under which dotenvx notes whom it encrypts for. */
  public static final String PUBLIC_KEY = "DOTENV_PUBLIC_KEY";

  private static final String MARK = "encrypted:";
  private static final String MARK_OF_VERSION_3 = "DOTENV-CIPHERTEXT-";
  private static final String SOPS_MARK = "ENC[";

  /** Less than this is a word, such as the one in {@code encrypted:true}. */
  private static final int SHORTEST_BASE64 = 8;

  /** This much is ciphertext whatever follows, and a damaged one is no value either. */
  private static final int TELLING_BASE64 = 100;

  private ForeignCiphertext() {}

  /** False if a file's text need not be parsed to look for one. */
  public static boolean mayBeIn(String text) {
    return text.contains(MARK) || text.contains(MARK_OF_VERSION_3) || text.contains(SOPS_MARK);
  }

  /** The program that encrypted a value, if one did. */
  public static @Nullable String programOf(Value value) {
    String text = value instanceof Value.Literal literal ? literal.text() : "";
    if (text.startsWith(MARK_OF_VERSION_3)
        || (text.startsWith(MARK) && isBase64(text.substring(MARK.length())))) {
      return DOTENVX;
    }
    return text.startsWith(SOPS_MARK) && text.endsWith("]") ? SOPS : null;
  }

  /** A file's layer with its encrypted values marked as such, and without the program's notes. */
  public static Layer marked(Layer layer, String content) {
    String program = null;
    for (Definition each : layer.definitions()) {
      String own = programOf(each.value());
      program = program == null || SOPS.equals(own) ? own : program;
    }
    if (program == null) {
      return layer;
    }
    Value foreign = new Value.Foreign(program, layer.file(), content);
    List<Definition> definitions = new ArrayList<>();
    for (Definition each : layer.definitions()) {
      if (!each.name().startsWith(program.equals(SOPS) ? "sops_" : PUBLIC_KEY)) {
        definitions.add(
            program.equals(programOf(each.value()))
                ? Definition.of(each.name(), foreign, each.location(), each.source())
                : each);
      }
    }
    return new Layer(layer.file(), definitions, layer.warnings(), null);
  }

  /** Fails if a definition is such a value, in a place where no program can open it. */
  static void refuse(Definition definition) {
    String program = programOf(definition.value());
    if (program != null) {
      throw Failure.at(
              definition.location(),
              definition.name() + " is encrypted by " + program + ", and cannot be opened here")
          .advise("Make the file that " + program + " wrote a profile's .env file, or its source.");
    }
  }

  private static boolean isBase64(String text) {
    for (int i = 0; i < Math.min(text.length(), TELLING_BASE64); i++) {
      char c = text.charAt(i);
      if (!Character.isLetterOrDigit(c) && "+/=".indexOf(c) < 0) {
        return false;
      }
    }
    return text.length() >= SHORTEST_BASE64;
  }
}
