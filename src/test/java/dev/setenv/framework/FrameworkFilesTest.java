package dev.setenv.framework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files setenv leaves to a framework, how it reads them, and what it says about them. */
class FrameworkFilesTest extends SandboxTest {
  private void project(String framework, String env) {
    box.write(".setenv.toml", "[project]\nframework = '" + framework + "'\n");
    box.write(".env", env);
    box.setenv("allow").ok();
  }

  private Map<String, String> onCd() {
    return box.setenv("run", "--", "env", "-0").ok().environment();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          requirements.txt | python-dotenv
          package.json     | {"dependencies": {"dotenv": "18"}}
          package.json     | {"dependencies": {"nuxt": "4", "vite": "8"}}
          compose.yaml     | services: {web: {build: .}}
          """)
  void aLoaderOfEnvAloneIsLeftOnlyThatFile(String manifest, String text) {
    box.write(manifest, text + "\n");
    box.write(".env", "BASE=1\n");
    box.write(".env.dev", "DEV=1\n");
    assertThat(box.setenv("init").ok().out()).contains("loads .env itself");
    assertThat(onCd()).containsEntry("DEV", "1").doesNotContainKey("BASE");
    assertThat(box.setenv("doctor").out()).doesNotContain("nobody");
  }

  @Test
  void aModeThatTheFrameworkCannotHaveIsExported() {
    box.write(".env.staging", "STAGING=1\n");
    box.write(".env.local", "LOCAL=1\n");
    project("next", "BASE=1\n");
    box.setenv("bind", "staging").ok();
    assertThat(onCd()).containsKey("STAGING").doesNotContainKeys("BASE", "LOCAL");
    project("vite", "BASE=1\n");
    assertThat(onCd()).doesNotContainKeys("STAGING", "BASE", "LOCAL");
  }

  @Test
  void theWordDotenvKeepsItsMeaningAndDoctorNamesTheFileThatReachesNobody() {
    box.write("requirements.txt", "python-dotenv\n");
    box.write(".env.dev", "DEV=a#b\n");
    project("dotenv", "BASE=1\n");
    box.setenv("bind", "dev").ok();
    assertThat(onCd()).doesNotContainKeys("BASE", "DEV");
    assertThat(box.setenv("get", "dev", "DEV").ok().out()).isEqualTo("a#b\n");
    assertThat(box.setenv("doctor").out())
        .contains(".env.dev reaches nobody", "framework = \"python-dotenv\"");

    box.write("requirements.txt", "flask\n");
    assertThat(box.setenv("doctor").out()).contains(".env, .env.dev reach nobody");
    box.write("package.json", "{\"dependencies\": {\"dotenv-flow\": \"4\"}}");
    assertThat(box.setenv("doctor").out()).doesNotContain("nobody");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '%',
      emptyValue = "",
      textBlock =
          """
          vite             | A=#leave this empty | %%          |
          vite             | A=3000# the port    | 3000        |
          vite             | A='${B}'            | b           |
          vite             | A=#ff8800           | %%          | cut short at its #
          vite             | A=pa$word           | pa          | cut short at a $
          vite             | A="a\\"b"           | a\\         | cut short at a quote
          npm-dotenv       | A=${B}              | ${B}        |
          npm-dotenv       | A="{"a": 1}"        | {"a": 1}    |
          npm-dotenv       | A=C:\\dir\\~x       | C:\\dir\\   | is not NAME=value
          python-dotenv    | A=a#b               | a#b         |
          create-react-app | A=1 # one           | 1 # one     | as part of the value
          laravel          | A="$B ${B}"         | $B b        |
          compose          | A=$$B               | $B          |
          rails            | A="a\\tb"           | atb         |
          rails            | A="a\\nb"           | a~b         | read differently
          symfony          | A=$(date)           | $(date)     | do not read alike
          """)
  void aLineIsReadAsItsLoaderReadsIt(String framework, String line, String value, String warning) {
    project(framework, "B=b\n" + line.replace('~', '\n') + "\n");
    Result result = box.setenv("run", "default", "--", "printenv", "A").ok();
    assertThat(result.out()).isEqualTo(value.replace('~', '\n') + "\n");
    if (warning == null) {
      assertThat(result.err()).isEmpty();
    } else {
      assertThat(result.err()).contains(warning).doesNotContain("word");
    }
  }

  @ParameterizedTest
  @CsvSource({"next, true", "rails, true", "vite, false"})
  void aReferenceToALowerFileIsFilledAndSaidToBeEmptyToTheAppAlone(
      String framework, boolean empty) {
    box.write(".env.production", "URL=https://${HOST}/\n");
    project(framework, "HOST=example.com\n");
    assertThat(box.setenv("run", "production", "--", "printenv", "URL").ok().out())
        .isEqualTo("https://example.com/\n");
    for (String call :
        new String[] {"get production URL", "show production", "validate production"}) {
      Result result = box.setenv(call.split(" "));
      assertThat((result.out() + result.err()).contains("the app alone sees it empty"))
          .as(call)
          .isEqualTo(empty);
    }
  }

  @Test
  void aSecretThatNextWouldExpandAgainHasAWarning() {
    project("next", "PASSWORD=\n");
    box.setenv("add", "development", "PASSWORD", "pa$word", "--secret").ok();
    box.setenv("bind", "development").ok();
    assertThat(box.setenv("run", "--", "true").ok().err()).contains("expands once more");
    project("next", "OTHER=\n");
    assertThat(box.setenv("run", "--", "true").ok().err()).isEmpty();
  }

  @Test
  void addWritesWhatTheLoaderReadsBackOrChangesNothing() {
    project("rails", "");
    box.setenv("add", "default", "KEY", "one\ntwo").ok();
    assertThat(box.read(".env")).isEqualTo("KEY='one\ntwo'\n");

    project("vite", "TOKEN=#leave this empty\n");
    box.setenv("add", "default", "TOKEN", "it's \"$1x\" $y").ok();
    assertThat(box.setenv("get", "default", "TOKEN").ok().out()).isEqualTo("it's \"$1x\" $y\n");
    String before = box.read(".env");
    assertThat(before).endsWith(" #leave this empty\n");
    assertThat(box.setenv("add", "default", "TOKEN", "'\"`#").failed(1)).contains("--secret");
    assertThat(box.read(".env")).isEqualTo(before);

    project("create-react-app", "PORT=1 # the port\n");
    box.setenv("add", "default", "PORT", "2").ok();
    assertThat(box.read(".env")).isEqualTo("# the port\nPORT=2\n");
  }

  @Test
  void whatALoaderCutsOffIsNotLostOrChangedInSilence() {
    box.write(".env.production", "PASSWORD=ab#cd\n");
    project("vite", "");
    assertThat(box.setenv("secret", "encrypt", "production", "PASSWORD").failed(1))
        .contains("cut short");
    assertThat(box.read(".env.production")).isEqualTo("PASSWORD=ab#cd\n");
    assertThat(box.setenv("secret", "lock", "production").ok().err())
        .contains("PASSWORD gets another value");
  }

  @Test
  void aCommentThatIsPartOfTheValueNeedsApproval() {
    project("create-react-app", "A=1 # one\n");
    box.run("sh", "-ec", "git init -q; echo 'A=1 # two' >.env; git add .env; git commit -qm two")
        .ok();
    assertThat(box.setenv("run", "default", "--", "true").failed(1)).contains("allow");
  }

  @ParameterizedTest
  @CsvSource({
    "laravel, VITE_KEY",
    "nuxt, NUXT_PUBLIC_KEY",
    "expo, EXPO_PUBLIC_KEY",
    "create-react-app, REACT_APP_KEY",
    "astro, PUBLIC_KEY",
    "sveltekit, PUBLIC_KEY"
  })
  void aSecretWithAPublicPrefixHasAWarning(String framework, String name) {
    project(framework, "");
    assertThat(box.setenv("add", "default", name, "x", "--secret").ok().err()).contains("browser");
    assertThat(box.setenv("add", "default", "KEY", "x", "--secret").ok().err())
        .doesNotContain("browser");
  }

  @Test
  void aVariableOfTheShellThatBeatsTheFileIsReported() {
    box.write(".env.production", "VITE_API=https://example.com\n");
    project("vite", "VITE_API=/dev\n");
    assertThat(box.setenv("why", "production", "VITE_API").ok().out()).contains("wins");
    assertThat(box.setenv("status").ok().out() + box.setenv("doctor").out())
        .doesNotContain("your shell exports");

    box.environment.put("VITE_API", "/dev");
    assertThat(box.setenv("why", "development", "VITE_API").ok().out()).contains("wins");
    assertThat(box.setenv("why", "production", "VITE_API").ok().out())
        .contains("loses to your shell", "unset VITE_API")
        .doesNotContain("wins");
    assertThat(box.setenv("status").ok().out()).contains("your shell exports VITE_API");
    assertThat(Cases.json(box.setenv("status", "--json").ok().out()).get("overriddenByShell"))
        .hasSize(1);
    assertThat(box.setenv("doctor").out())
        .containsPattern("warn +framework +your shell exports VITE_API");
  }
}
