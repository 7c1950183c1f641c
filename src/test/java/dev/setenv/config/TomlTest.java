package dev.setenv.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.electronwill.nightconfig.core.UnmodifiableConfig;
import com.electronwill.nightconfig.toml.TomlParser;
import dev.setenv.io.TextFile;
import dev.setenv.testing.Noise;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TomlTest {
  private static final List<String> SHAPES =
      List.of(
          "",
          "# mine\n[profiles.p]  # here\n  K0 = 1.10 # why\n  K1.default = 'x'\n\n[profiles.p.K2]\nunset = true\n\n[profiles.q]\nK0 = 2\n",
          "[profiles]\r\np.K0 = '''\r\na'''\r\nq = { K0 = 2 }",
          "profiles = { q = { K0 = 2 }, p = { K1.default = 1, K0 = 1979-05-27 07:32:00 } }\n",
          "[profiles.p.K1]\ndefault = 1\n[\"profiles\".'q']\nK0 = 2\n");

  private static TomlDocument parse(String text) {
    return TomlDocument.parse(TextFile.of(Path.of("/c.toml"), text));
  }

  private static List<String> path(String name) {
    return List.of("profiles", "p", name);
  }

  @Test
  void aDocumentInUseServesOnlyTheSameTextInTheSameFileAndEncoding() {
    TextFile file = TextFile.of(Path.of("/shared.toml"), "A = 1\n");
    TomlDocument inUse = TomlDocument.parse(file);
    for (TextFile other :
        List.of(
            file.withText("A = 2\n"),
            TextFile.of(Path.of("/other.toml"), file.text()),
            new TextFile(file.path(), file.text(), StandardCharsets.UTF_16LE, false),
            new TextFile(file.path(), file.text(), file.charset(), true))) {
      assertThat(TomlDocument.parse(other).file()).isEqualTo(other);
    }
    assertThat(inUse.file()).isEqualTo(file);
  }

  @Test
  void anyRunOfEditsReadsBackInEveryShapeOfFile() {
    Random random = new Random(3);
    for (int round = 0; round < 500; round++) {
      TomlDocument document = parse(SHAPES.get(round % SHAPES.size()));
      Map<String, Optional<String>> expected = new HashMap<>();
      for (int step = 0; step < 6; step++) {
        String name = "K" + random.nextInt(4);
        String value = random.nextInt(3) == 0 ? null : Noise.text(random, 5);
        document =
            value == null
                ? TomlEditor.remove(document, path(name))
                : TomlEditor.set(document, path(name), TomlSpelling.string(value));
        expected.put(name, Optional.ofNullable(value));
      }
      TomlDocument read = parse(document.file().text());
      expected.forEach((name, value) ->
          assertThat(read.find(path(name)).map(TomlNode::string)).isEqualTo(value));
      assertThat(read.find(List.of("profiles", "p"))).isPresent();
    }
  }

  @Test
  void addingThenRemovingLeavesEveryByte() {
    for (String text : SHAPES.subList(1, 4)) {
      TomlDocument added = TomlEditor.set(parse(text), path("NEW"), "1");
      assertThat(TomlEditor.remove(added, path("NEW")).file().text()).isEqualTo(text);
    }
  }

  @Test
  void noiseIsReadOrRefusedWithALine() {
    Random random = new Random(4);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder text = new StringBuilder(SHAPES.get(round % SHAPES.size()));
      int at = random.nextInt(text.length() + 1);
      text.replace(at, Math.min(text.length(), at + random.nextInt(4)), Noise.text(random, 5));
      try {
        parse(text.toString()).values();
      } catch (Failure refusal) {
        assertThat(refusal.location().orElseThrow().line())
            .as(text.toString())
            .isBetween(1, 1 + Lines.breaks(text.toString(), 0, text.length()));
      }
    }
    assertThatThrownBy(() -> parse("a = " + "[".repeat(100_000)))
        .hasMessageContaining("too deeply");
  }

  @Test
  void linesKeptFromNightConfigMeanWhatItWouldSay() {
    List<String> lines =
        List.of(
            ("[a]|[b]|[a.b]|[a.b.c]|[[a]]|[[a.b]]|a = 1|b = 'x'|c = \"y z\" # n|b = ''|c = 007|b = 0"
                    + "|c = 999999999|c = 9999999999|b.c = 1|a.b = 2|a = { b = 1 }|'b' = 3|b = [1]"
                    + "|a = { b = 'x', c.d = \"y\" }|b = [{ a = '' }, { a = { b = 2 } }]|c = { a = 1, a = 2 }")
                .split("\\|"));
    Random random = new Random(5);
    int read = 0;
    for (int round = 0; round < 36_000; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(4, 0, lines.size()).forEach(line -> text.append(lines.get(line)).append('\n'));
      text.insert(random.nextInt(text.length()), Noise.text(random, 1));
      TomlNode root;
      try {
        root = parse(text.toString()).root();
      } catch (Failure refusal) {
        continue;
      }
      String whole = Lines.normalize(text.toString());
      assertThatCode(() -> assertSame(root, new TomlParser().parse(whole)))
          .as(whole)
          .doesNotThrowAnyException();
      read++;
    }
    assertThat(read).isGreaterThan(3_000);
  }

  private static void assertSame(TomlNode node, Object value) {
    if (value instanceof UnmodifiableConfig table) {
      assertThat(node.children).hasSize(table.size());
      node.children.forEach((key, child) -> assertSame(child, table.getRaw(List.of(key))));
    } else if (value instanceof List<?> items) {
      assertThat(node.items).hasSameSizeAs(items);
      IntStream.range(0, items.size()).forEach(i -> assertSame(node.items.get(i), items.get(i)));
    } else {
      assertThat(node.value).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.10",
        "1_000",
        "0x1F",
        "+1e3",
        "true",
        "1979-05-27T07:32:00Z",
        "07:32:00",
        "inf"
      })
  void valuesThatAreNoStringsArriveAsTyped(String typed) {
    assertThat(parse("a = " + typed + " # note\n").root().child("a").orElseThrow().literal())
        .isEqualTo(typed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b = hunter2",
        "b = \"C:\\hunter2\"",
        "a = 'hunter2'",
        "b = hunter2 two",
        "b = [1,\n",
        "[t]",
        "b"
      })
  void aFaultNamesItsLineAndNoValue(String line) {
    assertThatThrownBy(() -> parse("[t]\na = 1\n\n" + line + "\n\nz = 1\n"))
        .isInstanceOfSatisfying(
            Failure.class,
            failure ->
                assertThat(failure.describe()).startsWith("/c.toml:4: ").doesNotContain("hunter2"));
  }
}
