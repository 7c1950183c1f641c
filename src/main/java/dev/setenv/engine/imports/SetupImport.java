package dev.setenv.engine.imports;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlSpelling;
import dev.setenv.edit.GitExclude;
import dev.setenv.edit.GuardedWriter;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Review;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.git.Git;
import dev.setenv.home.Bindings;
import dev.setenv.home.Scope;
import dev.setenv.imports.Merge;
import dev.setenv.imports.Setup;
import dev.setenv.imports.Source;
import dev.setenv.imports.Tool;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Mask;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes other tools' set-ups, which all belong in one file, and says what came of each. */
public final class SetupImport {
  /**
   * One tool's set-up.
   *
   * @param what such as "direnv's set-up into .setenv.toml"
   * @param notes what was not carried over, and what to take note of
   */
  public record Summary(String what, List<String> notes) {}

  private final CallContext context;
  private final List<Setup> setups;
  private final @Nullable Path root;
  private final Path file;
  private final Bindings bindings;

  private SetupImport(CallContext context, List<Setup> setups, boolean personal) {
    this.context = context;
    this.setups = setups;
    root = setups.get(0).root().orElse(null);
    String name = personal ? Project.LOCAL_CONFIG : Project.CONFIG;
    file = root == null ? context.workspace().user().path() : root.resolve(name);
    bindings = new Bindings(context.scope().home());
  }

  /** One import for the team's file and one for the user's own, as far as set-ups belong there. */
  public static List<SetupImport> byFile(
      CallContext context, List<Setup> setups, boolean allPersonal) {
    Map<Boolean, List<Setup>> groups = new TreeMap<>();
    for (Setup setup : setups) {
      boolean personal = allPersonal || isPersonal(setup, context.scope());
      groups.computeIfAbsent(personal, _ -> new ArrayList<>()).add(setup);
    }
    List<SetupImport> imports = new ArrayList<>();
    groups.forEach((personal, group) -> imports.add(new SetupImport(context, group, personal)));
    return imports;
  }

  /** What was kept out of git stays out, and so does all of a project that one person uses. */
  private static boolean isPersonal(Setup setup, Scope scope) {
    Path root = setup.root().orElse(null);
    if (root == null) {
      return false;
    }
    Git git = Git.in(root, scope.environment());
    return setup.isPersonal()
        || Project.at(root, scope).isPersonal()
        || setup.entries().values().stream()
            .map(entry -> entry.location().file())
            .distinct()
            .filter(source -> source.startsWith(root) && !source.equals(root))
            .map(source -> root.relativize(source).toString())
            .anyMatch(
                name -> git.ignores(name) && !git.tracks(name) && !git.ignores(Project.CONFIG));
  }

  /** Whether a file is a configuration of setenv's, which is read as it is. */
  public static boolean isNeedless(Scope scope, Path file) {
    return Files.exists(file)
        && file.getParent() != null
        && (Disk.real(file).equals(Disk.real(scope.home().config())) || Project.isConfig(file));
  }

  /** The import of any file that is more than names and values. */
  public static Optional<SetupImport> of(CallContext context, Path file, @Nullable String into) {
    if (!Files.exists(file) || file.getParent() == null) {
      return Optional.empty();
    }
    Source source = new Source(file, context.scope(), into);
    for (Tool tool : Tool.all()) {
      if (tool.recognises(source)) {
        return Optional.of(byFile(context, List.of(tool.read(source)), false).getFirst());
      }
    }
    if (Files.isDirectory(file) || file.toString().endsWith(".toml")) {
      String known = String.join(", ", Tool.all().stream().map(Tool::name).toList());
      throw Failure.of(file + " is not the set-up of a tool that setenv knows")
          .advise("Known: " + known + ", and dotenv, JSON and YAML files.")
          .advise("A file in setenv's own format needs no import: pass it as --config.");
    }
    return Optional.empty();
  }

  /** A line for each key and binding that would be written. */
  public List<String> preview(boolean force) {
    TomlDocument before = read();
    return list(before, merge(before, force));
  }

  /**
   * Writes the file, and says whether that changed it. This is no edit of the user's own, so a
   * project's approval does not carry over to what it adds.
   */
  public boolean apply(boolean force, boolean yes) {
    if (root == null) {
      showAndConfirm(force, yes);
    }
    boolean changed =
        context.scope().home().locked(() -> AllOrNone.change(all -> write(all, force)));
    context.changed(List.of());
    return changed;
  }

  /** The user's own configuration needs no approval, so this is the only chance to look. */
  private void showAndConfirm(boolean force, boolean yes) {
    TomlDocument before = read();
    Merge merge = merge(before, force);
    list(before, merge).forEach(context.user()::tell);
    Setup setup = setups.get(0);
    boolean acts =
        !setup.bindings().isEmpty()
            || merge.changes().entrySet().stream()
                .anyMatch(each -> Merge.acts(each.getKey(), each.getValue()));
    if (acts && !yes && !setup.isUsersOwn()) {
      context
          .user()
          .confirm(
              "The commands and bindings above would take effect without further approval",
              "--yes");
    }
  }

  private boolean write(AllOrNone files, boolean force) {
    files.include(file);
    for (Setup setup : setups) {
      setup.bindings().keySet().forEach(directory -> files.include(bindings.fileOf(directory)));
    }
    TomlDocument before = read();
    TomlDocument after = merge(before, force).document();
    boolean changed = !after.file().text().equals(before.file().text());
    boolean personal = file.endsWith(Project.LOCAL_CONFIG);
    if (changed && personal) {
      GitExclude.ensureIgnored(file, context.scope().environment(), context.user()::tell);
    }
    if (changed) {
      boolean secret =
          after.values().entrySet().stream()
              .anyMatch(each ->
                  each.getKey().size() == 3
                      && Mask.looksSecretAsWritten(each.getKey().get(2), each.getValue()));
      GuardedWriter.at(context.scope(), file, context.user()::tell)
          .splice(
              file,
              after.file().bytes(),
              secret || personal || root == null ? "rw-------" : "rw-r--r--");
    }
    setups.forEach(setup ->
        setup
            .bindings()
            .forEach((directory, binding) ->
                bindings.bind(directory, Choice.of(binding.profile()).toString())));
    return changed;
  }

  private TomlDocument read() {
    if (root != null && !Disk.real(AtomicFile.destination(file)).startsWith(root)) {
      throw Failure.of(file + " is a link to a file outside the project")
          .advise("Replace the link with a regular file first.");
    }
    byte[] content = Files.exists(file) ? Disk.read(file) : new byte[0];
    return TomlDocument.parse(TextFile.decode(file, content, context.scope().encoding()));
  }

  private Merge merge(TomlDocument before, boolean force) {
    Merge merge = new Merge(before);
    setups.forEach(merge::add);
    List<Warning> conflicts = new ArrayList<>(merge.conflicts());
    for (Setup setup : setups) {
      setup
          .bindings()
          .forEach((directory, binding) -> {
            if (!bindings
                .of(directory, new Snapshot())
                .orElse(binding.profile())
                .equals(binding.profile())) {
              conflicts.add(new Warning(binding.location(), "the binding of " + directory));
            }
          });
    }
    if (!conflicts.isEmpty() && setups.size() > 1) {
      throw Failure.at(
              conflicts.get(0).location(),
              "two tools give " + conflicts.get(0).problem() + " different values")
          .advise("Import them one by one with 'setenv import FILE'.");
    } else if (!conflicts.isEmpty() && !force) {
      throw Listing.refusal(context.user(), context.user().shown(file), conflicts);
    }
    check(merge.document());
    return merge;
  }

  /** Nothing is written that setenv could not read. */
  private void check(TomlDocument merged) {
    if (merged.file().bytes().length > Disk.MAX_FILE_BYTES) {
      throw Failure.of(file + " would grow past the limit of 8 MiB");
    }
    try {
      ConfigFile config = context.workspace().configOf(merged.file());
      if (root != null && file.endsWith(Project.LOCAL_CONFIG)) {
        Project.at(root, context.scope()).config().ifPresent(config::requireLayerOver);
      }
      config.settings();
      config.schema();
      setups.forEach(setup -> setup.profiles().forEach(config::layers));
    } catch (Failure failure) {
      throw Failure.of("The import would leave " + file + " unusable: " + failure.problem())
          .advise("Nothing was changed.");
    }
  }

  private List<String> list(TomlDocument before, Merge merge) {
    Listing listing = new Listing();
    merge
        .changes()
        .forEach((path, toml) ->
            listing.add(
                before.find(path).isPresent(),
                TomlSpelling.path(path),
                toml,
                Merge.acts(path, toml),
                isSecret(merge.document(), path)));
    List<String> lines = listing.lines();
    for (Setup setup : setups) {
      setup
          .bindings()
          .forEach((directory, binding) ->
              lines.add(
                  "+ %s is bound to '%s'"
                      .formatted(context.user().shown(directory), binding.profile())));
    }
    return lines;
  }

  private static boolean isSecret(TomlDocument document, List<String> path) {
    return document.find(List.of("schema", path.get(path.size() - 1), "secret")).isPresent();
  }

  public List<Summary> summaries() {
    List<Summary> summaries = new ArrayList<>();
    for (Setup setup : setups) {
      String what = setup.tool() + "'s set-up into " + context.user().shown(file);
      String profiles = ", with the profiles: " + String.join(", ", setup.profiles());
      List<String> notes = section("Not carried over:", setup.leftOut());
      notes.addAll(section("Take note:", setup.notes(!file.endsWith(Project.LOCAL_CONFIG))));
      summaries.add(new Summary(setup.profiles().isEmpty() ? what : what + profiles, notes));
    }
    return summaries;
  }

  private List<String> section(String heading, List<Warning> remarks) {
    List<String> lines = new ArrayList<>(remarks.isEmpty() ? List.of() : List.of(heading));
    lines.addAll(Listing.indented(context.user(), remarks));
    return lines;
  }

  /** Whether anything in the set-ups would run a command, or fetch from a store or a file. */
  public boolean acts() {
    return setups.stream()
        .flatMap(setup -> setup.entries().entrySet().stream())
        .anyMatch(each -> Merge.acts(each.getKey(), each.getValue().toml()));
  }

  /** Shows the project and asks whether to allow it; where nobody can be asked, says how to. */
  public void offerApproval(@Nullable Path usersDirectory) {
    if (root == null) {
      return;
    }
    Workspace workspace = Workspace.open(context.scope().in(root));
    if (workspace.trust().state().holds()) {
      return;
    } else if (new Review(context.user(), workspace).offer()) {
      context.changed(List.of());
      return;
    }
    UserInteraction user = context.user();
    String where = root.equals(usersDirectory) ? "" : " in " + user.shown(root);
    user.tell("Look over " + user.shown(file) + ", then run 'setenv allow'" + where + ".");
  }
}
