package dev.setenv.engine.secret;

import dev.setenv.advice.MonorepoAdvice;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.files.PlainCopies;
import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.Project;
import dev.setenv.secret.EncryptedEditor;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Suggestion;
import dev.setenv.text.Warning;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Encrypts plain values of a profile where they are. */
public final class PlainSecrets {
  private final CallContext context;
  private final String profile;
  private final List<String> named;

  /** The words are a profile, which may be left out, and the names of variables. */
  public PlainSecrets(CallContext context, List<String> words) {
    this.context = context;
    Catalog catalog = context.workspace().catalog();
    // A mistyped profile is not to pass for a variable of the current one.
    boolean first =
        !words.isEmpty()
            && (catalog.defines(words.get(0))
                || !words.get(0).equals(words.get(0).toUpperCase(Locale.ROOT)));
    List<String> profiles =
        first ? words.subList(0, 1) : context.select(List.of()).choice().profiles();
    if (profiles.size() != 1) {
      throw Failure.wrongCall("Several profiles are active").advise("Name the one to encrypt.");
    }
    profile = profiles.get(0);
    catalog.require(profile);
    named = words.subList(first ? 1 : 0, words.size());
  }

  public String profile() {
    return profile;
  }

  public UnsharedValues unshared() {
    return new UnsharedValues(context, profile);
  }

  /** Whether the user chose the values, and so need not be asked. */
  public boolean areNamed() {
    return !named.isEmpty();
  }

  /** Whether a plain value is to be encrypted without being named. */
  public static boolean isSecret(Definition definition, Set<String> declared) {
    String name = definition.name();
    return definition.value() instanceof Value.Literal literal
        && !literal.text().isEmpty()
        && (declared.contains(name) || Mask.looksSecret(name, literal.text()));
  }

  /** The named values that are still plain, or else those that are declared or look secret. */
  public List<Definition> chosen() {
    return chosen(new Edit(context.scope()));
  }

  /**
   * Encrypts what {@link #chosen} gave, and says for whom and where copies remain.
   *
   * @param yes whether the user is not to be asked anything
   */
  public List<String> encrypt(List<Definition> shown, boolean yes) {
    shown.forEach(this::requireWhole);
    new ComposeGuard(context, yes)
        .beforeEncrypting(profile, shown.stream().map(Definition::name).toList());
    SecretEdit secrets = new SecretEdit(context);
    Map<String, String> plain = new LinkedHashMap<>();
    shown.forEach(each -> plain.put(each.name(), ((Value.Literal) each.value()).text()));
    Map<Path, SecretEdit.Encrypted> files =
        secrets.apply(
            List.of(profile),
            edit -> {
              if (!chosen(edit).equals(shown)) {
                throw Failure.of("'" + profile + "' has changed just now").advise("Try again.");
              }
              edit.keepNoCopies();
              EncryptedEditor editor = new EncryptedEditor(edit, secrets.keyring());
              Map<Path, SecretEdit.Encrypted> done = new LinkedHashMap<>();
              for (Definition each : shown) {
                Secret value = new Secret(((Value.Literal) each.value()).text());
                Path file = editor.set(profile, each.name(), value, each.expires());
                done.computeIfAbsent(
                        file,
                        key ->
                            new SecretEdit.Encrypted(
                                file, editor.listOf(file, profile), new ArrayList<>()))
                    .names()
                    .add(each.name());
              }
              return done;
            });
    List<String> notes = new ArrayList<>();
    for (SecretEdit.Encrypted each : files.values()) {
      secrets.audit("set", profile, each.file(), each.names());
      notes.add(secrets.readers(each.list(), each.file()));
    }
    for (Path file : shown.stream().map(each -> each.location().file()).distinct().toList()) {
      if (Git.in(Disk.parent(file), context.scope().environment())
          .tracks(String.valueOf(file.getFileName()))) {
        notes.add(
            "Warning: git tracks "
                + context.user().shown(file)
                + ". Change any secret that was committed in the clear.");
      }
    }
    MonorepoAdvice.onlySetenvDelivers(context.workspace(), "what is encrypted here")
        .ifPresent(notes::add);
    new PlainCopies(context.workspace(), plain)
        .report()
        .forEach(each -> notes.add(each.text(context.user()::shown)));
    return notes;
  }

  /** What a framework cuts off a line would be lost with that line. */
  private void requireWhole(Definition definition) {
    Location line = definition.location();
    for (Project project : context.workspace().readableProjects()) {
      if (project.frameworkReads(line.file())) {
        for (Warning warning : project.dotenv(line.file()).layer().warnings()) {
          if (warning.location().equals(line) && warning.problem().startsWith(definition.name())) {
            throw Failure.at(line, warning.problem())
                .advise("Correct that line first. Nothing was encrypted.");
          }
        }
      }
    }
  }

  private List<Definition> chosen(Edit edit) {
    Workspace workspace = edit.workspace();
    Plan plan = workspace.planner().plan(Choice.of(profile));
    Map<String, Definition> own = ownDefinitions(edit);
    if (named.isEmpty()) {
      Set<String> declared = workspace.planner().schema(plan).secretNames();
      return own.values().stream().filter(each -> isSecret(each, declared)).toList();
    }
    List<Definition> chosen = new ArrayList<>();
    for (String name : new LinkedHashSet<>(named)) {
      Definition definition = own.get(name);
      if (definition == null) {
        throw Failure.of("Profile '" + profile + "' has no plain value of its own for " + name)
            .advise(Suggestion.of(name, own.keySet()))
            .advise("'setenv why " + profile + " " + name + "' shows where it comes from.");
      } else if (definition.value() instanceof Value.Literal) {
        chosen.add(definition);
      } else if (!(definition.value() instanceof Value.Encrypted)) {
        throw Failure.at(
                definition.location(), name + " is not plain text, so it cannot be encrypted")
            .advise("Encrypt the values that it is made from.");
      }
    }
    return List.copyOf(chosen);
  }

  /**
   * The winning definitions in the profile's own files. A personal dotenv file is not among them.
   */
  private Map<String, Definition> ownDefinitions(Edit edit) {
    Workspace workspace = edit.workspace();
    List<Path> files = new ProfileEditor(edit).filesOf(profile);
    List<Layer> layers = new ArrayList<>(workspace.catalog().ownLayers(profile));
    for (Project project : workspace.readableProjects()) {
      if (profile.equals(Project.IMPLIED) && project.implies(profile)) {
        layers.addAll(project.base());
      }
    }
    Map<String, Definition> own = new LinkedHashMap<>();
    for (Layer layer : layers) {
      if (files.contains(layer.file())) {
        layer.definitions().forEach(each -> own.put(each.name(), each));
      }
    }
    return own;
  }
}
