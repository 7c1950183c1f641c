package dev.setenv.cli.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DotenvCommandsTest extends FilesTest {
  private static final String BLOCKS =
      "TOP=1\r\n#@ dev\r\nA=dev\r\n##\r\n\r\n# between\r\n#@ prod\r\nA=prod\r\n##";

  @Test
  void pickChangesOnlyTheOrderOfBlocks() {
    box.write(".env", "\ufeff" + BLOCKS);
    assertThat(file("blocks").ok().lines())
        .containsExactly("    dev   line 2  1 variable", "  * prod  line 7  1 variable");
    file("pick dev").ok();
    assertThat(box.read(".env"))
        .isEqualTo(
            "\ufeffTOP=1\r\n#@ prod\r\nA=prod\r\n##\r\n\r\n# between\r\n#@ dev\r\nA=dev\r\n##");
    assertThat(sh("cat .env | setenv file pick prod").out()).isEqualTo("\ufeff" + BLOCKS);
    assertThat(file("pick prd").failed(1)).contains("Did you mean 'prod'?");
    append(".env", "\r\nA=always\r\n");
    assertThat(file("pick prod").ok().err()).contains(".env:10", "that wins");
    append(".env", "#@ open\r\n");
    assertThat(file("pick dev").failed(1)).contains(".env:11", "never closed");
  }

  @Test
  void lintReportsByLineWithoutValues() {
    box.write(".env", "A=1\nA=2\nnonsense\nP=hunter#2\nU=${A}\n#@ x\nA=3\nQ=\"open\n");
    Result result = file("lint --json");
    assertThat(result.status()).isEqualTo(1);
    JsonNode report = Cases.json(result.out());
    assertThat(report.findValuesAsString("line")).containsExactly("2", "3", "4", "5", "6", "8");
    assertThat(report.findValuesAsString("check"))
        .containsExactly("duplicate", "malformed", "hash", "reference", "block", "malformed");
    assertThat(file("lint").out()).contains(".env:4: P has a #").doesNotContain("hunter");
    file("lint --ignore duplicate,malformed,hash --ignore reference,block").ok();
    file("lint .env.dev .env.prod").ok();
    assertThat(file("lint --ignore nope").failed(2)).contains("duplicate");
    assertThat(file("lint absent").failed(1)).contains("absent");
  }

  @Test
  void formatChecksRewritesAndFilters() {
    String untidy = "\n  A = 1   # one  \n\n\nexport   B: two words";
    String tidy = "A=1 # one\n\nexport B=two words\n";
    box.write(".env", untidy);
    box.setenv("allow").ok();
    assertThat(file("format --check").status()).isEqualTo(1);
    assertThat(box.setenvWithInput(untidy, "file", "format", "-").ok().out()).isEqualTo(tidy);
    assertThat(sh("setenv file format <(cat .env)").out()).isEqualTo(tidy);
    assertThat(box.read(".env")).isEqualTo(untidy);
    file("format").ok();
    assertThat(box.read(".env")).isEqualTo(tidy);
    file("format --check").ok();
    box.setenv("run", "dev", "--", "true").ok();
  }

  @Test
  void theTemplateHasEveryNameAndNoSecret() {
    box.config("[vars]\nPERSONAL = \"1\"\n");
    box.write(
        ".env.base",
        """
        # How much to log
        LEVEL=info
        # OLD_PASSWORD=hunter1
        # password: hunter2
        DB_PASSWORD=hunter3
        DB=postgres://me:hunter4@db/shop
        URL="http://${WHO}/"
        PIN=1234
        """);
    box.write(".env.local", "LEVEL=debug\nMINE=hunter5\n");
    box.write(
        ".setenv.toml",
        "[schema.PIN]\nsecret = true\n[schema.MUST]\nrequired = true\ndescription = \"Ask ops\"\n");
    file("template").ok();
    assertThat(box.read(".env.example"))
        .isEqualTo(
            """
            # How much to log
            LEVEL=info
            DB_PASSWORD=
            DB=
            URL="http://${WHO}/"
            PIN=
            # local stack
            WHO=
            PORT=
            MINE=
            ONLY_PROD=
            # Ask ops
            MUST=
            """);
    assertThat(file("template dev --output -").ok().out()).contains("PORT=3000\n");
    box.write(".env.example", "# ours\nLEVEL=warn");
    file("template --empty").ok();
    assertThat(box.read(".env.example"))
        .startsWith("# ours\nLEVEL=warn\nDB_PASSWORD=\nDB=\nURL=\n");
  }

  @Test
  void formatEvensOutQuotesWhereNoLoaderWouldNotice() {
    box.write(
        ".env", "A=\"1\"\nB=two words\nC=\"it's\" # c\nD=${A}/x\nE=a#b\nF=\"pa\\$word\"\nG=''\n");
    file("format --check").ok();
    assertThat(file("format --quotes --check").status()).isEqualTo(1);
    file("format --quotes").ok();
    assertThat(box.read(".env"))
        .isEqualTo(
            "A=1\nB='two words'\nC=\"it's\" # c\nD=\"${A}/x\"\nE=a#b\nF=\"pa\\$word\"\nG=\n");
    box.write(".setenv.toml", "[project]\nframework = 'symfony'\n");
    file("format --quotes").ok();
    assertThat(box.read(".env")).contains("E='a#b'\nF='pa$word'\n");
  }

  @Test
  void lintJudgesTheProjectsFilesByItsOwnLoader() {
    box.write(".env.dev", "NAME=\"${APP}\"\nWORDS=a b\n");
    box.write(".env.prod", "P='pa$word1'\n");
    assertThat(file("lint").out())
        .contains(
            ".env.dev:1: NAME refers", ".env.dev:2: WORDS", ".env.prod:1: P has a $ that Next.js");
    box.write(".setenv.toml", "[project]\nframework = 'next'\n");
    assertThat(file("lint").lines())
        .singleElement()
        .asString()
        .startsWith(".env.prod:1: P has a $");
    box.write(".setenv.toml", "[project]\nframework = 'laravel'\n");
    assertThat(file("lint").lines()).singleElement().asString().contains("WORDS", "Laravel");
  }
}
