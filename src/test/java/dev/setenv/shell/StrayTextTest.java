package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the cache and a shell's memory may not hold. */
class StrayTextTest extends ProjectFixture {
  private String listMemory(Shell shell) {
    return (shell == Shell.FISH
            ? "begin; set; functions (functions -an | string match '_setenv*'); end"
            : "{ set; typeset -f; }")
        + " >"
        + box.path("memory");
  }

  @ParameterizedTest
  @EnumSource
  void nothingOfAProtectedProfileOrOfAProjectThatIsNotAllowedStays(Shell shell) {
    box.config(
        "[profiles.own]\n_.protect = true\nA = 'planted-1' # planted-2\n[profiles.mine]\nA = 'é'\n");
    box.write("p/.env.dev", "A=dev\n");
    box.write("p/.env.prod", "A=planted-3\n");
    project(
        "[profiles.prod]\n_.protect = true\n[profiles.'prod:eu']\nA = 'planted-4'\n[profiles.heir]\n_.extends = 'prod'\nB = 'planted-5'\n");
    box.write("blocked/.setenv.toml", "[profiles.default]\nA = 'planted-6'\n");
    box.write("blocked/.env", "A=planted-7\n");
    ShellScript script = new ShellScript(box, shell);
    String look =
        "setenv list; setenv --complete get '' >/dev/null; setenv mine; setenv run mine -- true";
    script.cd("blocked").line(look, "setenv get default A; setenv run default --trust -- true");
    script
        .cd("p")
        .line(
            look,
            "setenv get prod A; setenv run prod -y -- true; setenv prod:eu -y; setenv heir -y; setenv own -y");
    script
        .line("setenv dev")
        .cd(".")
        .quietFrom()
        .cd("p")
        .line("setenv dev", "setenv mine")
        .quietUntil();
    script.line(listMemory(shell));
    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(box.read("memory"))
        .contains("_setenv_files_are_unchanged")
        .doesNotContain("planted");
    assertThat(box.filesHolding("planted", box.path("~/.setenv/cache"))).isEmpty();
  }

  @Test
  void aProtectedProfileWithNoHeaderOfItsOwnIsLeftOutTooAndEditsAreSeen() {
    String config =
        "[profiles]\nlive = { _ = { protect = true }, A = 'planted' }\ndev = { A = 1 }\n";
    box.config(config);
    ShellScript script = new ShellScript(box, Shell.BASH).line("setenv dev");
    script
        .line(rewrite("~/.setenv/config.toml", config.replace("= 1", "= 2")), "setenv dev")
        .picture("edited")
        .run();
    assertThat(script.all("edited")).containsEntry("A", "2");
    assertThat(box.filesHolding("planted", box.path("~/.setenv/cache"))).isEmpty();
  }

  @Test
  void whatBelongsToADeletedOrDeniedProjectIsDropped() {
    for (String name : List.of("deleted", "denied")) {
      box.write(name + "/.env", "A=planted-" + name + "\n");
      box.setenv("allow", "--path", name).ok();
    }
    box.wrapped(
            Shell.BASH, "cd deleted; setenv default; setenv get A; cd ../denied; setenv default")
        .ok();
    Path cache = box.path("~/.setenv/cache");
    assertThat(box.filesHolding("planted-deleted", cache)).isNotEmpty();
    box.run("sh", "-c", "rm -r deleted; setenv list").ok();
    assertThat(box.filesHolding("planted-deleted", cache)).isEmpty();
    assertThat(box.filesHolding("planted-denied", cache)).isNotEmpty();
    box.setenv("deny", "--path", "denied").ok();
    assertThat(box.filesHolding("planted", cache)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aShellKeepsNothingOfTheProjectsThatItHasLeftAndOnlyTheVariablesThatTheDocsList(Shell shell) {
    box.environment.put("SETENV_TRUST", "1");
    ShellScript script = new ShellScript(box, shell).line("setenv default", "setenv list");
    for (String name : List.of("first-project", "second", "third")) {
      box.write(
          name + "/.setenv.toml",
          DEV
              + "detect = ['E']\n[profiles.dev]\n_.ttl = '1h'\nA = { template = '${HOME}' }\nPATH = { append = '/x' }\n");
      script.cd(name).prompt();
    }
    script
        .line("setenv add dev B 1", "setenv off", "setenv dev", "setenv reload")
        .prompt()
        .line(listMemory(shell));
    script.line(
        shell == Shell.BASH
            ? "compgen -v"
            : shell == Shell.ZSH ? "print -l ${(k)parameters}" : "set -gn");
    List<String> lasting =
        script.run().lines().stream().filter(line -> line.startsWith("_setenv_")).toList();
    assertThat(box.read("memory")).contains("third").doesNotContain("first-project");
    String docs = box.read(Sandbox.CHECKOUT.resolve("docs/wrappers.md"));
    assertThat(lasting).hasSizeGreaterThan(20).allMatch(name -> docs.contains("`" + name + "`"));
  }
}
