package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.Setenv;
import dev.setenv.framework.Framework;
import dev.setenv.testing.Cases;
import dev.setenv.testing.Loaders;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the order of layers to the frameworks' own loaders. */
class LoadOrderTest extends SandboxTest {
  @ParameterizedTest
  @CsvSource({
    "VITE, development test production staging, ''",
    "EXPO, development test production, NODE_ENV",
    "CREATE_REACT_APP, development test production, NODE_ENV",
    "NEXT, development test production, NODE_ENV",
    "RAILS, development test production staging testing, RAILS_ENV",
    "SYMFONY, dev test prod staging testing, APP_ENV",
    "LARAVEL, local testing production staging, APP_ENV"
  })
  void eachModeIsWhatTheLoaderGives(Framework framework, String names, String variable) {
    List<String> modes = List.of(names.split(" "));
    List<String> files = new ArrayList<>(List.of(".env", ".env.local"));
    modes.stream()
        .filter(mode -> !mode.equals("local"))
        .forEach(mode -> files.addAll(List.of(".env." + mode, ".env." + mode + ".local")));
    Path full = project("full", framework, files);
    Path bare = project("bare", framework, List.of(".env"));
    List<Loaders.Load> loads = new ArrayList<>();
    modes.forEach(mode -> loads.add(new Loaders.Load(full, mode)));
    modes.subList(0, 3).forEach(mode -> loads.add(new Loaders.Load(bare, mode)));

    List<Map<String, String>> theirs = new Loaders(box).loadAll(framework, loads);

    for (int i = 0; i < loads.size(); i++) {
      Loaders.Load load = loads.get(i);
      Map<String, String> expected = new TreeMap<>(theirs.get(i));
      assertThat(expected).containsKey("LAST");
      if (!variable.isEmpty()) {
        // The loader was given its mode in this variable, so the program sees it too.
        expected.put(variable, load.mode());
      }
      assertThat(ours(load.directory(), load.mode()))
          .as("%s", load)
          .containsAllEntriesOf(expected)
          .hasSameSizeAs(expected);
    }
    assertThat(exported(full, modes.get(2))).isEqualTo(ours(full, modes.get(2)));
  }

  @Test
  void symfonyTakesItsModeFromTheFilesAndFallsBackOnEnvDist() {
    Path app = project("app", Framework.SYMFONY, List.of(".env.dist", ".env.dev", ".env.prod"));
    box.write(app.resolve(".env.dist"), "APP_ENV=dev\nDB=shop_${APP_ENV}\n");
    Loaders loaders = new Loaders(box);
    assertThat(ours(app)).isEqualTo(loaders.load(Framework.SYMFONY, app, ""));
    assertThat(ours(app, "test"))
        .isEqualTo(loaders.load(Framework.SYMFONY, app, "test"))
        .containsEntry("DB", "shop_test");

    box.write(app.resolve(".env.dist"), "APP_ENV=dev\n");
    box.write(app.resolve(".env.local"), "APP_ENV=prod\n");
    assertThat(ours(app))
        .isEqualTo(loaders.load(Framework.SYMFONY, app, ""))
        .containsEntry("LAST", ".env.prod");
  }

  @Test
  void composeReadsOneFile() {
    Path app = project("app", Framework.COMPOSE, List.of(".env", ".env.local", ".env.prod"));
    List<String> names = List.of("LAST", "URL", "PAIR_0_1", "PAIR_0_2", "PAIR_1_2");
    box.write(
        app.resolve("compose.yaml"),
        "services: {web: {image: none, environment: [" + String.join(", ", names) + "]}}\n");
    String compose = Tools.program("compose", "docker-compose").toString();
    for (String profile : List.of("default", "local", "prod")) {
      List<String> command = new ArrayList<>(List.of(compose, "config", "--format", "json"));
      if (!profile.equals("default")) {
        command.addAll(1, List.of("--env-file", ".env." + profile));
      }
      Map<String, String> theirs = new TreeMap<>();
      Cases.json(box.cd(app).run(command, "").ok().out())
          .at("/services/web/environment")
          .properties()
          .stream()
          .filter(field -> !field.getValue().isNull())
          .forEach(field -> theirs.put(field.getKey(), field.getValue().asString()));
      assertThat(ours(app, profile)).as(profile).isEqualTo(theirs).containsKey("LAST");
    }
  }

  @Test
  void aTableIsAModeOnlyThroughWhatItExtendsAndMaySetTheVariableItself() {
    Path app = project("app", Framework.RAILS, List.of(".env", ".env.local", ".env.staging"));
    box.write(
        app.resolve(".setenv.toml"),
        """
        project.framework = "rails"
        profiles.debug.LOG = "debug"
        profiles.ci._.extends = "test"
        profiles.staging.RAILS_ENV = "production"
        """);
    assertThat(ours(app, "debug")).doesNotContainKey("RAILS_ENV");
    assertThat(ours(app, "ci")).containsEntry("RAILS_ENV", "test").containsEntry("LAST", ".env");
    assertThat(ours(app, "staging")).containsEntry("RAILS_ENV", "production");
  }

  /** Each pair of files has a name that only those two set, and the first has a reference. */
  private Path project(String name, Framework framework, List<String> files) {
    for (int i = 0; i < files.size(); i++) {
      String file = files.get(i);
      StringBuilder text = new StringBuilder("LAST=" + file + "\n");
      for (int other = 0; other < files.size(); other++) {
        if (other != i) {
          text.append("PAIR_%d_%d=%s\n".formatted(Math.min(i, other), Math.max(i, other), file));
        }
      }
      // Symfony 5.4 expands file by file. Its later releases wait for the winner, as setenv does.
      boolean refers = i == 0 && framework != Framework.SYMFONY;
      box.write(name + "/" + file, refers ? text + "URL=from-${LAST}\n" : text.toString());
    }
    String config = "[project]\nframework = \"" + framework.key() + "\"\n";
    return box.write(name + "/.setenv.toml", config).getParent();
  }

  private Map<String, String> ours(Path directory, String... profile) {
    return new TreeMap<>(Setenv.in(directory).withEnvironment(box.environment).load(profile));
  }

  private Map<String, String> exported(Path directory, String profile) {
    Map<String, String> values = new TreeMap<>();
    Cases.json(box.cd(directory).setenv("export", profile, "--format", "json").ok().out())
        .properties()
        .forEach(field -> values.put(field.getKey(), field.getValue().asString()));
    return values;
  }
}
