package dev.setenv.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.TextFile;
import dev.setenv.text.KeyedMerge;
import dev.setenv.text.ThreeWay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TomlMergeTest {
  private static TomlDocument parse(String text) {
    return TomlDocument.parse(TextFile.of(Path.of("x"), text));
  }

  /** A tilde stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [vars]~A=1 | [vars]~A=1~# z~Z=1~ | [vars]~A=1~# m~M=1 # n~ | [vars]~A=1~# m~M=1 # n~# z~Z=1~
          [vars]~A=1~B=1~ | [vars]~# a~A=2~B=1~ | [vars]~# b~A=1~ | [vars]~# a~# b~A=2~
          [a]~A=1~ | [a]~A=1~B=1~ | [a]~A=1~~[b]~C=1~ | [a]~A=1~B=1~~[b]~C=1~
          `` | [a]~A=1~ | [a]~B=1~ | [a]~A=1~B=1~
          [a]~A=1~B=1~ | [a]~A=2~B=1~ | [a]~B=1~A=1~ | [a]~B=1~A=2~
          [vars]~A=1~ | [vars]~ | [vars]~A=2~ | [vars]~<<<<<<< ours~=======~A=2~>>>>>>> theirs~
          [a]~A=1~ | `` | [a]~A=1~B=1~ | <<<<<<< ours~=======~[a]~A=1~B=1~>>>>>>> theirs~
          [vars.A]~file='x'~ | [vars.A]~file='y'~ | [vars.A]~file='x'~key='k'~ \
          | <<<<<<< ours~[vars.A]~file='y'~=======~[vars.A]~file='x'~key='k'~>>>>>>> theirs~
          [secrets]~recipients=[~ 'a',~ 'b',~]~ | [secrets]~recipients=[~ 'a',~]~ \
          | [secrets]~recipients=[~ 'a',~ 'b',~ 'c', # ci~]~ | [secrets]~recipients=[~ 'a',~ "c", # ci~]~
          """)
  void changesMergeByKeyWithTheirComments(String base, String ours, String theirs, String merged) {
    for (String ending : List.of("\n", "\r\n")) {
      ThreeWay<TomlDocument> versions =
          new ThreeWay<>(base, ours, theirs).map(text -> parse(text.replace("~", ending)));
      assertThat(TomlMerge.of(versions, same -> same, null).text())
          .isEqualTo(merged.replace("~", ending));
    }
  }

  @Test
  void randomEditsMergeToTheValuesOfAThreeWayMerge() {
    Random random = new Random(20);
    for (int round = 0; round < 150; round++) {
      TomlDocument base = edited(parse("# top\n"), 6, random);
      ThreeWay<TomlDocument> versions =
          new ThreeWay<>(base, edited(base, 3, random), edited(base, 3, random));
      ThreeWay<Map<List<String>, String>> values = versions.map(TomlDocument::values);
      Map<List<String>, String> expected = new HashMap<>(values.ours());
      List<String> conflicts = new ArrayList<>();
      Set<List<String>> paths = new HashSet<>(values.base().keySet());
      paths.addAll(values.theirs().keySet());
      for (List<String> path : paths) {
        ThreeWay<String> value = values.map(each -> each.getOrDefault(path, ""));
        if (!Objects.equals(value.base(), value.theirs())) {
          expected.compute(path, (_, _) -> values.theirs().get(path));
        }
        if (value.all().stream().distinct().count() == 3) {
          conflicts.add(TomlSpelling.path(path));
        }
      }
      KeyedMerge.Result result = TomlMerge.of(versions, same -> same, KeyedMerge.Side.THEIRS);
      assertThat(parse(result.text()).values()).as(result.text()).isEqualTo(expected);
      assertThat(result.conflicts()).containsExactlyInAnyOrderElementsOf(conflicts);
    }
  }

  private static TomlDocument edited(TomlDocument start, int edits, Random random) {
    TomlDocument document = start;
    for (int i = 0; i < edits; i++) {
      List<String> path = List.of("profiles", "p" + random.nextInt(3), "V" + random.nextInt(4));
      document =
          random.nextInt(4) == 0
              ? TomlEditor.remove(document, path)
              : TomlPlacement.set(document, path, String.valueOf(random.nextInt(3)));
    }
    return document;
  }
}
