package dev.setenv.cache;

import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Layer;
import dev.setenv.project.Project;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Installation;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The one way into the cache. It puts before each script the checks that keep it from going stale.
 */
final class CacheWriter {
  final Cache cache;
  private final Home home;
  private final Installation installation;
  private final Map<Snapshot, Freshness> freshness = new HashMap<>();
  private final Set<Workspace> tidied = new HashSet<>();

  CacheWriter(Home home, Installation installation, Clock clock) {
    this.home = home;
    this.installation = installation;
    cache = new Cache(home.cache(), clock);
  }

  /** Stores lines that hold for as long as the configuration and some layers stay as they are. */
  void store(Workspace workspace, Cache.Entry entry, List<Layer> layers, List<String> body) {
    if (workspace.fault().isPresent() || !workspace.scope().isPlain()) {
      return;
    }
    List<String> lines = checks(workspace, layers, entry.dialect()).orElse(null);
    if (lines != null) {
      lines.addAll(body);
      write(workspace.scope(), placeOf(workspace), placeOf(workspace), entry, "", lines);
    }
  }

  static String placeOf(Workspace workspace) {
    return workspace.place().isEmpty() ? "" : workspace.place().get().toString();
  }

  /** Lines that hold while a workspace would give the same; empty if nothing can vouch for that. */
  Optional<List<String>> checks(Workspace workspace, List<Layer> layers, Dialect dialect) {
    tidy(workspace);
    List<Copy> copies = CacheContentPolicy.of(workspace, layers);
    return freshness(workspace.snapshot()).exact(copies, dialect);
  }

  Freshness freshness(Snapshot snapshot) {
    return freshness.computeIfAbsent(snapshot, key -> new Freshness(key, cache));
  }

  /**
   * Stores lines that begin with their checks, for calls from a place.
   *
   * @param owner the place with which the script is to be dropped
   * @param head comes before the block of lines
   */
  void write(
      Scope scope, String place, String owner, Cache.Entry entry, String head, List<String> body) {
    String kind = entry.kind().startsWith(Cache.ANSWER) ? "answer" : entry.kind();
    String request = Home.userIn(scope.environment()) + ":" + kind;
    Optional<String> identity =
        Freshness.identity(installation, cache, request, place, home.pending(), entry.dialect());
    if (identity.isPresent()) {
      List<String> lines = new ArrayList<>(List.of(identity.get()));
      lines.addAll(body);
      cache.store(place, owner, entry, head + entry.dialect().block(lines) + "\n");
    }
  }

  /** Clears out what is old, and all that was made from files which have changed since. */
  void tidy(Workspace workspace) {
    if (tidied.isEmpty()) {
      cache.prune();
    }
    if (!tidied.add(workspace)) {
      return;
    }
    if (workspace.scope().config() == null) {
      cache.dropIfChanged("", version(List.of(workspace.user().path()), workspace));
    }
    if (!CacheContentPolicy.isApproved(workspace) || workspace.projects().isEmpty()) {
      workspace.place().ifPresent(place -> cache.dropIfChanged(place + "/", "none"));
      return;
    }
    for (Project project : workspace.projects()) {
      List<Path> files = new ArrayList<>(project.files());
      files.addAll(project.namedFiles());
      cache.dropIfChanged(project.root() + "/", version(files, workspace));
    }
  }

  private static String version(List<Path> files, Workspace workspace) {
    for (Path file : files) {
      try {
        workspace.snapshot().read(file);
      } catch (Failure expected) {
        // Then its time stands for it.
      }
    }
    return workspace.snapshot().fingerprint(files);
  }
}
