package dev.setenv.imports;

import dev.setenv.config.Data;
import dev.setenv.config.JsonData;
import dev.setenv.config.TomlSpelling;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** dotswitch: its {@code .env.NAME} files are profiles as they are, and its target stays one. */
final class Dotswitch implements Tool {
  private static final String CONFIG = ".dotswitchrc.json";
  private static final String TARGET = ".env.local";
  private static final String SCRIPTS = "dotswitch\\.config\\.[cm]?[jt]s";

  @Override
  public String name() {
    return "dotswitch";
  }

  @Override
  public List<String> markers() {
    return List.of(CONFIG, TARGET, ".env", "dotswitch.config.ts", "dotswitch.config.js");
  }

  @Override
  public boolean recognises(Source source) {
    return source.name().equals(CONFIG)
        || source.name().matches(SCRIPTS)
        || (source.into() == null && isCopy(source));
  }

  private static boolean isCopy(Source source) {
    try {
      return source.name().startsWith(".env")
          && source.read(source.path()).text().startsWith("# dotswitch:");
    } catch (Failure unreadable) {
      return false;
    }
  }

  @Override
  public Setup read(Source source) {
    source.refuseInto("each profile is named after its file");
    Path root = source.directory();
    Setup setup = new Setup(name(), root);
    String target = isCopy(source) ? source.name() : TARGET;
    if (Files.exists(root.resolve(CONFIG))) {
      Data config = JsonData.read(source.read(root.resolve(CONFIG)));
      setup.leaveOutOthers(config, "target", "exclude", "hooks");
      target = config.text("target").orElse(target);
      setup.list("exclude", config.texts("exclude"));
      Set<String> profiles = Project.at(root, source.scope()).profiles();
      for (Data hook : config.get("hooks").map(Data::map).orElse(Map.of()).values()) {
        if (profiles.contains(hook.text())
            && !config.texts("exclude").contains(".env." + hook.text())) {
          setup.put(
              TomlSpelling.string(hook.text()), hook.location, "project", "branches", hook.key);
        } else {
          setup.leaveOut(hook.location, "there is no profile '" + hook.text() + "'");
        }
      }
    }
    setup.list("files", List.of(target));
    for (Path script : Source.filesIn(root, SCRIPTS)) {
      setup.leaveOut(new Location(script, 0), "it is a program, and would have to run");
    }
    return setup;
  }
}
