package dev.setenv.imports;

import dev.setenv.config.Data;
import dev.setenv.config.TomlSpelling;
import dev.setenv.config.YamlData;
import dev.setenv.project.Project;
import dev.setenv.schema.ValuePattern;
import dev.setenv.text.Failure;
import java.util.List;
import java.util.Objects;

/** envsafe: its list of required variables becomes a project's schema. */
final class Envsafe implements Tool {
  private static final List<String> TYPES =
      List.of("string", "integer", "number", "boolean", "url");

  @Override
  public String name() {
    return "envsafe";
  }

  @Override
  public List<String> markers() {
    return List.of(".envsafe.yaml", ".envsafe.yml");
  }

  @Override
  public Setup read(Source source) {
    Setup setup = new Setup(name(), source.directory());
    Data config = YamlData.read(source.read(source.path()));
    setup.leaveOutOthers(config, "required");
    config.list("required").forEach(rule -> rule(setup, rule));
    if (source.into() != null
        || Project.at(source.directory(), source.scope()).profiles().isEmpty()) {
      setup.defaultProfile = Objects.requireNonNullElse(source.into(), "dev");
      setup.profile(setup.defaultProfile, source.location());
    }
    setup.note(
        source.location(),
        "the values are in envsafe's vault; export them as dotenv, and import that file");
    return setup;
  }

  private static void rule(Setup setup, Data rule) {
    String name = rule.required("name");
    if (!setup.accepts(name, rule.location)) {
      return;
    }
    setup.leaveOutOthers(rule, "name", "pattern", "type", "default", "description");
    if (rule.get("default").isEmpty()) {
      setup.rule(name, "required", "true", rule.location);
    }
    for (String key : List.of("type", "pattern", "default", "description")) {
      rule.get(key).ifPresent(given -> option(setup, name, given));
    }
  }

  private static void option(Setup setup, String name, Data given) {
    try {
      if (given.key.equals("pattern")) {
        ValuePattern.compile(given.text(), given.location);
      } else if (given.key.equals("type") && !TYPES.contains(given.text())) {
        throw Failure.at(given.location, "the type '" + given.text() + "' is unknown");
      }
      setup.rule(name, given.key, TomlSpelling.string(given.text()), given.location);
    } catch (Failure failure) {
      setup.leaveOut(failure);
    }
  }
}
