package dev.setenv.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.profile.Mask;
import dev.setenv.testing.SandboxTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a new project's files hold raises no alarm, and what resembles it still does. */
class StockProjectTest extends SandboxTest {
  private static final String STOCK =
      """
      API_TOKEN=REPLACE_ME
      MAILER_DSN=null://null
      MAIL_PASSWORD=null
      QUEUE_DSN=doctrine://default?auto_setup=0
      DATABASE_URL=postgresql://app:!ChangeMe!@db:5432/app
      OPENAI_KEY=your-key-here
      AUTH_METHOD=scram-sha-256
      AUTH_URL=http://localhost:3000/api/auth
      VAPID_PUBLIC_KEY=BK7c1Qm2Zx9Lw4Rt8Yv3Nd6Hs5Jf0Pg
      STRIPE_KEY=pk_test_4eC39HqLyjW7Darj1zdp7dc
      """;

  @Test
  void doctorScanAndMaskingLeaveStockValuesAlone() {
    box.write(".env.dev", STOCK);
    box.run("sh", "-c", "git init -q && git add .").ok();
    assertThat(box.setenv("export", "dev", "--mask").ok().out()).doesNotContain(Mask.TEXT);
    assertThat(box.setenv("doctor").out()).contains("git tracks no plain secret");
    box.setenv("secret", "scan").ok();

    box.write(".env", STOCK);
    box.run("git", "add", ".env").ok();
    box.write(".setenv.toml", "[project]\nframework = 'symfony'\n");
    box.setenv("secret", "scan").ok();
  }

  @Test
  void standInsAreNoLeakInTheFileThatAFrameworkSharesButStayMasked() {
    box.write(".setenv.toml", "[project]\nframework = 'next'\n");
    box.write(
        ".env",
        """
        DATABASE_URL=postgresql://postgres:postgres@127.0.0.1:5432/shop
        SECRET_KEY_BASE=test_secret
        SHOP_TOKEN=shop_token_for_the_sandbox
        APP_SECRET=not-a-secret-at-all
        SESSION_COOKIE_NAME=shop_remember_me_cookie
        """);
    box.run("sh", "-c", "git init -q && git add .").ok();

    assertThat(box.setenv("doctor").out()).contains("git tracks no plain secret");
    box.setenv("secret", "scan").ok();
    assertThat(box.setenv("export", "default", "--mask").ok().out()).doesNotContain("test_secret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "API_TOKEN=REPLACE_ME_9f8a7b",
        "DB_PASSWORD=password",
        "MAILER_DSN=smtp://me:hunter2@mail",
        "MAILER_DSN=smtp://mail?pass=hunter2",
        "SENTRY_DSN=https://abc123@sentry.test/1",
        "AUTH_URL=https://hooks.test/3f9a1c",
        "DATABASE_URL=postgres://app:null@9x@db/app",
        "AUTH_METHOD=Bearer abcdefghijkl",
        "AUTH_HEADER=Basic dTpw",
        "NEXT_PUBLIC_PASSWORD=hunter2",
        "PUBLIC_KEY=-----BEGIN PRIVATE KEY-----",
        "PUBLISHABLE_KEY=sk_live_abcdefgh",
        "REPUBLIC_KEY=hunter2"
      })
  void whatOnlyResemblesThemIsStillMasked(String line) {
    int equals = line.indexOf('=');
    assertThat(Mask.looksSecret(line.substring(0, equals), line.substring(equals + 1))).isTrue();
  }
}
