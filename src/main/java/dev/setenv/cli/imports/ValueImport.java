package dev.setenv.cli.imports;

import dev.setenv.cli.Invocation;
import dev.setenv.cli.secret.SecretEdit;
import dev.setenv.config.TomlSpelling;
import dev.setenv.imports.OpReferences;
import dev.setenv.imports.ValueFormat;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.Edit;
import dev.setenv.project.ProfileEditor;
import dev.setenv.project.Workspace;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Sealer;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Imports a dotenv, JSON or YAML file into one profile. */
final class ValueImport {
  private final Invocation invocation;
  private final TextFile file;
  private final ValueFormat format;

  private record Staged(
      Path target, Listing listing, int changed, boolean created, Map<String, Secret> toEncrypt) {}

  ValueImport(Invocation invocation, TextFile file, ValueFormat format) {
    this.invocation = invocation;
    this.file = file;
    this.format = format;
  }

  void into(@Nullable String named, boolean inProject, boolean force, boolean dryRun) {
    List<Definition> incoming =
        format.read(file).stream()
            .map(each -> format == ValueFormat.DOTENV ? OpReferences.asFrom(each) : each)
            .toList();
    if (isReadAlready(named)) {
      invocation
          .out()
          .line(
              "Nothing to import: the project reads "
                  + invocation.shown(file.path())
                  + " as it is");
      invocation.note("To copy its variables to another profile, pass --into NAME.");
      if (incoming.stream().anyMatch(each -> each.value() instanceof Value.FromStore)) {
        invocation.note(
            "Its op:// references are read as text. To move them to .setenv.toml as 'from' values:\n  setenv import - --into PROFILE --force <"
                + invocation.shown(file.path()));
      }
      return;
    } else if (incoming.isEmpty()) {
      throw Failure.of(file.path() + " holds no variables");
    }
    String profile = named == null ? current() : named;
    Function<Edit, Staged> stage = edit -> stage(edit, profile, incoming, inProject, force);
    Staged staged = dryRun ? stage.apply(new Edit(invocation.scope())) : write(profile, stage);
    staged.listing().print(invocation.out());
    incoming.stream()
        .filter(each -> format == ValueFormat.DOTENV && OpReferences.looksLikeOne(each))
        .forEach(
            each ->
                invocation.warn(
                    invocation.shown(each.location())
                        + ": "
                        + each.name()
                        + " stays text, as 'from' needs a fixed op://VAULT/ITEM/FIELD"));
    int same = incoming.size() - staged.changed();
    invocation
        .out()
        .line(
            (dryRun ? "Would import " : "Imported ")
                + Printable.count(staged.changed(), "variable")
                + (staged.created() ? " into the new profile '" : " into profile '")
                + profile
                + "' in "
                + invocation.shown(staged.target())
                + (same == 0 ? "" : "; " + same + " had the same value already"));
    if (!dryRun) {
      warnOfFaults(profile);
    }
  }

  /** As with {@code add}, a new value for a secret is a secret too. */
  private Staged write(String profile, Function<Edit, Staged> stage) {
    SecretEdit secretEdit = new SecretEdit(invocation);
    Map<RecipientList, List<String>> encrypted = new LinkedHashMap<>();
    Staged written =
        secretEdit.apply(
            List.of(profile),
            edit -> {
              // The edit starts again once a missing approval is given.
              encrypted.clear();
              Staged staged = stage.apply(edit);
              Sealer sealer = new Sealer(edit, secretEdit.keyring());
              for (Map.Entry<String, Secret> each : staged.toEncrypt().entrySet()) {
                RecipientList list =
                    sealer.listOf(sealer.set(profile, each.getKey(), each.getValue(), null));
                encrypted.computeIfAbsent(list, key -> new ArrayList<>()).add(each.getKey());
              }
              return staged;
            });
    encrypted.forEach(
        (list, names) -> {
          secretEdit.audit("set", profile, list.config(), names);
          secretEdit.tellReaders(list, list.config());
        });
    return written;
  }

  private boolean isReadAlready(@Nullable String named) {
    Workspace workspace = invocation.workspace();
    if (named != null) {
      return workspace.catalog().defines(named)
          && new ProfileEditor(new Edit(invocation.scope())).filesOf(named).contains(file.path());
    }
    return workspace.projects().stream().anyMatch(project -> project.files().contains(file.path()));
  }

  private String current() {
    List<String> profiles;
    try {
      profiles = invocation.select(List.of()).choice().profiles();
    } catch (Failure none) {
      profiles = List.of();
    }
    if (profiles.size() != 1) {
      throw Failure.of("There is no one profile to import into")
          .advise("Name it with --into PROFILE; a new one is created.");
    }
    invocation.workspace().catalog().require(profiles.get(0));
    return profiles.get(0);
  }

  private Staged stage(
      Edit edit, String profile, List<Definition> incoming, boolean inProject, boolean force) {
    Catalog catalog = edit.workspace().catalog();
    boolean created = !catalog.defines(profile) || (inProject && !catalog.isProjects(profile));
    ProfileFiles files =
        created
            ? ProfileFiles.create(
                edit, profile, inProject || catalog.isProjects(profile), invocation.directory())
            : ProfileFiles.of(edit, profile);
    Set<String> secrets =
        edit.workspace()
            .schema(
                new Plan(
                    Choice.of(profile),
                    List.of(),
                    ProfileOptions.NONE,
                    inProject || catalog.isProjects(profile)))
            .secretNames();
    Listing listing = new Listing();
    Map<String, Secret> toEncrypt = new LinkedHashMap<>();
    List<Definition> changes = new ArrayList<>();
    List<Warning> conflicts = new ArrayList<>();
    for (Definition each : incoming) {
      Definition old = files.definition(each.name()).orElse(null);
      if (old == null || !old.value().equals(each.value())) {
        changes.add(each);
        boolean encrypted = files.encrypts(each.name());
        if (encrypted) {
          toEncrypt.put(each.name(), secretOf(each, profile));
        }
        boolean secret =
            encrypted || secrets.contains(each.name()) || (old != null && old.isConfidential());
        listing.add(
            old != null,
            each.name(),
            TomlSpelling.value(each.value(), null),
            each.value() instanceof Value.FromStore,
            secret);
        if (old != null) {
          String kind = encrypted ? ", which is encrypted" : "";
          conflicts.add(new Warning(each.location(), each.name() + kind));
        }
      }
    }
    if (!conflicts.isEmpty() && !force) {
      throw Listing.refusal(invocation, "profile '" + profile + "'", conflicts);
    }
    return new Staged(files.write(changes), listing, changes.size(), created, toEncrypt);
  }

  private static Secret secretOf(Definition incoming, String profile) {
    if (incoming.value() instanceof Value.Literal literal) {
      return new Secret(literal.text());
    }
    throw Failure.at(
            incoming.location(), incoming.name() + " is encrypted, and a reference cannot be")
        .advise(
            "Put the value in single quotes, or first run: setenv rm "
                + profile
                + " "
                + incoming.name());
  }

  private void warnOfFaults(String profile) {
    try {
      invocation.select(List.of(profile)).inspect();
    } catch (Failure failure) {
      invocation.warn("'" + profile + "' cannot be used yet: " + failure.getMessage());
    }
  }
}
