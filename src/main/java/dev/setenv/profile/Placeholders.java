package dev.setenv.profile;

import java.util.regex.Pattern;

/**
 * Recognises the text that an example file has where its reader is to put a value. Masking has
 * narrower rules of its own, in {@link SecretFalsePositives}, since a wrong match there would show
 * a secret.
 */
public final class Placeholders {
  /** A longer value is data, such as a certificate or a template. */
  private static final int LONGEST = 256;

  private static final String START = "(?<![a-z0-9])";
  private static final String END = "(?![a-z0-9])";
  private static final String THING =
      "(?:key|secret|token|pass|api|user|name|domain|(?<!local)host|email)";

  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          String.join(
              "|",
              // <token>, but neither "Shop <shop@example.com>" nor markup.
              "^(?!.*</).*<[a-z][^<>@]*>",
              "(?-i:\\[[A-Z]{2,}[_ -][A-Z_ -]+\\])",
              "(?:\\[|(?<![${])\\{\\{?) ?[a-z_ -]*" + THING + "[a-z_ -]*[\\]}](?:$|[}:@/.])",
              "\\*{3}|" + START + "x{3,}" + END + "|x{8}|(?<![a-z])(?:\\.{3}|…)$",
              "(?:^|[^a-z0-9 ])your(?:[-_.]|app|" + THING + "|(?-i:[A-Z][a-z]{2}[a-z]*[A-Z]))",
              "^(?:your|insert|enter|paste|put|add|get)[-_ ].*" + THING + "|^your \\w+ id$",
              START + "(?:change|replace|fill|generate|set)[-_ ]?(?:me|this)" + END,
              START + "(?:(?:replace|generate)[-_ ]with|fill[-_ ]?(?:me[-_ ]?)?in)" + END,
              "[-_]here$|" + THING + "\\w* (?:goes )?here$|" + START + "placeholder$",
              "^(?:todo|tbd|fixme)$"),
          Pattern.CASE_INSENSITIVE);

  private Placeholders() {}

  /** Whether a value is a placeholder, or has one in it as {@code postgres://<user>@host} does. */
  public static boolean isIn(String value) {
    return value.length() <= LONGEST && PLACEHOLDER.matcher(value).find();
  }
}
