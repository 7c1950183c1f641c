package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a clone to an app that starts: what init copies, generates and asks. */
class FirstDayTest extends SandboxTest {
  private static final String EXAMPLE =
      """
      # The shop
      PORT=3000 # any free one

      # Make one with: openssl rand -hex 16
      SIGNING_KEY=

      # From the dashboard of Stripe
      STRIPE_KEY=sk_test_***
      SENTRY_DSN=
      """;

  private String sh(String line) {
    return box.run("sh", "-ec", line).ok().out();
  }

  private void commit() {
    sh("git init -q; git add -A; git -c user.name=t -c user.email=t@t commit -qm a");
  }

  private String status() {
    return sh("git status --porcelain");
  }

  private void allowedClone(String config, String example) {
    box.write(".setenv.toml", config);
    box.write(".env.example", example);
    commit();
    box.setenv("allow").ok();
  }

  private Result initYes() {
    return box.setenv("init", "--yes").ok();
  }

  @Test
  void theExampleIsCopiedWithItsCommentsAndTheAppsOwnSecretIsGenerated() throws IOException {
    box.write(".env.example", EXAMPLE);
    commit();
    Result result = initYes();
    String copy = box.read(".env");
    String key = box.setenv("get", "default", "SIGNING_KEY").ok().out().strip();
    assertThat(key).matches("[0-9a-f]{32}");
    assertThat(copy).isEqualTo(EXAMPLE.replace("SIGNING_KEY=", "SIGNING_KEY=" + key));
    assertThat(Files.getPosixFilePermissions(box.path(".env")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    assertThat(status()).isEqualTo("?? .gitignore\n?? .setenv.toml\n");
    assertThat(result.out() + result.err())
        .contains("Not ready", ".env:8: STRIPE_KEY is still a placeholder", "required: SENTRY_DSN")
        .doesNotContain(key);

    assertThat(initYes().out()).doesNotContain("Created", "Generated", "Added");
    assertThat(box.read(".env")).isEqualTo(copy);
  }

  @Test
  void withoutATerminalPlainInitCopiesNothing() {
    box.write(".env.example", EXAMPLE);
    assertThat(box.setenv("init").ok().out()).contains("no copy of .env.example", "init --yes");
    box.setenv("init").ok();
    assertThat(sh("ls -A")).isEqualTo(".env.example\n.gitignore\n.setenv.toml\n");
  }

  @Test
  void yesNeverStandsInForApproval() {
    box.write(
        ".setenv.toml",
        "[profiles.dev]\nT = { command = 'touch ran' }\n[schema.S]\ngenerate = 'uuid'\n");
    box.write(".env.example", "PORT=1\n");
    commit();
    assertThat(box.setenv("init").failed(1)).contains("setenv allow");
    assertThat(box.path(".env")).doesNotExist();
    assertThat(initYes().out()).contains("not allowed").doesNotContain("Ready");
    assertThat(box.read(".env")).isEqualTo("PORT=1\n");
    box.setenv("run", "dev", "--", "true").failed(1);
    assertThat(box.path("ran")).doesNotExist();
    assertThat(status()).isEmpty();
  }

  @Test
  void aSecondRunAddsWhatIsNewAndLeavesTheUsersLinesAlone() {
    box.write(".gitignore", ".env\n");
    allowedClone("", "A=1\r\nB=2\r\nAUTH_SECRET=\r\n\r\n# New\r\nC=3\r\n");
    String own = "A=mine\r\n# B=off\r\nAUTH_SECRET=changeme-mine";
    box.write(".env", own);
    assertThat(initYes().out()).contains("Added 1 variable to .env");
    assertThat(box.read(".env")).isEqualTo(own + "\r\n\r\n# New\r\nC=3\r\n");
  }

  @Test
  void noLineHidesAValueOfTheProjectOrBreaksItsSchema() {
    box.write(".env", "API=shared\n");
    box.write(".env.production", "CDN=https://cdn.test\n");
    allowedClone(
        """
        project.framework = 'next'
        profiles.development.TOKEN = { command = 'echo team' }
        schema.HOOK.type = 'url'
        """,
        "API=\nCDN=\nTOKEN=<token>\nHOOK=<url>\nPORT=1\n");
    initYes();
    assertThat(box.read(".env.local"))
        .isEqualTo("# API=\n# CDN=\n# TOKEN=<token>\n# HOOK=<url>\nPORT=1\n");
    assertThat(sh("setenv run development -- printenv API TOKEN; setenv get production CDN"))
        .isEqualTo("shared\nteam\nhttps://cdn.test\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .env.sample              |                                                 | .env
          example.env              | project.framework = 'laravel'                   | .env
          .env.dist                | project.framework = 'python-dotenv'             | .env
          .env.local.example       | project.framework = 'next'                      | .env.local
          .dev.vars.example        | profiles.dev = {}                               | .dev.vars
          .env.template            | project.default = 'dev'                         | .env.dev
          .env.example             | profiles = { dev = {}, prod = {} }              | .env.dev
          """)
  void theCopyIsTheFileThatTheAppReads(String example, @Nullable String config, String copy) {
    box.write(".setenv.toml", config == null ? "" : config);
    box.write(example, "PORT=1\n");
    commit();
    box.setenv("allow").ok();
    assertThat(initYes().out()).contains("Ready");
    assertThat(box.read(copy)).isEqualTo("PORT=1\n");
    assertThat(status()).isEmpty();
  }

  @Test
  void laravelGetsItsKeyInPlaceAndKeepsItsMode() {
    box.write("composer.json", "{\"require\": {\"laravel/framework\": \"12\"}}");
    box.write(".env.example", "APP_ENV=local\nexport APP_KEY = \nAPP_DEBUG=true");
    initYes();
    assertThat(box.read(".env"))
        .matches("APP_ENV=local\nexport APP_KEY =base64:\\S{44} \nAPP_DEBUG=true\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r"})
  void aGeneratedValueKeepsItsPlaceWhateverTheLineEndings(String ending) {
    box.write(".env.example", String.join(ending, "A=1", "AUTH_SECRET=****", "B=2", ""));
    initYes();
    assertThat(box.read(".env"))
        .matches(String.join(ending, "A=1", "AUTH_SECRET=[0-9a-f]{64}", "B=2", ""));
  }

  @Test
  void aBrokenLineIsNamedAndStopsNothingElse() {
    box.write(".env.example", "A=\"open\nB=1\n");
    assertThat(initYes().err()).contains(".env.example:1", "never closed");
    assertThat(box.read(".env")).isEqualTo("# A=\"open\nB=1\n");
    box.write(".env", "B='open\n");
    assertThat(initYes().out()).contains("Not ready", ".env:1", "never closed");
  }

  @Test
  void aTrackedEnvDevFullOfPlaceholdersIsTheExample() {
    box.write(".env.dev", "PORT=1\nDB_PASSWORD=<INSERT_PASSWORD>\n");
    commit();
    assertThat(initYes().out()).contains("Created .env from .env.dev");
    box.setenv("add", "default", "DB_PASSWORD", "mine").ok();
    assertThat(sh("setenv run -- printenv DB_PASSWORD")).isEqualTo("mine\n");
    assertThat(status()).doesNotContain(".env.dev");
  }

  @Test
  void noCopyHidesWhatALockedFileMaySet() {
    box.write(".env.dev", "PORT=1\n");
    sh("setenv init; setenv secret lock dev");
    box.write(".env.example", "PORT=2\nAUTH_SECRET=\n");
    assertThat(initYes().out()).contains("The example was not used");
    assertThat(sh("ls -A | grep env | grep -v toml")).isEqualTo(".env.dev.age\n.env.example\n");
  }

  @Test
  void aWorktreeGoesOnUsingTheMainCheckoutsCopy() {
    box.cd("main").write(".gitignore", ".env\n");
    allowedClone("", "PORT=1\n");
    box.write(".env", "PORT=7\n");
    sh("git worktree add -q ../tree");
    box.cd("../tree").write(".env.example", "PORT=1\nNEW=2\n");
    initYes();
    assertThat(box.path(".env")).doesNotExist();
    assertThat(sh("setenv run -- printenv PORT NEW")).isEqualTo("7\n2\n");
  }

  @Test
  void noLinkLeadsInitToAFileElsewhere() {
    box.write("~/notes", "MINE=1\n");
    sh("ln -s ~/notes .env.example");
    initYes();
    assertThat(box.path(".env")).doesNotExist();

    box.cd("other").write(".env.example", "A=1\n");
    sh("ln -s ~/notes .env");
    initYes();
    assertThat(box.read("~/notes")).isEqualTo("MINE=1\n");
  }

  @Test
  void eachAppOfAMonorepoGetsItsCopy() {
    box.write("apps/web/.setenv.toml", "project.inherit = true\n");
    box.write("apps/web/.env.example", "PORT=2\nSHARED=\n");
    box.write(".setenv.toml", "project.apps = ['apps/*']\n");
    box.write(".env.example", "PORT=1\nSHARED=root\n");
    commit();
    box.setenv("allow", "--path", "apps/web").ok();
    initYes();
    assertThat(box.read("apps/web/.env")).isEqualTo("PORT=2\n# SHARED=\n");
    assertThat(status()).isEmpty();
  }

  @Test
  void theSchemasSecretIsGeneratedForThisUserAlone() {
    box.write(".setenv.toml", "[profiles.dev]\n[schema.SALT]\ngenerate = 'base64url:6'\n");
    commit();
    box.setenv("allow").ok();
    assertThat(initYes().out())
        .contains("Generated SALT in .setenv.local.toml", "Ready: profile 'dev'");
    String salt = box.setenv("get", "dev", "SALT").ok().out().strip();
    assertThat(salt).matches("[\\w-]{8}");
    assertThat(box.filesHolding(salt, box.root)).isEmpty();
    assertThat(status()).isEmpty();
  }

  @Test
  void aNewcomerGetsAKeyAndTheCommandThatLetsThemIn() {
    box.setenv("init").ok();
    box.setenv("add", "dev", "TOKEN", "ours", "--secret").ok();
    assertThat(initYes().out()).contains("Ready");
    sh("mv ~/.setenv ~/author; setenv allow");

    Result result = initYes();
    String command = result.lines().getLast().strip();
    assertThat(result.err()).contains("Made your key");
    assertThat(command).startsWith("setenv secret recipients add ");
    sh("SETENV_HOME=~/author " + command + " --yes; setenv allow");
    assertThat(box.setenv("get", "dev", "TOKEN").ok().lines()).containsExactly("ours");
    assertThat(initYes().out()).contains("Ready");
  }

  @Test
  void localChangesNothingForGitAndStaysSoOnLaterRuns() {
    box.write("package.json", "{\"dependencies\": {\"next\": \"16\"}}");
    box.write(".env.example", "PORT=1\n");
    box.write("apps/api/package.json", "{}");
    box.write("apps/api/.env.example", "HOST=api\n");
    commit();
    box.setenv("init", "--local", "--yes").ok();
    assertThat(box.read("apps/api/.env")).isEqualTo("HOST=api\n");
    box.setenv("add", "--secret", "development", "TOKEN", "mine").ok();
    assertThat(initYes().out()).contains("Ready");
    assertThat(sh("setenv run development -- printenv PORT TOKEN")).isEqualTo("1\nmine\n");
    assertThat(status()).isEmpty();
  }

  @Test
  void localImportsEvenATrackedFileForThisUserAlone() {
    box.write(".envrc", "export A=1\n");
    commit();
    box.setenv("init", "--local", "--import").ok();
    assertThat(sh("setenv run -- printenv A")).isEqualTo("1\n");
    assertThat(status()).isEmpty();
  }

  @Test
  void theQuestionsOnATerminal() {
    box.write(
        ".setenv.toml",
        """
        project.default = 'dev'
        profiles.dev = {}
        schema.ADMIN = { type = 'email', required = true, description = 'Who gets the alerts' }
        schema.GH_TOKEN.personal = true
        """);
    box.write(".env.example", EXAMPLE + "REGION=<region>\n");
    commit();
    try (Tmux tmux = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      tmux.type("setenv init");
      tmux.await("Allow " + box.directory() + "? [y/N]");
      tmux.type("y");
      assertThat(tmux.await("STRIPE_KEY (hidden):"))
          .contains("needs 4 values", "# From the dashboard of Stripe")
          .doesNotContain("Profiles to create");
      tmux.type("sk_test_typed");
      tmux.await("REGION:");
      tmux.type("");
      assertThat(tmux.await("ADMIN:")).contains("Who gets the alerts");
      tmux.type("nobody");
      tmux.await("Try again");
      tmux.type("me@example.com");
      assertThat(tmux.await("GH_TOKEN (hidden):")).doesNotContain("sk_test_typed");
      tmux.keys("C-c");
      tmux.awaitPrompt();
      assertThat(tmux.run("echo \"<$STRIPE_KEY $ADMIN>\""))
          .contains("<sk_test_typed me@example.com>");

      tmux.type("clear; setenv init");
      assertThat(tmux.await("REGION:")).contains("needs 2 values");
      tmux.type("eu");
      tmux.await("GH_TOKEN (hidden):");
      tmux.text("-----BEGIN KEY-----\ngh-typed\n-----END KEY-----\n");
      assertThat(tmux.await("Fill these in now?")).contains("required: SENTRY_DSN");
      tmux.type("y");
      tmux.await("SENTRY_DSN (hidden):");
      tmux.type("off");
      tmux.await("Ready: profile 'dev'");
    }
    assertThat(sh("setenv run -- printenv REGION GH_TOKEN SENTRY_DSN"))
        .isEqualTo("eu\n-----BEGIN KEY-----\ngh-typed\n-----END KEY-----\noff\n");
    assertThat(box.read(".setenv.local.toml")).contains("GH_TOKEN").doesNotContain("gh-typed");
    assertThat(status()).isEmpty();
  }
}
