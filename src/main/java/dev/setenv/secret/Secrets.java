package dev.setenv.secret;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Workspace;
import dev.setenv.secret.store.Stores;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Fetches the values that are in no file in the clear: by key, by command, or from a store. */
public final class Secrets implements Lookup {
  private final Workspace workspace;
  private final String profile;
  private final Terminal terminal;
  private final Keyring keyring;

  /** The profile's name is for the audit log. */
  public Secrets(Workspace workspace, String profile, Terminal terminal) {
    this.workspace = workspace;
    this.profile = profile;
    this.terminal = terminal;
    keyring = new Keyring(workspace, terminal);
  }

  @Override
  public List<Secret> fetch(List<Definition> definitions, Map<String, String> environment) {
    List<Secret> values = new ArrayList<>();
    if (!definitions.isEmpty() && definitions.get(0).value() instanceof Value.FromStore) {
      values.addAll(new Stores().fetch(definitions, environment));
    } else {
      Map<List<Object>, Secret> outputs = new HashMap<>();
      for (Definition definition : definitions) {
        values.add(fetch(definition, environment, outputs));
      }
    }
    audit(definitions, values);
    return values;
  }

  /** Commands run one at a time, as two prompts cannot share a terminal. */
  private Secret fetch(
      Definition definition, Map<String, String> environment, Map<List<Object>, Secret> outputs) {
    String name = definition.name();
    Location location = definition.location();
    if (definition.value() instanceof Value.Encrypted encrypted) {
      return new Secret(
          Utf8.decode(keyring.decrypt(new Ciphertext(name, location, encrypted.base64()))));
    } else if (definition.value() instanceof Value.FromCommand given) {
      ValueCommand command = new ValueCommand(name, location, given.command(), given.directory());
      return outputs.computeIfAbsent(
          List.of(given.command(), given.directory()), key -> command.run(environment, terminal));
    }
    throw new IllegalArgumentException(definition + " is not a secret's form");
  }

  private void audit(List<Definition> definitions, List<Secret> values) {
    Map<Path, Set<String>> names = new LinkedHashMap<>();
    for (int i = 0; i < definitions.size(); i++) {
      Location location = definitions.get(i).location();
      Set<String> read = names.computeIfAbsent(location.file(), file -> new LinkedHashSet<>());
      if (location.line() == 0 && EnvFiles.isLocked(location.file())) {
        TextFile text = workspace.decode(location.file(), Utf8.encode(values.get(i).reveal()));
        Dotenv.parse(text).layer().definitions().forEach(each -> read.add(each.name()));
      } else {
        read.add(definitions.get(i).name());
      }
    }
    AuditLog log = new AuditLog(workspace.scope());
    names.forEach((file, read) -> log.record("read", profile, file.toString(), read));
  }
}
