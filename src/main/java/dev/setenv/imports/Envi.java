package dev.setenv.imports;

import dev.setenv.config.Data;
import dev.setenv.config.JsonData;
import java.util.List;

/** envi: its {@code .env.NAME} files are profiles as they are, and {@code .env} is its copy. */
final class Envi implements Tool {
  @Override
  public String name() {
    return "envi";
  }

  @Override
  public List<String> markers() {
    return List.of(".envi");
  }

  @Override
  public Setup read(Source source) {
    source.refuseInto("each profile is named after its file");
    Setup setup = new Setup(name(), source.directory());
    setup.list("files", List.of(".env"));
    for (Data entry : JsonData.read(source.read(source.path())).map().values()) {
      setup.leaveOut(entry.location, "'" + entry.key + "' is envi's own record");
    }
    return setup;
  }
}
