package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportValuesTest extends SandboxTest {
  private static final String CONFIG = "~/.setenv/config.toml";

  private Map<String, String> delivered(String profile) {
    return box.setenv("run", "--trust", profile, "--", "env", "-0").ok().environment();
  }

  @ParameterizedTest
  @ValueSource(strings = {"json", "yaml"})
  void everyValueThatPythonWritesArrivesExactly(String format) {
    Path cases = Sandbox.CHECKOUT.resolve("src/test/resources/cases/values.json");
    String dump =
        "import json, yaml, sys; %s.dump({'V%%d' %% i: v for i, v in enumerate(json.load(open(sys.argv[1])))}, sys.stdout)";
    box.write(
        "in." + format,
        box.run("/usr/bin/python3", "-c", dump.formatted(format), cases.toString()).ok().out());

    box.setenv("import", "in." + format, "--into", "own").ok();
    box.setenv("import", "in." + format, "--into", "shared", "--project").ok();

    assertThat(delivered("own")).containsAllEntriesOf(Cases.values());
    assertThat(delivered("shared")).containsAllEntriesOf(Cases.values());
    assertThat(box.path(".env.shared")).exists();
  }

  @Test
  void dotenvReferencesStayAliveInEitherKindOfFile() {
    box.write(".env.dev", "# mine\nexport URL=old # why\nPORT:");
    String source = "HOST=db\nURL=\"a\\\\b \\\"${HOST}\\\"\\n\\$x\"\nPORT='$2'\n";
    box.setenvWithInput(source, "import", "-", "--into", "dev", "--force").ok();
    box.setenvWithInput(source, "import", "-", "--into", "own").ok();
    box.setenv("add", "own", "HOST", "other").ok();

    assertThat(box.read(".env.dev")).startsWith("# mine\nexport URL=\"").contains("\" # why\n");
    assertThat(delivered("dev"))
        .containsEntry("URL", "a\\b \"db\"\n$x")
        .containsEntry("PORT", "$2");
    assertThat(delivered("own")).containsEntry("URL", "a\\b \"other\"\n$x");
  }

  @Test
  void referencesToOnePasswordBecomeFromValuesWhereverTheProfileIs() {
    box.program(
        "~/bin/op",
        "echo '{\"id\": \"1\", \"fields\": [{\"label\": \"key\", \"value\": \"fetched\"}]}'");
    box.environment.put("PATH", box.path("~/bin") + ":" + box.environment.get("PATH"));
    String text = "KEY=\"op://My Team/Shop/key\"\nURL=x${KEY}\nLATER=op://${STAGE:-dev}/Shop/key\n";
    box.write("op.env", text);

    Result first = box.setenv("import", "op.env", "--into", "own").ok();
    assertThat(first.out()).contains("+ KEY = { from = \"op://My Team/Shop/key\" }");
    assertThat(first.err()).contains("op.env:3: LATER stays text");
    box.setenv("import", "op.env", "--into", "shared", "--project").ok();
    box.write(".env.dev", text);
    assertThat(box.setenv("import", ".env.dev").ok().err())
        .contains("import - --into PROFILE --force <.env.dev");
    box.setenvWithInput(text, "import", "-", "--into", "dev", "--force").ok();

    for (String profile : List.of("own", "shared", "dev")) {
      assertThat(delivered(profile))
          .containsEntry("KEY", "fetched")
          .containsEntry("URL", "xfetched");
    }
    assertThat(box.read(".setenv.toml")).doesNotContain("URL");
  }

  @Test
  void noValueIsReplacedWithoutForce() {
    String before = "[profiles.dev]\nPORT = 80 # same\nAPI_TOKEN = \"old\"\n";
    box.config(before);
    box.write("in.yaml", "NEW: 1\nPORT: 80\nAPI_TOKEN: hunter2\n");

    assertThat(box.setenv("import", "in.yaml", "--into", "dev").failed(1))
        .contains("in.yaml:3: API_TOKEN", "--force")
        .doesNotContain("PORT", "hunter2");
    assertThat(box.setenv("import", "in.yaml", "--into", "dev", "--force", "--dry-run").ok().out())
        .contains("+ NEW = \"1\"", "~ API_TOKEN = ", "Would import 2 variables")
        .doesNotContain("hunter2");
    assertThat(box.read(CONFIG)).isEqualTo(before);

    box.setenv("import", "in.yaml", "--into", "dev", "--force").ok();
    assertThat(box.read(CONFIG)).isEqualTo(before.replace("old", "hunter2") + "NEW = \"1\"\n");
  }

  @Test
  void aNestedOrOversizedFileChangesNothing() {
    box.config("[profiles.dev]\n");
    box.write("in.json", "{\"A\": \"1\",\n \"db\": {\"host\": \"x\"}}");
    box.write(
        "big.env",
        IntStream.rangeClosed(0, 5_000)
            .mapToObj(i -> "V" + i + "=1\n")
            .collect(Collectors.joining()));

    assertThat(box.setenv("import", "in.json", "--into", "fresh").failed(1))
        .contains("in.json:2: 'db' is nested");
    assertThat(box.setenv("import", "big.env", "--into", "fresh").failed(1)).contains("5,000");
    assertThat(box.read(CONFIG)).isEqualTo("[profiles.dev]\n");
  }

  @Test
  void withNoProfileNamedTheActiveOneTakesItAtOnce() {
    box.config("[profiles.dev]\nA = 1\n");
    box.write("in.json", "{\"B\": \"2\"}");

    assertThat(box.setenv("import", "in.json").failed(1)).contains("--into");
    assertThat(
            box.wrapped(Shell.BASH, "setenv dev; setenv import in.json; echo \"B is $B\"")
                .ok()
                .out())
        .contains("B is 2");
  }

  @Test
  void whatSetenvReadsAlreadyIsNotImported() {
    box.write(".env.dev", "A=1\n");
    assertThat(box.setenv("import", ".env.dev").ok().out()).startsWith("Nothing to import");
    assertThat(box.setenv("import", box.path(CONFIG).toString()).ok().out())
        .startsWith("Nothing to import");
    assertThat(box.setenv("import", ".env.dev", "--into", "list").failed(1))
        .contains("is a command");
    assertThat(box.setenv("import", "none.json", "--into", "x").failed(1)).contains("none.json");
  }
}
