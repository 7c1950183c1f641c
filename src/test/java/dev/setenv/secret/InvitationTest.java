package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The command that lets a teammate in, and what it does in the wrong directory. */
class InvitationTest extends SecretTest {
  private static List<String> commands(String text) {
    return text.lines().map(String::strip).filter(line -> line.startsWith("setenv ")).toList();
  }

  @Test
  void eachListHasOneCommandAndNoneLeadsUpwards() {
    for (String each : List.of(".", "apps/api", "apps/web")) {
      box.write(each + "/.env", "A=1\n");
    }
    box.setenv("init").ok();
    for (String each : List.of(".", "apps/api", "apps/web")) {
      box.setenv("add", "default", "TOKEN", PLANTED, "--secret", "--path", each).ok();
    }
    box.setenv("secret", "recipients", "add", keygen().recipient(), "--path", "apps/web").ok();
    Sandbox other = otherPerson();
    other.setenv("allow").ok();
    String key = other.setenv("secret", "key", "public").ok().out().strip();
    String add = "setenv secret recipients add " + key;
    String report = other.setenv("init", "--yes").ok().out();
    assertThat(commands(report)).containsExactly(add, add + " --path 'apps/web'");
    assertThat(report).contains("the secrets shared by all profiles. Ask a teammate to run this:");
    assertThat(other.cd("apps/api").setenv("get", "default", "TOKEN").failed(1))
        .contains("at the monorepo's root:\n  " + add + "\n");

    assertThat(box.setenv("secret", "recipients", "add", key).ok().err())
        .contains("can now read the secrets shared by all profiles");
    assertThat(other.setenv("get", "default", "TOKEN", "--trust").ok().out()).contains(PLANTED);
  }

  @Test
  void theUsersOwnListGainsAKeyOnlyIfItWasMeant() {
    String config = "[profiles.me]\nTOKEN = " + ageValue(PLANTED, ownKey()) + "\n";
    box.config(config);
    String key = keygen().recipient();
    for (String verb : List.of("add", "set")) {
      assertThat(box.setenv("secret", "recipients", verb, key, "--yes", "--path", "..").failed(1))
          .contains("your personal secrets", "--user");
    }
    assertThat(box.read("~/.setenv/config.toml")).isEqualTo(config);
    box.setenv("secret", "recipients", "add", key, "--user").ok();
    // Neither of these gives anyone more.
    box.setenv("secret", "recipients", "add", key).ok();
    box.setenv("secret", "recipients", "rm", key).ok();
  }
}
