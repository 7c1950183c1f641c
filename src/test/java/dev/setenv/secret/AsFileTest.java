package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.Setenv;
import dev.setenv.io.Disk;
import dev.setenv.profile.Mask;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Values that programs get as files. {@link FileLifetimeTest} has the shells and the signals. */
class AsFileTest extends SecretTest {
  private Path runtime;

  @BeforeEach
  void keepFilesInTheSandbox() {
    runtime = box.root.resolve("run");
    Disk.createPrivateDirectories(runtime);
    box.environment.put("XDG_RUNTIME_DIR", runtime.toString());
    project("[profiles.dev]\nPLAIN = 'plain'\n");
  }

  /** Every byte, and more of them than a variable could hold. */
  private static String binary(int length) {
    byte[] bytes = new byte[length];
    new Random(23).nextBytes(bytes);
    return Utf8.decode(bytes) + "\0\r\n\n";
  }

  private void addFile(String name, String content) {
    box.setenvWithInput(content, "add", "--as-file", "--secret", "dev", name).ok();
  }

  private Result run(String script) {
    return box.setenv("run", "dev", "-c", script);
  }

  @Test
  void theExactBytesReachACommandInAPrivateFileThatThenGoes() {
    String content = binary(200_000);
    addFile("BLOB", content);

    assertThat(box.setenv("get", "dev", "BLOB").ok().out()).isEqualTo(content);
    assertThat(run("cat \"$BLOB\"").ok().out()).isEqualTo(content);
    List<String> seen = run("echo \"$BLOB\"; ls -l \"$BLOB\"; ls -ld \"${BLOB%/*}\"").ok().lines();
    assertThat(seen.get(0)).startsWith(runtime + "/").endsWith("/BLOB");
    assertThat(seen.get(1)).startsWith("-rw-------");
    assertThat(seen.get(2)).startsWith("drwx------");
    assertThat(Disk.list(runtime)).isEmpty();
    Result byAge = ageDecrypt(ciphertext(".setenv.toml", "BLOB"), box.path(IDENTITY));
    assertThat(byAge.ok().out()).isEqualTo(content);
    assertThat(box.setenv("get", "dev", "BLOB", "--json").failed(1)).contains("binary");
    assertThat(box.setenvWithInput(binary(1 << 20), "add", "dev", "BLOB").failed(1))
        .contains("limit of 1 MiB");
  }

  @Test
  void sshKeygenAcceptsAStoredKey() {
    box.run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", box.path("~/key").toString()).ok();
    assertThat(box.setenvWithInput(box.read("~/key"), "add", "--secret", "dev", "KEY").ok().err())
        .contains("without a final newline", "--as-file");
    addFile("KEY", box.read("~/key"));
    assertThat(run("ssh-keygen -y -f \"$KEY\"").ok().out()).isEqualTo(box.read("~/key.pub"));
  }

  @Test
  void aFileStaysOneWhenItIsSetAgainCopiedOrEncryptedLater() {
    String text = "a \\$b ${c} \"d\" \\\n\n";
    box.setenvWithInput(text, "add", "--as-file", "dev", "CONF").ok();
    assertThat(run("cat \"$CONF\"").ok().out()).isEqualTo(text);
    assertThat(box.setenvWithInput(binary(9), "add", "dev", "CONF").failed(1)).contains("--secret");

    box.setenv("secret", "encrypt", "dev", "CONF").ok();
    assertThat(run("cat \"$CONF\"").ok().out()).isEqualTo(text);
    assertThat(box.setenvWithInput("next\n", "add", "dev", "CONF").ok().out())
        .contains("as a file");
    assertThat(box.read(".setenv.toml")).containsPattern("CONF = \\{ age = .*, as_file = true }");

    box.config("[profiles.mine]\nCONF = { command = 'echo mine', as_file = true }\n");
    box.setenv("new", "copy", "--from", "mine").ok();
    assertThat(box.setenv("run", "copy", "-c", "cat \"$CONF\"").ok().out()).isEqualTo("mine\n");
  }

  @Test
  void aProfileInADotenvFileLockedOrNotKeepsItsFilesInToml() {
    box.write(".env.prod", "KEY=old\nOTHER=1\n");
    box.write(".env.stage", "KEY=old\nOTHER=1\n");
    project("");
    assertThat(box.setenvWithInput("new\n", "add", "--as-file", "prod", "KEY").failed(1))
        .contains("--secret");
    box.setenv("secret", "lock", "stage").ok();
    for (String profile : List.of("prod", "stage")) {
      box.setenvWithInput("new\n", "add", "--as-file", "--secret", profile, "KEY").ok();
      assertThat(box.setenv("run", profile, "-c", "cat \"$KEY\"; echo $OTHER").ok().out())
          .isEqualTo("new\n1\n");
    }
  }

  @Test
  void aReferenceIsThePathAndACommandCanReadTheFile() {
    project(
        """
        [vars]
        LIST = { template = "base", as_file = true }
        [profiles.dev]
        KEY = { age = "AGE", as_file = true }
        CONF = { template = "key: ${KEY}", as_file = true }
        FLAG = { template = "-i ${KEY}" }
        LIST = { append = ["/more"] }
        COPY = { command = 'cat "$KEY"; echo', as_file = true }
        [schema.KEY]
        type = "port"
        required = true
        """
            .replace("{ age = \"AGE\"", ageValue(PLANTED + "\n", ownKey()).replace(" }", "")));
    run("""
    set -e
    test "$FLAG" = "-i $KEY"
    test "$(cat "$CONF")" = "key: $KEY"
    test "$(cat "${LIST%:/more}")" = base
    cp "$COPY" ~/copy
    """)
        .ok();
    assertThat(box.read("~/copy")).isEqualTo(PLANTED + "\n\n");
    assertThat(box.setenv("get", "dev", "FLAG").failed(1)).contains("setenv run dev --");
    assertThat(box.setenv("show", "dev", "--resolve").ok().out())
        .contains("(as a file)")
        .doesNotContain(PLANTED);
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @Test
  void aStoreCanGiveAFileAndSignInWithAnother() {
    box.program(
        "~/bin/op",
        "[ $1 = read ] || exec echo '{\"id\":\"1\"}'; cat \"$LOGIN\"; printf '\\377\\n'");
    box.environment.merge("PATH", box.path("~/bin") + ":", (path, first) -> first + path);
    addFile("LOGIN", PLANTED);
    box.setenv("add", "dev", "OUT", "--as-file", "--from", "op://T/Shop/code?attribute=otp").ok();
    assertThat(run("cat \"$OUT\"").ok().out())
        .isEqualTo(PLANTED + Utf8.decode(new byte[] {-1, 10}));
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @Test
  void noFileIsWrittenForAValueThatIsNotDelivered() {
    project(
        """
        [profiles.dev]
        _.secrets = "run"
        KEY = { template = "text", as_file = true }
        FLAG = { template = "-i ${KEY}" }
        """);
    assertThat(box.setenv("dev", "--shell", "bash").ok().out()).doesNotContain("KEY", "FLAG");
    box.environment.put("KEY", "/mine");
    assertThat(box.setenv("run", "dev", "--keep-env", "-c", "echo $KEY $FLAG").ok().out())
        .isEqualTo("/mine -i /mine\n");
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @Test
  void whatOutlastsTheFileRefusesItsPath() {
    addFile("KEY", PLANTED);
    box.setenv("add", "dev", "FLAG", "--template", "-i ${KEY}").ok();
    assertThat(box.setenv("export", "dev").failed(1))
        .contains("KEY needs a temporary file", "setenv get dev KEY >", "--exclude KEY");
    assertThat(box.setenv("export", "dev", "--exclude", "KEY").failed(1)).contains("FLAG needs");
    assertThat(box.setenv("export", "dev", "--exclude", "KEY", "--exclude", "FLAG").ok().out())
        .contains("PLAIN=plain");
    assertThat(box.setenv("export", "dev", "--format", "types").ok().out()).contains("KEY");
    assertThat(box.setenv("file", "use", "dev").failed(1)).contains("setenv run dev --");
    assertThat(box.path(".env")).doesNotExist();
    assertThat(box.setenv("dev", "--shell", "bash").failed(1)).contains("setenv run dev --");
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @Test
  void underRunTheNodeLoaderGetsThePathAndASnapshotOfTheEnvironmentDoesNot() {
    addFile("KEY", PLANTED);
    String loader = Sandbox.LAUNCHER + " export --format json --typed --whole-schema";
    List<String> lines = run("echo \"$KEY\"; " + loader).ok().lines();
    assertThat(lines.subList(1, lines.size())).anyMatch(line -> line.contains(lines.getFirst()));
    assertThat(run(Sandbox.LAUNCHER + " export --current").failed(1)).contains("--exclude KEY");
  }

  @Test
  void redactingMasksTheContentAndNotThePath() {
    addFile("KEY", PLANTED + "\n");
    Result result = box.launch("run", "dev", "--redact", "-c", "echo \"$KEY\"; cat \"$KEY\"").ok();
    assertThat(result.out()).startsWith(runtime + "/").contains("•").doesNotContain(PLANTED);
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @Test
  void aKeptProfilesFileIsRedactedAndNotExportedEither() {
    box.config("[profiles.mine]\nMINE = { command = 'echo " + PLANTED + "', as_file = true }\n");
    String script =
        """
        setenv mine --keep
        setenv dev
        setenv run --redact -c 'cat "$MINE"; echo "$PLAIN"'
        setenv export --current
        """;
    Result result = box.wrapped(Shell.BASH, script);
    assertThat(result.lines()).containsExactly(Mask.TEXT, "plain");
    assertThat(result.err()).contains("--exclude MINE");
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @Test
  void theLibraryGivesOnePathHoweverOftenItLoads() {
    addFile("KEY", binary(50));
    String path = values("dev").get("KEY");
    assertThat(box.read(path)).isEqualTo(binary(50));
    assertThat(values("dev")).containsEntry("KEY", path);
    addFile("KEY", "other");
    assertThat(box.read(values("dev").get("KEY"))).isEqualTo("other");
    assertThat(box.read(path)).isEqualTo(binary(50));
  }

  /** A program that prints a file from the library. */
  static final class Program {
    private Program() {}

    static void main() {
      IO.print(
          Utf8.decode(Disk.read(Path.of(Setenv.in(Path.of(".")).load("dev").getString("KEY")))));
    }
  }

  @Test
  void theLibrarysFileGoesWhenItsJvmExits() {
    addFile("KEY", PLANTED);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    assertThat(box.run(java, "-cp", classes, Program.class.getName()).ok().out())
        .isEqualTo(PLANTED);
    assertThat(Disk.list(runtime)).isEmpty();
  }

  @Test
  void newReadersAndANewKeyKeepABinaryValueWhole() {
    addFile("BLOB", binary(3000));
    Key teammate = keygen();
    box.setenv("secret", "recipients", "add", teammate.recipient()).ok();
    box.setenv("secret", "key", "rotate").ok();
    assertThat(run("cat \"$BLOB\"").ok().out()).isEqualTo(binary(3000));
    assertThat(ageDecrypt(ciphertext(".setenv.toml", "BLOB"), teammate.file()).ok().out())
        .isEqualTo(binary(3000));
  }

  @Test
  void aDiffWithARevisionSeesOneChangedByteOfABinaryValue() {
    addFile("SAME", binary(100));
    addFile("BLOB", Utf8.decode(new byte[] {0, -2, 10}));
    for (String call : List.of("init -q", "add .", "commit -qm first")) {
      box.run(("git " + call).split(" ")).ok();
    }
    addFile("BLOB", Utf8.decode(new byte[] {0, -1, 10}));
    box.setenv("secret", "key", "rotate").ok();
    assertThat(box.setenv("diff", "--rev", "HEAD", "dev", "--resolve").ok().out())
        .containsPattern("~ +BLOB")
        .containsPattern("= +SAME");
  }

  @Test
  void theFlagGoesOnlyWithTheFormsThatGiveContent() {
    box.config("[profiles.me]\nA = { path = 'x', as_file = true }\n");
    assertThat(box.setenv("show", "me").failed(1))
        .contains("config.toml:2", "Use 'as_file' only with");
    box.config("[profiles.me]\nA = { template = 'x', as_file = 'yes' }\n");
    assertThat(box.setenv("show", "me").failed(1)).contains("config.toml:2", "as_file");
    box.config("[profiles.me]\nA = { template = 'x', as_file = false }\n");
    assertThat(box.setenv("get", "me", "A").ok().out()).isEqualTo("x\n");
  }
}
