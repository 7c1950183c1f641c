package dev.setenv.config;

import dev.setenv.profile.Definition;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.text.Failure;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the {@code _} table of a profile. */
public final class OptionsTable {
  /** What a time looks like, for a message. */
  public static final String A_TIME = "a time such as \"90s\", \"30m\" or \"1h30m\"";

  private static final String UNITS = "smhd";
  private static final long[] UNIT_SECONDS = {1, 60, 3_600, 86_400};
  private static final int MAX_DIGITS = 7;

  private OptionsTable() {}

  static ProfileOptions read(TomlNode table, ValueForms forms) {
    Map<String, TomlNode> options = table.table(Keys.OPTIONS);
    List<ProfileOptions.Link> parents = new ArrayList<>();
    TomlNode extended = options.get("extends");
    for (TomlNode parent : extended == null ? List.<TomlNode>of() : extended.oneOrMany()) {
      parents.add(link(parent));
    }
    List<Definition> sources = new ArrayList<>();
    for (TomlNode source : sources(table)) {
      sources.add(forms.source(source));
    }
    TomlNode refresh = options.get("refresh");
    TomlNode secrets = options.get("secrets");
    if (secrets != null && !"run".equals(secrets.value)) {
      throw Failure.at(secrets.location(), "'secrets' can only be \"run\"")
          .advise("Without the line, secrets reach the shell too.");
    }
    return new ProfileOptions(
        table.child("description").map(TomlNode::string).orElse(null),
        table.child("command").map(TomlNode::string).orElse(null),
        parents,
        table.child("protect").map(TomlNode::flag).orElse(false),
        table.child("ttl").map(OptionsTable::durationOf).orElse(null),
        table.child("default").map(OptionsTable::link).orElse(null),
        table.child("files").map(TomlNode::strings).orElse(List.of()),
        sources,
        refresh == null ? null : durationOf(refresh),
        secrets != null,
        table.child("keep").map(TomlNode::flag).orElse(false));
  }

  static List<TomlNode> sources(TomlNode table) {
    TomlNode given = table.children.get("source");
    return given == null ? List.of() : given.oneOrMany();
  }

  static ProfileOptions.Link link(TomlNode node) {
    return new ProfileOptions.Link(node.string(), node.location());
  }

  private static Duration durationOf(TomlNode node) {
    return duration(node.literal())
        .orElseThrow(() -> Failure.at(node.location(), "'" + node.key() + "' must be " + A_TIME));
  }

  /** Reads a time such as {@code 1h30m}. */
  public static Optional<Duration> duration(String text) {
    long seconds = 0;
    int from = 0;
    for (int at = 0; at < text.length(); at++) {
      int unit = UNITS.indexOf(text.charAt(at));
      if (unit >= 0 && at > from && at - from <= MAX_DIGITS) {
        seconds += Long.parseLong(text, from, at, 10) * UNIT_SECONDS[unit];
        from = at + 1;
      } else if (!Character.isDigit(text.charAt(at))) {
        break;
      }
    }
    return from < text.length() || seconds == 0
        ? Optional.empty()
        : Optional.of(Duration.ofSeconds(seconds));
  }
}
