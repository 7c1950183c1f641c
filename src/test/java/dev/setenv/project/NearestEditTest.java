package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An edit in a project that inherits changes that project, and never the one above. */
class NearestEditTest extends SandboxTest {
  private String rootFiles = "";

  private void monorepo(String root) {
    box.write(".setenv.toml", root);
    box.write("web/.setenv.toml", "[project]\ninherit = true\nframework = 'vite'\n");
    box.write("api/.setenv.toml", "[project]\ninherit = true\n");
    box.setenv("allow").ok();
    rootFiles = rootFiles();
  }

  private String rootFiles() {
    return box.run("sh", "-c", "cat .setenv.toml .env*").out();
  }

  @AfterEach
  void theRootIsUnchanged() {
    assertThat(rootFiles()).isEqualTo(rootFiles);
  }

  private String in(String app, String command) {
    return box.setenv((command + " --path " + app).split(" ")).ok().out().strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "project.apps = ['*']\n"})
  void eachAppKeepsItsOwnValue(String listed) {
    monorepo(listed + "[profiles.dev]\nLOG = 'info'\n");
    for (String app : List.of("web", "api")) {
      in(app, "add --secret dev TOKEN token-of-" + app);
    }
    in("web", "add dev LOG debug");
    assertThat(in("web", "get dev TOKEN")).isEqualTo("token-of-web");
    assertThat(in("api", "get dev TOKEN")).isEqualTo("token-of-api");
    assertThat(in("web", "get dev LOG")).isEqualTo("debug");
    assertThat(in("api", "get dev LOG")).isEqualTo("info");
  }

  @Test
  void theRootsNameForAProfileEditsTheAppsFiles() {
    monorepo("project.apps = ['*']\n[profiles.dev]\n");
    in("web", "add dev A 1");
    in("web", "add --secret dev B 2");
    box.write("more.json", "{\"C\": \"3\"}");
    in("web", "import ../more.json --into dev");
    assertThat(box.read("web/.env.development")).isEqualTo("A=1\nC=3\n");
    assertThat(box.read("web/.setenv.toml")).contains("[profiles.development]");
    in("web", "rm dev A B");
    assertThat(in("web", "export development")).isEqualTo("C=3");
  }

  @Test
  void aValueThatIsInAnEnvFileAboveStaysOutOfTheCommittedFile() {
    box.write(".env.dev", "A=1\n");
    monorepo("");
    in("api", "add dev A 2");
    assertThat(box.read("api/.env.dev")).isEqualTo("A=2\n");
  }

  @Test
  void theBaseOfTheRootIsOverriddenInTheBaseOfTheApp() {
    box.write(".env", "A=1\n");
    monorepo("");
    in("api", "add default A 2");
    in("api", "add --secret default B 3");
    assertThat(box.read("api/.setenv.toml")).contains("[vars]").doesNotContain("profiles");
    assertThat(in("api", "export default").lines()).containsExactly("A=2", "B=3");
  }

  @Test
  void aNewValueForAnInheritedSecretIsASecretTooWithTheRootsReaders() {
    monorepo("project.apps = ['*']\n[profiles.dev]\n[profiles.prod]\n");
    in(".", "add --secret prod TOKEN old-token");
    box.run("age-keygen", "-o", "other.key").ok();
    String other = box.run("age-keygen", "-y", "other.key").ok().out().strip();
    String own = box.setenv("secret", "key", "public").ok().out().strip();
    box.write(
        ".setenv.toml",
        box.read(".setenv.toml")
            .replace(
                "[profiles.prod]",
                "[profiles.prod]\n_.recipients = ['%s', '%s']".formatted(own, other)));
    box.setenv("allow").ok();
    rootFiles = rootFiles();
    in("web", "add production TOKEN new-token");
    assertThat(box.filesHolding("new-token", box.path("web"))).isEmpty();
    box.environment.put("SETENV_AGE_KEY", box.read("other.key"));
    box.run("sh", "-c", "rm -r ~/.setenv/keys").ok();
    assertThat(in("web", "get production TOKEN")).isEqualTo("new-token");
  }

  @Test
  void anImportedValueForAnInheritedSecretIsEncryptedToo() {
    monorepo("project.apps = ['*']\n[profiles.dev]\n");
    in(".", "add --secret dev PIN old-value");
    rootFiles = rootFiles();
    box.write("more.json", "{\"PIN\": \"new-value\"}");
    in("web", "import ../more.json --into dev");
    assertThat(box.filesHolding("new-value", box.path("web"))).isEmpty();
    assertThat(in("web", "get dev PIN")).isEqualTo("new-value");
  }

  @ParameterizedTest
  @ValueSource(strings = {"add --secret dev A 2", "secret encrypt dev A", "secret lock dev"})
  void encryptingInAnAppSaysWhatABuildFromTheRootNeeds(String command) {
    box.write("web/.env.development", "A=1\n");
    monorepo("project.apps = ['*']\n[profiles.dev]\n");
    assertThat(box.setenv((command + " --path web").split(" ")).ok().err())
        .contains("Commands run from the root, such as npm start");
  }

  @Test
  void removingWhatIsInheritedSaysWhereToGo() {
    box.write(".env", "BASE=1\n");
    monorepo("project.apps = ['*']\nproject.default = 'dev'\n[profiles.dev]\nLOG = 'info'\n");
    assertThat(box.setenv("rm", "development", "LOG", "--path", "web").failed(1))
        .contains("LOG is inherited from", "setenv rm dev LOG");
    assertThat(box.setenv("rm", "dev", "BASE", "--path", "web").failed(1))
        .contains("BASE is inherited from", "setenv edit .env");
    assertThat(box.setenv("rm", "dev", "--path", "api").failed(1)).contains("'dev' is inherited");
    in("api", "add dev LOG debug");
    in("api", "rm dev");
    assertThat(in("api", "get dev LOG")).isEqualTo("info");
  }

  @Test
  void aCopyOfAnInheritedProfileHasItsValuesAndItsProtection() {
    monorepo("project.apps = ['*']\n[profiles.prod]\n_.protect = true\nA = 1\n");
    in("web", "new copy --from production");
    assertThat(box.read("web/.setenv.toml")).contains("[profiles.copy]", "protect = true", "A = ");
  }
}
