package dev.setenv.advice;

import dev.setenv.framework.Framework;
import dev.setenv.schema.Generator;
import dev.setenv.schema.Generator.Kind;
import dev.setenv.text.Lines;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells from an example's comment, or from a well-known name, how to make a secret that is the
 * app's own. A command in a comment is recognised by its text, and never run.
 */
final class GeneratorHints {
  /** A command, whose first group is the size if it has one. */
  private record Recipe(Pattern command, Kind kind, int usualSize) {
    Recipe(String command, Kind kind, int usualSize) {
      this(Pattern.compile(command, Pattern.CASE_INSENSITIVE), kind, usualSize);
    }
  }

  private static final String SIZE = "([0-9]{1,4})";
  private static final String URANDOM = "(?:head -c ?|bs=)" + SIZE + "\\b[^|]*random[^|]*\\| *";

  /** The first that fits wins, so a pipeline that cuts its output comes first. */
  private static final List<Recipe> RECIPES =
      List.of(
          new Recipe("rand.*\\| *(?:head -c ?|cut -c ?1?-|fold -w ?)" + SIZE, Kind.ALPHANUMERIC, 0),
          new Recipe("openssl rand +-+hex +" + SIZE, Kind.HEX, 0),
          new Recipe("openssl rand +" + SIZE + " +-hex", Kind.HEX, 0),
          new Recipe("openssl rand +-+base64 +" + SIZE, Kind.BASE64, 0),
          new Recipe("openssl rand +" + SIZE + " +(?:-|\\| *)base64", Kind.BASE64, 0),
          new Recipe(URANDOM + "base64", Kind.BASE64, 0),
          new Recipe(URANDOM + "(?:xxd|od|hexdump)", Kind.HEX, 0),
          new Recipe("random_?Bytes\\(" + SIZE + "\\).{0,14}base64url", Kind.BASE64URL, 0),
          new Recipe("random_?Bytes\\(" + SIZE + "\\).{0,14}base64", Kind.BASE64, 0),
          new Recipe("(?:random_?Bytes|urandom)\\(" + SIZE + "\\).{0,14}hex", Kind.HEX, 0),
          new Recipe("(?:token_hex|SecureRandom\\.hex)\\(?" + SIZE + "?", Kind.HEX, 32),
          new Recipe("token_urlsafe\\(" + SIZE + "?", Kind.BASE64URL, 32),
          new Recipe(
              "(?:npx|pnpx|bunx|dlx) +(?:auth|@better-auth/cli)\\S* +secret", Kind.BASE64, 33),
          new Recipe("generate-secret\\.(?:vercel\\.app|now\\.sh)/" + SIZE, Kind.BASE64, 0),
          new Recipe("\\b(?:rails|rake) secret\\b", Kind.HEX, 64),
          new Recipe("phx\\.gen\\.secret(?: +" + SIZE + ")?", Kind.ALPHANUMERIC, 64),
          new Recipe("get_random_secret_key", Kind.ALPHANUMERIC, 50),
          new Recipe("pwgen(?: +-\\w+)* +" + SIZE, Kind.ALPHANUMERIC, 0),
          new Recipe("uuidgen|uuid4\\(|randomUUID\\(", Kind.UUID, 16));

  /** Words that ask for a random value and name no command. */
  private static final Pattern ANY_RANDOM =
      Pattern.compile(
          "random(?:ly)?[\\w ,-]{0,30}?(?:string|secret|value|key|char|byte|generated)|generate_?me",
          Pattern.CASE_INSENSITIVE);

  private static final Pattern LENGTH =
      Pattern.compile(SIZE + "\\+?[ -](?:random )?(char|byte|bit)", Pattern.CASE_INSENSITIVE);

  private static final Generator LARAVEL = new Generator(Kind.BASE64, 32, "base64:");

  /** Each of these belongs to a framework or a library that takes any random text. */
  private static final Map<String, Generator> BY_NAME =
      Map.of(
          "AUTH_SECRET", Generator.USUAL,
          "NEXTAUTH_SECRET", Generator.USUAL,
          "BETTER_AUTH_SECRET", Generator.USUAL,
          "NUXT_SESSION_PASSWORD", Generator.USUAL,
          "PAYLOAD_SECRET", Generator.USUAL,
          "SESSION_SECRET", Generator.USUAL,
          "COOKIE_SECRET", Generator.USUAL,
          "DJANGO_SECRET_KEY", Generator.USUAL,
          "FLASK_SECRET_KEY", Generator.USUAL,
          "SECRET_KEY_BASE", new Generator(Kind.HEX, 64, ""));

  private static final Set<String> SECRETS =
      words("SECRET SECRETS KEY KEYS SALT PEPPER TOKEN PASSWORD PASS PASSPHRASE SEED");

  /** A name with one of these words is another service's to issue, whatever its comment says. */
  private static final Set<String> SERVICES =
      words(
          "CLIENT CONSUMER LICENSE ALGOLIA ANTHROPIC APPLE AWS AZURE CLERK CLOUDFLARE CLOUDINARY"
              + " DISCORD FACEBOOK FIREBASE GCP GEMINI GITHUB GITLAB GOOGLE MAILGUN OPENAI PAYPAL"
              + " POSTMARK RECAPTCHA RESEND S3 SENDGRID SENTRY SHOPIFY SLACK SMTP STRIPE SUPABASE"
              + " TELEGRAM TWILIO TWITTER");

  private GeneratorHints() {}

  /**
   * How to make a variable's value, if it is the app's own.
   *
   * @param hint its comment and its placeholder
   */
  static Optional<Generator> of(String name, String hint, @Nullable Framework framework) {
    List<String> words = Lines.words(name.toUpperCase(Locale.ROOT), '_');
    if (!Collections.disjoint(words, SERVICES)) {
      return Optional.empty();
    } else if (name.equals("APP_KEY")
        && (framework == Framework.LARAVEL || hint.contains("artisan"))) {
      return Optional.of(LARAVEL);
    } else if (name.equals("APP_SECRET") && framework == Framework.SYMFONY) {
      return Optional.of(new Generator(Kind.HEX, 16, ""));
    }
    boolean secret = !Collections.disjoint(words, SECRETS) && !words.contains("PUBLIC");
    // An API's key may be described as a random string, and still be issued by that API.
    boolean issued = words.contains("API") || words.contains("ACCESS");
    return byCommand(hint)
        .filter(generator -> secret || (generator.kind() == Kind.UUID && !issued))
        .or(() -> secret && !issued ? byDescription(hint) : Optional.empty())
        .or(() -> Optional.ofNullable(BY_NAME.get(name)));
  }

  private static Optional<Generator> byCommand(String hint) {
    for (Recipe recipe : RECIPES) {
      Matcher matcher = recipe.command().matcher(hint);
      if (matcher.find()) {
        String size = matcher.groupCount() == 0 ? null : matcher.group(1);
        return sized(recipe.kind(), size == null ? recipe.usualSize() : Integer.parseInt(size));
      }
    }
    return Optional.empty();
  }

  private static Optional<Generator> byDescription(String hint) {
    if (!ANY_RANDOM.matcher(hint).find()) {
      return Optional.empty();
    }
    String lower = hint.toLowerCase(Locale.ROOT);
    Kind kind = lower.contains("base64") ? Kind.BASE64 : Kind.HEX;
    Matcher length = LENGTH.matcher(lower);
    int size = length.find() ? Integer.parseInt(length.group(1)) : 0;
    return switch (size == 0 ? "" : length.group(2)) {
      case "char" -> lower.contains("hex") ? sized(kind, size / 2) : sized(Kind.ALPHANUMERIC, size);
      case "byte" -> sized(kind, size);
      case "bit" -> sized(kind, size / Byte.SIZE);
      default -> sized(kind, Generator.USUAL.size());
    };
  }

  private static Optional<Generator> sized(Kind kind, int size) {
    return Optional.of(new Generator(kind, size, ""))
        .filter(_ -> size > 0 && size <= Generator.LARGEST);
  }

  private static Set<String> words(String text) {
    return Set.copyOf(Lines.words(text, ' '));
  }
}
