package dev.setenv.imports;

import static java.util.Objects.requireNonNull;

import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlSpelling;
import dev.setenv.home.Scope;
import dev.setenv.profile.Definition;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** mise: {@code mise.toml} becomes a project's profile, and each {@code mise.NAME.toml} another. */
final class Mise implements Tool {

  @Override
  public String name() {
    return "mise";
  }

  @Override
  public List<String> markers() {
    return List.of("mise.toml", ".mise.toml");
  }

  @Override
  public boolean recognises(Source source) {
    // The user's own file of mise is for every directory, and is no project's.
    return MiseLayout.directoryOf(source.path()).isPresent()
        && !source.path().startsWith(source.scope().home().user().resolve(".config/mise"));
  }

  @Override
  public Optional<Source> find(Path directory, Scope scope) {
    return Tool.super
        .find(directory, scope)
        .or(() ->
            MiseLayout.filesOf(directory).stream()
                .filter(file -> file.environment().isEmpty())
                .map(file -> new Source(file.path(), scope, null))
                .filter(this::recognises)
                .findFirst());
  }

  @Override
  public Setup read(Source source) {
    Path root = MiseLayout.directoryOf(source.path()).orElseThrow();
    Setup setup = new Setup(name(), root);
    Project project = Project.at(root, source.scope());
    String main = source.mainProfile(project);
    List<MiseLayout.File> base = new ArrayList<>();
    Map<String, List<MiseLayout.File>> named = new TreeMap<>();
    setup.profile(main, source.location());
    setup.defaultProfile = main;
    for (MiseLayout.File file : filesFor(source, root, setup)) {
      String name = file.sharedEnvironment();
      if (file.isPersonal() && !file.path().equals(source.path())) {
        String why = " is personal; to import it: setenv import " + root.relativize(file.path());
        listEntries(source, setup, file.path(), true, why);
      } else if (name.isEmpty()) {
        base.add(file);
      } else if (setup.profile(name, new Location(file.path(), 0))) {
        named.computeIfAbsent(name, key -> new ArrayList<>()).add(file);
      }
    }
    listOuter(source, setup, root);
    Map<String, Sequence> sequences = new LinkedHashMap<>();
    for (String profile : setup.profiles) {
      Sequence sequence = Sequence.ofScript(source.scope().environment(), root);
      Stream.concat(base.stream(), named.getOrDefault(profile, List.of()).stream())
          .forEach(file -> new MiseFile(source, setup, sequence, file.root()).follow(file.path()));
      sequences.put(profile, sequence);
    }
    ScriptProject layout = new ScriptProject(source, setup, project);
    layout.settleLayers(sequences);
    Map<String, Definition> shared = layout.definitions(requireNonNull(sequences.remove(main)));
    layout.write(main, shared);
    sequences.forEach((profile, sequence) -> {
      Map<String, Definition> whole = layout.definitions(sequence);
      Optional<Map<String, Definition>> own =
          ScriptProject.over(shared, whole, false)
              .filter(any -> project.envFiles().of(main).isEmpty());
      if (own.isPresent()) {
        setup.option(profile, "extends", TomlSpelling.string(main), source.location());
      }
      layout.write(profile, own.orElse(whole));
    });
    if (setup.personal) {
      // The team's files were read only for what this one refers to.
      setup.entries.values().removeIf(entry -> !entry.location().file().equals(source.path()));
    }
    return setup;
  }

  /** All of a directory's files; or a personal one that is named, after those beneath it. */
  private static List<MiseLayout.File> filesFor(Source source, Path root, Setup setup) {
    List<MiseLayout.File> files = new ArrayList<>(MiseLayout.filesOf(root));
    for (MiseLayout.File own : List.copyOf(files)) {
      if (own.isPersonal() && own.path().equals(source.path())) {
        setup.personal = true;
        files.removeIf(file ->
            !file.environment().isEmpty() && !file.environment().equals(own.sharedEnvironment()));
        files.add(own);
      }
    }
    return files;
  }

  /** mise reads these too. They are other projects' or the user's, so they are not copied. */
  private static void listOuter(Source source, Setup setup, Path root) {
    Path own = source.scope().home().user().resolve(".config/mise");
    Set<MiseLayout.File> files = new LinkedHashSet<>();
    for (Path above = root.getParent(); above != null; above = above.getParent()) {
      files.addAll(MiseLayout.filesOf(above));
    }
    MiseLayout.filesOf(source.scope().home().user()).stream()
        .filter(file -> file.path().startsWith(own))
        .forEach(files::add);
    for (MiseLayout.File file : files) {
      String why =
          file.path().startsWith(own)
              ? " is set for all your directories; put it under [vars] in your config.toml"
              : " is set above this project; import that file, and set inherit = true under [project]";
      try {
        listEntries(source, setup, file.path(), false, why);
      } catch (Failure failure) {
        setup.leaveOut(
            new Location(file.path(), 0), "this file cannot be read: " + failure.problem());
      }
    }
  }

  /** Names what a file sets, without its values. */
  private static void listEntries(
      Source source, Setup setup, Path file, boolean otherSections, String why) {
    for (TomlNode section : TomlDocument.parse(source.read(file)).root().table().values()) {
      if (section.key().equals("env")) {
        section.oneOrMany().stream()
            .flatMap(table -> table.table().values().stream())
            .forEach(entry -> {
              if (entry.key().equals("_")) {
                entry
                    .table()
                    .values()
                    .forEach(each -> setup.leaveOut(each.location(), "_." + each.key() + why));
              } else {
                setup.leaveOut(entry.location(), entry.key() + why);
              }
            });
      } else if (otherSections) {
        MiseFile.listSection(setup, section);
      }
    }
  }
}
