package dev.setenv.config;

import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.StrayText;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML from the parser's events, before anything has turned {@code 007} into a number. */
public final class YamlData {
  private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
  private static final Pattern PLAIN_TAG =
      Pattern.compile("!|tag:yaml.org,2002:(str|int|float|bool)");

  private final Path file;
  private final Iterator<Event> events;
  private final Map<String, Data> anchors = new HashMap<>();

  private YamlData(Path file, Iterator<Event> events) {
    this.file = file;
    this.events = events;
  }

  public static Data read(TextFile file) {
    Data root;
    try {
      root = parse(file);
    } catch (Failure failure) {
      throw StrayText.explain(failure, file.text());
    }
    // To YAML an unusual space is a letter, so it can turn a table into a word or join a key.
    if (root.kind == Data.Kind.TEXT) {
      refuseStrayText(root, file);
    }
    for (Data each : root.kind == Data.Kind.MAP ? root.map().values() : List.<Data>of()) {
      if (each.key.chars().anyMatch(c -> !StrayText.invisible((char) c).isEmpty())) {
        refuseStrayText(each, file);
      }
    }
    return root;
  }

  private static void refuseStrayText(Data data, TextFile file) {
    Failure stray = StrayText.near(data.location, file.text()).orElse(null);
    if (stray != null) {
      throw stray;
    }
  }

  private static Data parse(TextFile file) {
    String text = Lines.normalize(file.text());
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Disk.MAX_FILE_BYTES + 1)
            .setBufferSize(text.length() + 1)
            .build();
    try {
      return new YamlData(file.path(), new Parse(settings).parseString(text).iterator()).document();
    } catch (YamlEngineException e) {
      // The library's own message quotes the line, which may hold a secret.
      throw Failure.at(new Location(file.path(), lineOf(e, text)), "this is not valid YAML")
          .advise(
              "Check the indentation, and quote a value that contains ': ' or starts with a sign.")
          .causedBy(e);
    }
  }

  private static int lineOf(YamlEngineException fault, String text) {
    if (fault instanceof ReaderException unreadable) {
      return 1 + Lines.breaks(text, 0, Math.max(0, text.indexOf(unreadable.getCodePoint())));
    } else if (fault instanceof MarkedYamlEngineException marked) {
      // An open quote is noticed only at the end, far from where it stands.
      Optional<Mark> noticed =
          marked
              .getProblemMark()
              .filter(mark -> mark.getIndex() < text.codePointCount(0, text.length()));
      return noticed
          .or(marked::getContextMark)
          .or(marked::getProblemMark)
          .map(mark -> mark.getLine() + 1)
          .orElse(0);
    }
    return 0;
  }

  private Data document() {
    Data root = new Data("", new Location(file, 0), Data.Kind.NULL, "");
    while (events.hasNext()) {
      Event event = events.next();
      Data next = event instanceof NodeEvent node ? value("", at(node), node, 0) : null;
      if (next != null && !next.isBlank()) {
        if (!root.isBlank()) {
          throw Failure.at(next.location, "a second YAML document starts here")
              .advise("Put each in a file of its own.");
        }
        root = next;
      }
    }
    return root;
  }

  private Data value(String key, Location location, NodeEvent event, int depth) {
    Data.checkDepth(depth, location);
    if (event instanceof AliasEvent alias) {
      Data target = anchors.get(alias.getAlias().getValue());
      if (target == null) {
        throw Failure.at(at(event), "this alias names no anchor above it")
            .advise("Quote a value that starts with *.");
      }
      return target.as(key, location);
    }
    Data data =
        event instanceof ScalarEvent scalar
            ? scalar(key, location, scalar)
            : collection(key, location, event instanceof MappingStartEvent, depth);
    event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), data));
    return data;
  }

  private Data scalar(String key, Location location, ScalarEvent scalar) {
    if (scalar.getTag().filter(PLAIN_TAG.asMatchPredicate().negate()).isPresent()) {
      throw Failure.at(at(scalar), "'" + key + "' has a tag, so its text is not its value")
          .advise("Write the value itself, in quotes if it starts with !.");
    }
    boolean absent =
        scalar.isPlain() && scalar.getTag().isEmpty() && NULLS.contains(scalar.getValue());
    return new Data(key, location, absent ? Data.Kind.NULL : Data.Kind.TEXT, scalar.getValue());
  }

  private Data collection(String key, Location location, boolean map, int depth) {
    Data data = new Data(key, location, map ? Data.Kind.MAP : Data.Kind.LIST, "");
    for (Event event = events.next();
        !(event instanceof CollectionEndEvent);
        event = events.next()) {
      if (!map) {
        data.add(value(key, at(event), (NodeEvent) event, depth + 1));
      } else if (event instanceof ScalarEvent name) {
        data.add(value(name.getValue(), at(name), (NodeEvent) events.next(), depth + 1));
      } else {
        throw Failure.at(at(event), "a key must be text");
      }
    }
    return data;
  }

  private Location at(Event event) {
    return new Location(file, event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0));
  }
}
