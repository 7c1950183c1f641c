package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One of the user's own profiles stays in force beneath each project's. */
class KeptProfileTest extends ProjectFixture {
  private static final String STAGING =
      "[profiles.staging]\n_.keep = true\nACCOUNT = 'staging'\nREGION = 'eu'\n";

  @ParameterizedTest
  @EnumSource
  void aProtectedProfileWithASecretStaysWithNoProcessAndIsUndoneExactly(Shell shell) {
    Map<String, String> values = Cases.values();
    box.config(
        """
        [vars]
        ACCOUNT = 'everyday'
        [profiles.prod]
        _.protect = true
        _.ttl = '1h'
        ACCOUNT = 'prod'
        REGION = 'eu'
        GONE = { unset = true }
        PLAIN = 'prod'
        BOTH = { prepend = '/k1', append = '/k2' }
        WHOLE = '/k'
        UNDER = { prepend = '/k' }
        """
            + ("TOKEN = " + counted("t0ken") + "\n")
            + Cases.toml(values));
    project(
        """
        [profiles.dev]
        REGION = 'us'
        URL = { template = 'db.${ACCOUNT}' }
        PLAIN = { default = 'dev' }
        BOTH = { prepend = '/p1', append = '/p2' }
        WHOLE = { prepend = '/p' }
        UNDER = '/p'
        """);
    box.environment.putAll(Map.of("GONE", "here", "BOTH", "/mine", "REGION", "own"));
    box.ageFiles();
    ShellScript script = new ShellScript(box, shell).line(shell.assign("PLAIN", "unexported"));
    script.line(shell == Shell.FISH ? "" : "set -u");
    script.picture("before").line("setenv prod --keep --yes").picture("alone").cd("p").cd(".");
    script.quietFrom().cd("p").prompt().prompt().quietUntil().picture("both");
    script.quietFrom().cd(".").prompt().quietUntil().picture("back");
    script.cd("p").line("setenv off").cd(".").picture("after").line("echo $PLAIN >plain");

    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(script.all("both"))
        .containsAllEntriesOf(values)
        .containsAllEntriesOf(Map.of("ACCOUNT", "prod", "TOKEN", "t0ken", "PLAIN", "prod"))
        .containsAllEntriesOf(Map.of("REGION", "us", "URL", "db.prod", "UNDER", "/p"))
        .containsAllEntriesOf(Map.of("BOTH", "/p1:/k1:/mine:/k2:/p2", "WHOLE", "/p:/k"))
        .containsAllEntriesOf(Map.of("SETENV_PROFILE", "dev", "SETENV_BENEATH", "prod"))
        .doesNotContainKeys("GONE", "SETENV_EXPIRES");
    assertThat(script.plain("back")).isEqualTo(script.plain("alone"));
    assertThat(script.all("back"))
        .containsEntry("SETENV_EXPIRES", script.all("alone").get("SETENV_EXPIRES"));
    assertThat(script.all("after")).isEqualTo(script.all("before"));
    assertThat(box.read("plain")).isEqualTo("unexported\n");
    assertThat(fetches()).isOne();
    assertThat(box.filesHolding("t0ken", box.home.resolve(".setenv/cache"))).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void theMessagesSayWhatStaysWhatIsOverriddenAndWhatIsSetAside(Shell shell) {
    box.config(STAGING + "[profiles.mine]\nA = 1\n");
    project("[profiles.dev]\nREGION = 'us'\nACCOUNT = 'staging'\n");
    ShellScript script = new ShellScript(box, shell);
    script.line("setenv mine").cd("p").cd(".").cd("p").line("setenv staging", "setenv current");
    Result result =
        script
            .cd(".")
            .cd("p")
            .line("setenv off")
            .cd(".")
            .line("setenv staging", "setenv mine")
            .run();
    String entered = "setenv: switched to 'dev' (REGION, ACCOUNT) in p; ";
    assertThat(result.out()).isEqualTo("staging+dev\n");
    assertThat(result.err().lines())
        .containsExactly(
            "setenv: switched to 'mine' (A)",
            entered + "your 'mine' is set aside",
            "setenv: to keep 'mine' in projects, type: setenv mine --keep",
            "setenv: switched to 'mine' (A)",
            entered + "your 'mine' is set aside",
            "setenv: switched to 'staging' (ACCOUNT, REGION); kept until 'setenv off'",
            entered + "'staging' stays (overridden: REGION)",
            "setenv: left 'dev'; 'staging' stays",
            entered + "'staging' stays (overridden: REGION)",
            "setenv: left 'staging'",
            "setenv: left 'dev'",
            "setenv: switched to 'staging' (ACCOUNT, REGION); kept until 'setenv off'",
            "setenv: switched to 'mine' (A); no profile is kept now");
  }

  @ParameterizedTest
  @EnumSource
  void beneathAProjectItIsStillEditedRenewedAndDroppedOnTime(Shell shell) {
    box.config(STAGING + "_.ttl = '1h'\n_.refresh = '1h'\nTOKEN = " + counted("t") + "\n");
    project("[profiles.dev]\nURL = { template = 'db.${ACCOUNT:-none}' }\n");
    ShellScript script = new ShellScript(box, shell).cd("p").line("setenv staging");
    script.picture("kept").line("setenv add dev PORT 1").prompt();
    script.line("cp ../fetches ../before", "setenv add staging ACCOUNT other").picture("edited");
    script.export("SETENV_KEPT_RENEWS", "1").prompt().prompt().picture("renewed");
    script.export("SETENV_KEPT_EXPIRES", "1").prompt().picture("expired").cd(".").picture("out");
    Result result = script.run();

    assertThat(box.read("before").lines()).hasSize(1);
    assertThat(script.all("edited"))
        .containsAllEntriesOf(Map.of("ACCOUNT", "other", "URL", "db.other", "PORT", "1"));
    assertThat(script.plain("renewed")).isEqualTo(script.plain("edited"));
    assertThat(script.all("renewed"))
        .containsEntry("SETENV_KEPT_EXPIRES", script.all("kept").get("SETENV_KEPT_EXPIRES"));
    assertThat(fetches()).isEqualTo(3);
    assertThat(result.err()).contains("left 'staging': its time is up");
    assertThat(script.all("expired"))
        .containsEntry("URL", "db.none")
        .doesNotContainKeys("ACCOUNT", "TOKEN", "SETENV_BENEATH", "SETENV_KEPT_VALUE_TOKEN");
    assertThat(script.all("out").keySet()).noneMatch(name -> name.startsWith("SETENV_KEPT"));
    assertThat(script.profiles("out")).containsExactly("-");
  }

  @ParameterizedTest
  @EnumSource
  void itsFilesLastAsLongAsItDoesAlsoForAChildShell(Shell shell) {
    box.config(STAGING + "KUBECONFIG = { command = 'echo cluster', as_file = true }\n");
    project("[profiles.dev]\nCERT = { command = 'echo cert', as_file = true }\n");
    String look =
        "sh -c 'cat \"$KUBECONFIG\" \"$CERT\"; echo \"$KUBECONFIG\" >>" + box.path("paths") + "'";
    // The child leaves the profile before its parent does, and the last shell finds its folder
    // gone.
    Path child =
        box.write(
            "child", String.join("\n", shell.loadWrapper(), shell.prompt(), look, "setenv off"));
    ShellScript script = new ShellScript(box, shell).line("setenv staging").cd("p").cd(".").cd("p");
    script.line(String.join(" ", shell.command(child.toString())), look);
    script.line("rm -r (dirname $KUBECONFIG)".replace("(", shell == Shell.FISH ? "(" : "$("));
    script.exec().prompt().line(look, "setenv off", "cat " + box.path("paths") + " | xargs ls");
    Result result = script.run();
    assertThat(result.out()).isEqualTo("cluster\ncert\n".repeat(3));
    assertThat(box.read("paths").lines().distinct()).hasSize(2);
  }

  @Test
  void aDirectoryThatChoosesAProfileOfYoursNeitherKeepsItNorEndsTheKeptOne() {
    box.config(STAGING + "[profiles.tools]\n_.keep = true\nTOOL = 1\n");
    box.write("bound/file", "");
    box.setenv("bind", "tools", "--path", "bound").ok();
    ShellScript script = new ShellScript(box, Shell.BASH).cd("bound").cd(".").picture("left");
    script.line("setenv staging").cd("bound").line("setenv reload").picture("both");
    script.line("setenv run -- " + script.pictureCommand("run")).cd(".").picture("back").run();
    assertThat(script.profiles("left", "both", "back")).containsExactly("-", "tools", "staging");
    assertThat(script.all("both")).containsKeys("ACCOUNT", "TOOL");
    assertThat(script.all("run")).containsKeys("ACCOUNT", "TOOL");
  }

  @Test
  void onlyYourOwnProfilesCanBeKept() {
    box.config("[profiles.qa]\nMINE = 1\n");
    project("[profiles.dev]\nA = 1\n[profiles.qa]\nA = 2\n[profiles.bad]\n_.keep = true\n");
    box.cd("p");
    assertThat(box.setenv("run", "bad", "--", "true").failed(1))
        .contains(".setenv.toml:8", "only for the profiles in your own config.toml");
    assertThat(box.setenv("dev", "--keep").failed(1)).contains("only your own can be kept");
    assertThat(box.setenv("qa", "--keep").failed(1)).contains("shell function");
    assertThat(box.setenv("qa", "--keep", "--dry-run").ok().out()).isEqualTo("set MINE=1\n");
  }

  @Test
  void aCopyThatIsNotOursIsIgnored() {
    project("[profiles.dev]\nA = 1\n");
    box.environment.putAll(Map.of("SETENV_KEPT_PROFILE", "x", "SETENV_KEPT_VARS", "A no-name"));
    for (Shell shell : Shell.values()) {
      ShellScript script = new ShellScript(box, shell).cd("p").picture("in");
      assertThat(script.run().err()).isEqualTo("setenv: switched to 'dev' (A) in p\n");
      assertThat(script.all("in")).doesNotContainKey("SETENV_KEPT_PROFILE");
    }
  }
}
