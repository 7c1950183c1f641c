package dev.setenv.approval;

import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.StoredRows;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Names;
import dev.setenv.project.AccessLists;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The readers that the user last agreed to, for each profile of a project.
 *
 * <p>An approval of files is not enough for that. Earlier versions of a file stay allowed, so a
 * commit that restores one would bring back a removed key without a word.
 */
public final class ApprovedReaders {
  private static final String FORMAT = "setenv readers 1";

  /** Stands among a profile's keys if its list was that of the project above. No key is a word. */
  private static final String INHERITED = "inherited";

  private final Home home;
  private final AccessLists lists;
  private final Path file;

  /** The project's list, and those of restricted profiles; empty if nothing is recorded. */
  private final Map<String, Set<String>> keys = new TreeMap<>();

  public ApprovedReaders(Home home, AccessLists lists) {
    this.home = home;
    this.lists = lists;
    file = fileOf(home, Disk.parent(lists.config()));
    try {
      if (Files.exists(file)) {
        for (List<String> row : StoredRows.parse(file, FORMAT, Disk.read(file)).of("list", 1)) {
          keys.put(row.get(0), new LinkedHashSet<>(row.subList(1, row.size())));
        }
      }
    } catch (Failure damaged) {
      // Nobody counts as approved, until the next approval writes it anew.
      keys.put(AccessLists.BASE, Set.of());
    }
  }

  static Path fileOf(Home home, Path root) {
    return Approvals.fileOf(home, GitCheckout.shared(root, new Snapshot()), ".readers");
  }

  /** False for a project that has had no list, or that an earlier release approved. */
  public boolean exist() {
    return !keys.isEmpty();
  }

  /**
   * The keys that were agreed to for a profile. An inherited list goes by what was agreed above,
   * but only if it was inherited then too: deleting an app's own list must not let others in.
   */
  public Set<String> of(String profile) {
    Set<String> approved = new LinkedHashSet<>(recorded(profile));
    if ((approved.remove(INHERITED) || !exist()) && isInherited(lists, profile)) {
      ApprovedReaders above = new ApprovedReaders(home, lists.above().orElseThrow());
      return above.exist() ? above.of(lists.nameAbove(profile)) : approved;
    }
    return approved;
  }

  /** The keys on a profile's list that the user has not agreed to. */
  public List<String> lacking(String profile) {
    List<String> lacking = new ArrayList<>(exist() ? lists.of(profile).keys() : List.of());
    lacking.removeAll(of(profile));
    return lacking;
  }

  /** Agrees to the lists as they are. */
  void approve() {
    boolean existed = exist();
    keys.clear();
    for (String profile : profiles(lists)) {
      Set<String> approved = new LinkedHashSet<>(keysOf(lists, profile));
      if (isInherited(lists, profile)) {
        approved.add(INHERITED);
      }
      keys.put(profile, approved);
    }
    if (existed || keys.values().stream().anyMatch(list -> !list.isEmpty())) {
      write();
    }
  }

  /** Agrees to what the user's own edit has changed in the lists, and to nothing else. */
  void follow(AccessLists before) {
    if (!exist()) {
      approve();
      return;
    }
    Set<String> profiles = profiles(lists);
    profiles.addAll(profiles(before));
    Map<String, Set<String>> changed = new TreeMap<>();
    ApprovedReaders earlier = new ApprovedReaders(home, before);
    for (String profile : profiles) {
      List<String> was = keysOf(before, profile);
      List<String> now = keysOf(lists, profile);
      Set<String> approved = earlier.of(profile);
      boolean restricts = !keys.containsKey(profile);
      approved.removeIf(key -> !now.contains(key) && (restricts || was.contains(key)));
      now.stream().filter(key -> !was.contains(key)).forEach(approved::add);
      if (isInherited(lists, profile)
          && (recorded(profile).contains(INHERITED) || !isInherited(before, profile))) {
        approved.add(INHERITED);
      }
      changed.put(profile, approved);
    }
    if (!keys.entrySet().containsAll(changed.entrySet())) {
      keys.putAll(changed);
      write();
    }
  }

  /** A variant that only a file defines has no row, and goes by its plain name. */
  private Set<String> recorded(String profile) {
    Set<String> base = keys.getOrDefault(AccessLists.BASE, Set.of());
    return keys.getOrDefault(profile, keys.getOrDefault(Names.withoutVariant(profile), base));
  }

  private static boolean isInherited(AccessLists lists, String profile) {
    try {
      return lists.above().isPresent()
          && lists.above().get().of(lists.nameAbove(profile)).equals(lists.of(profile));
    } catch (Failure broken) {
      return false;
    }
  }

  /** A list that cannot be understood approves nobody. */
  private static List<String> keysOf(AccessLists lists, String profile) {
    try {
      return lists.of(profile).keys();
    } catch (Failure broken) {
      return List.of();
    }
  }

  private static Set<String> profiles(AccessLists lists) {
    Set<String> profiles = new TreeSet<>(Set.of(AccessLists.BASE));
    Set<String> tables = new TreeSet<>(lists.tables());
    for (String table : lists.tables()) {
      // An app's production has the list of the root's prod, even before it has a table.
      if (lists.nameAbove(Names.synonym(table)).equals(table)) {
        tables.add(Names.synonym(table));
      }
    }
    for (String profile : tables) {
      try {
        if (lists.of(profile).isRestricted()) {
          profiles.add(profile);
        }
      } catch (Failure broken) {
        profiles.add(profile);
      }
    }
    return profiles;
  }

  private void write() {
    StoredRows rows = new StoredRows(file, FORMAT);
    keys.forEach((profile, list) ->
        rows.add("list", Stream.concat(Stream.of(profile), list.stream().sorted()).toArray()));
    Disk.createPrivateDirectories(Disk.parent(file));
    AtomicFile.replace(file, rows.bytes());
  }
}
