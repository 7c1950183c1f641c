package dev.setenv.framework;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Makes a project's dotenv files out of what loaders disagree on. A variable refers only to itself
 * and to those before it in {@link #NAMES}, as a cycle hangs Vite. No value has a parenthesis, as
 * some loaders run what is in them.
 */
final class RandomProject {
  /** Not in the order of the alphabet, by which some loaders expand. */
  private static final List<String> NAMES = List.of("M", "B", "MB", "A", "Z", "C");

  private static final List<String> PLAIN = List.of("a", "b1", "/", ":", "-", ".", "=", "@", "é");
  private static final List<String> ODD =
      List.of(
          " ", "\t", "#", "# ", "\\", "\\n", "\\t", "\\$", "$", "$word", "$2a", "{", "}", "'", "\"",
          "`", "\n", "\u00a0");

  private final Random random;

  RandomProject(long seed) {
    random = new Random(seed * 7919);
  }

  /** The text of {@code .env}, and of some of the other files. */
  Map<String, String> files(List<String> others) {
    Map<String, String> files = new LinkedHashMap<>(Map.of(".env", file(others.isEmpty() ? 8 : 5)));
    for (String name : others) {
      if (random.nextBoolean()) {
        files.put(name, file(3));
      }
    }
    return files;
  }

  private String file(int mostLines) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(mostLines); left > 0; left--) {
      text.append(rarely("", "# A=note\n", "\n")).append(assignment()).append('\n');
    }
    return random.nextInt(10) == 0 ? text.toString().replace("\n", "\r\n") : text.toString();
  }

  private String assignment() {
    int index = random.nextInt(NAMES.size());
    String quote = any(List.of("", "", "", "\"", "\"", "'", rarely("'", "`")));
    StringBuilder value = new StringBuilder();
    for (int left = random.nextInt(5); left > 0; left--) {
      int kind = random.nextInt(10);
      String bit = kind < 6 ? any(PLAIN) : kind < 8 ? any(ODD) : reference(index);
      // A line break outside quotes would only start a line of junk.
      value.append(bit.equals("\n") && quote.isEmpty() ? "" : bit);
    }
    return rarely("", "export ", "  ")
        + NAMES.get(index)
        + rarely("=", " = ", ": ", "= ")
        + (quote + value + quote)
        + rarely("", " ", " # note", "#tight");
  }

  private String reference(int from) {
    List<String> names = new ArrayList<>(NAMES.subList(0, from));
    names.add(rarely("UNSET", NAMES.get(from)));
    String name = any(names);
    String operator = any(List.of(":-", ":-", ":-", "-", ":+", "+"));
    String argument = rarely("d", "", "${" + any(names) + "}");
    return any(
        List.of(
            "$" + name,
            "${" + name + "}",
            "${" + name + "}",
            "${" + name + operator + argument + "}"));
  }

  /** Mostly the first. */
  private String rarely(String usual, String... others) {
    return random.nextInt(12) > 0 ? usual : any(List.of(others));
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
