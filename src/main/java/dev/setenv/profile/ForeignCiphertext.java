package dev.setenv.profile;

import dev.setenv.text.Failure;

/** Knows the values that dotenvx and sops encrypt in place, which no program is to be given. */
final class ForeignCiphertext {
  private static final String DOTENVX = "encrypted:";

  /** Less than this is a word, such as the one in {@code encrypted:true}. */
  private static final int SHORTEST_BASE64 = 8;

  private ForeignCiphertext() {}

  /** Fails if a definition's text is such a value. */
  static void refuse(Definition definition, String text) {
    if (text.startsWith(DOTENVX) && isBase64(text.substring(DOTENVX.length()))) {
      throw failure(definition, "dotenvx", "dotenvx decrypt");
    } else if (text.startsWith("ENC[") && text.endsWith("]")) {
      throw failure(definition, "sops", "sops decrypt");
    }
  }

  private static boolean isBase64(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isLetterOrDigit(c) && "+/=".indexOf(c) < 0) {
        return false;
      }
    }
    return text.length() >= SHORTEST_BASE64;
  }

  private static Failure failure(Definition definition, String tool, String command) {
    return Failure.at(
            definition.location(),
            definition.name() + " is encrypted by " + tool + ", and setenv cannot open it")
        .advise("Open the file with '" + command + "'. If the project's own programs do that,")
        .advise("add framework = \"dotenv\" under [project] to leave the file to them.");
  }
}
