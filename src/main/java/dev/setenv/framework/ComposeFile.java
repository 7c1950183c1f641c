package dev.setenv.framework;

import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Limits;
import dev.setenv.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Reads from Docker Compose's files where each service gets its variables. */
public final class ComposeFile {
  /** The images that a project runs beside its app, which itself runs on the host. */
  private static final Pattern BACKING_IMAGE =
      Pattern.compile(
          "postgres|postgis|pgvector|timescale|pgadmin|mysql|mariadb|mssql|mongo|redis|valkey"
              + "|memcached|elasticsearch|opensearch|meilisearch|clickhouse|cassandra|cockroach"
              + "|neo4j|influxdb|rabbitmq|kafka|zookeeper|\\bnats\\b|minio|localstack|mailhog"
              + "|mailpit|adminer");

  /**
   * A service of one file.
   *
   * @param isApp whether it runs the project: it is built here, or gets variables and is no
   *     database
   * @param envFiles what its {@code env_file} names
   * @param names the variables under its {@code environment}
   * @param listsNames whether {@code environment} is a list, and not a map
   */
  public record Service(
      String name,
      Path file,
      boolean isApp,
      List<Path> envFiles,
      Set<String> names,
      boolean listsNames) {}

  private ComposeFile() {}

  /** The services of the Compose files in a directory, in those directly below it, and above it. */
  public static List<Service> servicesAround(Path directory) {
    Snapshot disk = new Snapshot();
    List<Path> places = new ArrayList<>(FrameworkDetector.upToTheCheckout(directory));
    for (String name : disk.list(directory, "*")) {
      Path below = directory.resolve(name);
      if (Files.isDirectory(below) && Files.isReadable(below)) {
        places.add(below);
      }
    }
    List<Service> services = new ArrayList<>();
    for (Path place : places) {
      for (String name : disk.list(place, "*compose*")) {
        if (name.endsWith(".yaml") || name.endsWith(".yml")) {
          services.addAll(services(place.resolve(name)));
        }
      }
    }
    return services;
  }

  /** None if the file is not valid, which Compose will say. */
  static List<Service> services(Path file) {
    Node root;
    try {
      LoadSettings settings = LoadSettings.builder().setMaxAliasesForCollections(10_000).build();
      root = new Compose(settings).composeString(Manifest.text(file)).orElse(null);
    } catch (YamlEngineException | StackOverflowError invalid) {
      root = null;
    }
    List<Service> services = new ArrayList<>();
    entries(value(entries(root), "services"))
        .forEach((name, entry) -> services.add(service(file, name, entry)));
    return services;
  }

  private static Service service(Path file, String name, NodeTuple entry) {
    Map<String, NodeTuple> keys = entries(entry.getValueNode());
    List<Path> envFiles = new ArrayList<>();
    for (Node each : items(value(keys, "env_file"))) {
      String path = text(each instanceof MappingNode ? value(entries(each), "path") : each);
      // Of ${FILE:-.env} we take the default.
      path = path.replaceAll("\\$\\{\\w+:?-([^}]*)}", "$1");
      if (!path.isEmpty() && path.indexOf(0) < 0) {
        envFiles.add(Disk.parent(file).resolve(path).normalize());
      }
    }
    Node environment = value(keys, "environment");
    Set<String> names = new HashSet<>(entries(environment).keySet());
    if (environment instanceof SequenceNode list) {
      list.getValue().forEach(item -> names.add(Lines.fields(text(item), '=').getFirst()));
    }
    boolean isApp =
        keys.containsKey("build")
            || ((!envFiles.isEmpty() || !names.isEmpty())
                && !BACKING_IMAGE.matcher(text(value(keys, "image"))).find());
    return new Service(name, file, isApp, envFiles, names, environment instanceof SequenceNode);
  }

  /** A map's entries by key, with those that {@code <<} merges in. */
  private static Map<String, NodeTuple> entries(@Nullable Node node) {
    Map<String, NodeTuple> entries = new LinkedHashMap<>();
    collect(node, entries, Collections.newSetFromMap(new IdentityHashMap<>()));
    return entries;
  }

  private static void collect(@Nullable Node node, Map<String, NodeTuple> into, Set<Node> seen) {
    if (node instanceof MappingNode map && seen.size() < Limits.DEPTH && seen.add(map)) {
      List<Node> merged = new ArrayList<>();
      for (NodeTuple entry : map.getValue()) {
        String key = text(entry.getKeyNode());
        if (key.equals("<<")) {
          merged.addAll(items(entry.getValueNode()));
        } else {
          into.putIfAbsent(key, entry);
        }
      }
      merged.forEach(each -> collect(each, into, seen));
    }
  }

  private static @Nullable Node value(Map<String, NodeTuple> entries, String key) {
    NodeTuple entry = entries.get(key);
    return entry == null ? null : entry.getValueNode();
  }

  private static List<Node> items(@Nullable Node oneOrMany) {
    if (oneOrMany == null) {
      return List.of();
    }
    return oneOrMany instanceof SequenceNode list ? list.getValue() : List.of(oneOrMany);
  }

  private static String text(@Nullable Node node) {
    return node instanceof ScalarNode scalar ? scalar.getValue() : "";
  }
}
