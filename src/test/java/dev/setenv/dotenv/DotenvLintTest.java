package dev.setenv.dotenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.framework.Framework;
import dev.setenv.framework.Loader;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.testing.Loaders;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds lint against the real npm dotenv, python-dotenv, sh and frameworks. */
class DotenvLintTest extends SandboxTest {
  @Test
  void whatLintPassesIsReadAlikeByAll() {
    StringBuilder text = new StringBuilder();
    for (int seed = 0; seed < 12_000; seed++) {
      String line = new RandomDotenv(seed).assignment("V" + seed) + "\n";
      if (DotenvLint.of(RandomDotenv.parse(line), Optional.empty()).isEmpty()) {
        text.append(line);
      }
    }
    Dotenv passed = RandomDotenv.parse(text.toString());
    Map<String, String> ours = passed.resolve(Map.of()).values();
    assertThat(ours).hasSizeGreaterThan(1_000);
    box.write("all.env", text.toString());
    List<Map<String, String>> readings = new ArrayList<>(readers("all.env"));
    readings.add(
        new Loaders(box).read(Framework.NEXT, List.of(text.toString())).get(0).orElseThrow());
    for (Map<String, String> theirs : readings) {
      for (Statement statement : passed.statements()) {
        if (statement instanceof Statement.Assignment line) {
          assertThat(theirs.get(line.name()))
              .as(passed.textOf(line))
              .isEqualTo(ours.get(line.name()));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '%',
      textBlock =
          """
          A: one     | separator
          A = one    | separator
          A=a#b      | hash
          A="a"#b    | hash
          A=one two  | quoting
          A=`true`   | quoting
          A=C:\\dir  | backslash
          A="a\\tb"  | backslash
          A=pa$word  | dollar
          A='${B}'   | dollar
          A=${B:-x}  | reference
          """)
  void whatLintObjectsToIsReadDifferently(String line, String check) {
    assertThat(DotenvLint.of(RandomDotenv.parse(line), Optional.empty()))
        .extracting(each -> each.check().word())
        .containsExactly(check);
    box.write("one.env", line + "\n");
    assertThat(readers("one.env").stream().map(values -> values.get("A")).distinct())
        .hasSizeGreaterThan(1);
  }

  @Test
  void blocksAndSelfReferencesAreNoDuplicates() {
    assertThat(
            DotenvLint.of(
                RandomDotenv.parse("A=0\nA=${A}x\n#@ a\nA=1\n##\n#@ b\nA=2\nA=3\n##\n"),
                Optional.empty()))
        .filteredOn(problem -> problem.check() == LintProblem.Check.DUPLICATE)
        .extracting(LintProblem::line)
        .containsExactly(8);
  }

  private List<Map<String, String>> readers(String file) {
    String node =
        "for (const [k, v] of Object.entries(require(process.argv[1]).parse(fs.readFileSync(process.argv[2]))))"
            + " process.stdout.write(`${k}=${v}\\0`)";
    String python =
        "import dotenv, sys\n"
            + "for k, v in dotenv.dotenv_values(sys.argv[1]).items(): print(f'{k}={v}', end='\\0')";
    return List.of(
        box.run("node", "-e", node, Sandbox.NODE_MODULES + "/dotenv", file).ok().environment(),
        box.run("/usr/bin/python3", "-c", python, file).ok().environment(),
        box.run("sh", "-c", "set -a; . \"./$1\"; env -0", "sh", file).ok().environment());
  }

  @ParameterizedTest
  @MethodSource("dev.setenv.testing.Loaders#distinct")
  void whatLintPassesForAFrameworkIsReadAlikeByItsLoader(Framework framework) {
    List<String> files = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int seed = 0; seed < 3_000; seed++) {
      String line = new RandomDotenv(seed).assignment("V" + seed) + "\n";
      Dotenv dotenv = RandomDotenv.parse("A=a\nB=b\n" + line);
      // Lint goes by today's Ruby gem. The one here is older, and differs on these.
      boolean newer =
          Loaders.installed(framework) == Loader.RUBY_2
              && line.strip().matches("(?s).*([\\\\\n]|#.*['\"]).*");
      if (!newer
          && DotenvLint.of(dotenv, Optional.of(framework)).isEmpty()
          && dotenv.resolve(Map.of()).warnings().isEmpty()) {
        text.append(line);
      }
      if (seed % 300 == 299) {
        files.add("A=a\nB=b\n" + text);
        text.setLength(0);
      }
    }
    List<Optional<Map<String, String>>> readings = new Loaders(box).read(framework, files);
    for (int i = 0; i < files.size(); i++) {
      Resolved ours = RandomDotenv.parse(files.get(i)).resolve(Map.of());
      assertThat(ours.values()).hasSizeGreaterThan(30);
      assertThat(readings.get(i)).as(files.get(i)).isPresent();
      for (Variable variable : ours.variables().values()) {
        assertThat(readings.get(i).orElseThrow().get(variable.name()))
            .as(variable.definition().source())
            .isEqualTo(variable.value());
      }
    }
  }
}
