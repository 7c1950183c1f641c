package dev.setenv.secret.store;

import dev.setenv.export.Json;
import dev.setenv.io.Programs;
import dev.setenv.io.StandardFiles;
import dev.setenv.shell.Change;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;

/** A store that a program answers for: one JSON request to it, and a JSON answer for each key. */
final class PluginStore implements Store {
  static final int PROTOCOL = 1;

  /** Ends a program that never stops listing. */
  private static final int MOST_ANSWERS = 50_000;

  private final String name;
  private final ProcessBuilder builder;
  private final TimeLimit limit;
  private final boolean checks;

  /** Only our own second JVM knows the action "check". */
  PluginStore(String name, ProcessBuilder builder, TimeLimit limit, boolean checks) {
    this.name = name;
    this.builder = builder;
    this.limit = limit;
    this.checks = checks;
  }

  /** The program {@code setenv-plugin-SCHEME}. */
  static PluginStore onPath(String scheme, Map<String, String> environment) {
    String name = "setenv-plugin-" + scheme;
    Path program =
        Programs.find(name, environment)
            .orElseThrow(() ->
                new StoreFault(
                    "there is no store '" + scheme + "', and no program " + name + " on PATH",
                    "The built-in stores are vault, aws-ssm, aws-sm, gcp and op."));
    ProcessBuilder builder = Programs.builder(List.of(program.toString(), "store"), environment);
    return new PluginStore(
        name, builder.redirectError(StandardFiles.error()), TimeLimit.of(environment), false);
  }

  @Override
  public void get(
      List<Address> addresses,
      BiConsumer<Address, String> found,
      BiConsumer<Address, StoreFault> absent) {
    Map<String, Address> open = new LinkedHashMap<>();
    addresses.forEach(address -> open.put(address.toString(), address));
    ask(
        "get",
        Json.object("uris", List.copyOf(open.keySet())),
        (key, answer) -> {
          Address address =
              answer.at("value").exists() || isAbsence(answer) ? open.remove(key) : null;
          if (address != null && isAbsence(answer)) {
            absent.accept(address, faultOf(answer));
          } else if (address != null) {
            found.accept(address, answer.at("value").text());
          }
        });
    requireNone(open.keySet(), " gave no value for it");
  }

  @Override
  public void list(Address address, Wanted wanted, Consumer<Entry> found) {
    ask(
        "list",
        Json.object(
            "uri",
            address,
            "include",
            wanted.include(),
            "exclude",
            wanted.exclude(),
            "others",
            wanted.others()),
        (key, answer) -> {
          Tree value = answer.at("value");
          found.accept(
              new Entry(key, value.exists() ? value.text() : null, answer.at("name").text()));
        });
  }

  @Override
  public void check(Address address, Change change) {
    if (checks) {
      ask("check", details(address, change), (key, answer) -> {});
    }
  }

  @Override
  public void write(Address address, Change change, Consumer<String> done) {
    Set<String> open = new LinkedHashSet<>(change.names());
    ask(
        "write",
        details(address, change),
        (key, answer) -> {
          if (open.remove(key)) {
            done.accept(key);
          }
        });
    requireNone(open, " did not confirm the change");
  }

  private static Map<String, @Nullable Object> details(Address address, Change change) {
    return Json.object(
        "uri", address, "set", change.set(), "delete", change.delete(), "secret", change.secret());
  }

  private static boolean isAbsence(Tree answer) {
    return answer.at("absent").isTrue() && !answer.at("key").text().isEmpty();
  }

  private static StoreFault faultOf(Tree answer) {
    String problem = answer.at("error").exists() ? answer.at("error").text() : "it does not exist";
    return new StoreFault(problem, answer.at("advice").text(), answer.at("key").text());
  }

  private void requireNone(Set<String> open, String problem) {
    if (!open.isEmpty()) {
      throw new StoreFault(name + problem, "", open.iterator().next());
    }
  }

  private void ask(
      String action, Map<String, @Nullable Object> details, BiConsumer<String, Tree> answered) {
    Map<String, @Nullable Object> request = Json.object("protocol", PROTOCOL, "action", action);
    request.putAll(details);
    try (Child child = new Child(name, builder, request, limit)) {
      JsonParser parser = Tree.parser(child.out());
      int count = 0;
      for (Tree answer = next(child, parser); answer.exists(); answer = next(child, parser)) {
        String key = answer.at("key").text();
        if (answer.at("error").exists() && !(action.equals("get") && isAbsence(answer))) {
          throw faultOf(answer);
        } else if (key.isEmpty() || ++count > MOST_ANSWERS) {
          throw notProtocol();
        }
        answered.accept(key, answer);
      }
      int status = child.status();
      if (status != 0) {
        throw new StoreFault(name + " failed with status " + status);
      }
    }
  }

  private Tree next(Child child, JsonParser parser) {
    return child.await(() -> {
      try {
        Optional<Tree> answer = Tree.next(parser);
        if (answer.isPresent() && !answer.get().isObject()) {
          throw notProtocol();
        }
        return answer.orElse(Tree.MISSING);
      } catch (JacksonException | NumberFormatException e) {
        throw notProtocol().causedBy(e);
      }
    });
  }

  /** What it printed is not repeated: it is likely the secret, without the JSON round it. */
  private StoreFault notProtocol() {
    return new StoreFault(
        name + " printed something that is not an answer",
        "Each answer is a JSON object in UTF-8, such as {\"key\": \"…\", \"value\": \"…\"}.");
  }
}
