package dev.setenv.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.DotenvText;
import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.testing.Cases;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Every format, read back by its consumer, over the shared values and seeded random ones. */
class FormatsTest extends SandboxTest {
  private static final List<String> BITS =
      List.of(
          "a",
          "n",
          "x",
          " ",
          "'",
          "\"",
          "`",
          "\\",
          "\\",
          "$",
          "${",
          "${A}",
          "}",
          ":",
          ":-",
          "#",
          "=",
          "\n",
          "\r",
          "\t",
          "\nEVIL=1\n",
          "EOF",
          "<<",
          "é",
          "🙂",
          "\u0085",
          "\u00a0",
          "\u2028",
          "\u001c",
          "\u007f",
          "\u009b",
          "\ufeff",
          "\uffff",
          "- ",
          "%",
          "!",
          "~",
          ";");

  private final Map<String, String> values = Cases.values();
  private Readers readers;

  @BeforeEach
  void addHardValues() {
    readers = new Readers(box);
    for (String name : List.of("no", "ON", "y", "null", "_1", "E1", "__proto__", "export")) {
      values.put(name, "no");
    }
    values.put("L".repeat(200), "long ".repeat(100));
    Random random = new Random(4);
    for (int i = 0; i < 1500; i++) {
      StringBuilder value = new StringBuilder();
      random.ints(1 + random.nextInt(5), 0, BITS.size()).forEach(at -> value.append(BITS.get(at)));
      values.put("R" + i, value.toString());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aShellReadsTheShellFormatExactly(Shell shell) {
    String script = write("shell", Dialects.named(shell.program()).orElseThrow());
    assertThat(readers.addedBy(shell, script)).isEqualTo(values);
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void pythonReadsJsonExactly() {
    assertThat(Readers.strings(readers.python("json.load(f)", write("json")))).isEqualTo(values);
  }

  @Test
  void pyYamlReadsEveryNameAndValueAsAString() {
    assertThat(Readers.strings(readers.python("yaml.safe_load(f)", write("yaml"))))
        .isEqualTo(values);
  }

  @Test
  void theKubernetesFormatIsASecretOfStrings() {
    JsonNode secret = readers.python("yaml.safe_load(f)", write("kubernetes"));
    assertThat(Readers.strings(secret.get("stringData"))).isEqualTo(values);
    assertThat(secret.get("apiVersion").asString() + secret.get("kind").asString())
        .isEqualTo("v1Secret");
    assertThat(secret.at("/metadata/name").asString()).isEqualTo("my-prod-eu");
  }

  @Test
  void nodeReadsTheFrozenModuleExactly() {
    assertThat(readers.typeScript(write("ts"))).isEqualTo(values);
  }

  @Test
  void threeDotenvReadersAgreeExceptOnTheNamesThatWereWarnedOf() {
    Set<String> warned = new HashSet<>();
    Export export = new Export(values, List.of(), "", Dialects.BASH);
    String text =
        Formats.write(
            "dotenv",
            export,
            warning -> {
              if (warning.contains("npm's dotenv") || warning.contains("python-dotenv")) {
                warned.add(warning.split(" ")[0]);
              }
            });
    Map<String, String> npm = readers.npmDotenv(text);
    Map<String, String> python = readers.pythonDotenv(text);

    assertThat(DotenvText.parse(text)).isEqualTo(values);
    // A JavaScript object cannot have this key, whatever the file says.
    npm.put("__proto__", "no");
    assertThat(npm.keySet()).isEqualTo(values.keySet());
    assertThat(python.keySet()).isEqualTo(values.keySet());
    values.forEach((name, value) ->
        assertThat(value.equals(npm.get(name)) && value.equals(python.get(name)))
            .as("agreement on %s", DotenvQuoting.COMMON.line(name, value))
            .isEqualTo(!warned.contains(name)));
    assertThat(warned).filteredOn(name -> name.startsWith("V")).containsExactly("V5");
  }

  @Test
  void aDockerEnvFileHoldsWhatFitsOnALineAndRefusesTheRestByName() {
    values.put("HUGE", "x".repeat(65_531));
    values.put("FITS", "x".repeat(65_530));
    assertRefused(
        "docker", value -> value.contains("\n") || value.endsWith("\r") || value.length() > 65_530);
    assertThat(Readers.dockerEnvFile(write("docker"))).isEqualTo(values);
  }

  @ParameterizedTest
  @EnumSource
  void dockerArgsBecomeOneOptionForEachVariableInEveryShell(Shell shell) {
    Path file = box.write("args", write("docker-args"));
    String output =
        box.script(shell, "eval \"/usr/bin/printf '%s\\\\0' $(cat " + file + ")\"").ok().out();
    List<String> expected = new ArrayList<>();
    values.forEach((name, value) -> expected.addAll(List.of("-e", name + "=" + value)));
    assertThat(Lines.words(output, '\0')).isEqualTo(expected);
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void noValueEndsItsGithubBlockEarly() {
    String delimiter =
        write("github").lines().filter(line -> line.startsWith("EOF_")).findFirst().orElseThrow();
    values.put("COPY", "a\n" + delimiter + "\nEVIL=1");
    assertThat(Readers.githubEnv(write("github"))).isEqualTo(values);

    values.put("NODE_OPTIONS", "--inspect");
    assertRefused("github", "--inspect"::equals);
  }

  /** bash stands in for systemd, whose manual defines its double quotes as a POSIX shell's. */
  @Test
  void aSystemdFileHoldsAllButTheCharactersThatItsManualForbids() {
    assertRefused("systemd", value -> value.contains("\ufeff") || value.contains("\uffff"));
    assertThat(readers.addedBy(Shell.BASH, "set -a\n" + write("systemd"))).isEqualTo(values);
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Test
  void bytesThatAreNoTextPassOnlyThroughTheShellFormat() {
    values.clear();
    values.put("RAW", Utf8.decode(new byte[] {'a', (byte) 0xff}));
    assertThat(readers.addedBy(Shell.BASH, write("shell"))).isEqualTo(values);
    for (String format : Formats.NAMES) {
      if (!format.equals("shell")) {
        assertThatThrownBy(() -> write(format))
            .isInstanceOfSatisfying(
                Failure.class,
                failure -> assertThat(failure.describe()).contains("RAW is not UTF-8"));
      }
    }
  }

  @Test
  void anEmptyProfileIsStillAWellFormedDocument() {
    values.clear();
    assertThat(readers.python("yaml.safe_load(f)", write("yaml"))).hasToString("{}");
    assertThat(readers.python("json.load(f)", write("json"))).hasToString("{}");
    assertThat(readers.typeScript(write("ts"))).isEmpty();
  }

  /** Checks that exactly these values are refused, and takes them out. */
  private void assertRefused(String format, Predicate<String> unfit) {
    List<String> names =
        values.keySet().stream().filter(name -> unfit.test(values.get(name))).toList();
    assertThatThrownBy(() -> write(format))
        .isInstanceOfSatisfying(
            Failure.class,
            failure ->
                assertThat(failure.describe().lines().filter(line -> line.startsWith("  ")))
                    .map(line -> line.strip().split(" ")[0])
                    .isEqualTo(names));
    names.forEach(values::remove);
  }

  private String write(String format) {
    return write(format, Dialects.BASH);
  }

  private String write(String format, Dialect shell) {
    return Formats.write(format, new Export(values, List.of(), "My_prod:eu", shell), warning -> {});
  }
}
