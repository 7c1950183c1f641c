package dev.setenv.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.framework.Framework;
import dev.setenv.framework.Loader;
import dev.setenv.io.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs the frameworks' real dotenv loaders, in a sandbox's environment. Each gives the variables
 * that it would add to that environment. The scripts in {@code resources/loaders} say where they
 * stand in for the framework round a loader.
 */
public final class Loaders {
  /** A project, and the mode to load it in; an empty mode is the framework's default. */
  public record Load(Path directory, String mode) {}

  private static final Path SCRIPTS = Sandbox.CHECKOUT.resolve("src/test/resources/loaders");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The lib folder of version 3 of Ruby's dotenv, which no system package has; or empty. */
  private static final String RUBY_3 = System.getenv().getOrDefault("TEST_RUBY_DOTENV", "");

  private final Sandbox box;

  public Loaders(Sandbox box) {
    this.box = box;
  }

  /** One framework for each dialect. */
  public static List<Framework> distinct() {
    Map<Loader, Framework> firsts = new EnumMap<>(Loader.class);
    for (Framework each : Framework.values()) {
      if (!each.has(Framework.Trait.UNKNOWN_PARSER)) {
        firsts.putIfAbsent(each.loaders().getFirst(), each);
      }
    }
    return List.copyOf(firsts.values());
  }

  /** The dialect of the program that is run for a framework. */
  public static Loader installed(Framework framework) {
    Loader first = framework.loaders().getFirst();
    return first == Loader.RUBY_3 && RUBY_3.isEmpty() ? Loader.RUBY_2 : first;
  }

  public Map<String, String> load(Framework framework, Path directory, String mode) {
    return loadAll(framework, List.of(new Load(directory, mode))).get(0);
  }

  /** Loads them all in one process, and fails the test if the loader rejects any. */
  public List<Map<String, String>> loadAll(Framework framework, List<Load> loads) {
    Result result = run(framework, loads);
    List<Optional<Map<String, String>>> all = variables(framework, result, loads.size());
    assertThat(all).as("%s said: %s", framework, result.err()).allMatch(Optional::isPresent);
    return all.stream().map(Optional::orElseThrow).toList();
  }

  /**
   * What one process makes of each text as a project's only file; empty where it rejects one.
   * Compose rejects all or none.
   */
  public List<Optional<Map<String, String>>> read(Framework framework, List<String> texts) {
    Path top = Path.of(box.scratch("projects") + ".d");
    List<Load> loads = new ArrayList<>();
    for (String text : texts) {
      loads.add(new Load(box.write(top.resolve(loads.size() + "/.env"), text).getParent(), ""));
    }
    return tryAll(framework, loads);
  }

  /** Loads them all in one process; empty where it rejects one. */
  public List<Optional<Map<String, String>>> tryAll(Framework framework, List<Load> loads) {
    Result result = run(framework, loads);
    // It says why a text was rejected.
    System.err.print(result.err());
    return variables(framework, result, loads.size());
  }

  private Result run(Framework framework, List<Load> loads) {
    ArrayNode input = JSON.createArrayNode();
    for (Load load : loads) {
      input.addObject().put("directory", load.directory().toString()).put("mode", load.mode());
    }
    Loader loader = framework.loaders().getFirst();
    List<String> command =
        switch (loader) {
          case NPM, VITE, NEXT, NUXT, EXPO, REACT_SCRIPTS ->
              List.of(
                  Programs.find("node", System.getenv()).orElseThrow().toString(),
                  // A cycle of references makes Vite's loader eat all memory.
                  "--max-old-space-size=256",
                  script("node.cjs"),
                  loader.name(),
                  Sandbox.NODE_MODULES.toString());
          case SYMFONY, PHP -> List.of("/usr/bin/php", script("load.php"), framework.key());
          case RUBY_2, RUBY_3 ->
              List.of("/usr/bin/ruby", script("load.rb"), framework.key(), RUBY_3);
          case PYTHON -> List.of("/usr/bin/python3", script("load.py"));
          case COMPOSE -> compose(loads);
          case VITE_7 -> throw new IllegalArgumentException("no framework has it as its first");
        };
    Result result = box.run(command, input.toString());
    assertThat(result.status())
        .as(result.err().replaceAll(".*level=warning.*\n", "").replace("%", "%%"))
        .isZero();
    return result;
  }

  /** One service for each project, with its .env as the env_file. */
  private List<String> compose(List<Load> loads) {
    ObjectNode model = JSON.createObjectNode().put("name", "loaders");
    ObjectNode services = model.putObject("services");
    for (Load load : loads) {
      services
          .putObject("s" + services.size())
          .put("image", "none")
          .put("env_file", load.directory().resolve(".env").toString());
    }
    String file = box.write(box.scratch("compose"), model.toString()).toString();
    String program = Tools.program("compose", "docker-compose").toString();
    return List.of(program, "--file", file, "config", "--format", "json");
  }

  private static List<Optional<Map<String, String>>> variables(
      Framework framework, Result result, int count) {
    boolean compose = framework == Framework.COMPOSE;
    // Compose prints a model that it could read again, with each $ doubled.
    JsonNode printed = Cases.json(compose ? result.out().replace("$$", "$") : result.out());
    List<Optional<Map<String, String>>> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      JsonNode one = compose ? printed.at("/services/s" + i + "/environment") : printed.get(i);
      Map<String, String> values = new TreeMap<>();
      one.properties().forEach(field -> values.put(field.getKey(), field.getValue().asString()));
      all.add(one.isNull() ? Optional.empty() : Optional.of(values));
    }
    return all;
  }

  private static String script(String name) {
    return SCRIPTS.resolve(name).toString();
  }
}
