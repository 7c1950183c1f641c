package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.setenv.home.Scope;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Comparison;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.testing.DevVault;
import dev.setenv.testing.Moto;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Whole layers from a store, a command or a file, and {@code default}. */
class SourceTest extends SandboxTest {
  private static final String PLANTED = "planted-8f3kq";

  private Map<String, String> delivered() {
    Workspace workspace = trusted();
    return workspace
        .reader()
        .resolve(
            workspace.reader().inspect(plan(workspace)).plan(),
            new Secrets(workspace, "p", Terminal.NONE),
            null)
        .values();
  }

  private Workspace trusted() {
    return Workspace.open(Scope.of(box.directory(), box.environment).trusting());
  }

  private static Plan plan(Workspace workspace) {
    return workspace.planner().plan(Choice.of("p"));
  }

  private void profile(String body) {
    box.write(".setenv.toml", "[profiles.p]\n" + body + "\n");
  }

  private void printing(String output) {
    box.write("output", output);
    profile("_.source = { command = 'cat output' }");
  }

  private String vault(Map<String, ?> entries) {
    DevVault vault = DevVault.shared();
    String mount = vault.mount(2);
    vault.put(mount, "shop", entries);
    box.environment.putAll(vault.settings());
    return "vault://" + mount + "/shop";
  }

  @Test
  void sourcesStackBeneathTheProfileAndEachShowsItsOriginButNoValue() {
    String address =
        vault(Map.of("A", PLANTED, "B", "store", "C", "store", "D", "store", "x-y", "1"));
    box.write("plain.yaml", "C: 007\nD: file\n");
    profile(
        """
        _.source = [
          { from = "%s" },
          { command = "echo export B=after-$A" },
          { file = "plain.yaml" },
        ]
        D = "own"
        URL = { template = "db://${A}" }
        """
            .formatted(address));
    assertThat(box.setenv("run", "p", "--", "true").failed(1)).contains("setenv allow");
    assertThat(box.setenv("allow").ok().err()).contains(address, "echo export B", "plain.yaml");

    Path trace = box.scratch("trace");
    Result run = box.run(Sandbox.traced(trace, "setenv", "run", "p", "--", "env", "-0"), "").ok();

    assertThat(run.environment())
        .containsAllEntriesOf(
            Map.of(
                "A",
                PLANTED,
                "B",
                "after-" + PLANTED,
                "C",
                "007",
                "D",
                "own",
                "URL",
                "db://" + PLANTED));
    assertThat(run.err()).contains(".setenv.toml:3: 'x-y' cannot be a variable's name");
    assertThat(box.read(trace)).contains("echo export B").doesNotContain(PLANTED);
    assertThat(box.setenv("why", "p", "B", "--resolve").ok().out())
        .containsSubsequence(
            "B = ••••••", ".setenv.toml:4", "<command>", "wins", ".setenv.toml:3", address);
    Result show = box.setenv("show", "p").ok();
    assertThat(show.out()).containsSubsequence("C", "007", "plain.yaml:1", "db://<source>");
    assertThat(show.err()).contains(".setenv.toml:3 is a source that was not read");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(box.read("~/.setenv/audit.log")).contains("A B C D");
  }

  @Test
  void outputIsTakenLiterallyAsDotenvOrJson() {
    printing(
        "# note\nexport A=pa$word${HOME}\nB=\"$(touch ran) `touch ran` \\\"q\\\"\\n${\"\nC='$x'\n");
    assertThat(delivered())
        .isEqualTo(
            Map.of("A", "pa$word${HOME}", "B", "$(touch ran) `touch ran` \"q\"\n${", "C", "$x"));
    printing("\ufeff\n {\"A\": \"$(touch ran)\", \"N\": 1.10, \"T\": true}");
    assertThat(delivered()).isEqualTo(Map.of("A", "$(touch ran)", "N", "1.10", "T", "true"));
    assertThat(box.path("ran")).doesNotExist();
  }

  @Test
  void outputThatIsNotUnderstoodNamesItsSourceAndQuotesNothing() {
    for (String output :
        List.of(
            "",
            "A=1\n" + PLANTED,
            "Error: " + PLANTED,
            "A=\"" + PLANTED,
            "{\"A\": " + PLANTED,
            "{\"A\": {\"B\": \"" + PLANTED + "\"}}",
            "[\"" + PLANTED + "\"]",
            "{\"A\": null}",
            "SETENV_HOME=" + PLANTED,
            "{\"SETENV_HOME\": \"" + PLANTED + "\"}",
            "{\"A\": \"\\u0000\"}")) {
      printing(output);
      assertThat(failure()).as(output).contains(".setenv.toml:2: ").doesNotContain(PLANTED);
    }
  }

  private String failure() {
    return catchThrowableOfType(Failure.class, this::delivered).describe();
  }

  @Test
  void aSourceThatFailsIsNamedAndLeavesTheShellAsItWas() {
    String address = vault(Map.of("A", PLANTED));
    box.config(
        """
        [profiles.good]
        A = "good"
        [profiles.absent]
        _.source = { from = "%s-not" }
        [profiles.failing]
        _.source = [{ from = "%s" }, { command = "echo B=$A; exit 3" }]
        [profiles.lost]
        _.source = { file = "lost.json" }
        """
            .formatted(address, address));
    ShellScript script = new ShellScript(box, Shell.BASH);
    script.line("setenv good").picture("before");
    script.line("setenv absent", "setenv failing", "setenv lost").picture("after");

    assertThat(script.run().err())
        .contains("config.toml:4: there is no entry at " + address + "-not")
        .contains("config.toml:6: the command for this source failed with exit status 3")
        .contains("config.toml:8: cannot read this source: there is no file")
        .doesNotContain(PLANTED);
    assertThat(script.all("after")).isEqualTo(script.all("before"));
  }

  @Test
  void aValueOfTheProfileMayBeTheWayIntoItsSource() {
    String address = vault(Map.of("A", "in"));
    box.environment.remove("VAULT_TOKEN");
    profile(
        "_.source = { from = '%s' }\nVAULT_TOKEN = { command = 'echo %s' }"
            .formatted(address, DevVault.TOKEN));
    assertThat(delivered()).containsEntry("A", "in");

    String name = Moto.newName();
    Moto.shared().createSecret(name, DevVault.TOKEN);
    box.environment.putAll(Moto.shared().settings());
    profile(
        "_.source = { from = '%s' }\nVAULT_TOKEN = { from = 'aws-sm://%s' }"
            .formatted(address, name));
    assertThat(box.setenv("--trust", "get", "p", "A").ok().out()).isEqualTo("in\n");
  }

  @Test
  void aChangedSourceFileNeedsApprovalAndIsNeverServedStale() {
    profile("_.source = { file = 'values.json' }");
    box.write("values.json", "{\"A\": \"one\"}");
    box.setenv("allow", "--strict").ok();
    ShellScript script = new ShellScript(box, Shell.BASH).compiled("p");
    script.line("setenv p").picture("one").line("setenv off", "cp -p values.json then");
    script.write("values.json", "{\"A\": \"two\"}").line("touch -r then values.json");
    script
        .line("setenv p")
        .picture("refused")
        .line("setenv allow --strict", "setenv p")
        .picture("two");
    script.run();

    assertThat(script.plain("one")).containsEntry("A", "one");
    assertThat(script.plain("refused")).doesNotContainKey("A");
    assertThat(script.plain("two")).containsEntry("A", "two");
  }

  @Test
  void aSourceFileIsPartOfATemplateAndNoPlaceForAnExport() {
    profile("_.source = { file = 'values.json' }");
    box.write("values.json", "{\"FILED\": \"one\"}");
    box.setenv("--trust", "file", "template").ok();

    assertThat(box.read(".env.example")).contains("FILED=");
    assertThat(box.setenv("--trust", "export", "p", "--output", "values.json").failed(1))
        .contains("defines profiles");
  }

  @Test
  void profilesWithOtherSourcesAreNotCalledTheSame() {
    profile("_.source = { command = 'a' }\n[profiles.q]\n_.source = { command = 'b' }");
    Workspace workspace = trusted();
    Resolved other = workspace.reader().inspect(Choice.of("q"));

    assertThat(Comparison.of(workspace.reader().inspect(plan(workspace)), other).isSame())
        .isFalse();
  }

  @Test
  void aCopyInAnotherFileHasTheSameSourcesAndAnEmptyOneHasNone() {
    box.write("~/.setenv/values.env", "A=users\n");
    box.write("values.env", "A=projects\n");
    box.config(
        "[profiles.p]\n_.source = [{ file = 'values.env' }, { command = 'echo B=2' }]\nC = 3");

    box.setenv("new", "copy", "--from", "p", "--project").ok();
    box.setenv("new", "names", "--from", "p", "--empty").ok();

    assertThat(box.setenv("export", "copy", "--trust").ok().lines())
        .containsExactly("A=users", "B=2", "C=3");
    assertThat(box.setenv("export", "names").ok().lines()).containsExactly("C=");
  }

  @Test
  void aCleanRunFetchesWithTheCallersSettingsAndPassesNoneOn() {
    profile(
        """
        _.source = { command = 'echo ACCOUNT=${AWS_PROFILE-default}${GONE-}' }
        _.refresh = '1h'
        GONE = { unset = true }
        SEEN = { template = '${AWS_PROFILE:-nothing}' }
        """);
    box.environment.put("GONE", "there");
    for (String account : List.of("staging", "production")) {
      box.environment.put("AWS_PROFILE", account);
      assertThat(box.setenv("run", "p", "--trust", "--clean", "--", "env", "-0").ok().environment())
          .containsAllEntriesOf(Map.of("ACCOUNT", account, "SEEN", "nothing"))
          .doesNotContainKey("AWS_PROFILE");
    }
  }

  @Test
  void aDefaultServesOnlyWhereTheEntryDoesNotExist() {
    String address = vault(Map.of("there", "stored"));
    box.write("some.env", "K=filed\n");
    profile(
        """
        A = { from = "%1$s#there", default = "none" }
        B = { from = "%1$s#absent", default = "none" }
        C = { default = 7, from = "%1$s-not#absent" }
        D = { file = "absent", default = "" }
        E = { file = "some.env", key = "ABSENT", default = "none" }
        F = { file = "some.env", key = "K", default = "none" }
        """
            .formatted(address));
    assertThat(delivered())
        .isEqualTo(
            Map.of("A", "stored", "B", "none", "C", "7", "D", "", "E", "none", "F", "filed"));
    assertThat(box.setenv("export", "p", "--trust", "--format", "github").ok().err().lines())
        .containsExactly("::add-mask::stored");

    box.environment.put("VAULT_TOKEN", DevVault.shared().tokenFor("elsewhere"));
    assertThat(failure()).contains("cannot fetch", address);
    box.run("ln", "-s", "nowhere", "link").ok();
    for (String faulty : List.of("link", ".")) {
      profile("A = { file = '" + faulty + "', default = 'none' }");
      assertThat(failure()).contains("cannot read A");
    }
  }
}
