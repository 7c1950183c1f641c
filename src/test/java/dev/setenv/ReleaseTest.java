package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/**
 * Today's build opens what each release stored, and gives the results that it gave. record.sh made
 * the fixtures beside it. Standard error is for people, and is not compared.
 */
class ReleaseTest extends SandboxTest {
  private static final Path FIXTURES = Sandbox.CHECKOUT.resolve("src/test/resources/release");

  /** Keys of the JSON reports that hold sentences, which may be reworded. */
  private static final Set<String> PROSE = Set.of("message", "reason", "error");

  private final SoftAssertions softly = new SoftAssertions();

  static List<Arguments> transcripts() throws IOException {
    try (Stream<Path> files = Files.walk(FIXTURES)) {
      return files
          .filter(file -> file.getParent().endsWith("transcripts"))
          .map(FIXTURES::relativize)
          .sorted()
          .map(file -> Arguments.of(file.getName(0).toString(), file.getFileName().toString()))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("transcripts")
  void whatTheReleaseStoredGivesTheResultsThatItRecorded(String version, String name) {
    Map<String, String> recorded =
        calls(box.read(FIXTURES.resolve(version + "/transcripts/" + name)));
    calls(box.read(FIXTURES.resolve("corrections.txt"))).forEach(recorded::replace);
    Result replay = atSrv("replay.sh", version, name);

    Map<String, String> today = calls(replay.out());
    Map<String, String> messages = calls(replay.err());
    assertThat(today.keySet()).isNotEmpty().isEqualTo(recorded.keySet());
    recorded.forEach(
        (call, output) -> compare(call, output, today.get(call), messages.getOrDefault(call, "")));
    softly.assertAll();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void aShellThatWasOpenDuringTheUpgradeKeepsAProfile(String version) {
    String both = "SETENV_PROFILE=dev APP_NAME=shop EDITOR=ed PAGER=less";
    List<String> lines = atSrv("keep.sh", version, "").lines();
    assertThat(lines.stream().filter(line -> line.startsWith("entered: " + both))).hasSize(6);
    assertThat(lines.stream().filter(line -> line.equals("base+dev"))).hasSize(6);
    assertThat(lines.stream().filter(line -> line.startsWith("off: EDITOR=vi"))).hasSize(6);
  }

  private Result atSrv(String script, String version, String argument) {
    // The JDK that runs the tests also runs the class that was compiled against the release.
    box.environment.put("PATH", System.getProperty("java.home") + "/bin:/usr/bin:/bin");
    return box.run(
            "sh",
            FIXTURES.resolve("at-srv.sh").toString(),
            Sandbox.CHECKOUT.toString(),
            box.directory().toString(),
            script,
            version,
            argument)
        .ok();
  }

  private void compare(String call, String recorded, String today, String messages) {
    String about = "$ " + call + "\n" + messages;
    softly.assertThat(exitLine(today)).as(about).isEqualTo(exitLine(recorded));
    if (call.matches("(cd .* && )?setenv .* --json( .*)?")) {
      holds(about, report(recorded), report(today));
    } else if (call.matches("setenv (show|why|diff|list --long).*")) {
      // A table may gain rows and columns.
      softly.assertThat(words(today)).as(about).containsSubsequence(words(recorded));
    } else {
      softly.assertThat(today).as(about).isEqualTo(recorded);
    }
  }

  private static JsonNode report(String output) {
    return Cases.json(output.replaceFirst("(?m)^\\[exit .*", ""));
  }

  /** Everything in the recorded report is in today's, whose objects may have more keys. */
  private void holds(String about, JsonNode recorded, JsonNode today) {
    if (recorded.isObject() && today.isObject()) {
      for (Map.Entry<String, JsonNode> field : recorded.properties()) {
        String key = field.getKey();
        if (!(PROSE.contains(key) && field.getValue().isString() && today.path(key).isString())) {
          holds(about + "." + key, field.getValue(), today.path(key));
        }
      }
    } else if (recorded.isArray() && today.isArray() && recorded.size() == today.size()) {
      for (int i = 0; i < recorded.size(); i++) {
        holds(about + "[" + i + "]", recorded.get(i), today.get(i));
      }
    } else {
      softly.assertThat(today.toString()).as(about).isEqualTo(recorded.toString());
    }
  }

  private static List<String> exitLine(String output) {
    return output.lines().filter(line -> line.startsWith("[exit ")).toList();
  }

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }

  /** Each "$ " line of a transcript, with what follows it. */
  private static Map<String, String> calls(String transcript) {
    Map<String, String> calls = new LinkedHashMap<>();
    String[] parts = transcript.split("(?m)^\\$ ");
    for (int i = 1; i < parts.length; i++) {
      String[] lines = parts[i].split("\n", 2);
      calls.put(lines[0], lines[1]);
    }
    return calls;
  }
}
