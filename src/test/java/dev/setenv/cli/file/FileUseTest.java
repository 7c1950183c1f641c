package dev.setenv.cli.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileUseTest extends FilesTest {
  @Test
  void aRepositoryWithNoConfigurationGetsAPrivateIgnoredCopy() {
    sh("git init -q; printf node_modules > .gitignore; mkdir src");
    assertThat(file("use dev --dry-run").ok().out()).contains("would create");
    assertThat(box.path(".env")).doesNotExist();
    file("use dev --path src").ok();
    assertThat(box.read(".env")).isEqualTo("# setenv:dev\n" + DEV);
    assertThat(mode(".env")).isEqualTo("600");
    sh("chmod 640 .env");
    file("use prod").ok();
    assertThat(mode(".env")).isEqualTo("640");
    assertThat(box.read(".gitignore")).isEqualTo("node_modules\n/.env\n");
    file("use -").ok();
    assertThat(box.read(".env")).contains("WHO=dev");
  }

  @ParameterizedTest
  @ValueSource(strings = {".env", ".env.local"})
  void aTargetNeverLiesUnderAnotherProfile(String target) {
    box.setenv("allow", "--always").ok();
    String probe = "setenv dev 2>/dev/null; echo $WHO ${ONLY_PROD-none}\n";
    String script =
        probe
            + "setenv file use prod --target T >/dev/null; grep -c ONLY_PROD T\n"
            + probe
            + "echo EDIT=1 >> T\n"
            + probe
            + "sed -i 1d T\n"
            + probe;
    assertThat(box.wrapped(Shell.BASH, script.replaceAll("\\bT\\b", target)).ok().lines())
        .containsExactly("dev none", "1", "dev none", "dev none", "dev none");
  }

  @Test
  void theCopiesOfEnviAndDotswitchAreOutputToo() {
    box.write(".env", PROD);
    box.write(".envi", "{\n  \"version\": 1,\n  \"active\": \"prod\"\n}\n");
    box.write(".env.local", "# dotswitch:prod\n" + PROD);
    assertThat(valuesOf("dev")).doesNotContainKey("ONLY_PROD");
    assertThat(targets().findValuesAsString("state")).containsExactly("clean", "clean");
    append(".env", "EDIT=1\n");
    assertThat(file("use dev").failed(1)).contains("unsaved");
    box.write(".env", PROD);
    file("use dev").ok();
    assertThat(box.read(".env") + box.read(".env.local")).doesNotContain("prod");
  }

  @Test
  void aCopyOfATargetUnderAProfilesNameIsThatProfile() {
    file("use dev").ok();
    sh("cp .env .env.staging");
    file("use staging").ok();
    assertThat(box.read(".env")).isEqualTo("# setenv:staging\n" + DEV);
  }

  @Test
  void aHandWrittenEnvIsKeptAsTheBaseAndComesBack() {
    box.write(".env", "MINE=1\n");
    box.setenv("allow").ok();
    assertThat(file("use dev").failed(1)).contains("hand-written", "--yes", "--force");
    assertThat(box.read(".env")).isEqualTo("MINE=1\n");
    assertThat(file("use dev --yes").ok().err()).contains("MINE", "--resolved");
    assertThat(box.read(".env.base")).isEqualTo("MINE=1\n");
    assertThat(box.setenv("run", "prod", "--", "printenv", "MINE").ok().out()).isEqualTo("1\n");
    file("restore").ok();
    assertThat(box.read(".env")).isEqualTo("MINE=1\n");
    assertThat(box.path(".env.base")).doesNotExist();
    assertThat(box.setenv("run", "prod", "--", "printenv", "MINE").ok().out()).isEqualTo("1\n");
  }

  @Test
  void aTerminalOffersThePickerAndTheBase() {
    box.write(".env", "MINE=1\n");
    try (Tmux tmux = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      tmux.type("setenv file use");
      tmux.await("Enter choose");
      tmux.type("prod");
      tmux.await("Keep it as .env.base?");
      tmux.type("y");
      tmux.await("Switched files to 'prod'");
    }
    assertThat(box.read(".env.base")).isEqualTo("MINE=1\n");
    assertThat(file("use").ok().out()).as("no picker without a terminal").contains("to 'prod'");
  }

  @Test
  void bytesAreCopiedAndSavedAsTheyAre() {
    byte[] binary = new byte[4096];
    new Random(5).nextBytes(binary);
    box.write("key.p12.odd", binary);
    box.write("app.ini.odd", "\ufeffa=1\r\nb=2");
    box.write(".env.odd", "\ufeffA=1\r\nB=é");
    box.write("wide.env.odd", "\ufeffA=1\r\n".getBytes(StandardCharsets.UTF_16LE));
    file("use odd --target key.p12 --target app.ini --target .env --target wide.env").ok();
    assertThat(box.path("key.p12")).hasBinaryContent(binary);
    assertThat(box.read("app.ini")).isEqualTo("\ufeffa=1\r\nb=2");
    assertThat(box.read(".env")).isEqualTo("\ufeff# setenv:odd\r\nA=1\r\nB=é");
    assertThat(box.path("wide.env"))
        .hasBinaryContent("\ufeff# setenv:odd\r\nA=1\r\n".getBytes(StandardCharsets.UTF_16LE));
    append(".env", "\r\nC=3\r\n");
    box.write("wide.env", "\ufeff# setenv:odd\r\nA=2\r\n".getBytes(StandardCharsets.UTF_16LE));
    binary[7]++;
    box.write("key.p12", binary);
    file("save").ok();
    assertThat(box.read(".env.odd")).isEqualTo("\ufeffA=1\r\nB=é\r\nC=3\r\n");
    assertThat(box.path("wide.env.odd"))
        .hasBinaryContent("\ufeffA=2\r\n".getBytes(StandardCharsets.UTF_16LE));
    assertThat(box.path("key.p12.odd")).hasBinaryContent(binary);
  }

  @Test
  void configuredTargetsNeedApprovalAndEverySource() {
    box.write(".setenv.toml", "[project]\nfiles = [\".env\", \"config.json\"]\n");
    box.write("config.json.dev", "{}");
    assertThat(file("use dev").failed(1)).contains("setenv allow");
    box.setenv("allow").ok();
    file("use dev").ok();
    assertThat(file("use prod").failed(1)).contains("config.json.prod is missing");
    box.write("config.json.prod", "[]");
    sh("rm config.json; mkdir config.json");
    assertThat(file("use prod").failed(1)).contains("not a regular file");
    assertThat(box.read(".env")).contains("WHO=dev");
  }

  @ParameterizedTest
  @ValueSource(strings = {"conf/app.json", "conf"})
  void anUnwritableTargetLeavesTheOthersAsTheyWere(String readOnly) {
    box.write("conf/app.json.dev", "dev");
    box.write("conf/app.json.prod", "prod");
    file("use dev --target .env --target conf/app.json").ok();
    // Root writes anywhere until it gives that right up.
    String asUser = "[ $(id -u) != 0 ] || set -- setpriv --bounding-set -dac_override\n";
    Result result =
        box.script(Shell.BASH, asUser + "chmod a-w " + readOnly + "; \"$@\" setenv file use prod");
    sh("chmod -R u+w conf");
    assertThat(result.failed(1))
        .contains("conf/app.json: permission denied", "No file was changed");
    assertThat(box.read(".env") + box.read("conf/app.json")).doesNotContain("prod");
  }

  @Test
  void aProfilesOwnFileLeavesWithItAndTheOriginalReturns() {
    box.write(
        ".setenv.toml", "[profiles.prod]\n_.protect = true\n_.files = [\"db.yml\", \"ca.pem\"]\n");
    sh("echo mine > db.yml; echo prod > db.yml.prod; echo prod > ca.pem.prod");
    assertThat(file("use prod --trust").failed(1)).contains("protected", "--yes");
    file("use prod --trust --yes").ok();
    assertThat(box.read("db.yml")).isEqualTo("prod\n");
    file("use dev").ok();
    assertThat(box.read("db.yml")).isEqualTo("mine\n");
    assertThat(box.path("ca.pem")).doesNotExist();
  }

  @Test
  void nothingOutsideTheProjectOrInGitIsReadOrWritten() {
    box.write("../outside", "OUT=1\n");
    sh(
        "git init -q; ln -s ../outside out.env; ln -s .. up; ln -s ../outside .env.leak; ln -s .git/config cfg; ln -s ../none gone.env");
    for (String target :
        List.of("../x.env", box.root + "/x.env", "out.env", "up/x.env", "gone.env")) {
      assertThat(file("use dev --target " + target).failed(1)).contains("outside the project");
    }
    for (String target : List.of(".git/hooks/x.env", "cfg", ".setenv.toml")) {
      assertThat(file("use dev --target " + target).failed(1)).contains("cannot be a target");
    }
    assertThat(file("use leak").failed(1)).contains("outside the project");
    assertThat(file("use leak --resolved").failed(1)).contains("outside the project");
    sh("ln -s .env.dev .env");
    assertThat(file("use prod --force").failed(1)).contains("is a link to");
    assertThat(box.read("../outside") + box.read(".env.dev")).isEqualTo("OUT=1\n" + DEV);
  }

  @Test
  void variantsStacksAndTablesAreResolved() {
    box.config("[profiles.mine]\n" + Cases.toml(Cases.values()));
    box.write(".env.prod.eu", "REGION=eu\n");
    file("use prod:eu").ok();
    assertThat(box.read(".env")).isEqualTo("# setenv:prod:eu\n" + PROD + "REGION=eu\n");
    file("use dev mine").ok();
    assertThat(box.setenv("run", "--file", ".env", "--", "env", "-0").ok().environment())
        .containsAllEntriesOf(Cases.values())
        .containsEntry("WHO", "dev");
  }

  @Test
  void aProfileThatFailsItsSchemaIsNotWritten() {
    box.write(".setenv.toml", "[schema.PORT]\ntype = \"integer\"\nmin = 4000\n");
    assertThat(file("use dev").failed(1)).contains("PORT");
    assertThat(box.path(".env")).doesNotExist();
  }

  @Test
  void decryptedValuesReachTheTargetAndNoOtherFile() {
    append(".env.prod", "TOKEN=planted-in-the-clear\n");
    box.setenv("allow").ok();
    box.setenv("secret", "lock", "prod").ok();
    file("use dev").ok();
    sh("chmod 644 .env");
    file("use prod").ok();
    assertThat(mode(".env")).isEqualTo("600");
    box.wrapped(Shell.BASH, "setenv dev").ok();
    assertThat(box.filesHolding("planted-in", box.root))
        .containsExactly(box.path(".env").toString());
    file("use dev").ok();
    assertThat(box.filesHolding("planted-in", box.root)).isEmpty();
    assertThat(file("restore").failed(1)).contains("setenv file use prod");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWildcardSwitchesEachAppUnderItsLabel(boolean configuredRoot) {
    sh("git init -q; mkdir -p apps/docs" + (configuredRoot ? "; touch .setenv.toml" : ""));
    box.write("apps/api/.env.prod", "APP=api\n");
    box.write("apps/web/.env.dev", "APP=web\n");
    Result result = file("use dev --path apps/*");
    assertThat(result.failed(1)).contains("dev");
    assertThat(result.out())
        .containsSubsequence(
            "==> apps/api", "==> apps/docs", "Skipped", "==> apps/web", "apps/web/.env");
    assertThat(box.read("apps/web/.env")).isEqualTo("# setenv:dev\nAPP=web\n");
    assertThat(box.path(".env")).doesNotExist();
  }

  @Test
  void aWorktreeReadsTheMainCheckoutUntilItHasFilesOfItsOwn() {
    sh("git init -q; git commit -q --allow-empty -m first; git worktree add -q ../tree");
    box.cd("../tree");
    file("use prod").ok();
    append(".env", "NEW=1\n");
    file("save").ok();
    assertThat(box.read("../work/.env.prod")).isEqualTo(PROD + "NEW=1\n");
    box.write(".env.dev", "WHO=tree\n");
    file("use dev").ok();
    assertThat(box.read(".env")).contains("WHO=tree");
    file("use dev --root").ok();
    assertThat(box.read(".env")).contains("WHO=dev");
    assertThat(box.path("../work/.env")).doesNotExist();
  }

  @Test
  void reportsShowHowEachTargetStands() {
    file("use dev").ok();
    assertThat(box.setenv("status").ok().out()).contains(".env (dev, clean)");
    append(".env", "A=1\n");
    assertThat(box.setenv("list", "--long").ok().out())
        .containsPattern("dev .*in .env \\(modified\\)");
    assertThat(box.setenv("diff").ok().out()).contains(".env", "modified");
    sh("rm .env; echo B=1 >> .env.dev");
    assertThat(box.setenv("status").ok().out())
        .contains(".env (dev, missing, its source has changed)");
  }

  @Test
  void aDamagedRecordIsNamedAndTheHeaderStillHolds() {
    file("use prod").ok();
    sh("truncate -s 30 ~/.setenv/targets/*");
    assertThat(valuesOf("dev")).doesNotContainKey("ONLY_PROD");
    assertThat(file("use dev").failed(1)).contains("damaged", "delete");
    sh("rm ~/.setenv/targets/*");
    file("use dev").ok();
  }
}
