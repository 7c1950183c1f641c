package dev.setenv.secret.scan;

/**
 * A place that seems to hold a secret.
 *
 * @param file as git names it, from the top of the work tree
 * @param rule a lasting name for the kind, such as {@code github-token}
 * @param masked no more of the secret than the prefix that all of its kind share
 */
public record Leak(String file, int line, String rule, String description, String masked) {
  /** The rule that objects to a dotenv file as a whole, and not to a secret in it. */
  public static final String ENV_FILE = "env-file";
}
