package dev.setenv.cli.check;

import dev.setenv.engine.check.ProfileChanges;
import dev.setenv.engine.check.ProfileChanges.Reader;
import dev.setenv.engine.check.ProfileChanges.Row;
import dev.setenv.engine.check.ProfileChanges.State;
import dev.setenv.export.Json;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Shows what changed since a git revision, to people and to programs.
 *
 * @param withSame whether to list the variables that did not change
 */
record RevisionView(
    String revision, List<ProfileChanges> profiles, boolean reveal, boolean withSame) {
  boolean isSame() {
    return profiles.stream().noneMatch(profile -> profile.state().isChange());
  }

  boolean has(State state) {
    return count(state) > 0;
  }

  /**
   * Why some variables were not compared although secrets were decrypted: a line for each cause.
   */
  List<String> obstacles() {
    return profiles.stream()
        .flatMap(profile -> profile.rows().stream())
        .filter(row -> row.state() == State.UNKNOWN)
        .flatMap(row -> row.unread().stream())
        .distinct()
        .map(origin ->
            switch (origin) {
              case KEY -> "Some secrets were not compared, because your key does not decrypt them.";
              case OTHER_FILE ->
                  "Values from other files are compared only after 'setenv allow', and only if the project still names the file.";
              default -> "Values that sops or dotenvx encrypted are not compared.";
            })
        .toList();
  }

  String text(int width) {
    StringBuilder text = new StringBuilder();
    for (ProfileChanges profile : profiles) {
      if (profile.state().isChange() || !rows(profile).isEmpty()) {
        text.append(section(profile, width)).append('\n');
      }
    }
    return text.append(Printable.line(summary())).append('\n').toString();
  }

  private String section(ProfileChanges profile, int width) {
    String remark =
        switch (profile.state()) {
          case ADDED -> " (new)";
          case REMOVED -> " (removed)";
          case UNKNOWN -> " cannot be compared: " + profile.problem();
          case CHANGED, REENCRYPTED, SAME -> "";
        };
    StringBuilder text = new StringBuilder(Printable.line(profile.name() + remark)).append('\n');
    List<List<String>> cells = new ArrayList<>();
    rows(profile)
        .forEach(row -> cells.add(List.of("", sign(row.state()), row.name(), detail(row))));
    if (!cells.isEmpty()) {
      FittedTable.fit(cells, width).forEach(text::append);
    }
    profile.gains().forEach(reader -> text.append(access(reader, "gains")));
    profile.losses().forEach(reader -> text.append(access(reader, "loses")));
    for (String name : profile.dismissed()) {
      text.append("  Dismissed: the warning that a removed key can read ")
          .append(Printable.line(name))
          .append('\n');
    }
    return text.toString();
  }

  /** Anyone can give a key any name, so the key is shown whole. */
  private static String access(Reader reader, String verb) {
    String who = reader.name() == null ? reader.key() : reader.name() + " (" + reader.key() + ")";
    return "  " + Printable.line(who) + " " + verb + " access\n";
  }

  private String detail(Row row) {
    String before = DiffView.cell(row.before(), reveal);
    String after = DiffView.cell(row.after(), reveal);
    return switch (row.state()) {
      case REMOVED -> before;
      case ADDED, SAME -> after;
      case CHANGED -> before.isEmpty() ? "" : before + " -> " + after;
      case UNKNOWN -> "not compared";
      case REENCRYPTED -> "only encrypted again";
    };
  }

  private String summary() {
    StringJoiner parts = new StringJoiner(", ");
    for (State state : List.of(State.ADDED, State.REMOVED, State.CHANGED)) {
      if (has(state)) {
        parts.add(count(state) + " " + key(state));
      }
    }
    if (has(State.UNKNOWN)) {
      parts.add(count(State.UNKNOWN) + " not compared");
    }
    long access = profiles.stream().filter(p -> p.gains().size() + p.losses().size() > 0).count();
    if (access > 0) {
      parts.add("access changed in " + Printable.count((int) access, "profile"));
    }
    int dismissed = profiles.stream().mapToInt(profile -> profile.dismissed().size()).sum();
    if (dismissed > 0) {
      parts.add(Printable.count(dismissed, "warning") + " dismissed");
    }
    if (isSame()) {
      return "No changes since " + revision;
    }
    return "Since "
        + revision
        + ": "
        + parts.setEmptyValue("no variable that was compared differs");
  }

  private long count(State state) {
    return profiles.stream()
        .flatMap(profile -> profile.rows().stream())
        .filter(row -> row.state() == state)
        .count();
  }

  Map<String, @Nullable Object> report(String commit) {
    return Json.object(
        "revision",
        revision,
        "commit",
        commit,
        "same",
        isSame(),
        "profiles",
        profiles.stream().map(this::report).toList());
  }

  private Object report(ProfileChanges profile) {
    return Json.object(
        "name", profile.name(),
        "state", key(profile.state()),
        "problem", profile.problem().isEmpty() ? null : profile.problem(),
        "variables",
            rows(profile).stream().filter(RevisionView::isVariable).map(this::report).toList(),
        "layers", rows(profile).stream().filter(row -> !isVariable(row)).map(this::report).toList(),
        "gains", profile.gains().stream().map(RevisionView::report).toList(),
        "loses", profile.losses().stream().map(RevisionView::report).toList(),
        "dismissed", profile.dismissed());
  }

  private Object report(Row row) {
    return Json.object(
        "name", row.name(),
        "state", key(row.state()),
        "before", DiffView.value(row.before(), reveal),
        "after", DiffView.value(row.after(), reveal));
  }

  private static Object report(Reader reader) {
    return Json.object("key", reader.key(), "name", reader.name());
  }

  private static boolean isVariable(Row row) {
    return row.before() != null || row.after() != null;
  }

  private List<Row> rows(ProfileChanges profile) {
    return profile.rows().stream().filter(row -> withSame || row.state() != State.SAME).toList();
  }

  private static String key(State state) {
    return state.name().toLowerCase(Locale.ROOT);
  }

  private static String sign(State state) {
    return switch (state) {
      case ADDED -> "+";
      case REMOVED -> "-";
      case CHANGED -> "~";
      case UNKNOWN -> "?";
      case REENCRYPTED, SAME -> "=";
    };
  }
}
