package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.testing.Tmux;
import dev.setenv.testing.Tools;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A profile that is said to be active is in force, and is the one that the directory calls for. */
class InForceTest extends ProjectFixture {
  @Test
  void anEditInAPipelineOfBashAnnouncesNoSwitchThatEndsWithIt() {
    box.config("[profiles.own]\nA = 1\n");
    project("[profiles.dev]\nA = 1\n");
    ShellScript script = new ShellScript(box, Shell.BASH).line("setenv own");
    script.line("echo 2 | setenv add own B").line("setenv off").cd("p");
    Result result = script.line("echo 3 | setenv add dev C").prompt().picture("project").run();
    assertThat(result.err())
        .containsOnlyOnce("has the old values until 'setenv reload'")
        .doesNotContain("(A, B)")
        .containsOnlyOnce("updated 'dev'");
    assertThat(script.all("project")).containsEntry("C", "3");
  }

  @ParameterizedTest
  @EnumSource
  void aNewShellRestoresWhatItsRcFileOverwroteAndGivesTheRcFilesValuesBack(Shell shell) {
    project(
        "[profiles.dev]\nAWS_PROFILE = 'sandbox'\nGONE = { unset = true }\nSAME = 1\nPATH = { prepend = '/ours' }\n");
    String path = "/rc:" + box.environment.get("PATH");
    ShellScript script = new ShellScript(box, shell).export("AWS_PROFILE", "first").cd("p");
    script.exec(
        shell.export("AWS_PROFILE", "main"),
        shell.export("GONE", "rc"),
        shell.export("PATH", path));
    Result result = script.prompt().picture("new").prompt().cd(".").picture("left").run();
    assertThat(script.all("new"))
        .containsEntry("AWS_PROFILE", "sandbox")
        .containsEntry("PATH", "/ours:" + path)
        .doesNotContainKey("GONE");
    assertThat(script.all("left"))
        .containsEntry("AWS_PROFILE", "main")
        .containsEntry("GONE", "rc")
        .containsEntry("PATH", path)
        .doesNotContainKey("SAME");
    assertThat(result.err()).containsOnlyOnce("restored AWS_PROFILE, GONE, PATH of 'dev'");
  }

  @ParameterizedTest
  @EnumSource
  void aNewShellFetchesAgainOnlyWhatWasOverwrittenAndAsksNothing(Shell shell) {
    box.config(
        "[profiles.live]\n_.protect = true\nPLAIN = 'ours'\nTOKEN = " + counted("fetched") + "\n");
    ShellScript script = new ShellScript(box, shell).line("setenv live --yes");
    script.exec(shell.export("PLAIN", "rc")).prompt().picture("plain");
    script.line("cp fetches once").exec(shell.export("TOKEN", "rc")).prompt().picture("token");
    script.line("setenv off").picture("off").run();
    assertThat(List.of(script.all("plain"), script.all("token")))
        .allSatisfy(now ->
            assertThat(now).containsEntry("PLAIN", "ours").containsEntry("TOKEN", "fetched"));
    assertThat(box.read("once")).hasLineCount(1);
    assertThat(fetches()).isEqualTo(2);
    assertThat(script.all("off")).containsEntry("PLAIN", "rc").containsEntry("TOKEN", "rc");
  }

  @ParameterizedTest
  @EnumSource
  void aValueOfAProfileEditedMeanwhileIsNotTakenForTheRcFiles(Shell shell) {
    box.config("[profiles.a]\nA = 'old'\n");
    ShellScript script = new ShellScript(box, shell).line("setenv a");
    script
        .write("~/.setenv/config.toml", "[profiles.a]\nA = 'new'\n")
        .exec()
        .prompt()
        .picture("new");
    script.line("setenv off").picture("off").run();
    assertThat(script.all("new")).containsEntry("A", "new");
    assertThat(script.all("off")).doesNotContainKey("A");
  }

  @ParameterizedTest
  @EnumSource
  void onATerminalExecKeepsTheProfileAndOffSurvivesExec(Shell shell) {
    project("[profiles.dev]\nAWS_PROFILE = 'sandbox'\n");
    String rc = shell.export("AWS_PROFILE", "main") + "\n" + shell.loadWrapper();
    String next =
        "sh -c 'touch ../started$0; exec \"$@\"' %d " + String.join(" ", shell.command("-i"));
    try (Tmux terminal = new Tmux(box, shell, rc)) {
      terminal.run("cd p");
      terminal.replaceShell(next.formatted(1), () -> Files.exists(box.path("started1")), rc);
      assertThat(terminal.value("AWS_PROFILE")).isEqualTo("sandbox");
      terminal.run("setenv off");
      terminal.replaceShell(next.formatted(2), () -> Files.exists(box.path("started2")), rc);
      assertThat(terminal.value("SETENV_PROFILE")).isEmpty();
      terminal.run("cd ..");
      assertThat(terminal.run("env | grep -c '^SETENV_'")).startsWith("0");
      terminal.run("cd p");
      assertThat(terminal.value("AWS_PROFILE")).isEqualTo("sandbox");
    }
  }

  @Test
  void aSubshellOfZshSaysNothingAndASubstitutionFetchesNothing() {
    project("[profiles.dev]\nTOKEN = " + counted("fetched") + "\n");
    box.write("plain/.setenv.toml", "[profiles.default]\nA = 'plain'\n");
    box.write("blocked/.setenv.toml", "[profiles.default]\nA = 'blocked'\n");
    box.setenv("allow", "--path", "plain").ok();
    Result substituted =
        box.wrapped(
            Shell.ZSH,
            "for d in p blocked p; do echo ${$(cd $d && pwd):t}; done; echo $(cd plain && printenv A)");
    assertThat(substituted).isEqualTo(new Result(0, "p\nblocked\np\nplain\n", ""));
    assertThat(fetches()).isZero();
    assertThat(box.wrapped(Shell.ZSH, "(cd p && printenv TOKEN); (cd blocked); echo \"<$TOKEN>\""))
        .isEqualTo(new Result(0, "fetched\n<>\n", ""));
  }

  @ParameterizedTest
  @CsvSource({"BASH, files", "ZSH, files", "FISH, files", "BASH, reftable", "FISH, reftable"})
  void theBranchCountsFromGitInitOnAndDuringARebase(Shell shell, String format) {
    box.environment.put(
        "PATH", Tools.program("git", "git").getParent() + ":" + box.environment.get("PATH"));
    project("branches = { 'release/*' = 'stage' }\n[profiles.dev]\n[profiles.stage]\n");
    ShellScript script = new ShellScript(box, shell).cd("p").picture("no repository");
    script.line("git init -q -b release/1 --ref-format=" + format).prompt().picture("init");
    script
        .line(
            "git commit -qm 1 --allow-empty; git commit -qm 2 --allow-empty; git checkout -qb topic")
        .prompt()
        .picture("topic");
    script.line(
        "git checkout -q release/1; git rebase -q --keep-empty --exec false HEAD~ 2>/dev/null >&2");
    script
        .prompt()
        .picture("rebasing")
        .line("git symbolic-ref -q HEAD; setenv run --path . -- printenv SETENV_PROFILE");
    assertThat(script.run().out()).isEqualTo("stage\n");
    assertThat(script.profiles("no repository", "init", "topic", "rebasing"))
        .containsExactly("dev", "stage", "dev", "stage");
  }

  @Test
  void aReftableThatGitCannotReadIsAnErrorAndChoosesNoOtherProfile() {
    project("branches = { 'main' = 'stage' }\n[profiles.dev]\n[profiles.stage]\n");
    // Every git refuses an extension that it does not know, as an old one refuses reftables.
    box.cd("p")
        .run(
            "sh",
            "-c",
            "git init -q && mkdir .git/reftable && git config core.repositoryformatversion 1"
                + " && git config extensions.unheardof yes")
        .ok();

    assertThat(box.setenv("run", "--", "true").err()).contains("Cannot tell the branch");
    box.setenv("run", "stage", "--", "true").ok();
  }

  @ParameterizedTest
  @EnumSource
  void underAFrameworkTheHookLeavesItsFilesAloneUntilAProfileIsNamed(Shell shell) {
    box.write("p/.env.dev", "IN_FILE=1\nDB_URL=db\n");
    project(
        "framework = 'vite'\nshell = ['DB_*']\n[profiles.dev]\nIN_TOML = { template = '${IN_FILE}' }\n");
    ShellScript script = new ShellScript(box, shell).cd("p").picture("hook");
    script
        .line("setenv reload", "setenv run -- " + script.pictureCommand("run"))
        .exec()
        .prompt()
        .picture("again");
    Result result =
        script
            .line("setenv dev", "setenv reload")
            .prompt()
            .picture("named")
            .cd(".")
            .cd("p")
            .picture("entered")
            .run();
    for (String picture : List.of("hook", "run", "again", "entered")) {
      assertThat(script.all(picture))
          .as(picture)
          .containsKeys("DB_URL", "IN_TOML")
          .doesNotContainKey("IN_FILE");
    }
    assertThat(script.all("named")).containsKey("IN_FILE");
    assertThat(result.err())
        .contains("in p; the .env files are left to Vite", "these values now beat");
  }

  @ParameterizedTest
  @EnumSource
  void theHookFollowsFileUseAndSynonymsAndSaysEachOddityOnce(Shell shell) {
    box.write("p/.env.dev", "SHLVL=7\n");
    box.write("p/.env.prod", "A=1\n");
    project("detect = ['NODE_ENV']\n");
    ShellScript script = new ShellScript(box, shell).export("NODE_ENV", "nonsense");
    script.cd("p").prompt().cd(".").cd("p").picture("unknown");
    script.export("NODE_ENV", "production").prompt().picture("synonym");
    script.line("setenv file use dev").prompt().picture("files");
    script.line("mkfifo .env.local").prompt().prompt().line("echo leaving >&2");
    Result result = script.cd(".").cd("p").picture("pipe").run();
    assertThat(script.profiles("unknown", "synonym", "files", "pipe"))
        .containsExactly("dev", "prod", "dev", "dev");
    assertThat(result.err())
        .containsOnlyOnce("NODE_ENV matches no profile")
        .containsOnlyOnce("SHLVL is skipped")
        .contains("pipe");
    assertThat(result.err().substring(0, result.err().indexOf("leaving")))
        .containsOnlyOnce("named pipe");
  }

  @ParameterizedTest
  @EnumSource
  void anEditThatBreaksTheSchemaIsToldOnceAndMendingItBringsTheProfileBack(Shell shell) {
    project("[profiles.dev]\nPORT = 1\n[schema.PORT]\ntype = 'integer'\n");
    ShellScript script = new ShellScript(box, shell).cd("p");
    script.line("setenv add dev PORT abc").prompt().prompt().picture("broken");
    Result result = script.line("setenv add dev PORT 2").prompt().picture("mended").run();
    assertThat(result.err()).containsOnlyOnce("now fails its schema: PORT").doesNotContain("Error");
    assertThat(script.all("broken")).doesNotContainKeys("PORT", "SETENV_PROFILE");
    assertThat(script.all("mended")).containsEntry("PORT", "2");
  }

  @ParameterizedTest
  @EnumSource
  void aDashAfterLeavingAProjectTakesItsProfileAlong(Shell shell) {
    project("[profiles.dev]\nA = 1\n");
    ShellScript script = new ShellScript(box, shell).cd("p").cd(".").line("setenv -").prompt();
    script.picture("outside").run();
    assertThat(script.all("outside"))
        .containsEntry("A", "1")
        .containsEntry("SETENV_PROFILE", "dev");
  }
}
