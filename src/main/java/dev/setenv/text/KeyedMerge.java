package dev.setenv.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A three-way merge of a file by its keys. git sees a conflict wherever two branches change
 * neighbouring lines; here only two different changes to one value conflict.
 *
 * <p>The caller cuts each version into entries. For each value one side's entries are taken whole,
 * with their layout. The comments above an entry are merged apart from it.
 */
public final class KeyedMerge {
  /** As git names them: in a rebase, ours is the branch that is rebased onto. */
  public enum Side {
    OURS,
    THEIRS;

    /** This side's version of a text that has git's markers. */
    public String of(String marked) {
      // A part goes by the marker above it, so '>' stands for the text outside any conflict.
      String wanted = this == OURS ? "><" : ">=";
      char part = '>';
      StringBuilder text = new StringBuilder();
      for (String line : marked.lines().toList()) {
        if (StrayText.isConflictMarker(line)) {
          part = line.charAt(0);
        } else if (wanted.indexOf(part) >= 0) {
          text.append(line).append('\n');
        }
      }
      return text.toString();
    }
  }

  /**
   * One assignment or header.
   *
   * @param key tells it from the file's other entries, and is the same in every version
   * @param value names the value that it is, or is a part of
   * @param header the key of the header that it stands under or is; empty for none
   * @param above the comments and blank lines before it
   * @param meaning its text, but equal for two versions that differ in nothing that matters
   */
  public record Entry(
      String key, String value, String header, String above, String text, String meaning) {
    /** Holds the comments at the end of a file. */
    public static Entry last(String above) {
      return new Entry(END, END, END, above, "", "");
    }
  }

  /**
   * The merged text.
   *
   * @param conflicts the values that both sides changed, be they between markers or not
   */
  public record Result(String text, List<String> conflicts) {}

  private static final String END = "\0";

  private final Version base;
  private final Version ours;
  private final Version theirs;
  private final Map<String, Side> taken = new HashMap<>();
  private final Set<String> conflicts = new LinkedHashSet<>();

  private static final class Version {
    final Map<String, Entry> entries = new LinkedHashMap<>();
    final Map<String, List<Entry>> values = new HashMap<>();

    Version(List<Entry> all) {
      for (Entry entry : all) {
        entries.put(entry.key(), entry);
        values.computeIfAbsent(entry.value(), _ -> new ArrayList<>()).add(entry);
      }
    }

    boolean agrees(Version other, String value, boolean exactly) {
      return spelling(value, exactly).equals(other.spelling(value, exactly));
    }

    List<String> spelling(String value, boolean exactly) {
      return values.getOrDefault(value, List.of()).stream()
          .map(entry -> entry.key() + END + (exactly ? entry.text() : entry.meaning()))
          .toList();
    }

    /** Whether the entries that both have are in the same order. */
    boolean keepsOrderOf(Version other) {
      return entries.keySet().stream()
          .filter(other.entries::containsKey)
          .toList()
          .equals(other.entries.keySet().stream().filter(entries::containsKey).toList());
    }
  }

  private KeyedMerge(ThreeWay<Version> versions) {
    base = versions.base();
    ours = versions.ours();
    theirs = versions.theirs();
  }

  /**
   * Merges three versions, each of which ends with {@link Entry#last}.
   *
   * @param winner whose change a conflict takes; null for both between git's markers
   */
  public static Result of(ThreeWay<List<Entry>> versions, @Nullable Side winner) {
    KeyedMerge merge = new KeyedMerge(versions.map(Version::new));
    List<Entry> order = merge.order();
    order.forEach(entry -> merge.decide(entry.value()));
    merge.findOrphans(order);
    List<String> conflicts = List.copyOf(merge.conflicts);
    if (winner != null) {
      conflicts.forEach(value -> merge.taken.put(value, winner));
      merge.conflicts.clear();
    }
    return new Result(merge.text(order), conflicts);
  }

  /** Two texts between git's markers. */
  public static String marked(String ours, String theirs) {
    String ending = Lines.ending(ours + theirs);
    return String.join(
        ending,
        "<<<<<<< ours",
        Lines.terminated(ours) + "=======",
        Lines.terminated(theirs) + ">>>>>>> theirs",
        "");
  }

  private void decide(String value) {
    for (boolean exactly : List.of(true, false)) {
      if (theirs.agrees(base, value, exactly) || theirs.agrees(ours, value, exactly)) {
        taken.put(value, Side.OURS);
        return;
      } else if (ours.agrees(base, value, exactly)) {
        taken.put(value, Side.THEIRS);
        return;
      }
    }
    conflicts.add(value);
  }

  /** A table that one side deleted and the other added to is in conflict as a whole. */
  private void findOrphans(List<Entry> order) {
    Set<String> headless = new LinkedHashSet<>();
    for (Entry entry : order) {
      if (!entry.header().isEmpty() && mayStay(entry.key()) && !mayStay(entry.header())) {
        headless.add(entry.header());
      }
    }
    order.stream()
        .filter(entry -> headless.contains(entry.header()))
        .forEach(entry -> conflicts.add(entry.value()));
  }

  private boolean mayStay(String key) {
    return Stream.of(Side.values())
        .anyMatch(side -> {
          Entry entry = version(side).entries.get(key);
          return entry != null && taken.getOrDefault(entry.value(), side) == side;
        });
  }

  /** Every entry that either side has, in the order of the side that rearranged the file. */
  private List<Entry> order() {
    boolean rearranged = ours.keepsOrderOf(base) && !theirs.keepsOrderOf(base);
    Version first = rearranged ? theirs : ours;
    Version second = rearranged ? ours : theirs;
    List<Entry> order = new ArrayList<>(first.entries.values());
    int at = 0;
    for (Entry entry : second.entries.values()) {
      Entry shared = first.entries.get(entry.key());
      if (shared != null) {
        at = indexOf(shared, order, at) + 1;
        continue;
      }
      while (goesAfter(entry, order.get(at), second)) {
        at++;
      }
      order.add(at++, entry);
    }
    return order;
  }

  private static int indexOf(Entry entry, List<Entry> order, int likely) {
    return likely < order.size() && order.get(likely).equals(entry) ? likely : order.indexOf(entry);
  }

  /** A header must not cut a table in two. Two new keys in one place go by the alphabet. */
  private static boolean goesAfter(Entry added, Entry next, Version source) {
    return !isHeader(next)
        && (isHeader(added)
            || (!source.entries.containsKey(next.key()) && next.key().compareTo(added.key()) < 0));
  }

  private static boolean isHeader(Entry entry) {
    return entry.key().equals(entry.header());
  }

  private String text(List<Entry> order) {
    StringBuilder text = new StringBuilder();
    StringBuilder left = new StringBuilder();
    StringBuilder right = new StringBuilder();
    for (Entry entry : order) {
      if (conflicts.contains(entry.value())) {
        boolean first = left.isEmpty() && right.isEmpty();
        String above = above(entry.key());
        text.append(first ? above : "");
        left.append(textOf(ours, entry.key(), first ? "" : above));
        right.append(textOf(theirs, entry.key(), first ? "" : above));
        continue;
      }
      Version side = version(taken.getOrDefault(entry.value(), Side.OURS));
      if (side.entries.containsKey(entry.key())) {
        if (!left.isEmpty() || !right.isEmpty()) {
          text.append(marked(left.toString(), right.toString()));
          left.setLength(0);
          right.setLength(0);
        }
        text.append(textOf(side, entry.key(), above(entry.key())));
      }
    }
    return text.toString();
  }

  private static String textOf(Version version, String key, String above) {
    Entry entry = version.entries.get(key);
    return entry == null ? "" : above + Lines.terminated(entry.text());
  }

  /** Where both sides changed the comments, the lines of both are kept. */
  private String above(String key) {
    Entry was = base.entries.get(key);
    Entry one = ours.entries.get(key);
    Entry other = theirs.entries.get(key);
    if (one == null || other == null) {
      return one != null ? one.above() : other != null ? other.above() : "";
    }
    String before = was == null ? "" : was.above();
    if (one.above().equals(before)) {
      return other.above();
    }
    List<String> known = (Lines.terminated(before) + one.above()).lines().toList();
    String added =
        other
            .above()
            .lines()
            .filter(line -> !line.isBlank() && !known.contains(line))
            .map(line -> line + Lines.ending(other.above()))
            .collect(Collectors.joining());
    return added.isEmpty() ? one.above() : Lines.terminated(one.above()) + added;
  }

  private Version version(Side side) {
    return side == Side.OURS ? ours : theirs;
  }
}
