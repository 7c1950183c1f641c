package dev.setenv.cache;

import dev.setenv.config.ConfigFile;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.schema.Schema;
import dev.setenv.shell.Scripts;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides which files a stored script compares by content, and what it may keep of each. It keeps
 * nothing of a project that is not allowed, nor of a protected profile.
 */
final class CacheContentPolicy {
  private CacheContentPolicy() {}

  /** Only the values of an open profile may be stored. */
  static Scripts.Access access(Resolved profile, Workspace workspace) {
    if (profile.plan().options().protect()) {
      return Scripts.Access.PROTECTED;
    }
    Schema schema = workspace.planner().schema(profile.plan());
    boolean open = !profile.confidential() && !schema.readsEnvironment(profile);
    return open ? Scripts.Access.OPEN : Scripts.Access.CORE;
  }

  /**
   * For a script that is made from the configuration, and from some files of unprotected layers.
   */
  static List<Copy> of(Workspace workspace, List<Layer> layers) {
    Map<Path, Copy> copies = new LinkedHashMap<>();
    Snapshot snapshot = workspace.snapshot();
    List<ConfigFile> configs = new ArrayList<>(List.of(workspace.user()));
    if (isApproved(workspace)) {
      workspace.projects().forEach(project -> configs.addAll(project.configs()));
    }
    for (ConfigFile config : configs) {
      snapshot
          .read(config.path())
          .ifPresent(content -> copies.put(config.path(), ofConfig(config, content, workspace)));
    }
    for (Layer layer : layers) {
      Path file = layer.file();
      byte[] content = contentIfRead(file, snapshot);
      if (content != null && !copies.containsKey(file)) {
        copies.put(file, Copy.whole(file, content));
      }
    }
    for (Layer layer : layers) {
      for (Definition definition : layer.definitions()) {
        if (definition.value() instanceof Value.FromFile source
            && !copies.containsKey(source.file())) {
          Path file = source.file();
          byte[] content = contentIfRead(file, snapshot);
          if (content != null) {
            // A file from which one key is taken may hold other secrets.
            copies.put(
                file, source.key() == null ? Copy.whole(file, content) : Copy.none(file, content));
          }
        }
      }
    }
    return new ArrayList<>(copies.values());
  }

  private static byte @Nullable [] contentIfRead(Path file, Snapshot snapshot) {
    Snapshot.Seen seen = snapshot.files().get(file);
    return seen == null ? null : seen.content().orElse(null);
  }

  /** {@code --trust} is for one call, and lets nothing stay. */
  static boolean isApproved(Workspace workspace) {
    return workspace.fault().isEmpty()
        && (workspace.trust().state().holds() || workspace.scope().environmentTrusts());
  }

  private static Copy ofConfig(ConfigFile config, byte[] content, Workspace workspace) {
    Catalog catalog = workspace.catalog();
    // A project may leave out the user's profile of the same name, which is protected all the same.
    boolean unmerged =
        config.path().equals(workspace.user().path())
            && workspace.fault().isEmpty()
            && !workspace.settings().mergesUserProfiles();
    Catalog own = unmerged ? new Catalog(config) : null;
    Set<String> hidden = new HashSet<>();
    for (String profile : config.profiles()) {
      if (isProtected(profile, catalog, new HashSet<>())
          || (own != null && isProtected(profile, own, new HashSet<>()))) {
        hidden.add(profile);
      }
    }
    if (hidden.isEmpty()) {
      return Copy.whole(config.path(), content);
    }
    boolean plainText = Utf8.decode(content).equals(config.document().file().text());
    return new Copy(
        config.path(), content, plainText ? config.document().textAround(hidden) : List.of());
  }

  private static boolean isProtected(String profile, Catalog catalog, Set<String> seen) {
    if (!seen.add(profile)) {
      return false;
    }
    try {
      ProfileOptions options = catalog.options(profile);
      boolean protect =
          options.protect() || isProtected(Names.withoutVariant(profile), catalog, seen);
      for (ProfileOptions.Link parent : options.parents()) {
        protect |= isProtected(parent.name(), catalog, seen);
      }
      return protect;
    } catch (Failure unreadable) {
      return true;
    }
  }
}
