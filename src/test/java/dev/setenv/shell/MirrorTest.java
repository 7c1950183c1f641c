package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The fish files mirror those for bash and zsh. */
class MirrorTest {
  private static final Path LIB = Path.of("shell/lib");

  /** fish cannot refuse a name, so its scripts set their values themselves. */
  private static final List<String> NOT_IN_FISH =
      List.of("_setenv_is_skipped", "_setenv_unless_skipped");

  static Stream<String> files() {
    return Disk.list(LIB).stream()
        .filter(name -> name.endsWith(".fish") && !name.equals("fish.fish"))
        .map(name -> name.replace(".fish", ""));
  }

  @ParameterizedTest
  @MethodSource("files")
  void eachHasTheSameFunctionsInTheSameOrder(String name) {
    List<String> posix = functions(name + ".sh", "(?m)^(\\w+)\\(\\) ");
    posix.removeAll(NOT_IN_FISH);
    assertThat(functions(name + ".fish", "(?m)^function (\\w+)")).isNotEmpty().isEqualTo(posix);
  }

  private static List<String> functions(String file, String pattern) {
    String text = Utf8.decode(Disk.read(LIB.resolve(file)));
    return new ArrayList<>(
        Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList());
  }
}
