package dev.setenv.imports;

import dev.setenv.config.Data;
import dev.setenv.config.YamlData;
import dev.setenv.io.Disk;
import dev.setenv.project.Project;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** envoi: each of its files becomes a profile, a project's or the user's. */
final class Envoi implements Tool {
  private static final String FOLDER = ".envoi";
  private static final String MAIN = "envoi\\.ya?ml";
  private static final String YAML = ".+\\.ya?ml";

  @Override
  public String name() {
    return "envoi";
  }

  @Override
  public List<String> markers() {
    return List.of("envoi.yml", "envoi.yaml", FOLDER);
  }

  @Override
  public boolean recognises(Source source) {
    return source.name().equals(FOLDER)
        ? !Source.filesIn(source.path(), YAML).isEmpty()
        : source.name().matches(isInFolder(source) ? YAML : MAIN);
  }

  private static boolean isInFolder(Source source) {
    return source.directory().endsWith(FOLDER);
  }

  @Override
  public Setup read(Source source) {
    Path root = isInFolder(source) ? Disk.parent(source.directory()) : source.directory();
    boolean users =
        root.equals(Disk.real(source.scope().home().user()))
            && (isInFolder(source) || source.name().equals(FOLDER));
    Setup setup = new Setup(name(), users ? null : root);
    setup.usersOwn = users;
    List<Path> files = new ArrayList<>(users ? List.of() : Source.filesIn(root, MAIN));
    files.addAll(Source.filesIn(root.resolve(FOLDER), YAML));
    Map<Path, Data> configs = new LinkedHashMap<>();
    files.forEach(file -> configs.put(file, YamlData.read(source.read(file))));
    if (!isInFolder(source) && Source.filesIn(root, MAIN).isEmpty()) {
      source.refuseInto("each profile is named after its file");
    }
    // A schema holds for every profile, so it can require only what all of them do.
    Predicate<String> requiredOfAll =
        name -> !users && configs.values().stream().allMatch(config -> requires(config, name));
    configs.forEach((file, config) -> {
      String profile = Source.stemOf(file);
      if (isInFolder(source)) {
        profile =
            file.equals(source.path()) ? Objects.requireNonNullElse(source.into(), profile) : null;
      } else if (Disk.parent(file).equals(root)) {
        profile = source.mainProfile(Project.at(root, source.scope()));
        setup.defaultProfile = profile;
      }
      if (profile != null && setup.profile(profile, new Location(file, 0))) {
        new EnvoiFile(source, setup, profile, requiredOfAll).read(config);
      }
    });
    return setup;
  }

  private static boolean requires(Data config, String name) {
    return config.list("variables").stream()
        .anyMatch(each -> each.required("name").equals(name) && EnvoiFile.isRequired(each));
  }
}
