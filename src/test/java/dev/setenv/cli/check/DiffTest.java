package dev.setenv.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DiffTest extends SandboxTest {
  @BeforeEach
  void makeProfiles() {
    box.write(".env.dev", "SAME=x\nHOST=localhost\nPORT=3000\nDEBUG=true\nPIN_PASSWORD=1234\n");
    box.write(".env.prod", "SAME=x\nHOST=db.example.com\nPORT=443\nID=123456\nPIN_PASSWORD=99\n");
  }

  @Test
  void twoProfilesAreAlignedWithAllButBooleansAndShortNumbersMasked() {
    assertThat(box.setenv("diff", "dev", "prod").ok().out())
        .isEqualTo(
            """
                             dev     prod
            -  DEBUG         true
            ~  HOST          ••••••  ••••••
            +  ID                    ••••••
            ~  PIN_PASSWORD  ••••••  ••••••
            ~  PORT          3000    443

            3 changed, 1 only in dev, 1 only in prod, 1 the same
            """);
    assertThat(box.setenv("diff", "dev", "prod", "--show-values", "--all").ok().lines())
        .contains("~  PIN_PASSWORD  1234       99", "=  SAME          x          x");
  }

  @Test
  void oneNameIsComparedWithTheActiveProfile() {
    assertThat(box.setenv("diff", "prod").failed(1)).contains("No profile is active");
    box.environment.put("SETENV_TRUST", "1");
    assertThat(box.wrapped(Shell.BASH, "setenv dev; cd /; setenv diff default").ok().out())
        .contains("5 only in dev, 2 only in default");
  }

  @Test
  void noNameGivesALineForEachProfile() {
    assertThat(box.setenv("diff").ok().lines())
        .containsExactly(
            "  dev   5 variables, lacks 1 that others have",
            "  prod  5 variables, lacks 1 that others have");
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\n");
    box.write(".env.broken", "A='\n");
    Result result = box.setenv("diff");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains("Against dev:", "  broken  cannot be read: ", "* dev     5 variables")
        .contains("  prod    3 changed, 1 only in dev, 1 only in prod, 1 the same");
    assertThat(
            Cases.json(box.setenv("diff", "--json").out())
                .at("/profiles/2/summary/changed")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void theStateOfManagedFilesFollowsTheSummary() {
    box.setenv("file", "use", "dev", "--trust").ok();
    assertThat(box.setenv("diff").ok().lines()).endsWith("Files: .env (dev, clean)");
    box.write(".env", box.read(".env") + "MORE=1\n");
    assertThat(box.setenv("diff", "dev", "prod").ok().lines())
        .endsWith("Files: .env (dev, modified)");
    assertThat(
            Cases.json(box.setenv("diff", "--json").ok().out()).at("/targets/0/state").asString())
        .isEqualTo("modified");
  }

  @Test
  void exitCodeTellsWhetherTheyDiffer() {
    assertThat(box.setenv("diff", "dev", "prod", "--exit-code").status()).isEqualTo(1);
    assertThat(box.setenv("diff", "--exit-code").status()).isEqualTo(1);
    assertThat(box.setenv("diff", "prod+dev+prod", "dev+prod", "--exit-code").ok().lines())
        .containsExactly("No differences in 6 variables");
  }

  @Test
  void jsonIsMaskedToo() {
    JsonNode report = Cases.json(box.setenv("diff", "dev", "prod", "--json").ok().out());
    assertThat(report.at("/variables/0"))
        .isEqualTo(
            Cases.json(
                "{\"name\":\"DEBUG\",\"state\":\"only_left\",\"left\":\"true\",\"right\":null}"));
    assertThat(report.at("/summary/changed").asInt()).isEqualTo(3);
    assertThat(report.toString()).doesNotContain("localhost", "1234");
  }

  @Test
  void valuesThatWereNotFetchedAreNeverCalledTheSameByTheirPlaceholders() {
    box.config(
        """
        [vars]
        SHARED = { command = "echo shared" }
        URL = { template = "x${TOKEN}" }
        [profiles]
        a.TOKEN = { command = "touch RAN; echo same" }
        b.TOKEN = { command = "echo same" }
        """);
    Result unfetched = box.setenv("diff", "a", "b", "--exit-code");
    assertThat(unfetched.status()).isEqualTo(1);
    assertThat(unfetched.out())
        .contains("?  TOKEN  <command>", "?  URL", "2 not compared, 1 the same");
    assertThat(box.path("~/.setenv/RAN")).doesNotExist();
    box.setenv("diff", "a", "b", "--exit-code", "--resolve").ok();
    assertThat(box.path("~/.setenv/RAN")).exists();
  }

  @Test
  void whatALockedFileMayHoldIsNotCalledMissingOrTheSame() {
    box.write(".env", "BASE=1\n");
    box.write(".env.vaulted.age", "not opened");
    assertThat(box.setenv("diff", "dev", "vaulted").ok().lines())
        .endsWith("6 not compared, 1 locked file not opened");
  }

  @Test
  void theTableFitsARealTerminalAndFoldsWideCharactersWhole() {
    box.write(".env.a", "A=" + "世".repeat(30) + "\nB='\033[2J '\n");
    box.write(".env.b", "A=" + "x".repeat(20) + "\nB=\n");
    try (Tmux terminal = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      terminal.tmux("resize-window", "-x", "41");
      assertThat(terminal.run("setenv diff a b --show-values").lines().map(String::stripTrailing))
          .containsSequence(
              "      a                  b",
              "~  A  世世世世世世世世   xxxxxxxxxxxxxxxx",
              "      世世世世世世世世   xxxx",
              "      世世世世世世世世",
              "      世世世世世世",
              "~  B  \"\\u001b[2J \"       \"\"");
    }
  }
}
