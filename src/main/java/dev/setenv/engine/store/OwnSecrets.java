package dev.setenv.engine.store;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Delivery;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Schema;
import dev.setenv.secret.scan.KnownValues;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Gathers the values of the secrets in the profiles within reach, for a scan to look for. */
final class OwnSecrets {
  /** How far to go for a value. Each step includes those before it. */
  enum Depth {
    PLAIN,
    DECRYPTED,
    FETCHED
  }

  private final CallContext context;
  private final Depth depth;
  private final KnownValues known;
  private final Set<List<Object>> seen = new HashSet<>();
  private final Set<String> problems = new LinkedHashSet<>();

  OwnSecrets(CallContext context, Depth depth, KnownValues known) {
    this.context = context;
    this.depth = depth;
    this.known = known;
  }

  /** Adds to the known values, and gives the reason for each part that had to be left out. */
  Set<String> gather(Collection<Path> directories) {
    for (Path directory : directories) {
      attempt(() -> gather(Workspace.open(context.scope().in(directory))));
    }
    return problems;
  }

  private void gather(Workspace workspace) {
    workspace.fault().ifPresent(fault -> problems.add(fault.getMessage()));
    Catalog catalog = workspace.catalog();
    Delivery keys = new Delivery(context, workspace, new Choice(List.of()));
    boolean hasProject = catalog.names().stream().anyMatch(catalog::isProjects);
    for (String name : catalog.names()) {
      boolean fetch = depth == Depth.FETCHED && (catalog.isProjects(name) || !hasProject);
      attempt(() -> gather(workspace, workspace.planner().plan(Choice.of(name)), keys, fetch));
    }
  }

  private void gather(Workspace workspace, Plan plan, Delivery keys, boolean fetch) {
    Schema schema = workspace.planner().schema(plan);
    // Layer by layer, as a value that another hides is a secret still.
    for (Layer layer : plan.layers()) {
      if (depth != Depth.PLAIN) {
        attempt(() -> gatherEncrypted(workspace, plan, layer, keys));
      }
      layer.definitions().forEach(definition -> addPlain(definition, schema));
    }
    Resolved inspected = workspace.reader().inspect(plan);
    Resolved resolved = fetch ? keys.values(inspected, Delivery.Purpose.CHECK) : inspected;
    for (Variable variable : resolved.variables().values()) {
      if (variable.evaluated() && variable.effect() == Variable.Effect.SET) {
        add(variable.name(), variable.value(), variable.secret(), schema);
      }
    }
  }

  private void gatherEncrypted(Workspace workspace, Plan plan, Layer layer, Delivery keys) {
    List<Definition> encrypted =
        (layer.locked() == null ? layer.definitions().stream() : Stream.of(layer.locked()))
            .filter(each -> each.value() instanceof Value.Encrypted)
            .filter(each -> seen.add(List.of(each.location(), each.name())))
            .toList();
    if (encrypted.isEmpty()) {
      return;
    }
    Schema schema = workspace.planner().schema(plan);
    List<Secret> values = keys.decrypt(layer, encrypted);
    if (layer.locked() != null) {
      byte[] content = Utf8.encode(values.get(0).reveal());
      Layer opened = Dotenv.parse(workspace.decode(layer.file(), content)).layer().asSecret();
      opened.definitions().forEach(definition -> addPlain(definition, schema));
      return;
    }
    for (int i = 0; i < encrypted.size(); i++) {
      add(encrypted.get(i).name(), values.get(i).reveal(), true, schema);
    }
  }

  private void addPlain(Definition definition, Schema schema) {
    if (definition.value() instanceof Value.Literal literal) {
      add(definition.name(), literal.text(), definition.secret(), schema);
    }
  }

  private void add(String name, String value, boolean kept, Schema schema) {
    Rule rule = schema.rules().get(name);
    if (!schema.isPublic(name)) {
      known.add(name, value, kept || (rule != null && rule.secret()));
    }
  }

  private void attempt(Runnable work) {
    try {
      work.run();
    } catch (Failure failure) {
      problems.add(failure.getMessage());
    }
  }
}
