package dev.setenv.secret.scan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fresh clone raises no alarm, a real secret does, and doctor says what the scan says. */
class FalseAlarmTest extends SandboxTest {
  private static final String REAL = "Zq81kfPw02mxLa";

  private void commit() {
    String git = "git -c user.name=t -c user.email=t@t";
    box.run("sh", "-ec", "git init -q; git add -A; " + git + " commit -qm a").ok();
  }

  private List<String> doctorOnSecrets() {
    return box.setenv("doctor").lines().stream()
        .filter(line -> line.matches("(FAIL|warn) +secrets.*"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres",
        "password",
        "admin",
        "Password123!",
        "minioadmin",
        "mysecretpassword",
        "SomeRandomString",
        "test_db-password",
        "<INSERT_POSTGRES_PASSWORD>",
        "postgres://shop:shop@db:5432/shop",
        "postgresql://postgres:postgres@db.internal/shop?sslmode=disable",
        "postgres://[USER]:[PASSWORD]@db.provider.io:6543/app"
      })
  void aStandInIsNoLeak(String value) {
    assertThat(Plausible.isMeantSecret("DB_PASSWORD", value)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://app:app@db.internal/shop",
        "postgres://app:hunter@localhost/shop",
        "postgres://app:app@localhost@db/shop",
        "postgres://app:Zq81kfPw02mxLa@<host>/shop",
        "postgres://app:app@db/shop?password=Zq81kfPw02mxLa",
        "redis://a1B2c3:a1B2c3@localhost",
        "correct_horse_battery_staple",
        "test_horse",
        "password7731",
        "db_password_9x7"
      })
  void whatOnlyResemblesAStandInIsALeak(String value) {
    assertThat(Plausible.isMeantSecret("DB_PASSWORD", value)).isTrue();
  }

  @Test
  void aCopiedExampleIsPublicButASecretPastedIntoItIsStopped() {
    String example = "APP_KEY=k3j4h5g6f7d8s9\nDB_URL=postgres://shop:w8r7t6z5u4@db.host.io/shop\n";
    box.write(".gitignore", ".env\n");
    box.write(".env.example", example);
    box.write("README", "Set APP_KEY=k3j4h5g6f7d8s9\n");
    commit();
    box.write(".env", example + "DB_PASSWORD=" + REAL + "\n");
    box.setenv("secret", "scan").ok();

    box.write(".env.example", example + "PORT=1\n");
    box.run("git", "add", "-A").ok();
    box.setenv("secret", "scan", "--staged").ok();

    box.write(".env.example", example + "DB_PASSWORD=" + REAL + "\n");
    box.run("git", "add", "-A").ok();
    assertThat(box.setenv("secret", "scan", "--staged").lines())
        .containsExactly(".env.example:3: the value of DB_PASSWORD (••••••)");
  }

  @Test
  void doctorAndTheScanAgree() {
    box.write(".env", "POSTGRES_PASSWORD=admin\nPORT=5432\nAPI=http://localhost:8000\n");
    box.write(".env.dev", "A_PASSWORD=<INSERT_IT>\nB_PASSWORD=" + REAL + " # setenv:allow\n");
    box.write("web/.env", "VITE_API=http://localhost:8000\n");
    commit();
    box.setenv("secret", "scan").ok();
    assertThat(doctorOnSecrets()).isEmpty();

    box.write(".env.dev", "A_PASSWORD=hunter2\n");
    box.write(".env.local", "PORT=1\n");
    box.write(".setenv.toml", "[profiles.dev]\nSEED_PHRASE = 'apple river stone cloud maple'\n");
    commit();
    assertThat(box.setenv("secret", "scan").lines())
        .extracting(line -> line.substring(0, line.indexOf(' ')))
        .containsExactly(".env.dev:1:", ".env.local:1:", ".setenv.toml:2:");
    assertThat(doctorOnSecrets())
        .satisfiesExactly(
            line -> assertThat(line).contains("FAIL", ".env.dev", "A_PASSWORD"),
            line -> assertThat(line).contains("warn", ".env.local"),
            line -> assertThat(line).contains("FAIL", ".setenv.toml", "SEED_PHRASE"));
  }
}
