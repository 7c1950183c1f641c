package dev.setenv.secret;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.export.Json;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Names;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.SopsBinary;
import dev.setenv.project.SourceText;
import dev.setenv.secret.store.Remote;
import dev.setenv.secret.store.Stores;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /** The keys that it decrypts with, for which a password is asked only once. */
  public Keyring keyring() {
    return keyring;
  }

  @Override
  public List<Secret> fetch(List<Definition> definitions, Map<String, String> environment) {
    return fetch(definitions, environment, null, null);
  }

  /**
   * The same, with a place to keep encrypted values in a form that is quicker to open.
   *
   * @param asked a variable to decrypt first, so that a failure is about that one
   */
  public List<Secret> fetch(
      List<Definition> definitions,
      Map<String, String> environment,
      @Nullable PackedValues pack,
      @Nullable String asked) {
    List<Secret> values;
    if (!definitions.isEmpty() && definitions.get(0).value() instanceof Value.FromStore) {
      values = new Stores(Secrets::fallback).fetch(definitions, environment);
    } else if (pack == null) {
      values = fetchEach(definitions, environment, asked);
    } else {
      values = pack.fetch(definitions, keyring, () -> fetchEach(definitions, environment, asked));
    }
    audit(definitions, values);
    return values;
  }

  private List<Secret> fetchEach(
      List<Definition> definitions, Map<String, String> environment, @Nullable String asked) {
    List<Secret> values = new ArrayList<>();
    Map<List<Object>, Secret> outputs = new HashMap<>();
    IdentityHashMap<Definition, Secret> early = new IdentityHashMap<>();
    for (Definition definition : definitions) {
      if (definition.name().equals(asked) && definition.value().form() == Value.Form.AGE) {
        early.put(definition, fetch(definition, environment, outputs));
      }
    }
    for (Definition definition : definitions) {
      Secret known = early.get(definition);
      values.add(known != null ? known : fetch(definition, environment, outputs));
    }
    return values;
  }

  @Override
  public boolean opens(Definition value, Definition source) {
    return source.value() instanceof Value.Source whole
        && whole.of() instanceof Value.FromStore store
        && Stores.opens(value, store.uri(), source.location());
  }

  private static Optional<Secret> fallback(Definition definition) {
    return Optional.ofNullable(((Value.FromStore) definition.value()).fallback()).map(Secret::new);
  }

  /** Commands run one at a time, as two prompts cannot share a terminal. */
  private Secret fetch(
      Definition definition, Map<String, String> environment, Map<List<Object>, Secret> outputs) {
    String name = definition.name();
    Location location = definition.location();
    Value value = definition.value();
    return switch (value.form()) {
      case AGE -> decrypt(new Ciphertext(name, location, ((Value.Encrypted) value).base64()));
      case COMMAND -> {
        Value.FromCommand given = (Value.FromCommand) value;
        ValueCommand command = new ValueCommand(name, location, given.command(), given.directory());
        yield outputs.computeIfAbsent(
            List.of(given.command(), given.directory(), definition.asFile()),
            _ ->
                definition.asFile()
                    ? command.large().output(environment, terminal, null)
                    : command.run(environment, terminal));
      }
      case FOREIGN -> new ForeignFile(definition, environment, terminal).decrypt();
      case SOURCE -> {
        Value source = ((Value.Source) value).of();
        yield source instanceof Value.FromCommand given
            ? new ValueCommand("this source", location, given.command(), given.directory())
                .large()
                .run(environment, terminal)
            : entries(((Value.FromStore) source).uri(), location, environment);
      }
      case FROM, FILE, LITERAL, TEMPLATE, ENTRIES, DEFAULT, PORT, PATH, UNSET ->
          throw new IllegalArgumentException(definition + " is not fetched here");
    };
  }

  private Secret decrypt(Ciphertext ciphertext) {
    try {
      return new Secret(Utf8.decode(keyring.decrypt(ciphertext)));
    } catch (Failure failure) {
      throw Invitation.explain(failure, ciphertext.location(), workspace, keyring);
    }
  }

  /** All that a store has at an address, as JSON. */
  private static Secret entries(String uri, Location location, Map<String, String> environment) {
    Remote.Contents contents =
        Stores.entries(uri, location, environment)
            .orElseThrow(() -> Failure.at(location, "there is no entry at " + uri));
    Map<String, String> entries = new LinkedHashMap<>();
    for (String name : contents.names()) {
      Secret value = contents.values().get(name);
      if (value == null && Names.isVariable(name)) {
        throw Failure.at(location, "cannot read " + name + " at " + uri)
            .advise("It is there, but gave no value. Check your access to it.");
      }
      entries.put(name, value == null ? "" : value.reveal());
    }
    return new Secret(Json.write(entries));
  }

  private void audit(List<Definition> definitions, List<Secret> values) {
    Map<Path, Set<String>> names = new LinkedHashMap<>();
    for (int i = 0; i < definitions.size(); i++) {
      Definition definition = definitions.get(i);
      Set<String> read =
          names.computeIfAbsent(definition.location().file(), file -> new LinkedHashSet<>());
      given(definition, values.get(i)).forEach(each -> read.add(each.name()));
    }
    AuditLog log = new AuditLog(workspace.scope());
    names.forEach((file, read) -> log.record("read", profile, file.toString(), read));
  }

  /** The variables that a fetch has given. */
  private List<Definition> given(Definition definition, Secret text) {
    Path file = definition.location().file();
    if (definition.location().line() == 0 && EnvFiles.isLocked(file)) {
      return Dotenv.parse(workspace.decode(file, Utf8.encode(text.reveal()))).layer().definitions();
    } else if (SopsBinary.isWhole(definition)) {
      return SopsBinary.opened(definition, text).definitions();
    } else if (definition.value() instanceof Value.Foreign foreign) {
      return SourceText.ofFile(TextFile.of(file, foreign.content())).definitions().stream()
          .filter(Definition::isConfidential)
          .toList();
    }
    return definition.value() instanceof Value.Source
        ? SourceText.ofOutput(definition, text).definitions()
        : List.of(definition);
  }
}
