package dev.setenv.imports;

import dev.setenv.config.ConfigFile;
import dev.setenv.io.Disk;
import dev.setenv.profile.Definition;
import dev.setenv.project.Project;
import dev.setenv.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** direnv: an {@code .envrc} becomes a project with one profile. */
final class Direnv implements Tool {
  @Override
  public String name() {
    return "direnv";
  }

  @Override
  public List<String> markers() {
    return List.of(".envrc");
  }

  @Override
  public Setup read(Source source) {
    Setup setup = new Setup(name(), source.directory());
    Project project = Project.at(source.directory(), source.scope());
    String profile = source.mainProfile(project);
    Sequence sequence = Sequence.ofScript(source.scope().environment(), project.root());
    List<Path> above = new Envrc(source, setup, sequence, source.path()).follow();
    ScriptProject layout = new ScriptProject(source, setup, project);
    above.forEach(file -> layout.reachUpTo(Disk.parent(file)));
    layout.settleLayers(Map.of(profile, sequence));
    Map<String, Definition> definitions = layout.definitions(sequence);
    if (!above.isEmpty()) {
      Path parent = above.get(0);
      Optional<Map<String, Definition>> own = Optional.empty();
      if (canInherit(source, parent, profile)) {
        Sequence inherited = Sequence.ofScript(source.scope().environment(), project.root());
        new Envrc(source, setup, inherited, parent).follow();
        own = ScriptProject.over(layout.definitions(inherited), definitions, true);
      }
      if (own.isPresent()) {
        setup.put("true", source.location(), "project", "inherit");
        definitions = own.get();
      } else {
        setup.note(
            new Location(parent, 0),
            "the variables that source_up loads from this file are copied into the project");
      }
    }
    setup.profile(profile, source.location());
    setup.defaultProfile = profile;
    layout.write(profile, definitions);
    return setup;
  }

  /** Whether the project above is the import of the file that {@code source_up} finds. */
  private boolean canInherit(Source source, Path parent, String profile) {
    Path root = Disk.parent(parent);
    for (Path each = Disk.parent(source.directory());
        !each.equals(root);
        each = Disk.parent(each)) {
      if (Files.exists(each.resolve(Project.CONFIG))) {
        return false;
      }
    }
    ConfigFile config = Project.at(root, source.scope()).config().orElse(null);
    if (config == null || !config.profiles().contains(profile)) {
      return false;
    }
    Merge again = new Merge(config.document());
    again.add(read(new Source(parent, source.scope(), profile)));
    return again.changes().size() == again.conflicts().size();
  }
}
