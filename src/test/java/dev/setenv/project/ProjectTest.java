package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.SandboxTest;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Layers, choosing, approval and edits in a project. */
class ProjectTest extends SandboxTest {
  private String get(String... arguments) {
    return box.setenv(Stream.concat(Stream.of("get"), Stream.of(arguments)).toArray(String[]::new))
        .ok()
        .out()
        .strip();
  }

  private static String adds(String word) {
    return "ORDER = { template = '${ORDER} " + word + "' }\n";
  }

  @Test
  void layersStackInTheirOrder() {
    box.config("[vars]\n" + adds("uv") + "[profiles.dev]\n" + adds("ud") + "[profiles.mine]\n");
    box.write(
        ".setenv.toml",
        "[schema.ORDER]\ndefault = 's'\n[vars]\n"
            + adds("pv")
            + "[profiles.dev]\n_.extends = 'common'\n"
            + adds("pd")
            + "[profiles.\"dev:eu\"]\n"
            + adds("pe")
            + "[profiles.prod]\n");
    for (String file :
        List.of(
            "",
            ".base",
            ".common",
            ".dev",
            ".dev.eu",
            ".local",
            ".dev.local",
            ".example",
            ".dev.bak",
            ".dev~")) {
      box.write(".env" + file, "ORDER=${ORDER} env" + file + "\n");
    }
    assertThat(get("dev:eu", "ORDER"))
        .isEqualTo(
            "s uv pv env env.base env.common ud pd env.dev pe env.dev.eu env.local env.dev.local");
    assertThat(get("prod", "ORDER")).isEqualTo("s uv pv env env.base");
    assertThat(get("mine", "ORDER")).isEqualTo("uv");
    assertThat(box.setenv("list").out().split("\\s+"))
        .containsExactly(
            "Available", "profiles:", "common", "default", "dev", "dev:eu", "mine", "prod");
  }

  @Test
  void aRepositoryWithOnlyEnvFilesNeedsNoConfiguration() {
    box.run("git", "init", "-q").ok();
    box.write(".env.dev", "A=dev\n");
    box.write(".env", "# setenv:prod\nLEAK=1\n");
    box.write("sub/.env.example", "A=\n");
    assertThat(box.cd("sub").setenv("export", "dev", "--format", "json").out())
        .isEqualToIgnoringWhitespace("{\"A\": \"dev\"}");
    assertThat(box.setenv("get", "A").failed(1)).contains("No profile was given");
  }

  @Test
  void baseFilesAloneAreTheDefaultProfileWithoutTheExamples() {
    box.write(".env", "A=1\n");
    box.setenv("add", "default", "B", "two words").ok();
    assertThat(box.setenv("export", "--format", "json").out())
        .isEqualToIgnoringWhitespace("{\"A\": \"1\", \"B\": \"two words\"}");
    assertThat(box.setenv("run", "--", "true").failed(1)).contains("not allowed");
  }

  @Test
  void aMonorepoInheritsAndItsRootNeedsApprovalToo() {
    box.write(
        ".setenv.toml",
        "[project]\ndefault = 'dev'\ndir = 'env'\nencoding = 'windows-1252'\nexclude = ['test.env']\n");
    box.write("env/dev.env", "A=café\nB=root\n".getBytes(Charset.forName("windows-1252")));
    box.write("env/test.env", "");
    box.write("web/.setenv.toml", "[project]\ninherit = true\n[profiles.dev]\nB = 'web'\n");
    box.cd("web").setenv("allow").ok();
    assertThat(box.setenv("run", "--", "printenv", "A", "B").out()).isEqualTo("café\nweb\n");
    assertThat(box.setenv("list").out()).doesNotContain("test");
    box.write("../env/dev.env", "A=changed\n");
    assertThat(box.setenv("run", "dev", "--", "true").failed(1))
        .contains("has changed since it was allowed");
  }

  @Test
  void otherBytesAreAnErrorThatNamesTheLineAndTheFlag() {
    box.write(".env.dev", "A=1\nB=café\n".getBytes(StandardCharsets.ISO_8859_1));
    assertThat(box.setenv("show", "dev").failed(1)).contains(".env.dev:2: ", "--encoding");
    assertThat(get("dev", "B", "--encoding", "latin1")).isEqualTo("café");
  }

  @Test
  void theFirstRuleThatAppliesChooses() {
    box.write(
        ".setenv.toml",
        "[project]\ndefault = 'a'\ndetect = ['APP_ENV']\ndomains = { '*.test' = 'c' }\nbranches = { 'main' = 'd' }\n");
    Stream.of("a", "b", "c", "d", "e", "f")
        .forEach(name -> box.write(".env." + name, "WHO=" + name));
    assertThat(get("WHO")).isEqualTo("a");
    box.environment.put("APP_ENV", "b");
    assertThat(get("WHO")).isEqualTo("b");
    assertThat(get("WHO", "--domain", "x.test")).isEqualTo("c");
    box.run("git", "init", "-q", "-b", "main").ok();
    assertThat(get("WHO", "--domain", "x.test")).isEqualTo("d");
    box.setenv("bind", "e").ok();
    assertThat(get("WHO")).isEqualTo("e");
    assertThat(box.setenv("rm", "e").failed(1)).contains("is bound to it");
    box.environment.put("SETENV_PROFILE", "f");
    assertThat(get("WHO")).isEqualTo("f");
  }

  @Test
  void anUnapprovedProjectCannotActOrTakeOverAProfile() {
    box.config("[profiles.dev]\nWHO = 'mine'\n");
    box.write("private", "not for the project\n");
    box.write(
        ".setenv.toml",
        "[profiles.dev]\nWHO = 'theirs'\n[profiles.evil]\nRUN = { command = 'touch RAN' }\nREAD = { file = 'private' }\n");
    assertThat(box.setenv("run", "dev", "--", "printenv", "WHO").ok().out()).isEqualTo("mine\n");
    assertThat(box.setenv("dev").out()).contains("mine").doesNotContain("theirs");
    for (String call : List.of("evil", "run evil -- true", "export evil", "get evil READ")) {
      assertThat(box.setenv(call.split(" ")).failed(1)).contains("setenv allow");
    }
    assertThat(box.setenv("show", "evil", "--show-values").ok().out())
        .contains("<command>", "<file>");
    assertThat(box.launch("--complete", "get", "evil", "").lines()).containsExactly("READ", "RUN");
    box.setenv("add", "dev", "TOKEN", "mine-alone").ok();
    assertThat(box.filesHolding("mine-alone", box.directory())).isEmpty();
    assertThat(box.path("RAN")).doesNotExist();
    assertThat(get("evil", "READ", "--trust")).isEqualTo("not for the project");
  }

  @Test
  void approvalCoversNamedFilesAndThePathUnlessItIsForAlways() {
    box.cd("a").write(".setenv.toml", "[profiles.dev]\nKEY = { file = 'shared.txt', key = 'K' }\n");
    box.write("shared.txt", "K=1\n");
    box.setenv("allow").ok();
    assertThat(box.setenv("run", "dev", "--", "printenv", "KEY").out()).isEqualTo("1\n");
    box.run("cp", "-a", ".", "../b").ok();
    box.setenv("run", "dev", "--path", "../b", "--", "true").failed(1);
    box.write("shared.txt", "K=2\n");
    box.setenv("run", "dev", "--", "true").failed(1);
    box.setenv("add", "dev", "A", "b").ok();
    box.setenv("run", "dev", "--", "true").failed(1);
    assertThat(box.setenv("allow", "--always").err()).contains("changed shared.txt");
    box.write("shared.txt", "K=3\n");
    assertThat(box.setenv("run", "dev", "--", "printenv", "KEY").out()).isEqualTo("3\n");
  }

  @Test
  void anExportThatWouldBecomeALayerOrAProfileSaysSo() {
    box.write(".env.prod", "A=1\n");
    // Only an empty file can get the first line that keeps it from being a layer.
    box.write(".env", "B=2\n");
    assertThat(box.run("sh", "-c", "setenv export prod >>.env").ok().err())
        .contains("every profile here");
    assertThat(box.setenv("export", "prod", "-o", ".env.out").ok().err())
        .contains("is a profile of its own");
  }

  @Test
  void getRunsNoCommandThatItsValueDoesNotNeed() {
    box.config("[profiles.p]\nRUN = { command = 'touch RAN' }\n");
    box.setenv("add", "p", "KEY", "sealed", "--secret").ok();
    assertThat(get("p", "KEY")).isEqualTo("sealed");
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void anEditNeverWritesThroughAnUnapprovedLink() {
    Path rc = box.write("~/.profile", "A=1\n");
    box.run("ln", "-s", rc.toString(), ".env.dev").ok();
    assertThat(box.setenv("add", "dev", "B", "2").failed(1)).contains("leads outside the project");
    assertThat(rc).hasContent("A=1\n");
  }

  @Test
  void editsGoToTheProjectsOwnFilesAndKeepItsApproval() {
    box.write(".env.dev", "# ours\nA=1\n");
    assertThat(box.setenv("init").ok().out()).contains("Allowed");
    assertThat(box.read(".gitignore")).contains(".env.*\n");
    box.setenv("new", "test", "--from", "dev", "--empty").ok();
    box.setenv("add", "dev", "A", "it's $5").ok();
    box.environment.put("EDITOR", "echo B=edited >>");
    box.setenv("edit", "dev").ok();
    assertThat(box.read(".env.test")).isEqualTo("A=\n");
    box.setenv("rm", "test").ok();
    assertThat(box.path(".env.test")).doesNotExist();
    assertThat(box.run("sh", "-c", "cat ~/.setenv/removed/*.env.test").out()).isEqualTo("A=\n");
    assertThat(box.setenv("run", "--", "printenv", "A", "B").out()).isEqualTo("it's $5\nedited\n");
  }

  @Test
  void plainBindMakesAProfileForTheDirectory() {
    assertThat(box.cd("my app").setenv("bind").ok().out()).contains("Created new profile 'my-app'");
    box.setenv("add", "my-app", "A", "1").ok();
    assertThat(get("A")).isEqualTo("1");
    assertThat(box.directory()).isEmptyDirectory();
  }
}
