package dev.setenv.cli.imports;

import dev.setenv.cli.Invocation;
import dev.setenv.cli.Output;
import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlSpelling;
import dev.setenv.engine.Review;
import dev.setenv.imports.Merge;
import dev.setenv.imports.Setup;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Mask;
import dev.setenv.project.Bindings;
import dev.setenv.project.Keeper;
import dev.setenv.project.Project;
import dev.setenv.project.Workspace;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes other tools' set-ups, which all belong in one file, and reports on them. */
public final class SetupImport {
  private final Invocation invocation;
  private final List<Setup> setups;
  private final @Nullable Path root;
  private final Path file;
  private final Bindings bindings;

  public SetupImport(Invocation invocation, List<Setup> setups) {
    this.invocation = invocation;
    this.setups = setups;
    root = setups.get(0).root().orElse(null);
    file = root == null ? invocation.workspace().user().path() : root.resolve(Project.CONFIG);
    bindings = new Bindings(invocation.scope().home());
  }

  void preview(boolean force) {
    TomlDocument before = read();
    list(before, merge(before, force), invocation.out());
    report("Would import ");
  }

  /**
   * Writes the file, and says whether that changed it. This is no edit of the user's own, so a
   * project's approval does not carry over to what it adds.
   */
  public boolean apply(boolean force, boolean yes) {
    if (root == null) {
      showAndConfirm(force, yes);
    }
    boolean changed = invocation.scope().home().locked(() -> write(force));
    invocation.changed(List.of());
    report("Imported ");
    return changed;
  }

  /** The user's own configuration needs no approval, so this is the only chance to look. */
  private void showAndConfirm(boolean force, boolean yes) {
    TomlDocument before = read();
    Merge merge = merge(before, force);
    list(before, merge, invocation.console().err());
    Setup setup = setups.get(0);
    boolean acts =
        !setup.bindings().isEmpty()
            || merge.changes().entrySet().stream()
                .anyMatch(each -> Merge.acts(each.getKey(), each.getValue()));
    if (acts && !yes && !setup.isUsersOwn()) {
      invocation.confirm(
          "The commands and bindings above would act with no further approval", "--yes");
    }
  }

  private boolean write(boolean force) {
    TomlDocument before = read();
    TomlDocument after = merge(before, force).document();
    boolean changed = !after.file().text().equals(before.file().text());
    if (changed) {
      boolean secret =
          after.values().entrySet().stream()
              .anyMatch(
                  each ->
                      each.getKey().size() == 3
                          && Mask.looksSecretAsWritten(each.getKey().get(2), each.getValue()));
      Keeper.at(invocation.scope(), file, invocation::tell)
          .splice(file, after.file().bytes(), secret || root == null ? "rw-------" : "rw-r--r--");
    }
    setups.forEach(
        setup ->
            setup
                .bindings()
                .forEach(
                    (directory, binding) ->
                        bindings.bind(directory, Choice.of(binding.profile()))));
    return changed;
  }

  private TomlDocument read() {
    if (root != null && !Disk.real(AtomicFile.destination(file)).startsWith(root)) {
      throw Failure.of(file + " leads outside the project")
          .advise("Make it a file of its own first.");
    }
    byte[] content = Files.exists(file) ? Disk.read(file) : new byte[0];
    return TomlDocument.parse(TextFile.decode(file, content, invocation.scope().encoding()));
  }

  private Merge merge(TomlDocument before, boolean force) {
    Merge merge = new Merge(before);
    setups.forEach(merge::add);
    List<Warning> conflicts = new ArrayList<>(merge.conflicts());
    for (Setup setup : setups) {
      setup
          .bindings()
          .forEach(
              (directory, binding) -> {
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
          .advise("Bring them in one by one with 'setenv import FILE'.");
    } else if (!conflicts.isEmpty() && !force) {
      throw Listing.refusal(invocation, invocation.shown(file), conflicts);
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
      ConfigFile config = invocation.workspace().configOf(merged.file());
      config.settings();
      config.schema();
      setups.forEach(setup -> setup.profiles().forEach(config::layers));
    } catch (Failure failure) {
      throw Failure.of("The import would leave " + file + " unusable: " + failure.problem())
          .advise("Nothing was changed.");
    }
  }

  private void list(TomlDocument before, Merge merge, Output output) {
    Listing listing = new Listing();
    merge
        .changes()
        .forEach(
            (path, toml) ->
                listing.add(
                    before.find(path).isPresent(),
                    TomlSpelling.path(path),
                    toml,
                    Merge.acts(path, toml),
                    isSecret(merge.document(), path)));
    listing.print(output);
    setups.forEach(
        setup ->
            setup
                .bindings()
                .forEach(
                    (directory, binding) ->
                        output.line(
                            "+ "
                                + invocation.shown(directory)
                                + " is bound to '"
                                + binding.profile()
                                + "'")));
  }

  private static boolean isSecret(TomlDocument document, List<String> path) {
    return document.find(List.of("schema", path.get(path.size() - 1), "secret")).isPresent();
  }

  private void report(String verb) {
    for (Setup setup : setups) {
      String profiles =
          setup.profiles().isEmpty()
              ? ""
              : ", with the profiles: " + String.join(", ", setup.profiles());
      invocation
          .out()
          .line(verb + setup.tool() + "'s set-up into " + invocation.shown(file) + profiles);
      section("Not carried over:", setup.leftOut());
      section("Take note:", setup.notes());
    }
  }

  private void section(String heading, List<Warning> remarks) {
    if (!remarks.isEmpty()) {
      invocation.note(heading);
      remarks.forEach(
          each ->
              invocation
                  .console()
                  .err()
                  .line("  " + invocation.shown(each.location()) + ": " + each.problem()));
    }
  }

  /** Whether anything in the set-ups would run a command, or fetch from a store or a file. */
  public boolean acts() {
    return setups.stream()
        .flatMap(setup -> setup.entries().entrySet().stream())
        .anyMatch(each -> Merge.acts(each.getKey(), each.getValue().toml()));
  }

  /** Shows the project and asks whether to allow it; without a terminal, says how to. */
  public void offerApproval() {
    if (root == null) {
      return;
    }
    Workspace workspace = Workspace.open(invocation.scope().in(root));
    if (workspace.approval().holds()) {
      return;
    } else if (new Review(invocation, workspace).offer()) {
      invocation.changed(List.of());
      return;
    }
    String where =
        root.equals(invocation.console().directory()) ? "" : " in " + invocation.shown(root);
    invocation.note(
        "Look over " + invocation.shown(file) + ", then run 'setenv allow'" + where + ".");
  }
}
