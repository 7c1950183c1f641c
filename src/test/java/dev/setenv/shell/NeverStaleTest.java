package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is delivered is current, whatever the size and the time of its file. */
class NeverStaleTest extends ProjectFixture {
  @ParameterizedTest
  @EnumSource
  void aFileValueIsCurrentAfterItsLinkOrItsFileIsReplacedAtTheSameTime(Shell shell) {
    box.write("p/one", "1\n");
    box.write("p/two", "2\n");
    box.write("p/three", "3\n");
    box.write("p/keys.txt", "K=1\nOTHER=not-for-the-cache\n");
    box.run("sh", "-c", "cd p && touch -r one two three && ln -s one token").ok();
    project("[profiles.dev]\nT = { file = 'token' }\nK = { file = 'keys.txt', key = 'K' }\n");
    String run = "setenv run -- printenv T K";
    ShellScript script = new ShellScript(box, shell).cd("p").line(run, "setenv dev");
    script.line("ln -sf two token", run, "setenv dev").picture("link");
    script.cd(".").line("mv p/three p/two").cd("p").picture("moved").line(run);
    script.line(rewrite("p/two", "3\n\n"), "setenv reload").picture("line end");
    script
        .line(rewrite("p/keys.txt", "K=2\nOTHER=not-for-the-cache\n"), run, "setenv dev")
        .picture("key");
    assertThat(script.run().out()).isEqualTo("1\n1\n2\n1\n3\n1\n3\n\n2\n");
    assertThat(Stream.of("link", "moved", "line end").map(name -> script.all(name).get("T")))
        .containsExactly("2", "3", "3\n");
    assertThat(script.all("key")).containsEntry("K", "2");
    assertThat(box.filesHolding("not-for-the-cache", box.home)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void soIsALargeFileALayerThatAppearsAndTheChoiceOnEntering(Shell shell) {
    String padding = "#" + "x".repeat(300_000) + "\n";
    box.write("p/.env.dev", "A=1\n" + padding);
    box.write("p/.env.new", "A=new\n");
    project("");
    ShellScript script = new ShellScript(box, shell).cd("p").cd(".").export("SETENV_JAVA", "/none");
    script.cd("p").picture("warm").cd(".").export("SETENV_JAVA", "");
    script
        .line(rewrite("p/.env.dev", "A=2\n" + padding))
        .cd("p")
        .picture("large")
        .line("setenv dev");
    script
        .line("touch -r . ../time")
        .write("p/.env.local", "A=3\n")
        .line("touch -r ../time .", "setenv dev")
        .picture("layer");
    script
        .cd(".")
        .line("rm p/.env.local")
        .cd("p")
        .cd(".")
        .line(rewrite("p/.setenv.toml", DEV.replace("dev", "new")));
    script.cd("p").picture("choice").run();
    assertThat(Stream.of("warm", "large", "layer", "choice").map(name -> script.all(name).get("A")))
        .containsExactly("1", "2", "3", "new");
  }

  @ParameterizedTest
  @EnumSource
  void aLocalFileThatAppearsStartsAProjectAtAnIdlePrompt(Shell shell) {
    box.write("q/.setenv.local.toml", DEV + "[profiles.dev]\nA = '1'\n");
    box.write("q/deep/empty", "");
    box.setenv("allow", "--always", "--path", "q").ok();
    ShellScript script = new ShellScript(box, shell).line("mv q/.setenv.local.toml away");
    script.cd("q/deep").prompt().picture("before");
    script.line("mv ../../away ../.setenv.local.toml").prompt().picture("after").run();
    assertThat(script.all("before")).doesNotContainKey("A");
    assertThat(script.all("after")).containsEntry("A", "1");
  }

  @Test
  void aChangeOfCaseIsSeenWhileBashIgnoresCase() {
    String settings = "[profiles.dev]\nA = 'small'\n[profiles.prod]\n_.protect = true\nA = 'p'\n";
    project(settings);
    ShellScript script = new ShellScript(box, Shell.BASH).line("shopt -s nocasematch").cd("p");
    script.cd(".").cd("p").cd(".");
    script.line(rewrite("p/.setenv.toml", DEV + settings.replace("small", "SMALL")));
    script.cd("p").picture("edited").line("shopt -q nocasematch").run().ok();
    assertThat(script.all("edited")).containsEntry("A", "SMALL");
  }

  /** Under bash 3.2 and busybox, whose file tests see whole seconds. */
  @ParameterizedTest
  @EnumSource
  void aSecondWriteWithinTheSecondIsSeenEvenAtAnIdlePrompt(Shell shell) {
    box.write("p/.env.dev", "A=0\n");
    project("");
    ShellScript script = new ShellScript(box, shell).cd("p");
    List<String> values = List.of("1", "2", "3", "4");
    values.forEach(
        value -> script.write("p/.env.dev", "A=" + value + "\n").prompt().picture(value));
    script.run();
    assertThat(values.stream().map(name -> script.all(name).get("A"))).isEqualTo(values);
  }

  @ParameterizedTest
  @EnumSource
  void reloadTrustsNoCache(Shell shell) {
    box.config("[profiles.a]\nA = 'true'\n");
    Path compiled = box.path("~/.setenv/cache/places/.setenv-use-a." + shell.program());
    String forge =
        "sed -i \"/set/s/'true'\\$/forged/\" " + compiled + "; touch -d 2001-01-01 " + compiled;
    ShellScript script =
        new ShellScript(box, shell).line("setenv a", forge, "setenv a").picture("forged");
    script.line("setenv reload").picture("reloaded").run();
    assertThat(script.all("forged")).containsEntry("A", "forged");
    assertThat(script.all("reloaded")).containsEntry("A", "true");
  }
}
