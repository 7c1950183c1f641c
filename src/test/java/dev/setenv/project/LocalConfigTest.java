package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.workspace.ChoiceRules;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LocalConfigTest extends ApprovalFixture {
  private static final String LOCAL = ".setenv.local.toml";
  private static final String SHARED =
      """
      [project]
      default = 'web'
      [vars]
      BASE = 'team'
      [profiles.web]
      PORT = 3000
      HOST = 'team'
      [profiles.live]
      _.protect = true
      """;

  @BeforeEach
  void addTables() {
    box.write(".setenv.toml", SHARED);
    allow();
  }

  @Test
  void itLiesOverTheProjectsFileAsSoonAsItAppears() {
    box.write("~/token", "one\n");
    box.write(
        "../mine.toml",
        "[vars]\nBASE = 'me'\nT = { file = '~/token' }\n[profiles.web]\nPORT = 4000\n");
    String script =
        """
        eval "$(setenv hook bash)"
        prompt() { eval "$PROMPT_COMMAND"; echo "$BASE $PORT $HOST ${T-}"; }
        prompt; prompt; cp ../mine.toml .setenv.local.toml; prompt; echo two >~/token; prompt
        """;
    assertThat(box.script(Shell.BASH, script).ok().lines())
        .containsExactly(
            "team 3000 team ", "team 3000 team ", "me 4000 team one", "me 4000 team two");
    assertThat(box.setenv("why", "PORT").ok().out()).contains(LOCAL + ":5", ".setenv.toml:6");
  }

  @Test
  void itChoosesAProfileButLoosensNothingOfTheTeams() {
    box.write(
        LOCAL, "[project]\ndefault = 'own'\n[profiles.own]\n[profiles.live]\n_.protect = false\n");
    assertThat(new ChoiceRules(open()).require(null).choice()).hasToString("own");
    assertThat(open().catalog().options("live").protect()).isTrue();
    for (String text : new String[] {"[secrets]\n", "[schema]\n", "[project]\ndir = 'env'\n"}) {
      box.write(LOCAL, text);
      assertThat(open().fault().orElseThrow().describe())
          .contains(LOCAL, "belongs in .setenv.toml");
    }
  }

  @Test
  void itNeedsApprovalOnceGitBringsItOrAFileThatItNames() {
    box.write(LOCAL, "vars.T = { file = 'value' }\n");
    assertAllowed();
    pull("echo theirs >value");
    assertBlocked("new: value");
    pull("echo \"vars.X = { command = 'true' }\" >" + LOCAL);
    assertBlocked("new: " + LOCAL);
  }

  @Test
  void editsChangeItOnlyForWhatItHoldsAndItsSecretsAreTheUsersAlone() {
    box.write(LOCAL, "[profiles.web]\nPORT = 4000\nKEY = ''\n");
    sh("setenv add web PORT 5000; setenv add web KEY s3cr3t-value --secret");
    assertThat(box.read(".setenv.toml")).isEqualTo(SHARED);
    String encrypted = box.read(LOCAL);
    assertThat(encrypted).contains("5000", "age = ").doesNotContain("s3cr3t", "recipients");

    sh("setenv add web NEW 1; setenv secret key rotate");
    assertThat(box.read(".setenv.toml")).contains("NEW");
    assertThat(box.read(LOCAL)).isNotEqualTo(encrypted).doesNotContain("NEW = ");
    assertThat(sh("setenv run -- printenv KEY").out()).isEqualTo("s3cr3t-value\n");
  }
}
