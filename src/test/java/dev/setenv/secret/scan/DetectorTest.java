package dev.setenv.secret.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorTest {
  private static final String MIXED = "aB3dE5gH7jK9mN1pQ2sT4vW6yZ8cF0iL";

  /** Samples are made here, so that this file holds none. */
  private static String random(int length) {
    return MIXED.repeat(4).substring(0, length);
  }

  private static List<String> scan(String file, byte[] content, KnownValues known) {
    return new Detector(known, Instant.parse("2026-01-01T00:00:00Z"))
        .scan(file, content).stream().map(each -> each.line() + " " + each.rule()).toList();
  }

  private static List<String> scan(String file, String text) {
    return scan(file, text.getBytes(UTF_8), new KnownValues(""));
  }

  @Test
  void findsEveryKindOfToken() {
    String hex = "0a1b2c3d4e5f6789";
    Map<String, String> samples = new TreeMap<>();
    samples.put("aws-key-id", "AKIA" + "B2C3D4E5F6G7H2J3");
    samples.put("aws-secret-key", "aws_secret_access_key = " + random(40));
    samples.put("azure-key", "AccountKey=" + random(86) + "==");
    samples.put("google-key", "AIza" + random(35));
    samples.put("google-secret", "GOCSPX-" + random(28));
    samples.put("google-token", "ya29." + random(90));
    samples.put("github-token", "ghp_" + random(36));
    samples.put("gitlab-token", "glpat-" + random(20));
    samples.put("slack-token", "xoxb-" + "1234567890-" + random(24));
    samples.put(
        "slack-webhook", "https://hooks.slack.com/services/T1234567A/B1234567A/" + random(24));
    samples.put("stripe-key", "sk_live_" + random(24));
    samples.put("webhook-secret", "whsec_" + random(32));
    samples.put("openai-key", "sk-" + random(48));
    samples.put("anthropic-key", "sk-ant-" + random(90));
    samples.put("huggingface-token", "hf_" + random(34));
    samples.put("npm-token", "npm_" + random(36));
    samples.put("pypi-token", "pypi-AgE" + random(90));
    samples.put("docker-token", "dckr_pat_" + random(27));
    samples.put("sendgrid-key", "SG." + random(22) + "." + random(43));
    samples.put("shopify-token", "shpat_" + hex.repeat(2));
    samples.put("digitalocean-token", "dop_v1_" + hex.repeat(4));
    samples.put("vault-token", "hvs." + random(24));
    samples.put("1password-token", "ops_eyJ" + random(120));
    samples.put("age-key", "AGE-SECRET-KEY-1" + random(58).toUpperCase(Locale.ROOT));
    samples.put("jwt", "eyJ" + random(20) + ".eyJ" + random(20) + "." + random(43));
    samples.put("private-key", "-----BEGIN " + "EC PRIVATE KEY-----\\n" + random(64));
    samples.put("url-password", "postgres://app:" + random(12) + "@db.shop.test/shop");
    assertThat(Shape.all()).extracting(Shape::rule).hasSameElementsAs(samples.keySet());
    samples.forEach((rule, sample) -> {
      assertThat(scan("f", sample)).containsExactly("1 " + rule);
      assertThat(scan("f", "é\r\nx\rkey = \"" + sample + "\";\n")).containsExactly("3 " + rule);
    });
  }

  @Test
  void passesPlaceholdersAndLookalikes() {
    for (String text :
        List.of(
            "",
            "AKIA" + "IOSFODNN7EXAMPLE",
            "ghp_" + "x".repeat(36),
            "base64" + "AIza" + random(35),
            "npm_config_a_very_long_name_of_a_setting_here",
            "startsWith(\"-----BEGIN " + "PRIVATE KEY-----\")",
            "postgres://postgres:postgres@db/shop",
            "postgres://app:${DB_PASSWORD1}@db/shop",
            "https://shop.test:8080/a@b")) {
      assertThat(scan("f", text)).as(text).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsOtherEncodings(String encoding) {
    byte[] content = ("café\nghp_" + random(36)).getBytes(Charset.forName(encoding));
    assertThat(scan("f", content, new KnownValues(""))).containsExactly("2 github-token");
  }

  @Test
  void aMarkAllowsItsOwnLineOrFromALineOfItsOwnTheNext() {
    String token = "ghp_" + random(36);
    String text =
        String.join("\n", token + " # setenv:allow", token, " // setenv:allow why", token, token);
    assertThat(scan("f", text)).containsExactly("2 github-token", "5 github-token");
  }

  @Test
  void anExpiredTokenAndASignedLinkGiveNothingAway() {
    StringBuilder text = new StringBuilder();
    for (String claims : List.of("{\"exp\":1589300284}", "{\"exp\":1989300284}")) {
      String body = Base64.getUrlEncoder().withoutPadding().encodeToString(claims.getBytes(UTF_8));
      text.append("eyJ" + random(20) + "." + body + "." + random(43) + "\n");
    }
    String id = "ASIA" + "Q3PHCVTYRWFBXLOR";
    text.append("https://s3.test/a?X-Amz-Credential=" + id + "\n" + id + "\n");
    assertThat(scan("f", text.toString())).containsExactly("2 jwt", "4 aws-key-id");
  }

  @Test
  void tellsPersonalEnvFilesFromSharedOnesAndSamples() {
    String text = "PORT=1\nDB_PASSWORD=hunter2hunter2\nAPI_TOKEN=${OTHER}\nKEY_FILE=/etc/key.pem\n";
    assertThat(scan("app/.env", text)).containsExactly("1 env-file", "2 env-secret");
    assertThat(scan(".env.production", text)).containsExactly("2 env-secret");
    assertThat(scan(".env.example", text)).isEmpty();
    assertThat(scan(".env.local", "# setenv:allow\nPORT=1")).isEmpty();
  }

  @Test
  void looksForKnownValuesButNotForEverydayOnes() {
    KnownValues known = new KnownValues("");
    known.add("DB_PASSWORD", "tr0ub4dör", false);
    known.add("CERT", "head\r\n" + random(30) + "\r\nfoot", true);
    List<String> everyday =
        List.of("postgres", "us-east-1", "http://localhost:3000", "db.shop.com");
    everyday.forEach(value -> known.add("SETTING", value, true));
    known.add("PASSWORD", "postgres", false);
    String text = everyday + "\nx=tr0ub4dör\n\"head\\n" + random(30);
    assertThat(scan("f", text.getBytes(UTF_8), known))
        .containsExactly("2 known-value", "3 known-value");
  }

  @Test
  void needlesAreFoundWhereverAPlainSearchFindsThem() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      String text =
          random.ints(40, 0, 3).mapToObj(i -> "aA!".charAt(i) + "").collect(Collectors.joining());
      String needle =
          text.substring(round % 37, round % 37 + 3 + (round % 37 < 30 ? round % 3 : 1));
      Needles<String> needles = new Needles<>();
      needles.add(needle, "");
      List<Integer> starts = new ArrayList<>();
      needles.find(text.getBytes(UTF_8), hit -> starts.add(hit.start()));
      assertThat(starts)
          .isEqualTo(
              IntStream.range(0, 40).filter(at -> text.startsWith(needle, at)).boxed().toList());
    }
  }
}
