package dev.setenv.engine.imports;

import dev.setenv.config.TomlSpelling;
import dev.setenv.edit.Edit;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.edit.NewProfile;
import dev.setenv.engine.secret.PlainSecrets;
import dev.setenv.engine.secret.SecretEdit;
import dev.setenv.imports.ImportedValues;
import dev.setenv.imports.OpReferences;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.SourceText;
import dev.setenv.project.ValueFormat;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Imports a dotenv, JSON or YAML file into one profile. */
public final class ValueImport {
  /**
   * What an import did, or would do.
   *
   * @param listing a line for each variable that is new or differs
   * @param same how many had their value already
   * @param encrypted the names of those that are stored encrypted
   */
  public record Imported(
      String profile,
      boolean created,
      Path file,
      List<String> listing,
      int changed,
      int same,
      Set<String> encrypted) {}

  private record Staged(Imported imported, ProfileBatch files, Map<String, Secret> toEncrypt) {}

  private final CallContext context;
  private final Path source;
  private final boolean dotenv;
  private final @Nullable String encrypter;
  private final List<Definition> incoming;
  private boolean encrypting;

  /** With no format, the file's name and content tell. */
  public ValueImport(
      CallContext context, Path source, byte[] content, @Nullable ValueFormat named) {
    this.context = context;
    this.source = source;
    TextFile file = TextFile.decode(source, content, context.scope().encoding());
    ValueFormat format = named == null ? ValueFormat.of(file) : named;
    dotenv = format == ValueFormat.DOTENV;
    encrypter = SourceText.encrypter(file, format).orElse(null);
    List<Definition> read = encrypter == null ? ImportedValues.read(format, file) : List.of();
    incoming = dotenv ? read.stream().map(OpReferences::asFrom).toList() : read;
  }

  /** Has the values that are declared or look secret stored encrypted. */
  public ValueImport encrypting() {
    encrypting = true;
    return this;
  }

  /** Whether any value is the address of a secret in a store. */
  public boolean hasAddresses() {
    return incoming.stream().anyMatch(each -> each.value() instanceof Value.FromStore);
  }

  /** The values that look like an address in 1Password, but cannot be one. */
  public List<Definition> keptAsText() {
    return dotenv ? incoming.stream().filter(OpReferences::looksLikeOne).toList() : List.of();
  }

  /** Imports into the named profile, which is created if need be, or else into the current one. */
  public Imported into(@Nullable String named, boolean inProject, boolean force, boolean dryRun) {
    if (encrypter != null) {
      throw Failure.of(source + " is encrypted by " + encrypter + ", so it cannot be imported")
          .advise("Use it as a source in a profile: _.source = { file = \"…\" }")
          .advise(
              "Or pipe what "
                  + encrypter
                  + " decrypts into 'setenv import -', which stores it in the clear.");
    } else if (incoming.isEmpty()) {
      throw Failure.of(source + " has no variables");
    }
    String profile = named == null ? current() : named;
    Function<Edit, Staged> stage = edit -> stage(edit, profile, inProject, force);
    return (dryRun ? stage.apply(new Edit(context.scope())) : write(profile, stage)).imported();
  }

  /** As with {@code add}, a new value for a secret is a secret too. */
  private Staged write(String profile, Function<Edit, Staged> stage) {
    SecretEdit secrets = new SecretEdit(context);
    List<SecretEdit.Encrypted> encrypted = new ArrayList<>();
    Staged written =
        secrets.apply(
            List.of(profile),
            edit -> {
              // The edit starts again once a missing approval is given.
              encrypted.clear();
              Staged staged = stage.apply(edit);
              encrypted.addAll(staged.files().encrypt(secrets, staged.toEncrypt()));
              return staged;
            });
    for (SecretEdit.Encrypted each : encrypted) {
      secrets.audit("set", profile, each.file(), each.names());
      context.user().tell(secrets.readers(each.list(), each.file()));
    }
    return written;
  }

  /** Whether the file is a layer of the named profile, or with none named, of the project. */
  public boolean isReadAlready(@Nullable String named) {
    Workspace workspace = context.workspace();
    if (named != null) {
      return workspace.catalog().defines(named)
          && new ProfileEditor(new Edit(context.scope())).filesOf(named).contains(source);
    }
    return workspace.projects().stream().anyMatch(project -> project.files().contains(source));
  }

  private String current() {
    List<String> profiles;
    try {
      profiles = context.select(List.of()).choice().profiles();
    } catch (Failure none) {
      profiles = List.of();
    }
    if (profiles.size() != 1) {
      throw Failure.of("setenv cannot tell which profile to import into")
          .advise("Name it with --into PROFILE; a new one is created.");
    }
    context.workspace().catalog().require(profiles.get(0));
    return profiles.get(0);
  }

  private Staged stage(Edit edit, String profile, boolean inProject, boolean force) {
    Catalog catalog = edit.workspace().catalog();
    boolean created = NewProfile.isNew(catalog, profile, inProject);
    ProfileBatch files =
        created
            ? ProfileBatch.create(edit, profile, inProject || catalog.isProjects(profile))
            : ProfileBatch.of(edit, profile);
    Set<String> secrets =
        edit.workspace()
            .planner()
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
      boolean differs = old == null || !old.value().equals(each.value());
      String kind = files.encrypts(each.name()) ? ", which is encrypted" : "";
      if (encrypting && PlainSecrets.isSecret(each, secrets)) {
        files.markEncrypted(each.name());
      }
      if (differs || files.encrypts(each.name())) {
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
        if (old != null && differs) {
          conflicts.add(new Warning(each.location(), each.name() + kind));
        }
      }
    }
    if (!conflicts.isEmpty() && !force) {
      throw Listing.refusal(context.user(), "profile '" + profile + "'", conflicts);
    }
    Path file = files.write(changes);
    int same = incoming.size() - changes.size();
    return new Staged(
        new Imported(
            profile, created, file, listing.lines(), changes.size(), same, toEncrypt.keySet()),
        files,
        toEncrypt);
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

  /** Warns if the profile cannot be used as it is now. */
  public void warnOfFaults(String profile) {
    try {
      context.select(List.of(profile)).inspect();
    } catch (Failure failure) {
      context.user().warn("'" + profile + "' cannot be used yet: " + failure.getMessage());
    }
  }
}
