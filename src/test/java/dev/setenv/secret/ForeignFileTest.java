package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that the real sops and dotenvx encrypted, with local keys. */
class ForeignFileTest extends SandboxTest {
  private static final String PLANTED = "planted-7c2wd";

  private void onPath(Path directory) {
    box.environment.merge("PATH", directory.toString(), (old, more) -> old + ":" + more);
  }

  private void sops(String name, String type, String text, String... options) {
    box.write(name, text);
    String recipient = box.run("age-keygen", "-y", box.path("~/key").toString()).ok().out().strip();
    List<String> command =
        new ArrayList<>(
            List.of(
                Tools.program("sops", "sops").toString(),
                "encrypt",
                "-i",
                "--age",
                recipient,
                "--input-type",
                type,
                "--output-type",
                type));
    command.addAll(List.of(options));
    command.add(name);
    box.run(command, "").ok();
  }

  @Test
  void sopsOpensAProfilesFileAndItsSourcesInMemory() {
    box.environment.put("SOPS_DISABLE_VERSION_CHECK", "1");
    box.run("age-keygen", "-o", box.path("~/key").toString()).ok();
    sops(
        ".env.p",
        "dotenv",
        "# note\nA=\"" + PLANTED + " x\"\nURL=db://${A}\nOPEN_unencrypted=1\nRUN=$(touch ran)\n");
    sops("one.yaml", "yaml", "PEM: |\n  " + PLANTED + "\n  $two\nPORT: 5432\nEMPTY: ''\n");
    sops(
        "two.json",
        "json",
        "{\"TOKEN\": \"<" + PLANTED + ">\", \"HOST\": \"h\"}",
        "--encrypted-regex",
        "TOKEN");
    box.write(
        ".setenv.toml", "[profiles.p]\n_.source = [{ file = 'one.yaml' }, { file = 'two.json' }]");
    box.setenv("allow").ok();

    Result show = box.setenv("show", "p").ok();
    assertThat(show.out())
        .containsPattern("A +<sops> +.env.p:2")
        .containsPattern("HOST +h")
        .doesNotContain("sops_");
    assertThat(show.err()).isEmpty();
    assertThat(box.setenv("run", "p", "--", "true").failed(1))
        .contains("is encrypted by sops, which is not on the PATH");
    onPath(Tools.program("sops", "sops").getParent());
    assertThat(box.setenv("run", "p", "--", "true").failed(1))
        .containsPattern("cannot decrypt \\S+: sops failed with exit status 128");
    box.environment.put("SOPS_AGE_KEY_FILE", box.path("~/key").toString());
    Map<String, String> environment = box.setenv("run", "p", "--", "env", "-0").ok().environment();

    assertThat(environment)
        .containsAllEntriesOf(
            Map.of(
                "A",
                PLANTED + " x",
                "URL",
                "db://" + PLANTED + " x",
                "OPEN_unencrypted",
                "1",
                "RUN",
                "$(touch ran)",
                "PEM",
                PLANTED + "\n$two\n",
                "PORT",
                "5432",
                "EMPTY",
                "",
                "TOKEN",
                "<" + PLANTED + ">",
                "HOST",
                "h"));
    assertThat(environment.keySet()).noneMatch(name -> name.startsWith("sops"));
    assertThat(box.setenv("add", "p", "B", "x").failed(1))
        .contains("sops, which alone can change it");
    for (String file : List.of("one.yaml", "two.json")) {
      assertThat(box.setenv("export", "default", "--force", "--output", file).failed(1))
          .contains("it contains values that sops or dotenvx encrypted");
    }
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(box.path("ran")).doesNotExist();
  }

  private void withSopsAndItsKey() {
    box.environment.put("SOPS_DISABLE_VERSION_CHECK", "1");
    box.run("age-keygen", "-o", box.path("~/key").toString()).ok();
    box.environment.put("SOPS_AGE_KEY_FILE", box.path("~/key").toString());
    onPath(Tools.program("sops", "sops").getParent());
  }

  @Test
  void theBinaryFormOfSopsIsReadAsTheTextInside() {
    withSopsAndItsKey();
    sops(".env.staging", "binary", "# note\nA=\"" + PLANTED + " x\"\nURL=db://${A}\n");
    sops("shared.enc", "binary", "B='two\nlines'\n");
    sops("odd.json", "json", "{\"data\": \"d\"}");
    box.write(
        ".setenv.toml",
        "[profiles.staging]\n_.source = [{ file = 'shared.enc' }, { file = 'odd.json' }]");
    assertThat(box.setenv("get", "staging", "A").failed(1)).contains("not allowed");
    assertThat(box.setenv("allow").ok().err()).doesNotContain("cannot be used");

    assertThat(box.setenv("show", "staging").ok().err()).contains(".env.staging is locked");
    assertThat(box.setenv("run", "staging", "--", "env", "-0").ok().environment())
        .containsEntry("URL", "db://" + PLANTED + " x")
        .containsEntry("B", "two\nlines")
        .containsEntry("data", "d");
    assertThat(box.setenv("show", "staging", "--resolve").ok().out())
        .containsPattern("A +•+ +.env.staging:2");
    assertThat(box.setenv("validate", "staging").ok().out()).contains("no errors");
    assertThat(box.setenv("add", "staging", "C", "x").failed(1)).contains("sops");
    assertThat(box.setenv("import", "shared.enc").failed(1)).contains("encrypted by sops");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
  }

  @Test
  void aClearValueThatWasTamperedWithFailsWhereverItIsUsed() {
    withSopsAndItsKey();
    box.environment.put("SETENV_TRUST", "1");
    sops(".env.p", "dotenv", "A=1\nHOST_unencrypted=good\n");
    box.write(".env.p.local", "URL=db://${HOST_unencrypted}\nOWN=${OTHER:-x}\n");
    assertThat(box.setenv("get", "p", "URL").ok().out()).isEqualTo("db://good\n");
    box.write(".env.p", box.read(".env.p").replace("=good", "=evil"));

    for (String name : List.of("HOST_unencrypted", "URL")) {
      assertThat(box.setenv("get", "p", name).failed(1)).contains("cannot decrypt .env.p");
    }
    assertThat(box.setenv("get", "p", "OWN").ok().out()).isEqualTo("x\n");
    // With no encrypted value in use, nothing else would make sops look at the file.
    box.write(".env.p.local", "A=mine\n");
    assertThat(box.setenv("export", "p").failed(1)).contains("cannot decrypt .env.p");
    assertThat(box.setenv("run", "p", "--", "true").failed(1)).contains("cannot decrypt .env.p");
  }

  @Test
  void aDotenvFileOfSopsKeepsItsLineBreaksAndLosesNothingUnsaid() {
    box.environment.put("SOPS_DISABLE_VERSION_CHECK", "1");
    box.environment.put("SOPS_AGE_KEY_FILE", box.path("~/key").toString());
    onPath(Tools.program("sops", "sops").getParent());
    box.run("age-keygen", "-o", box.path("~/key").toString()).ok();
    sops("p.env", "dotenv", "PEM=one\\ntwo\nOPEN_unencrypted=a\\nb\nCUT=abc #def\n");
    String bySops =
        box.run("env", "sops", "exec-env", "p.env", "printenv PEM OPEN_unencrypted").ok().out();
    box.write(".env.p", box.read("p.env"));
    box.write(".setenv.toml", "[profiles.q]\n_.source = { file = 'p.env' }");
    box.setenv("allow").ok();

    for (String profile : List.of("p", "q")) {
      Result result = box.setenv("run", profile, "--", "printenv", "PEM", "OPEN_unencrypted").ok();
      assertThat(result.out()).isEqualTo(bySops).isEqualTo("one\ntwo\na\nb\n");
      assertThat(result.err()).containsOnlyOnce(":3: CUT ends at a #").doesNotContain("def");
    }
  }

  @Test
  void aTargetThatIsACopySaysWhatItLacks() {
    box.write(".env.p", "A=encrypted:" + "B".repeat(120) + "\n");
    box.write(".setenv.toml", "[profiles.p]\n_.source = { command = 'echo B=1' }\n");

    assertThat(box.setenv("file", "use", "p").ok().err())
        .contains(".env.p is still encrypted by dotenvx", "set for the variables of <command>.");
  }

  @Test
  void aCiphertextIsNeverCopiedOutOfItsFile() {
    box.environment.put("SOPS_DISABLE_VERSION_CHECK", "1");
    box.run("age-keygen", "-o", box.path("~/key").toString()).ok();
    sops(".env.p", "dotenv", "A=1\n");
    sops("one.yaml", "yaml", "A: 1\n");
    box.write("other.env", "A=encrypted:" + "B".repeat(120) + "\n");

    Map.of(".env.p", "sops", "one.yaml", "sops", "other.env", "dotenvx")
        .forEach((file, program) ->
            assertThat(box.setenv("import", file, "--into", "q").failed(1))
                .contains("is encrypted by " + program, "_.source"));
    assertThat(box.setenv("import", ".env.p").ok().out()).contains("Nothing to import");
    box.setenv("new", "names", "--from", "p", "--empty").ok();
    assertThat(box.read(".env.names")).isEqualTo("A=\n");
    box.write(".setenv.toml", "[profiles.p]\nB = 1\n");
    assertThat(box.setenv("new", "copy", "--from", "p").failed(1))
        .contains("sops opens them only there");
    assertThat(box.read(".setenv.toml")).doesNotContain("copy");
  }

  @ParameterizedTest
  @ValueSource(strings = {"3", "classic"})
  void dotenvxOpensAFileAndIsGivenNothingToEvaluate(String format) {
    onPath(Sandbox.NODE_MODULES.resolve(".bin"));
    String touch = "$(touch " + box.path("ran") + ")";
    box.write(
        ".env.p",
        "A="
            + PLANTED
            + "\nB='$A \"q\" #'\nC=\"one\\ntwo\"\nURL=db://${A}\nRUN="
            + touch
            + "\nE=\n");
    box.run(
            Sandbox.NODE_MODULES.resolve(".bin/dotenvx").toString(),
            "encrypt",
            "-f",
            ".env.p",
            "--custody",
            "env-keys",
            "--format",
            format)
        .ok();
    box.write(".env.p", box.read(".env.p") + "\nPLAIN=" + touch + "\n");
    box.environment.put("A", "outside");
    box.setenv("allow").ok();

    Map<String, String> environment = box.setenv("run", "p", "--", "env", "-0").ok().environment();

    assertThat(environment)
        .containsAllEntriesOf(
            Map.of(
                "A",
                PLANTED,
                "B",
                "$A \"q\" #",
                "C",
                "one\ntwo",
                "URL",
                "db://" + PLANTED,
                "RUN",
                touch,
                "PLAIN",
                touch,
                "E",
                ""))
        .doesNotContainKey("DOTENV_PUBLIC_KEY_P");
    assertThat(box.path("ran")).doesNotExist();
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(box.root.resolve("tmp")).isEmptyDirectory();

    assertThat(box.setenv("add", "p", "A", "x").failed(1)).contains("A, encrypted by dotenvx");
    box.setenv("add", "p", "NEW", "x").ok();
    String key =
        box.read(".env.keys").replaceAll("(?s).*DOTENV_PRIVATE_KEY_P=\"?([-\\w]+).*", "$1");
    box.run("rm", ".env.keys").ok();
    assertThat(box.setenv("get", "p", "A").failed(1))
        .contains("cannot decrypt .env.p: dotenvx failed");
    box.environment.put("DOTENV_PRIVATE_KEY_P", key);
    assertThat(box.setenv("get", "p", "A").ok().out()).isEqualTo(PLANTED + "\n");
    box.write(".env.p", box.read(".env.p").replaceFirst("(?m)^A=.*", "$0 damaged"));
    assertThat(box.setenv("--trust", "get", "p", "A").failed(1)).contains("A is damaged");
  }
}
