package dev.setenv.secret.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.export.Json;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What the tests of all stores need. */
abstract class StoreTest extends SandboxTest {
  /** Text that any careless quoting would change. */
  static final String AWKWARD = " it's \"é😀\" $HOME `id` \\n\r\n\ttwo lines\n";

  static final String PLANTED = "planted-8c1f77e0b2";

  void profile(String lines) {
    box.config("[profiles.dev]\n" + lines + "\n[profiles.copy]\n");
  }

  static String from(String name, String uri) {
    return name + " = { from = \"" + uri + "\" }\n";
  }

  static String plain(String name, String value) {
    return name + " = " + Json.write(value);
  }

  Map<String, String> delivered(String profile) {
    return box.setenv("run", profile, "--", "env", "-0").ok().environment();
  }

  Result push(String uri, String... more) {
    List<String> words = new ArrayList<>(List.of("secret", "push", uri, "dev", "--yes"));
    words.addAll(List.of(more));
    return box.setenv(words.toArray(new String[0]));
  }

  /** Fetches with "none" for each entry that does not exist. */
  List<String> fetchOrNone(String... uris) {
    return fetch(new Stores(definition -> Optional.of(new Secret("none"))), uris);
  }

  /** Every entry at an address; nothing if nothing is there. */
  Optional<Map<String, String>> entries(String uri) {
    return Stores.entries(uri, new Location(Path.of("config.toml"), 7), box.environment)
        .map(contents ->
            contents.values().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().reveal())));
  }

  /** Runs commands in bash, which must leave the value in no argument, message or file. */
  Result keepingHidden(String commands) {
    Path script = box.write(box.scratch("round"), Shell.BASH.loadWrapper() + "\n" + commands);
    Path trace = box.scratch("trace");
    Result result =
        box.run(
                "strace",
                "-f",
                "--seccomp-bpf",
                "-qq",
                "-s9999",
                "-eexecve",
                "-o" + trace,
                "bash",
                "" + script)
            .ok();
    assertThat(result.out() + result.err()).doesNotContain(PLANTED);
    assertThat(box.read(trace)).contains("dev.setenv.cli.Main").doesNotContain(PLANTED);
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    return result;
  }

  /** Fetches in this process, which is quicker than the launcher. */
  List<String> fetch(String... uris) {
    return fetch(new Stores(), uris);
  }

  private List<String> fetch(Stores stores, String... uris) {
    List<Definition> definitions = new ArrayList<>();
    for (String uri : uris) {
      int line = definitions.size() + 1;
      Location location = new Location(Path.of("config.toml"), line);
      definitions.add(Definition.of("KEY" + line, new Value.FromStore(uri), location, ""));
    }
    return stores.fetch(definitions, box.environment).stream().map(Secret::reveal).toList();
  }

  String refusal(String... uris) {
    return failureOf(() -> fetch(uris));
  }

  /** The words of a fault that no default may hide. */
  String outage(String... uris) {
    return failureOf(() -> fetchOrNone(uris));
  }

  static String failureOf(Supplier<?> work) {
    try {
      throw new AssertionError("Fetched " + work.get());
    } catch (Failure failure) {
      return failure.describe();
    }
  }
}
