package dev.setenv.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.framework.Framework;
import dev.setenv.profile.Placeholders;
import dev.setenv.schema.Generator;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading an example: which values are placeholders, and which secrets are the app's own. */
class ExampleHintsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '~',
      textBlock =
          """
          APP_SECRET        ; Run `openssl rand -hex 24`                                 ; hex:24
          ENCRYPTION_KEY    ; openssl rand -base64 32                                    ; base64:32
          ENCRYPTION_KEY    ; openssl rand -base64 48 | tr -dc a-z0-9 | head -c 32       ; alphanumeric:32
          AUTH_SECRET       ; npx auth secret                                            ; base64:33
          JWT_SECRET        ; node -p "require('crypto').randomBytes(64).toString('hex')"; hex:64
          SECRET_KEY        ; python -c 'import secrets, print(secrets.token_urlsafe())' ; base64url:32
          SECRET_KEY_BASE   ; mix phx.gen.secret                                         ; alphanumeric:64
          INSTANCE_ID       ; uuidgen                                                    ; uuid
          COOKIE_KEY        ; A random string of 40 characters                           ; alphanumeric:40
          SESSION_SECRET    ; For the sessions                                           ; hex:32
          JWT_SECRET        ; From your project's settings                               ; none
          STRIPE_SECRET_KEY ; Secrets: openssl rand -hex 32                              ; none
          MAPS_API_KEY      ; A random string from your account                          ; none
          DEPLOY_TOKEN      ; Generate one at https://example.com/tokens                 ; none
          DATABASE_URL      ; Make all secrets with openssl rand -hex 32                 ; none
          APP_SECRET        ; openssl rand -hex 9999                                     ; none
          """)
  void aCommentSaysHowToGenerate(String name, String comment, String expected) {
    assertThat(GeneratorHints.of(name, comment, null).map(Generator::toString).orElse("none"))
        .isEqualTo(expected);
  }

  @Test
  void onlyLaravelsAppKeyIsLaravels() {
    assertThat(GeneratorHints.of("APP_KEY", "", Framework.LARAVEL).orElseThrow().next().reveal())
        .matches("base64:[A-Za-z0-9+/]{43}=");
    assertThat(GeneratorHints.of("APP_KEY", "", null)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "****",
        "sk_test_***",
        "sk-...",
        "xxx",
        "<INSERT_PASSWORD>",
        "postgres://[USER]:[PASSWORD]@db/app",
        "{{ api_key }}",
        "your-api-key",
        "https://your-project.example.com",
        "Your API key",
        "changeme",
        "REPLACE_ME",
        "token_goes_here",
        "TODO"
      })
  void aPlaceholderIsRecognised(String value) {
    assertThat(Placeholders.isIn(value)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "false",
        "*",
        "* * * * *",
        "Shop <shop@example.com>",
        "<b>Sale</b>",
        "[\"user\", \"admin\"]",
        "[localhost]",
        "${API_KEY}",
        "Check your inbox",
        "Loading...",
        "https://here.com"
      })
  void aSettingIsNot(String value) {
    assertThat(Placeholders.isIn(value)).isFalse();
  }

  @Test
  void aRandomKeyIsNot() {
    Random random = new Random(22);
    byte[] key = new byte[32];
    for (int i = 0; i < 1_000; i++) {
      random.nextBytes(key);
      assertThat(Base64.getUrlEncoder().encodeToString(key)).matches(v -> !Placeholders.isIn(v));
      assertThat(HexFormat.of().formatHex(key)).matches(v -> !Placeholders.isIn(v));
    }
  }
}
