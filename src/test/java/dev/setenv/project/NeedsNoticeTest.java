package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The line by which a prompt says what a pull has made the project need. */
@ParameterizedClass
@EnumSource(Shell.class)
class NeedsNoticeTest extends HookFixture {
  private static List<String> notices(String err) {
    return err.lines().filter(line -> line.contains("setenv init")).toList();
  }

  @Test
  void eachNewNameIsAnnouncedOnceAndCostsAnIdlePromptNoProcess() {
    box.write("a/.env.example", "WHO=\n");
    allowed("a", DEV);
    script.cd("a").write(box.path("a/.env.example"), "WHO=\nQUEUE=\n").prompt().picture("pulled");
    script.cd(".").cd("a/deep");
    // A changed schema needs approval, which init asks for.
    script.write(box.path("a/.setenv.toml"), DEV + "[schema.SALT]\ngenerate = 'uuid'\n").prompt();
    assertThat(notices(script.run().err()))
        .containsExactly(
            "setenv: this project needs QUEUE, which you lack. Run: setenv init",
            "setenv: this project needs SALT, which you lack. Run: setenv init --path '%s'"
                .formatted(box.path("a")));
    assertThat(who("pulled")).containsExactly("a");

    box.setenv("allow", "--path", "a").ok();
    assertThat(notices(new ShellScript(box, shell).cd("a").run().err())).isEmpty();
    box.write("a/.env.example", "LATER=\n");
    box.ageFiles();
    ShellScript idle = new ShellScript(box, shell).cd("a");
    idle.quietFrom().prompt().prompt().cd(".").cd("a").quietUntil();
    assertThat(idle.runWatchingProcesses()).isEmpty();
  }

  @Test
  void aMonoreposRootAnnouncesWhatAnAppNeeds() {
    box.write("a/api/.env.example", "PORT=1\n");
    box.write("a/api/.env", "PORT=1\n");
    box.write("a/api/.setenv.toml", "[project]\ninherit = true\n");
    allowed("a", "[project]\napps = ['api']\n[vars]\nWHO = 'a'\n");
    script.cd("a").write(box.path("a/api/.env.example"), "PORT=1\nQUEUE=\n").prompt();
    String atRoot = "setenv: api needs QUEUE, which you lack. Run: setenv init";
    assertThat(notices(script.prompt().cd("a/api").run().err())).containsExactly(atRoot);

    box.ageFiles();
    ShellScript idle = new ShellScript(box, shell).cd("a");
    idle.quietFrom().prompt().prompt().quietUntil();
    assertThat(idle.runWatchingProcesses()).isEmpty();
  }
}
