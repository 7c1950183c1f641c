package dev.setenv.framework;

import dev.setenv.framework.References.Habit;
import dev.setenv.profile.Names;
import dev.setenv.profile.Part;
import dev.setenv.profile.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value with references as a loader does.
 *
 * <p>Each reference that the loader would fill in is replaced by a marker, innermost first. What
 * remains is plain text, of which {@link Loader#read} knows the quotes and escapes. The markers in
 * its result are then turned back into references.
 */
final class ReferenceReader {
  /** Markers are characters from Unicode's private area, from this one on. */
  private static final char FIRST_MARKER = 0xe000;

  private static final int MOST_REFERENCES = 100;

  /** A default has none of the characters that would make quotes or comments matter. */
  private static final Pattern REFERENCE =
      Pattern.compile("\\$(?:(\\w++)|\\{(\\w++)(?:(:?[-+?])([^{}$\\\\#'\"`\\n]*+))?})");

  private final Loader loader;
  private final References rules;
  private final List<Part> marked = new ArrayList<>();

  ReferenceReader(Loader loader) {
    this.loader = loader;
    rules = loader.references();
  }

  /** Null if something in it is beyond what setenv knows of the loader. */
  @Nullable Value read(Spelling written) {
    String body = written.body();
    if (hasMarker(written.text()) || body.chars().filter(c -> c == '$').count() > MOST_REFERENCES) {
      return null;
    }
    for (String next = markOne(written); next != null; next = markOne(written.withBody(body))) {
      body = next;
    }
    String text = loader.read(written.withBody(body));
    if (text == null || text.contains(Loader.EXPANDS) || isReplacedElsewhere(written.body())) {
      return null;
    }
    return new Value.Template(parts(text));
  }

  /** The body with the first reference that the loader fills in replaced; null if there is none. */
  private @Nullable String markOne(Spelling written) {
    String body = written.body();
    for (Matcher match = REFERENCE.matcher(body); match.find(); ) {
      Part part = part(match, body.substring(match.end()));
      if (part != null && !loops(part, match, written) && isFilledIn(match, written)) {
        marked.add(part);
        char marker = (char) (FIRST_MARKER + marked.size() - 1);
        return body.substring(0, match.start()) + marker + body.substring(match.end());
      }
    }
    return null;
  }

  /** A loader that sees a whole file takes A=${A} for a loop, unless it is just A=${A:-x}. */
  private boolean loops(Part part, MatchResult match, Spelling written) {
    return part instanceof Part.Reference reference
        && reference.name().equals(written.name())
        && rules.sight().seesLinesBelow()
        && (reference.argument().isEmpty() || !match.group().equals(written.body()));
  }

  /** Asks the loader about one reference alone, which a quote or an escape may protect. */
  private boolean isFilledIn(MatchResult match, Spelling written) {
    String alone =
        withoutReferences(written.body().substring(0, match.start()))
            + match.group()
            + withoutReferences(written.body().substring(match.end()));
    String text = loader.read(written.withBody(alone));
    return text != null && text.contains(Loader.EXPANDS);
  }

  private static String withoutReferences(String text) {
    return text.replaceAll("\\$(?=[{\\w])", ",");
  }

  private @Nullable Part part(MatchResult match, String rest) {
    boolean braced = match.group(1) == null;
    String name = match.group(braced ? 2 : 1);
    String typed = match.group(3) == null ? "" : match.group(3);
    String operator = typed.isEmpty() ? "" : rules.meaningOf(typed).orElse(null);
    String argument = typed.isEmpty() ? "" : match.group(4);
    String next = !rest.isEmpty() && isMarker(rest.charAt(0)) ? "$" : rest;
    boolean runsOn =
        !braced
            && !rules.notBefore().isEmpty()
            && Pattern.compile(rules.notBefore()).matcher(next).lookingAt();
    boolean lacksDefault = !typed.isEmpty() && argument.isEmpty() && rules.has(Habit.NEEDS_DEFAULT);
    if (operator == null
        || runsOn
        || lacksDefault
        || (hasMarker(argument) && !rules.has(Habit.NESTS))) {
      return null;
    }
    boolean kept = rules.has(Habit.KEEPS_UNSET);
    if (Names.isVariable(name)) {
      return new Part.Reference(name, braced, operator, parts(argument), kept);
    }
    // No variable has a name such as the 2a of a bcrypt hash.
    return !typed.isEmpty() ? null : kept ? new Part.Text(match.group()) : Part.Doubt.DROPPED;
  }

  /** These loaders replace the first text that equals a reference, which may be an escaped one. */
  private boolean isReplacedElsewhere(String body) {
    return rules.has(Habit.RESCANS)
        && REFERENCE
            .matcher(body)
            .results()
            .anyMatch(match -> {
              int first = body.indexOf(match.group());
              int end = first + match.group().length();
              return first < match.start()
                  && (Escapes.isEscaped(body, first)
                      || (match.group(1) != null && Names.continuesVariable(body.charAt(end))));
            });
  }

  private List<Part> parts(String text) {
    List<Part> parts = new ArrayList<>();
    int from = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at == text.length() || isMarker(text.charAt(at))) {
        if (at > from) {
          parts.add(new Part.Text(text.substring(from, at)));
        }
        if (at < text.length()) {
          parts.add(marked.get(text.charAt(at) - FIRST_MARKER));
        }
        from = at + 1;
      }
    }
    return parts;
  }

  private static boolean hasMarker(String text) {
    return text.chars().anyMatch(ReferenceReader::isMarker);
  }

  private static boolean isMarker(int c) {
    return c >= FIRST_MARKER && c < FIRST_MARKER + MOST_REFERENCES;
  }
}
