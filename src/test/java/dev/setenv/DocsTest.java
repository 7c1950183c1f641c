package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of each page, in order, in one bash with the wrapper loaded. A block marked
 * {@code file=NAME} is written; in a {@code console} block each {@code $} line is run and its
 * output compared, where {@code ...} stands for anything.
 */
class DocsTest extends SandboxTest {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```(\\w*)(?: file=(\\S+))?\\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^:#)]*)(?:#([^)]*))?\\)");
  private static final String NEXT = "\u001e";

  static Stream<String> pages() {
    return Stream.concat(
        Stream.of("README.md"),
        Disk.list(Path.of("docs")).stream()
            .filter(name -> name.endsWith(".md"))
            .map(name -> "docs/" + name));
  }

  @Test
  void everyLinkLeadsToAFileAndToOneOfItsHeadings() {
    List<String> broken = new ArrayList<>();
    for (String page : pages().toList()) {
      Path file = Sandbox.CHECKOUT.resolve(page);
      for (Matcher link = LINK.matcher(prose(file)); link.find(); ) {
        Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
        String anchor = link.group(2);
        if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
          broken.add(page + ": " + link.group());
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeListsEveryPage() {
    String list = box.read(Sandbox.CHECKOUT.resolve("README.md")).split("## Documentation")[1];
    assertThat(list).contains(pages().skip(1).map(page -> "](" + page + ")").toList());
  }

  @Test
  void thePictureIsWhatItsScriptDrawsToday() {
    assertThat(box.run(Sandbox.CHECKOUT.resolve("src/build/picture.sh").toString()).ok().out())
        .as("src/build/picture.sh >docs/session.svg")
        .contains("switched to 'dev'")
        .isEqualTo(box.read(Sandbox.CHECKOUT.resolve("docs/session.svg")));
  }

  private String prose(Path page) {
    return BLOCK.matcher(box.read(page)).replaceAll("");
  }

  /** The names that GitHub gives to a page's headings. */
  private List<String> anchors(Path page) {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesDoWhatThePageShows(String page) {
    String text = box.read(Sandbox.CHECKOUT.resolve(page));
    box.cd("shop");
    StringBuilder script = new StringBuilder("exec 2>&1\n");
    List<String> commands = new ArrayList<>();
    List<String> outputs = new ArrayList<>();
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      if (block.group(2) != null) {
        String file = block.group(2);
        script.append(
            "mkdir -p \"$(dirname "
                + file
                + ")\"; printf %s "
                + Shell.BASH.quote(block.group(3))
                + " >"
                + file
                + "\n");
      } else if (block.group(1).equals("console")) {
        for (String step : ("\n" + block.group(3)).split("\n\\$ ")) {
          if (!step.isBlank()) {
            String[] parts = (step + "\n").split("\n", 2);
            script.append(
                parts[0] + "\n_setenv_hook; (status=$?; printf '" + NEXT + "'; exit $status)\n");
            commands.add(parts[0]);
            outputs.add(parts[1].stripTrailing());
          }
        }
      }
    }
    String printed =
        box.wrapped(Shell.BASH, script.toString())
            .out()
            .replace(box.directory().getParent().toString(), "/src")
            .replace(box.home.toString(), "/home/me");
    List<String> actual = Lines.fields(printed, NEXT.charAt(0));
    assertThat(actual).as(printed).hasSize(commands.size() + 1);
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < commands.size(); i++) {
      if (!(actual.get(i).stripTrailing() + "\n").matches(expectation(outputs.get(i)))) {
        wrong.add("$ " + commands.get(i) + "\n" + actual.get(i));
      }
    }
    assertThat(wrong).as("what %s shows otherwise", page).isEmpty();
  }

  private static String expectation(String shown) {
    StringBuilder pattern = new StringBuilder();
    for (String line : shown.split("\n", -1)) {
      pattern.append(
          line.equals("...")
              ? "(?s:.*\n)?"
              : Pattern.quote(line).replace("...", "\\E.*\\Q") + "\n");
    }
    return pattern.toString();
  }
}
