package dev.setenv.project;

import dev.setenv.config.ConfigFile;
import dev.setenv.home.Bindings;
import dev.setenv.home.Home;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.text.Failure;
import dev.setenv.text.Wildcard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Says which dotenv files under a directory are a project's layers. */
final class LayerRule implements EnvFiles.Source {
  private final Project project;
  private final Path top;
  private final Home home;
  private final Snapshot snapshot;
  private final ProjectSize size;

  /** The top is the project's root, or its place in the main checkout. */
  LayerRule(Project project, Path top, Home home, Snapshot snapshot, ProjectSize size) {
    this.project = project;
    this.top = top;
    this.home = home;
    this.snapshot = snapshot;
    this.size = size;
  }

  @Override
  public boolean takes(Path file) {
    for (String pattern : project.settings().exclude()) {
      if (Wildcard.matches(pattern, file.getFileName().toString())
          || Wildcard.matches(pattern, top.relativize(file).toString())) {
        return false;
      }
    }
    size.add(file);
    try {
      return !snapshot.exists(file) || !GeneratedFiles.contains(file, top, home, snapshot);
    } catch (Failure unreadable) {
      // Only the profiles that use the file are to fail.
      return true;
    }
  }

  /** Whether the binding, a rule, a table or an {@code extends} names a profile. */
  @Override
  public boolean names(String profile) {
    List<String> names = new ArrayList<>();
    names.add(new Bindings(home).of(project.root(), snapshot).orElse(""));
    for (ProfileOptions.Link link : project.settings().choices()) {
      names.add(link.name());
    }
    List<String> tables = new ArrayList<>();
    for (ConfigFile each : project.configs()) {
      tables.addAll(each.profiles());
    }
    for (String table : tables) {
      names.add(table);
      try {
        ProfileOptions options = project.options(table);
        for (ProfileOptions.Link parent : options.parents()) {
          names.add(parent.name());
        }
        names.add(options.variant() == null ? table : table + ":" + options.variant().name());
      } catch (Failure expected) {
        // That profile says so when it is used.
      }
    }
    return Choice.of(names).profiles().contains(profile);
  }
}
