package dev.setenv.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.profile.Mask;
import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest extends SandboxTest {
  private static final String PUBLIC =
      """
      [profiles.web]
      API_URL = "https://api.example.com"
      PUBLIC_LOOKING = "undeclared"
      TOKEN = { command = "touch FETCHED; echo hunter2" }
      [schema.API_URL]
      public = true
      """;

  @Test
  void theSharedValuesGoFromAProfileToAFileAndBack() {
    box.config("[profiles.all]\n" + Cases.toml(Cases.values()));
    Result dotenv = box.setenv("export", "all", "--output", "out.env").ok();
    assertThat(dotenv.out()).isEmpty();
    assertThat(dotenv.err().lines().filter(line -> line.startsWith("Warning")))
        .filteredOn(line -> line.contains("python-dotenv") || line.contains("npm"))
        .singleElement()
        .asString()
        .startsWith("Warning: V5 would be read differently");
    assertThat(json("--file", "out.env")).containsExactlyEntriesOf(Cases.values());
  }

  @ParameterizedTest
  @EnumSource
  void theShellFormatSetsAndUnsetsInTheNamedShell(Shell shell) {
    box.config("[profiles.all]\nGONE = { unset = true }\n" + Cases.toml(Cases.values()));
    box.environment.put("GONE", "here");
    String script =
        box.setenv("export", "all", "--format=shell", "--shell", shell.program()).ok().out();
    assertThat(box.script(shell, script + "/usr/bin/env -0").ok().environment())
        .containsAllEntriesOf(Cases.values())
        .doesNotContainKeys("GONE", "SETENV_PROFILE");
  }

  @Test
  void aRefusalNamesEachVariableAndLeavesTheOutputAsItWas() {
    box.config("[profiles.p]\nA = \"hunter\\n2\"\nB = \"ok\"\nC = \"x\\ny\"\nUID = 1\n");
    box.write("out", "old");
    assertThat(box.setenv("export", "p", "--format", "docker", "--output", "out").failed(1))
        .contains("A contains a newline", "C contains a newline", "--exclude")
        .doesNotContain("hunter");
    assertThat(box.read("out")).isEqualTo("old");
    assertThat(box.setenv("export", "p", "--format", "shell").failed(1)).contains("UID is a name");
  }

  @Test
  void filtersSortingAndMaskingCombine() {
    box.config("[profiles.p]\nZ = 1\nDB_URL = \"u\"\nDB_PASSWORD = \"hunter2\"\nDB_X = 2\nA = 3\n");
    Result result =
        box.setenv(
                "export",
                "p",
                "--include",
                "DB_*,Z",
                "--include",
                "NOPE",
                "--exclude",
                "*_X",
                "--sort",
                "--mask")
            .ok();
    assertThat(result.lines())
        .containsExactly("DB_PASSWORD='" + Mask.TEXT + "'", "DB_URL=u", "Z=1");
    assertThat(result.err()).contains("--include NOPE matches nothing");
  }

  @Test
  void theOutputIsPrivateEvenWhereAReadableFileStood() throws IOException {
    box.config("[profiles.p]\nA = 1\n");
    Path file = box.write("out.json", "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    Object inode = Files.getAttribute(file, "unix:ino");
    box.setenv("export", "p", "--json", "--output", "out.json").ok();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(Files.getAttribute(file, "unix:ino"))
        .as("replaced, not rewritten")
        .isNotEqualTo(inode);
    assertThat(Disk.list(box.directory())).containsExactly("out.json");
  }

  @Test
  void aFileThatDefinesProfilesIsReplacedOnlyByForce() {
    box.write(".env.dev", "# mine\nA=1\n");
    box.write(".env.prod", "A=2\n");
    assertThat(box.setenv("export", "prod", "-o", ".env.dev").failed(1)).contains("--force");
    box.setenv("export", "prod", "-o", box.path("~/.setenv/config.toml").toString()).failed(1);
    assertThat(box.read(".env.dev")).isEqualTo("# mine\nA=1\n");
    box.setenv("export", "prod", "-o", ".env.dev", "--force").ok();
    assertThat(box.read(".env.dev")).isEqualTo("A=2\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dotenv", "docker"})
  void productionWrittenToDotEnvDoesNotLieUnderDev(String format) {
    box.write(".env.dev", "A=1\n");
    box.write(".env.prod", "A=2\nLIVE=yes\n");
    box.setenv("export", "prod", "--format", format, "-o", ".env").ok();
    assertThat(json("dev")).isEqualTo(Map.of("A", "1"));
    assertThat(box.setenv("file", "save", "--trust").status()).isEqualTo(1);
    assertThat(box.read(".env.prod")).isEqualTo("A=2\nLIVE=yes\n");
    box.setenv("export", "dev", "-o", ".env").ok();
  }

  @Test
  void aManagedFileKeepsItsUnsavedChanges() {
    box.write(".env.dev", "A=1\n");
    box.setenv("file", "use", "dev", "--trust").ok();
    box.write(".env", box.read(".env") + "MINE=1\n");
    assertThat(box.setenv("export", "dev", "-o", ".env").failed(1)).contains("file use", "--force");
    assertThat(box.read(".env")).contains("MINE=1");
  }

  @Test
  void onlyPublicVariablesLeaveAndNoSecretIsFetchedForThem() {
    box.write(".setenv.toml", PUBLIC + "[schema.SHA]\npublic = true\nrequired = true\n");
    box.environment.put("SHA", "abc");
    assertThat(json("web", "--public", "--include", "*", "--trust"))
        .isEqualTo(Map.of("API_URL", "https://api.example.com", "SHA", "abc"));
    assertThat(box.path("FETCHED")).doesNotExist();
  }

  @Test
  void anUnapprovedProjectsCommandIsNeitherRunNorPrintedUnevaluated() {
    box.write(".setenv.toml", PUBLIC);
    Result refused = box.setenv("export", "web");
    assertThat(refused.failed(1)).contains("setenv allow");
    assertThat(refused.out()).isEmpty();
    assertThat(box.path("FETCHED")).doesNotExist();
    assertThat(json("web", "--trust")).containsEntry("TOKEN", "hunter2");
  }

  @Test
  void aPublicVariableThatDerivesFromASecretIsRefused() {
    box.write(
        ".setenv.toml",
        PUBLIC.replace("\"https://api.example.com\"", "{ template = \"x${TOKEN}\" }"));
    Result result = box.setenv("export", "web", "--public", "--trust");
    assertThat(result.failed(1))
        .contains(".setenv.toml:2: API_URL is public, but derives from a secret");
    assertThat(result.out() + result.err()).doesNotContain("hunter2");
  }

  @Test
  void aPublicVariableInALockedFileIsRefused() {
    box.write(".setenv.toml", "[schema.A]\npublic = true\n");
    box.write(".env.web", "A=hunter2\n");
    box.environment.put("SETENV_TRUST", "1");
    box.setenv("secret", "lock", "web").ok();
    assertThat(box.setenv("export", "web", "--public").failed(1))
        .contains("A is public, but is a secret");
  }

  @Test
  void filesStackAndMayComeFromAPipe() {
    box.write("a,b.env", "A=1\nB=1\n");
    assertThat(
            box.setenvWithInput("B=${A}2\n", "export", "--file", "a,b.env", "--file", "-")
                .ok()
                .out())
        .isEqualTo("A=1\nB=12\n");
  }

  @Test
  void base64WritesTheSecretsDataForAYamlReader() {
    box.config("[profiles.p]\nA = \"größe\\n\"\nEMPTY = ''\nLONG = '" + "x".repeat(200) + "'\n");
    String manifest = box.setenv("export", "p", "--format", "kubernetes", "--base64").ok().out();
    String read =
        "import base64, json, sys, yaml; data = yaml.safe_load(sys.stdin)['data']; print(json.dumps({k: base64.b64decode(v, validate=True).decode() for k, v in data.items()}))";
    assertThat(
            Readers.strings(
                Cases.json(box.run(List.of("/usr/bin/python3", "-c", read), manifest).ok().out())))
        .isEqualTo(Map.of("A", "größe\n", "EMPTY", "", "LONG", "x".repeat(200)));
    assertThat(manifest).doesNotContain("stringData");
  }

  @Test
  void githubIsToldToMaskEachLineOfEachExportedSecret() {
    box.config(
        """
        [profiles.p]
        PLAIN = "shown"
        PEM = { command = "printf 'one 100%%0A\\\\r\\\\n\\\\n  ::two'" }
        API_TOKEN = "hunter2"
        OTHER_TOKEN = "left out"
        """);
    Result result = box.setenv("export", "p", "--format", "github", "--exclude", "OTHER*").ok();
    assertThat(result.err().lines())
        .containsExactly(
            "::add-mask::one 100%250A%0D%0A%0A  ::two",
            "::add-mask::one 100%250A", "::add-mask::::two", "::add-mask::hunter2");
    assertThat(result.out()).contains("API_TOKEN=hunter2\n").doesNotContain("add-mask");
    assertThat(box.setenv("export", "p", "--format", "github", "--mask").ok().err()).isEmpty();
  }

  @Test
  void theSecretCanBeNamed() {
    box.config("[profiles.p]\nA = 1\n");
    assertThat(box.setenv("export", "p", "--format", "kubernetes", "--name", "shop.env").ok().out())
        .contains("name: \"shop.env\"");
  }

  @ParameterizedTest
  @CsvSource({
    "--format ymal, Did you mean 'yaml'",
    "--json --format ts, contradict",
    "--file a default, not both",
    "--file a --public, schema",
    "--shell fish, --format shell",
    "--name a, --format kubernetes",
    "--base64, --format kubernetes",
    "--format kubernetes --name A_B, lower-case"
  })
  void aWrongCallSaysWhatIsWrong(String arguments, String message) {
    assertThat(box.setenv(("export " + arguments).split(" ")).failed(2)).contains(message);
  }

  @Test
  void controlCharactersDoNotReachATerminal() {
    box.config("[profiles.p]\nA = \"\\u001b[2Jx\"\n");
    try (Tmux terminal = new Tmux(box, Shell.BASH, "")) {
      assertThat(terminal.run("setenv export p")).contains("A='\\u001b[2Jx'");
    }
  }

  private Map<String, String> json(String... arguments) {
    List<String> all = new ArrayList<>(List.of("export", "--format", "json"));
    all.addAll(List.of(arguments));
    return Readers.strings(Cases.json(box.setenv(all.toArray(new String[0])).ok().out()));
  }
}
