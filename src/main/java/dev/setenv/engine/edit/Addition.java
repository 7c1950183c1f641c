package dev.setenv.engine.edit;

import dev.setenv.config.ConfigFile;
import dev.setenv.edit.Edit;
import dev.setenv.edit.EditWarnings;
import dev.setenv.edit.GitExclude;
import dev.setenv.edit.Notice;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.secret.ComposeGuard;
import dev.setenv.engine.secret.SecretEdit;
import dev.setenv.files.PlainCopies;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.profile.Secret;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.schema.Generator;
import dev.setenv.schema.Rule;
import dev.setenv.secret.EncryptedEditor;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.store.Stores;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Planner;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds or updates a variable, in the file that defines its profile. */
public final class Addition {
  /** What the text of a variable is. */
  public enum Form {
    PLAIN,
    SECRET,
    COMMAND,
    ADDRESS,
    TEMPLATE
  }

  /**
   * How it went.
   *
   * @param unchanged whether it is a secret that already had this value
   * @param readers who can read the value and where it still is in the clear; none if it is plain
   * @param warnings what the change has done to the profile
   */
  public record Added(
      Path file, boolean updated, boolean unchanged, List<String> readers, List<Notice> warnings) {
    public boolean encrypted() {
      return !readers.isEmpty();
    }
  }

  private record Stored(
      Path file, boolean updated, boolean unchanged, @Nullable RecipientList list) {}

  private final CallContext context;
  private final String profile;
  private final String name;
  private final boolean personal;
  private final boolean wantsFile;
  private final boolean asFile;
  private final @Nullable Rule rule;
  private final Location place;
  private final EditWarnings editWarnings;

  /** Fails for a profile that cannot take the variable, before anyone is asked for its value. */
  public Addition(CallContext context, String profile, String name) {
    this(context, profile, name, false, false);
  }

  private Addition(CallContext context, String profile, String name, boolean local, boolean file) {
    this.context = context;
    this.profile = profile;
    this.name = name;
    Edit before = new Edit(context.scope());
    Workspace workspace = before.workspace();
    rule = ruleIn(workspace);
    boolean projects =
        workspace.planner().isClaimed(Choice.of(profile))
            && (workspace.trust().isAllowed() || !workspace.user().profiles().contains(profile));
    personal = local || (projects && rule != null && rule.supply().personal());
    wantsFile = file;
    ProfileEditor editor = new ProfileEditor(prepared(before));
    place = new Location(editor.fileFor(profile, name), 0);
    asFile = editor.isFile(place.file(), profile, name);
    editWarnings = new EditWarnings(workspace, profile, name);
  }

  /** The same, for the project's {@code .setenv.local.toml}. */
  public Addition personal() {
    return new Addition(context, profile, name, true, wantsFile);
  }

  /** The same, for a value that programs get as a file. */
  public Addition asFile() {
    return new Addition(context, profile, name, personal, true);
  }

  /** Whether the value is a file's content: that was asked for, or the old value is one. */
  public boolean isFile() {
    return asFile;
  }

  private boolean hasValue() {
    Keyring keyring = new SecretEdit(context).keyring();
    return editWarnings.hadValue()
        || (EnvFiles.isLocked(place.file())
            && new EncryptedEditor(new Edit(context.scope()), keyring).defines(profile, name));
  }

  private Edit prepared(Edit edit) {
    if (personal) {
      edit.personalOnly();
    }
    if (wantsFile) {
      edit.asFiles();
    }
    return edit;
  }

  private @Nullable Rule ruleIn(Workspace workspace) {
    try {
      Planner planner = workspace.planner();
      return planner.schema(planner.plan(Choice.of(profile))).rules().get(name);
    } catch (Failure broken) {
      // This edit may be the one that mends the profile.
      return null;
    }
  }

  /**
   * Stores a new random value encrypted.
   *
   * @param named how to make it, if not as the schema says
   * @param force whether it may replace a value, which data may have been encrypted with
   */
  public Added generate(@Nullable Generator named, boolean force) {
    Generator ruled = rule == null ? null : rule.supply().generator();
    Generator generator = named != null ? named : ruled != null ? ruled : Generator.USUAL;
    String value = generator.next().reveal();
    List<String> violations = rule == null ? List.of() : rule.violations(value);
    if (!violations.isEmpty()) {
      throw Failure.of(name + " " + violations.get(0) + ", which " + generator + " does not give")
          .advise("Choose another kind with --as.");
    } else if (!force && hasValue()) {
      context.user().confirm(name + " already has a value in '" + profile + "'", "--force");
    }
    return set(Form.SECRET, value, null, false);
  }

  /** Refuses a name that no profile can set. */
  public static void checkName(String name) {
    Optional<String> problem = Names.variableProblem(name);
    if (problem.isPresent()) {
      throw Failure.of(problem.get());
    } else if (name.equals(ConfigFile.OPTIONS)) {
      throw Failure.of("'_' cannot be a variable: that name is used for a profile's options")
          .advise("Change those with 'setenv edit'.");
    }
  }

  /**
   * Stores the variable.
   *
   * @param nothingCame whether the text is empty without being meant so, as when the command before
   *     a pipe failed; it then replaces no value
   */
  public Added set(Form form, String text, @Nullable LocalDate expires, boolean nothingCame) {
    Value value = valueOf(form, text);
    if (form != Form.PLAIN && form != Form.TEMPLATE) {
      new ComposeGuard(context, false).beforeEncrypting(profile, List.of(name));
    }
    if (personal) {
      GitExclude.ensureIgnored(place.file(), context.scope().environment(), context.user()::tell);
    }
    SecretEdit secrets = new SecretEdit(context);
    Stored stored =
        secrets.apply(
            List.of(profile),
            edit -> {
              EncryptedEditor encrypted = new EncryptedEditor(prepared(edit), secrets.keyring());
              boolean known = encrypted.defines(profile, name);
              // A new value for a secret is a secret too, with or without the flag.
              boolean sealed = encrypted.isSealed(profile, name);
              if (nothingCame && (editWarnings.hadValue() || (sealed && known))) {
                throw Failure.of("No value was given, so " + name + " keeps the one it has")
                    .advise("To make it empty, give '' as the VALUE.");
              } else if (!(value instanceof Value.Literal literal)) {
                return new Stored(
                    encrypted.setForm(profile, name, value, expires), known, false, null);
              } else if (form == Form.SECRET || sealed) {
                edit.keepNoCopies();
                Path file = encrypted.set(profile, name, new Secret(literal.text()), expires);
                return new Stored(
                    file, known, edit.changedFiles().isEmpty(), encrypted.listOf(file, profile));
              } else {
                edit.keepNoCopies();
                return new Stored(setPlain(edit, literal, expires), known, false, null);
              }
            });
    List<String> readers = new ArrayList<>();
    if (stored.list() != null) {
      secrets.audit("set", profile, stored.file(), List.of(name));
      readers.add(secrets.readers(stored.list(), stored.file()));
      new PlainCopies(context.workspace(), Map.of(name, text))
          .report()
          .forEach(notice -> readers.add(notice.text(context.user()::shown)));
    }
    List<Notice> warnings =
        editWarnings.in(context.workspace(), stored.file(), readers.isEmpty() ? null : text);
    return new Added(stored.file(), stored.updated(), stored.unchanged(), readers, warnings);
  }

  private Value valueOf(Form form, String text) {
    boolean isContent = asFile && (form == Form.PLAIN || form == Form.SECRET);
    Limits.checkValue(name, text, isContent, place);
    if (!isContent) {
      requireText(text);
    }
    return switch (form) {
      case PLAIN, SECRET -> new Value.Literal(text);
      case COMMAND -> new Value.FromCommand(text, Disk.parent(place.file()));
      case TEMPLATE -> TemplateParser.parse(text, false, place);
      case ADDRESS -> {
        Value address = new Value.FromStore(text);
        Stores.check(Definition.of(name, address, place, ""));
        yield address;
      }
    };
  }

  private void requireText(String text) {
    if (!Utf8.isText(text) || text.indexOf(0) >= 0) {
      throw Failure.of("The value of " + name + " is not UTF-8 text")
          .advise("Store it as a file with --as-file --secret, or encode it with base64 first.");
    }
  }

  private Path setPlain(Edit edit, Value.Literal value, @Nullable LocalDate expires) {
    requireText(value.text());
    ProfileEditor editor = new ProfileEditor(edit);
    Path file = editor.fileFor(profile, name);
    if (editor.needsToml(expires) && !editor.isToml(file)) {
      // It would move in the clear from a file that git ignores to one that is committed.
      throw Failure.of(
              file + " is a dotenv file, so it cannot take " + (asFile ? "--as-file" : "--expires"))
          .advise("Add --secret, and the value goes encrypted into " + Project.CONFIG + ".");
    }
    return editor.set(profile, name, value, expires);
  }
}
