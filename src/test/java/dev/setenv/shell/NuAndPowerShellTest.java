package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The shells that apply the launcher's JSON. */
class NuAndPowerShellTest {
  enum Page {
    NU("nushell", "nu", "nu", "-n", "_setenv_hook", "%s | save %s", "$env.%s = '%s'"),
    POWERSHELL(
        "powershell", "pwsh", "ps1", "-NoProfile", "$null = prompt", "%s > %s", "$env:%s = '%s'");

    final String tool;
    final String program;
    final String extension;
    final String withoutRc;
    final String prompt;
    final String redirection;
    final String assignment;

    Page(
        String tool,
        String program,
        String extension,
        String withoutRc,
        String prompt,
        String redirection,
        String assignment) {
      this.tool = tool;
      this.program = program;
      this.extension = extension;
      this.withoutRc = withoutRc;
      this.prompt = prompt;
      this.redirection = redirection;
      this.assignment = assignment;
    }

    String shell() {
      return name().toLowerCase(Locale.ROOT);
    }

    String path() {
      return Tools.program(tool, program).toString();
    }
  }

  private static final String PROFILES =
      """
      [profiles.one]
      A = "1"
      KEPT = "new"
      GONE = { unset = true }
      PATH = { prepend = ["/opt/one"] }
      [profiles.two]
      B = "2"
      [profiles.prod]
      _.protect = true
      A = "prod"
      """;

  private Sandbox box;

  @BeforeEach
  void makeProfiles(@TempDir Path temporary) {
    box = new Sandbox(temporary);
    box.environment.putAll(
        Map.of(
            "POWERSHELL_TELEMETRY_OPTOUT",
            "1",
            "POWERSHELL_UPDATECHECK",
            "Off",
            "KEPT",
            "old",
            "GONE",
            "here"));
    box.config(PROFILES);
    box.write("shop/.setenv.toml", "[project]\ndefault = 'dev'\n");
    box.write("shop/.env.dev", "P=dev\n");
    box.write("shop/.env.stage", "P=stage\n");
  }

  @ParameterizedTest
  @EnumSource
  void valuesArriveExactlyByASwitchAndByAPlainScript(Page page) {
    Map<String, String> values = Cases.values();
    values.put("CURLY", "‘; touch RAN; ’ “; touch RAN; ” „");
    values.put("DATE", "2024-02-29T10:00:00+02:00");
    values.put("KEPT", "new");
    box.config("[profiles.odd]\nPATH = { prepend = ['/opt/odd'] }\n" + Cases.toml(values));
    String source = page == Page.NU ? "source " : ". ./";
    box.write("set." + page.extension, box.setenv("odd", "--shell", page.shell()).ok().out());
    box.write(
        "export." + page.extension,
        box.setenv("export", "odd", "--format", "shell", "--shell", page.shell()).ok().out());
    run(
        page,
        "@before",
        "setenv odd",
        "@cold",
        "setenv off",
        "@after",
        "setenv odd",
        "@warm",
        "setenv off",
        source + "set." + page.extension,
        "@script",
        "setenv off",
        "@undone",
        source + "export." + page.extension,
        "@exported");
    for (String picture : List.of("cold", "warm", "script", "exported")) {
      assertThat(picture(picture)).as(picture).containsAllEntriesOf(values);
      assertThat(picture(picture).get("PATH"))
          .startsWith("/opt/odd:")
          .endsWith(box.environment.get("PATH"));
    }
    assertThat(picture("after")).isEqualTo(picture("before"));
    assertThat(picture("undone")).isEqualTo(picture("before"));
    assertThat(box.path("RAN")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource
  void aKeptProfileStaysBeneathTheProjects(Page page) {
    box.setenv("allow", "--path", "shop").ok();
    run(
        page,
        "@before",
        "setenv one --keep",
        "cd shop",
        page.prompt,
        "@both",
        "cd ..",
        page.prompt,
        "@alone",
        "setenv off",
        "@after");
    Map<String, String> kept = Map.of("A", "1", "KEPT", "new");
    assertThat(picture("both")).containsAllEntriesOf(kept).containsEntry("P", "dev");
    assertThat(picture("both").get("PATH")).startsWith("/opt/one:");
    assertThat(picture("alone")).containsAllEntriesOf(kept).doesNotContainKeys("P", "GONE");
    assertThat(picture("after")).isEqualTo(picture("before"));
  }

  @ParameterizedTest
  @EnumSource
  void switchesAndTheHookBehaveAsInTheOtherShells(Page page) {
    String failing =
        page == Page.NU ? "try { %s } catch {|e| print $e.exit_code }" : "%s || $LASTEXITCODE";
    Result result =
        run(
            page,
            "@before",
            "setenv one",
            failing.formatted("setenv nope"),
            failing.formatted("setenv prod"),
            failing.formatted("setenv run two -- sh -c 'exit 7'"),
            "@one",
            "setenv two",
            "setenv off",
            "setenv -",
            "@previous",
            "cd shop",
            page.prompt,
            page.prompt,
            "setenv allow",
            page.prompt,
            "@dev",
            "setenv add dev P edited",
            page.prompt,
            "@edited",
            "setenv stage",
            page.prompt,
            "@stage",
            "setenv bind dev",
            page.prompt,
            "@bound",
            "cd ..",
            page.prompt,
            "@back",
            page.assignment.formatted("B", "by hand"),
            "setenv off",
            "@after");
    assertThat(result.lines()).startsWith("1", "1", "7");
    assertThat(result.err())
        .containsOnlyOnce("is not allowed")
        .contains("Profile 'nope' not found");
    assertThat(picture("one"))
        .containsEntry("A", "1")
        .containsEntry("KEPT", "new")
        .doesNotContainKey("GONE");
    assertThat(picture("previous")).containsEntry("B", "2").doesNotContainKey("A");
    assertThat(picture("dev")).containsEntry("P", "dev").doesNotContainKey("B");
    assertThat(picture("edited")).containsEntry("P", "edited");
    assertThat(picture("stage")).containsEntry("P", "stage");
    assertThat(picture("bound")).containsEntry("P", "edited");
    assertThat(picture("back")).containsEntry("B", "2").doesNotContainKey("P");
    assertThat(picture("after")).isEqualTo(picture("before"));
  }

  @ParameterizedTest
  @EnumSource
  void aCommandGetsItsWordsAsTypedAndBothEndsOfAPipeline(Page page) {
    box.write("a.txt", "");
    boolean nu = page == Page.NU;
    Result result =
        run(
            page,
            nu ? "let star = '*.txt'; let list = [x 5]" : "$star = '*.txt'; $list = 'x', 5",
            "setenv run one -- printf '[%s]\\n' *.txt '*.txt' $star 007 1.10 true 2024-02-29 --x=\"a b\" ''"
                + (nu ? " ...$list" : " @list")
                + " a,b ~ -- --help",
            "'in' | setenv two -- sh -c 'read x; echo $x$B' | "
                + (nu ? "str upcase | str trim | print" : "% ToUpper"),
            "setenv one --dry-run | "
                + (nu
                    ? "lines | where $it =~ KEPT | length | print"
                    : "sls KEPT | measure | % Count"));
    assertThat(String.join("", result.lines()))
        .isEqualTo(
            "[a.txt][*.txt][*.txt][007][1.10][true][2024-02-29][--x=a b][][x][5][a,b]["
                + box.home
                + "][--][--help]IN21");
  }

  @ParameterizedTest
  @EnumSource
  void aValueThatIsNotTextIsNotChangedInSilence(Page page) {
    box.config("[profiles.raw]\nRAW = { command = \"printf 'a\\\\377'\" }\n");
    assertThat(run(page, "setenv raw").err()).contains("RAW is not UTF-8 text");
  }

  @Test
  void nushellLeavesAloneANameThatItHasInAnotherCaseOrForItself() {
    box.config("[profiles.low]\nkept = 'low'\npath = 'low'\nconfig = 'low'\nA = '1'\n");
    Result result =
        run(Page.NU, "$env.A = null", "@before", "setenv low", "@low", "setenv off", "@after");
    assertThat(result.err()).contains("kept is skipped", "path is skipped", "config is skipped");
    assertThat(picture("low")).containsEntry("A", "1").containsAllEntriesOf(picture("before"));
    assertThat(picture("after")).isEqualTo(picture("before"));
  }

  @ParameterizedTest
  @EnumSource
  void anInstalledShellFollowsTheDirectoryAndCompletesOnATerminal(Page page) {
    box.environment.put("SHELL", page.path());
    box.environment.put("SETENV_TRUST", "1");
    String own =
        page == Page.NU
            ? "$env.config.show_banner = false\n$env.PROMPT_COMMAND_RIGHT = ''\n"
                + "$env.PROMPT_COMMAND = {|| $\"at-($env.P?)-($env.LAST_EXIT_CODE)\" }\n"
            : "function prompt { \"at-$env:P-$($? ? 0 : $LASTEXITCODE)> \" }\n";
    Path rc =
        box.write(
            page == Page.NU
                ? "~/.config/nushell/config.nu"
                : "~/.config/powershell/Microsoft.PowerShell_profile.ps1",
            own);
    assertThat(box.setenv("self", "install").ok().out()).contains("Added setenv to " + rc);
    try (Tmux terminal = new Tmux(box, Shell.BASH, "")) {
      terminal.type("exec " + page.path());
      terminal.await("at--0>");
      terminal.type("cd shop");
      assertThat(terminal.await("at-dev-0>")).contains("switched to 'dev'");
      terminal.type("setenv run dev -- sh -c 'test -t 0 && test -t 1 && exit 4'");
      terminal.await("at-dev-4>");
      terminal.text("setenv stag");
      terminal.keys("Tab");
      terminal.await("setenv stage");
      terminal.keys("Enter");
      terminal.await("at-stage-0>");
      terminal.text("setenv run dev -- sha224s");
      terminal.keys("Tab");
      terminal.await("sha224sum");
      terminal.type(" --version; setenv doctor");
      assertThat(terminal.await("profiles  "))
          .contains("loaded in " + page.shell(), "it runs before each prompt");
    }
    box.setenv("self", "uninstall").ok();
    assertThat(box.read(rc)).isEqualTo(own);
  }

  /**
   * Runs lines with the wrapper loaded twice, as an rc file may be. "@name" takes a picture of the
   * environment.
   */
  private Result run(Page page, String... lines) {
    StringBuilder script = new StringBuilder(box.setenv("hook", page.shell()).ok().out().repeat(2));
    for (String line : lines) {
      String file = box.root.resolve(line.substring(1)).toString();
      script
          .append(line.startsWith("@") ? page.redirection.formatted("/usr/bin/env -0", file) : line)
          .append('\n');
    }
    return box.run(
            page.path(),
            page.withoutRc,
            box.write("script." + page.extension, script.toString()).toString())
        .ok();
  }

  private Map<String, String> picture(String name) {
    Map<String, String> variables = Result.parseEnvironment(box.read(box.root.resolve(name)));
    variables.keySet().removeAll(List.of("OLDPWD", "LAST_EXIT_CODE"));
    return variables;
  }
}
