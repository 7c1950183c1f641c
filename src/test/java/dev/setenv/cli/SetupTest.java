package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.cli.call.CommandSpec;
import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.text.Lines;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** self, doctor and help. */
class SetupTest extends SandboxTest {
  @ParameterizedTest
  @CsvSource({"BASH, .bashrc", "ZSH, .zshrc", "FISH, .config/fish/config.fish"})
  void installAddsOneLineThatWorksAndUninstallTakesItOut(Shell shell, String rc) {
    box.environment.put("SHELL", "/bin/" + shell.program());
    box.write("~/" + rc, "# mine\n");
    box.setenv("self", "install").ok();
    box.setenv("self", "install").ok();
    assertThat(box.read("~/" + rc)).hasLineCount(2);
    assertThat(box.run(shell.program(), "-ic", "setenv default; printenv EXAMPLE_VAR").out())
        .endsWith("example_value\n");
    box.setenv("self", "uninstall").ok();
    assertThat(box.read("~/" + rc)).isEqualTo("# mine\n");
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', .profile",
    ".bash_profile, '# . ~/.bashrc', .bash_profile",
    ".bash_login, 'source ~/.bashrc.local', .bash_login",
    ".profile, '[ -z \"$BASH\" ] || . \"$HOME/.bashrc\"', ''"
  })
  void aLoginBashLoadsTheWrapperToo(String file, String text, String changed) {
    if (!file.isEmpty()) {
      box.write("~/" + file, text + "\n");
    }

    box.setenv("self", "install").ok();

    assertThat(box.run("bash", "-lic", "type -t setenv").out()).endsWith("function\n");
    assertThat(box.run("dash", "-lc", "true").ok().err()).isEmpty();
    assertThat(box.filesHolding("self install", box.home))
        .containsExactlyInAnyOrderElementsOf(
            Lines.words(".bashrc " + changed, ' ').stream()
                .map(name -> box.home + "/" + name)
                .toList());
    box.setenv("self", "uninstall").ok();
    assertThat(box.filesHolding("self install", box.home)).isEmpty();
  }

  @Test
  void installLinksTheLauncherForScriptsAndUninstallRemovesTheLink() {
    Path link = box.path("~/.local/bin/setenv");
    box.environment.put("PATH", "/usr/bin:/bin");
    assertThat(box.setenv("self", "install").ok().err())
        .contains(link.getParent() + " is not on your PATH");
    assertThat(Disk.real(link)).isEqualTo(Disk.real(Sandbox.LAUNCHER));

    box.environment.put("PATH", link.getParent() + ":/usr/bin:/bin");
    box.run("ln", "-sf", "/gone/share/setenv/shell/setenv", link.toString()).ok();
    assertThat(box.setenv("self", "install").ok().err()).isEmpty();
    assertThat(Disk.real(link)).isEqualTo(Disk.real(Sandbox.LAUNCHER));

    box.setenv("self", "uninstall", "--shell", "zsh").ok();
    assertThat(link).exists();
    assertThat(box.setenv("self", "uninstall").ok().out()).contains("Removed the link");
    assertThat(link.getParent()).isEmptyDirectory();
  }

  @Test
  void anotherProgramInThePlaceOfTheLinkStays() {
    Path other = box.write("~/.local/bin/setenv", "mine");
    assertThat(box.setenv("self", "install").ok().err()).contains("is another program");
    box.setenv("self", "uninstall").ok();
    assertThat(other).hasContent("mine");
  }

  @Test
  void uninstallNamesTheGitHooksThatAreStillThere() {
    for (String name : List.of("kept", "unhooked", "deleted")) {
      box.run("git", "init", "-q", name).ok();
      box.setenv("git", "install", "commit", "--path", name).ok();
    }
    box.setenv("git", "uninstall", "--path", "unhooked").ok();
    box.run("rm", "-rf", "deleted").ok();

    assertThat(box.setenv("self", "uninstall").ok().err())
        .contains("The git commit hook stays in " + box.path("kept"), "git uninstall")
        .containsOnlyOnce("hook stays");
  }

  @Test
  void doctorSendsToTheInstallerOnlyWhereThatHasSomethingToDo() {
    box.setenv("self", "install").ok();
    assertThat(box.setenv("doctor").out()).contains("Fix: open a new shell;");

    box.write("~/.bash_profile", "");
    assertThat(box.setenv("doctor").out())
        .contains("install' to add it to " + box.path("~/.bash_profile"));
    assertThat(box.setenv("self", "install").out())
        .contains("Added setenv to " + box.path("~/.bash_profile"));
  }

  @Test
  void aShellIsKnownWithAVersionInItsNameAndAnUnknownOneIsRefused() {
    box.environment.put("SHELL", "/bin/tcsh");
    assertThat(box.setenv("self", "install").failed(1)).contains("/bin/tcsh", "--shell");
    assertThat(box.path("~/.bashrc")).doesNotExist();

    box.environment.put("SHELL", "/usr/bin/fish-3.6");
    assertThat(box.setenv("export", "default", "--format", "shell").out()).startsWith("set -gx ");
    assertThat(box.setenv("self", "install").ok().out()).contains("config.fish");
  }

  @Test
  void anOldWrapperIsReportedAndReplacedOnlyWithConsent() {
    String old = "setenv() {\n  if true; then\n    eval \"$(command setenv \"$@\")\"\n  fi\n}\n";
    box.write("~/.bashrc", old + "alias l=ls\n");
    assertThat(box.setenv("self", "install").ok().err()).contains(".bashrc:1", "--yes");
    assertThat(box.setenv("doctor").out()).contains("setenv-cli's function", "it is not loaded");
    box.setenv("self", "install", "--yes").ok();
    assertThat(box.read("~/.bashrc"))
        .startsWith(old.replaceAll("(?m)^(?=.)", "# ") + "alias l=ls\n");
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void doctorSeesAnOverwrittenHookAndAnOutdatedWrapper(Shell shell) {
    String overwrite =
        switch (shell) {
          case BASH -> "PROMPT_COMMAND=true";
          case ZSH -> "precmd_functions=()";
          case FISH -> "functions -e _setenv_hook";
        };
    assertThat(box.wrapped(shell, "setenv doctor").ok().out()).endsWith("No problems found\n");
    assertThat(
            box.wrapped(
                    shell,
                    overwrite + "; " + shell.assign("_setenv_loaded_at", "1") + "; setenv doctor")
                .out())
        .contains("overwritten", "outdated", "2 problems");
  }

  /** Two assignments stand in for Starship, whose variable has had both names. */
  @ParameterizedTest
  @ValueSource(strings = {"STARSHIP_PROMPT_COMMAND", "_PRESERVED_PROMPT_COMMAND"})
  void aHookThatStarshipHasMovedCountsAsInstalled(String variable) {
    String script =
        String.join(
            "\n",
            variable + "=$PROMPT_COMMAND PROMPT_COMMAND=starship_precmd",
            Shell.BASH.loadWrapper(),
            "echo \"$PROMPT_COMMAND\"; setenv doctor");
    assertThat(box.wrapped(Shell.BASH, script).ok().out())
        .startsWith("starship_precmd\n")
        .endsWith("No problems found\n");
  }

  @Test
  void doctorGivesEachFaultInTheDataItsFix() {
    box.config("[profiles.status]\n[profiles.gone]\n");
    box.cd("bound").setenv("bind", "gone").ok();
    box.cd("..").config("[profiles.status]\n");
    box.write(".env.dev", "API_TOKEN=hunter2\n");
    box.write(".env.untracked", "OTHER_TOKEN=x\n");
    box.run("sh", "-c", "git init -q && git add .env.dev && chmod 755 ~/.setenv").ok();
    Result result = box.wrapped(Shell.BASH, "setenv doctor");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains("chmod go-rwx", "setenv switch status", "setenv unbind --path", "API_TOKEN")
        .doesNotContain("hunter2", "OTHER_TOKEN");
  }

  @Test
  void telemetryIsOffUntilEnabledAndHoldsNoArguments() {
    box.setenv("show", "default").ok();
    assertThat(box.setenv("self", "telemetry", "status").out()).contains("is off");
    box.setenv("self", "telemetry", "enable").ok();
    box.setenv("show", "private-name").failed(1);
    assertThat(box.setenv("self", "telemetry", "status").out())
        .containsPattern("show +1 +1 +\\d+ ms");
    assertThat(box.read("~/.setenv/telemetry.tsv")).doesNotContain("private-name");
    box.setenv("self", "telemetry", "disable").ok();
    assertThat(box.path("~/.setenv/telemetry.tsv")).doesNotExist();
  }

  @Test
  void helpStartsWithTenCommandsThatExist() {
    List<String> daily = box.setenv("help").ok().out().split("\n\n")[1].lines().skip(1).toList();
    assertThat(daily).hasSize(10);
    assertThat(daily)
        .map(line -> line.strip().split(" ")[1].replace("PROFILE", "switch"))
        .allMatch(word -> Commands.named(word).isPresent());
  }

  @Test
  void helpTheManualAndTheReferenceAllHaveEveryCommand() {
    String help = box.setenv("help").ok().out();
    Result manual = box.run("sh", "-c", "setenv self man | MANWIDTH=200 man --warnings -l -").ok();
    assertThat(manual.err()).isEmpty();
    for (CommandSpec spec : Commands.all()) {
      assertThat(help).contains(spec.summary());
      assertThat(manual.out()).contains(spec.usage());
      assertThat(Help.about(spec.name())).startsWith("Usage: " + spec.usage());
    }
    assertThat(box.read(Sandbox.CHECKOUT.resolve("docs/commands.md")))
        .as("docs/commands.md, which src/build/reference.sh writes")
        .endsWith(Manual.reference());
  }
}
