package dev.setenv.dotenv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.framework.Framework;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DotenvLayoutTest {
  @Test
  void formattingIsIdempotentAndKeepsCommentsAndValues() {
    List<DotenvQuoting> quotings = new ArrayList<>(List.of(DotenvQuoting.COMMON));
    for (Framework framework : Framework.values()) {
      quotings.add(DotenvQuoting.of(Optional.of(framework)));
    }
    int changed = 0;
    for (int seed = 0; seed < 20_000; seed++) {
      Dotenv before = RandomDotenv.parse(new RandomDotenv(seed).file());
      DotenvQuoting quoting = seed % 2 == 0 ? null : quotings.get(seed / 2 % quotings.size());
      if (before.statements().stream().anyMatch(Statement.Broken.class::isInstance)) {
        assertThatThrownBy(() -> DotenvLayout.format(before, quoting)).isInstanceOf(Failure.class);
        continue;
      }
      String about = "seed " + seed + ": " + Printable.line(before.file().text());
      Dotenv after = DotenvLayout.format(before, quoting);
      assertThat(DotenvLayout.format(after, quoting).file().text())
          .as(about)
          .isEqualTo(after.file().text());
      assertThat(prose(after)).as(about).isEqualTo(prose(before));
      assertThat(meaning(after)).as(about).isEqualTo(meaning(before));
      changed += after.file().equals(before.file()) ? 0 : 1;
    }
    assertThat(changed).isGreaterThan(5_000);
  }

  @Test
  void formattingNeverTurnsALayerIntoOutput() {
    assertThat(
            DotenvLayout.format(RandomDotenv.parse("\n\n # setenv:dev\nA=1\n"), null).file().text())
        .isEqualTo("\n# setenv:dev\nA=1\n");
  }

  @Test
  void pickingKeepsEveryLineAndLetsTheBlockWin() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      int count = 1 + random.nextInt(5);
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < count; i++) {
        text.append("# before " + i + "\n".repeat(1 + random.nextInt(2)));
        text.append("#@ b" + i + "\nWHO=" + i + "\nTEXT='\n##\n#@ no block\n'\n## ");
        text.append(i < count - 1 || random.nextBoolean() ? "\n" : "");
      }
      int picked = random.nextInt(count);
      Dotenv after = new Blocks(RandomDotenv.parse(text.toString())).pick("b" + picked);
      assertThat(after.resolve(Map.of()).values()).containsEntry("WHO", "" + picked);
      assertThat(Lines.fields(after.file().text(), '\n'))
          .containsExactlyInAnyOrderElementsOf(Lines.fields(text.toString(), '\n'));
      assertThat(after.file().text().lines().filter(line -> line.startsWith("# before")).toList())
          .isSorted();
    }
  }

  /** The comments, and the lines that are skipped. */
  private static List<String> prose(Dotenv dotenv) {
    List<String> prose = new ArrayList<>();
    for (Statement statement : dotenv.statements()) {
      String text =
          statement instanceof Statement.Assignment line
              ? line.comment()
              : dotenv.textOf(statement);
      prose.add(Lines.normalize(text).strip());
    }
    prose.removeIf(String::isEmpty);
    return prose;
  }

  private static Object meaning(Dotenv dotenv) {
    try {
      return dotenv.resolve(Map.of("C", "outside")).values();
    } catch (Failure failure) {
      return failure.problem();
    }
  }
}
