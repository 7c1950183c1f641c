package dev.setenv.imports;

import dev.setenv.config.Data;
import dev.setenv.config.JsonData;
import dev.setenv.config.TomlSpelling;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** environment-switcher: the files that it copies become the targets of {@code file use}. */
final class EnvironmentSwitcher implements Tool {
  private static final String DOTENV = ".env";

  @Override
  public String name() {
    return "environment-switcher";
  }

  @Override
  public List<String> markers() {
    return List.of(".switchrc");
  }

  @Override
  public Setup read(Source source) {
    source.refuseInto("each environment becomes a profile of the same name");
    Setup setup = new Setup(name(), source.directory());
    Data config = JsonData.read(source.read(source.path()));
    setup.leaveOutOthers(config, "current_environment", "default_files", "environments");
    List<String> shared = config.texts("default_files");
    setup.list("files", shared);
    for (Data environment : config.get("environments").map(Data::map).orElse(Map.of()).values()) {
      if (!setup.profile(environment.key, environment.location)) {
        continue;
      }
      setup.leaveOutOthers(environment, "files");
      List<String> own = environment.texts("files");
      if (!own.isEmpty()) {
        setup.option(environment.key, "files", TomlSpelling.strings(own), environment.location);
      }
      if (shared.contains(DOTENV) || own.contains(DOTENV)) {
        // It is a copy of one environment, which as a layer would lie under all the others.
        setup.list("exclude", List.of(DOTENV));
        keepApart(source, setup, environment.key);
      }
    }
    config
        .get("current_environment")
        .ifPresent(current ->
            setup.leaveOut(
                current.location,
                "the current environment; to keep using it, run 'setenv file use "
                    + current.text()
                    + "'"));
    return setup;
  }

  /** To setenv {@code .env.local} is no profile, but overrides for all of them. */
  private static void keepApart(Source source, Setup setup, String profile) {
    String name = DOTENV + "." + profile;
    Path file = source.directory().resolve(name);
    if (EnvFiles.canDefine(profile)) {
      return;
    }
    setup.list("exclude", List.of(name));
    if (Files.exists(file)) {
      Layer layer = Dotenv.parse(source.read(file)).layer();
      setup.leftOut.addAll(layer.warnings());
      layer
          .definitions()
          .forEach(each ->
              setup.variable(
                  profile,
                  each.name(),
                  new Value.FromFile(Path.of(name), each.name()),
                  each.location()));
    }
  }
}
