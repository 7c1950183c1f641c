package dev.setenv.dotenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.framework.Framework;
import dev.setenv.framework.Loader;
import dev.setenv.profile.Resolved;
import dev.setenv.testing.Cases;
import dev.setenv.testing.Loaders;
import dev.setenv.testing.SandboxTest;
import dev.setenv.text.Failure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Writes awkward passwords, and has each framework's real loader read them. */
class RoundTripTest extends SandboxTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1_000);
  private static final List<String> BITS =
      List.of(
          "$", "$", "$$", "$word", "${A}", "${", "}", ":-", "$(true)", "(", ")", "'", "\"", "`",
          "\\", "\\", "#", " ", "\t", "\n", "\r", "=", "n", "0", "a", "é", "\u00a0", "&");

  @ParameterizedTest
  @MethodSource("dev.setenv.testing.Loaders#distinct")
  void aValueIsReadBackExactlyOrItsWarningNamesTheLoader(Framework framework) {
    DotenvQuoting own = DotenvQuoting.of(Optional.of(framework));
    List<String> values = passwords();
    long unfit =
        values.stream().limit(ROUNDS).filter(value -> own.caution(value).isPresent()).count();
    assertThat(unfit).as("random passwords that cannot be held").isLessThan(ROUNDS / 25);

    Loader loader = Loaders.installed(framework);
    List<String> files = new ArrayList<>();
    List<String> written = new ArrayList<>();
    List<Boolean> promised = new ArrayList<>();
    for (DotenvQuoting quoting : List.of(own, DotenvQuoting.COMMON)) {
      for (String value : values) {
        boolean fits = value.equals(loader.read(quoting.choose(value)));
        if (!fits && quoting.readers().contains(loader)) {
          assertThat(quoting.caution(value).orElseThrow())
              .contains(Loader.names(List.of(loader)).replace(" 2.4", "").replace(" 3", ""));
        }
        // What is common may be anything to a loader that was warned of, even a command.
        if (fits || (quoting == own && own.readers().contains(loader))) {
          lineOf(quoting, "V" + written.size(), value)
              .ifPresent(line -> {
                files.add(line);
                written.add(value);
                promised.add(fits);
              });
        }
      }
    }
    Map<String, String> theirs = read(framework, files);
    assertThat(theirs).hasSize(written.size());
    for (int i = 0; i < written.size(); i++) {
      Resolved ours = RandomDotenv.parse(files.get(i)).resolve(Map.of("A", "outside"));
      assertThat(ours.values()).containsExactly(Map.entry("V" + i, written.get(i)));
      assertThat(ours.warnings()).isEmpty();
      assertThat(written.get(i).equals(theirs.get("V" + i)))
          .as("%s gave %s", files.get(i), theirs.get("V" + i))
          .isEqualTo(promised.get(i));
    }
  }

  /** Empty if the value is refused. */
  private static Optional<String> lineOf(DotenvQuoting quoting, String name, String value) {
    try {
      return Optional.of(quoting.line(name, value));
    } catch (Failure refusal) {
      assertThat(refusal).hasMessageContaining("Symfony");
      assertThat(value).contains("\\\"");
      return Optional.empty();
    }
  }

  /** Many lines to a file, so that one that runs into the next shows. */
  private Map<String, String> read(Framework framework, List<String> lines) {
    List<String> files = new ArrayList<>();
    for (int from = 0; from < lines.size(); from += 100) {
      files.add(String.join("", lines.subList(from, Math.min(lines.size(), from + 100))));
    }
    Map<String, String> all = new LinkedHashMap<>();
    List<Optional<Map<String, String>>> readings = new Loaders(box).read(framework, files);
    for (int i = 0; i < files.size(); i++) {
      assertThat(readings.get(i)).as(files.get(i)).isPresent();
      all.putAll(readings.get(i).orElseThrow());
    }
    all.keySet().removeIf(name -> name.equals("APP_ENV"));
    return all;
  }

  /** As a generator makes them, then as many that are nothing but trouble, then the shared ones. */
  private static List<String> passwords() {
    Random random = new Random(10);
    List<String> values = new ArrayList<>();
    for (int i = 0; i < 2 * ROUNDS; i++) {
      StringBuilder value = new StringBuilder();
      for (int left = i < ROUNDS ? 16 : 1 + random.nextInt(6); left > 0; left--) {
        value.append(
            i < ROUNDS
                ? Character.toString('!' + random.nextInt(94))
                : BITS.get(random.nextInt(BITS.size())));
      }
      values.add(value.toString());
    }
    values.addAll(List.of("pa$word1", "x'$$\"y"));
    values.addAll(Cases.values().values());
    return values;
  }
}
