package dev.setenv.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.SecretsTable;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.git.GitCheckout;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Suggestion;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Who is to read which profile of a project. This is the one place that decides it.
 *
 * <p>A profile has its own {@code _.recipients}, else those of the restricted profiles that it is a
 * variant of or extends, else the project's list. Where a project is silent, the one that it
 * inherits from speaks. Only {@code .setenv.toml} files count, so every clone has the same answer.
 *
 * <p>It is made from documents and not from a {@link Project}, because an edit, a merge and a
 * comparison each ask about files that are not on disk.
 */
public final class AccessLists {
  /** Stands for {@code [vars]}, which has the project's list. */
  public static final String BASE = "";

  /** The {@link #place} of a file that is one person's. */
  public static final String PERSONAL = "~";

  private static final String SHARED = "the secrets shared by all profiles";

  private final TomlDocument document;
  private final @Nullable AccessLists above;
  private final boolean personal;
  private final Map<String, ReaderList> known = new HashMap<>();
  private @Nullable String place;

  private AccessLists(TomlDocument document, @Nullable AccessLists above, boolean personal) {
    this.document = document;
    this.above = above;
    this.personal = personal;
  }

  /** The list in the user's configuration, or the lack of one in {@code .setenv.local.toml}. */
  public static AccessLists ofPersonal(TomlDocument document) {
    return new AccessLists(document, null, true);
  }

  /**
   * The lists of a {@code .setenv.toml}.
   *
   * @param configs gives the same file of a directory above, if that has one
   */
  public static AccessLists of(
      TomlDocument document, Function<Path, Optional<TomlDocument>> configs) {
    boolean inherits =
        document.find(List.of("project", "inherit")).map(TomlNode::flag).orElse(false);
    Path start = inherits ? Disk.parent(document.file().path()).getParent() : null;
    for (Path each = start; each != null; each = each.getParent()) {
      Optional<TomlDocument> parent = configs.apply(each.resolve(Project.CONFIG));
      if (parent.isPresent()) {
        return new AccessLists(document, of(parent.get(), configs), false);
      }
    }
    return new AccessLists(document, null, false);
  }

  /** The lists of a project, as its files were read. */
  public static AccessLists of(Project project, Snapshot snapshot) {
    return of(read(project.root().resolve(Project.CONFIG), snapshot), snapshot);
  }

  /** The lists of a {@code .setenv.toml} under the projects that a snapshot has. */
  public static AccessLists of(TomlDocument document, Snapshot snapshot) {
    return of(
        document,
        file -> snapshot.exists(file) ? Optional.of(read(file, snapshot)) : Optional.empty());
  }

  /** A file for its lists, which are the same in any encoding. A missing file is empty. */
  public static TomlDocument read(Path config, Snapshot snapshot) {
    byte[] content = snapshot.read(config).orElse(new byte[0]);
    return TomlDocument.parse(TextFile.decode(config, content, ISO_8859_1));
  }

  public TomlDocument document() {
    return document;
  }

  public Path config() {
    return document.file().path();
  }

  /** The lists of the project that this one inherits from. */
  public Optional<AccessLists> above() {
    return Optional.ofNullable(above);
  }

  /** The project's directory from the top of its repository, which is the same in every clone. */
  public String place() {
    if (place == null) {
      Path root = Disk.parent(config());
      String relative = personal ? PERSONAL : top().relativize(root).toString();
      place = relative.isEmpty() ? "." : relative;
    }
    return place;
  }

  /** The top of the repository; outside one, the outermost project's directory. */
  private Path top() {
    Path root = Disk.parent(config());
    return GitCheckout.around(root)
        .map(GitCheckout::root)
        .orElseGet(() -> above == null ? root : above.top());
  }

  /** Whether something still is at a {@link #place} that a secret names. */
  public boolean hasProjectAt(String other) {
    // Not Path, which refuses some of the text that a committer can put there.
    return other.equals(PERSONAL)
        || new File(top().toFile(), other + "/" + Project.CONFIG).exists();
  }

  /** Fails for a list that cannot be understood, and for restricted parents that differ. */
  public ReaderList of(String profile) {
    ReaderList list = restriction(profile, new ArrayList<>());
    return list.isRestricted() ? list : written(BASE);
  }

  /** The profiles that have a table, here or above. */
  public SortedSet<String> tables() {
    SortedSet<String> profiles = above == null ? new TreeSet<>() : above.tables();
    document
        .find(List.of(ConfigFile.PROFILES))
        .ifPresent(table -> profiles.addAll(table.table().keySet()));
    return profiles;
  }

  /** Those of them that have a list other than the project's. */
  public SortedSet<String> restricted() {
    SortedSet<String> profiles = tables();
    profiles.removeIf(profile -> !of(profile).isRestricted());
    return profiles;
  }

  /** The names of {@code [secrets.keys]} with their keys. The nearest project's meaning counts. */
  public Map<String, List<String>> names() {
    Map<String, List<String>> names = above == null ? new LinkedHashMap<>() : above.names();
    names.putAll(SecretsTable.names(document));
    return names;
  }

  /** The keys that a name or a key stands for; none for a name that is unknown. */
  public List<String> keysOf(String entry) {
    return SecretsTable.isName(entry) ? names().getOrDefault(entry, List.of()) : List.of(entry);
  }

  /** Every key that a list or a name has. */
  public Set<String> allKeys() {
    Set<String> keys = new LinkedHashSet<>(of(BASE).keys());
    restricted().forEach(profile -> keys.addAll(of(profile).keys()));
    names().values().forEach(keys::addAll);
    return keys;
  }

  public Optional<String> nameOf(String key) {
    return names().entrySet().stream()
        .filter(name -> name.getValue().contains(key))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Some keys for a message, by name where they have one. */
  public String describe(Collection<String> keys) {
    return String.join(", ", keys.stream().map(key -> nameOf(key).orElse(key)).distinct().toList());
  }

  /** A profile for a message. */
  public static String title(String profile) {
    return profile.equals(BASE) ? "[vars]" : profile;
  }

  /** A profile's secrets for a message. */
  public static String secretsOf(String profile) {
    return profile.equals(BASE) ? SHARED : "the secrets of " + profile;
  }

  /** A profile for a message that says who can read it. */
  public static String readable(String profile) {
    return profile.equals(BASE) ? SHARED : profile;
  }

  /** The line at which a key is written, here or above. */
  public Optional<Location> locate(String key) {
    return SecretsTable.keyPaths(document).stream()
        .flatMap(path -> SecretsTable.items(document, path).stream())
        .filter(item -> SecretsTable.bareKey(item.string()).equals(key))
        .map(TomlNode::location)
        .findFirst()
        .or(() -> above().flatMap(lists -> lists.locate(key)));
  }

  /** The profiles whose values lie directly beneath those of another. */
  public Set<String> parentsOf(String profile) {
    Set<String> parents =
        above == null ? new LinkedHashSet<>() : above.parentsOf(nameAbove(profile));
    if (!Names.withoutVariant(profile).equals(profile)) {
      parents.add(Names.withoutVariant(profile));
    }
    document
        .find(List.of(ConfigFile.PROFILES, profile, ConfigFile.OPTIONS, "extends"))
        .ifPresent(node -> parents.addAll(node.strings()));
    return parents;
  }

  /** An app's production has the readers of the root's prod, since the two are one profile. */
  public String nameAbove(String profile) {
    String plain = Names.withoutVariant(profile);
    if (above == null || plain.equals(Names.synonym(plain)) || above.tables().contains(plain)) {
      return profile;
    }
    for (AccessLists each = above; each != null; each = each.above) {
      List<String> apps =
          each.document.find(List.of("project", "apps")).map(TomlNode::strings).orElse(List.of());
      if (Apps.matches(apps, Disk.parent(each.config()), Disk.parent(config()))) {
        return Names.synonym(profile);
      }
    }
    return profile;
  }

  private ReaderList restriction(String profile, List<String> trail) {
    // The catalog reports a cycle, and a chain that is too long.
    if (profile.equals(BASE) || trail.contains(profile) || trail.size() > 2 * Limits.DEPTH) {
      return ReaderList.NONE;
    }
    ReaderList list = known.get(profile);
    if (list == null) {
      list = written(profile);
      trail.add(profile);
      list = list.isEmpty() ? inherited(profile, trail) : list;
      trail.remove(trail.size() - 1);
      known.put(profile, list);
    }
    return list;
  }

  private ReaderList inherited(String profile, List<String> trail) {
    ReaderList found = ReaderList.NONE;
    for (String parent : parentsOf(profile)) {
      ReaderList list = restriction(parent, trail);
      if (!found.isRestricted()) {
        found = list;
      } else if (list.isRestricted() && !Set.copyOf(list.keys()).equals(Set.copyOf(found.keys()))) {
        Location location =
            document
                .find(List.of(ConfigFile.PROFILES, profile))
                .map(TomlNode::location)
                .orElse(requireNonNull(list.location()));
        throw Failure.at(
                location,
                "'%s' extends '%s' and '%s', which have different recipients"
                    .formatted(profile, found.owner(), list.owner()))
            .advise("Give it a list of its own, as _.recipients.");
      }
    }
    return found;
  }

  /** A name means what it does in the file that lists it, so no project below can redefine it. */
  private ReaderList written(String profile) {
    List<TomlNode> items = SecretsTable.items(document, SecretsTable.listPath(profile));
    TomlNode empty =
        items.isEmpty() ? document.find(SecretsTable.listPath(profile)).orElse(null) : null;
    if (empty != null && !profile.equals(BASE)) {
      throw Failure.at(empty.location(), "this list of recipients is empty")
          .advise("Add someone, or delete the line to use the project's list.");
    } else if (items.isEmpty()) {
      return above == null ? ReaderList.NONE : above.written(nameAbove(profile));
    }
    Map<String, List<String>> names = names();
    List<String> entries = new ArrayList<>();
    Set<String> keys = new LinkedHashSet<>();
    for (TomlNode item : items) {
      String entry = SecretsTable.bareKey(item.string());
      if (SecretsTable.isName(entry) && !names.containsKey(entry)) {
        throw Failure.at(item.location(), "the recipient '" + entry + "' has no key")
            .advise(Suggestion.of(entry, names.keySet()))
            .advise("Give it one under [secrets.keys], or take it off this list.");
      }
      entries.add(entry);
      keys.addAll(names.getOrDefault(entry, List.of(entry)));
    }
    Location location = document.find(SecretsTable.listPath(profile)).orElseThrow().location();
    return new ReaderList(entries, List.copyOf(keys), profile, location);
  }
}
