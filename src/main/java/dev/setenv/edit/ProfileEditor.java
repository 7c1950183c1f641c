package dev.setenv.edit;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlEditor;
import dev.setenv.config.TomlPlacement;
import dev.setenv.config.TomlSpelling;
import dev.setenv.dotenv.DotenvEditor;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.MainCheckoutFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds and removes variables and profiles, each in the file where it belongs. */
public final class ProfileEditor {
  private final Edit edit;
  private final Workspace workspace;

  public ProfileEditor(Edit edit) {
    this.edit = edit;
    workspace = edit.workspace();
  }

  /**
   * The files that an edit of a profile may change, lowest first: the user's and the nearest
   * project's. An unapproved project's are left out if the user has the profile too, so that a
   * value meant for the user's cannot land in a clone.
   */
  public List<Path> filesOf(String profile) {
    if (edit.isPersonalOnly()) {
      return List.of(personalFile(profile));
    }
    List<Path> files = new ArrayList<>();
    if (isUsersAlone(profile)
        || (workspace.user().profiles().contains(profile)
            && workspace.catalog().isMerged(profile))) {
      files.add(workspace.user().path());
    }
    if (!isUsersAlone(profile)) {
      List<Path> own = workspace.project().map(each -> filesIn(each, profile)).orElse(List.of());
      workspace.catalog().require(profile);
      boolean isNew = own.isEmpty() && (files.isEmpty() || !inheritedFilesOf(profile).isEmpty());
      files.addAll(isNew ? List.of(firstFileOf(profile)) : own);
    }
    return List.copyOf(files);
  }

  /** A profile's files in the projects above the nearest, lowest first. No edit changes them. */
  public List<Path> inheritedFilesOf(String profile) {
    List<Path> files = new ArrayList<>();
    for (Project project : isUsersAlone(profile) ? List.<Project>of() : workspace.projects()) {
      if (!project.root().equals(workspace.projects().getLast().root())) {
        files.addAll(filesIn(project, profile));
      }
    }
    return files;
  }

  /** The files that define a profile anywhere, lowest first. */
  public List<Path> allFilesOf(String profile) {
    List<Path> files = new ArrayList<>(filesOf(profile));
    files.addAll(files.contains(workspace.user().path()) ? 1 : 0, inheritedFilesOf(profile));
    files.removeIf(file -> !workspace.snapshot().isPresent(file));
    return files;
  }

  private boolean isUsersAlone(String profile) {
    return workspace.user().profiles().contains(profile)
        && (workspace.fault().isPresent()
            || !workspace.planner().isClaimed(Choice.of(profile))
            || !workspace.trust().isAllowed());
  }

  private List<Path> filesIn(Project project, String profile) {
    String name = workspace.catalog().nameIn(project, profile);
    boolean implied = isBase(project, name);
    List<Path> files = new ArrayList<>();
    for (ConfigFile config : project.configs()) {
      if (config.profiles().contains(name) || implied) {
        files.add(config.path());
      }
    }
    files.addAll(implied ? project.envFiles().base() : project.envFiles().of(name));
    if (implied && files.isEmpty()) {
      files.addAll(project.envFiles().local(""));
    }
    return files;
  }

  private Path personalFile(String profile) {
    Project project =
        workspace
            .project()
            .orElseThrow(() ->
                Failure.of("There is no project here to keep a personal value for")
                    .advise("'setenv init --local' starts one."));
    workspace.catalog().require(profile);
    return project.root().resolve(Project.LOCAL_CONFIG);
  }

  /** Whether a profile's own files give a name a value. */
  public boolean defines(String profile, String name) {
    return !holders(profile, name).isEmpty();
  }

  /** A profile's highest file. The user's layer is passed over if the team's file has it too. */
  public Path mainFileOf(String profile) {
    List<Path> files = filesOf(profile);
    Path file = files.get(files.size() - 1);
    Path shared = file.resolveSibling(Project.CONFIG);
    if (!file.endsWith(Project.LOCAL_CONFIG) || edit.isPersonalOnly()) {
      return file;
    } else if (files.contains(shared)) {
      return shared;
    }
    // A mode or an inherited profile is the team's, even while only one person has values for it.
    Project project = ownerOf(file);
    return !project.isPersonal()
            && (project.order().modes().contains(nameIn(file, profile))
                || !inheritedFilesOf(profile).isEmpty())
        ? firstFileOf(profile)
        : file;
  }

  /** The file that {@link #set} would change for a plain value. */
  public Path fileFor(String profile, String name) {
    List<Path> holders = holders(profile, name);
    Path file = holders.isEmpty() ? mainFileOf(profile) : holders.get(holders.size() - 1);
    if (!isToml(file) && ownerOf(file).envFiles().isPipe(file)) {
      throw Failure.of(file + " is a named pipe").advise("Change the value in what feeds it.");
    }
    return file;
  }

  /**
   * For a mode with no file, or a profile that is only inherited. It is a table where the profile
   * is one above, and where a new file would be read instead of .env.
   */
  private Path firstFileOf(String profile) {
    Project project = workspace.project().orElseThrow();
    String name = workspace.catalog().nearestName(profile);
    Path file = project.envFiles().fileFor(name);
    boolean dotenv =
        project.order().modes().contains(name)
            || (EnvFiles.canDefine(name)
                && !inheritedFilesOf(profile).stream().allMatch(this::isToml));
    return !dotenv
            || project.order().readsOneFile()
            || Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        ? project.configPath()
        : file;
  }

  /** Sets a variable, and gives the file that now holds it. */
  public Path set(String profile, String name, Value value, @Nullable LocalDate expires) {
    Path file = unlocked(fileFor(profile, name), profile);
    if (isToml(file)) {
      setInToml(file, profile, name, value, expires);
      return file;
    } else if (value instanceof Value.Literal literal && !needsToml(expires)) {
      edit.setInDotenv(file, name, literal);
      return file;
    }
    // A dotenv file holds only text, and would lie over the project's TOML file.
    Path local = ownerOf(file).root().resolve(Project.LOCAL_CONFIG);
    Path config = holders(profile, name).contains(local) ? local : tomlBeside(file);
    setInToml(config, profile, name, value, expires);
    for (Path holder : holders(profile, name)) {
      if (!isToml(holder) && ownerOf(holder).root().equals(ownerOf(file).root())) {
        requireMovable(holder, name);
        edit.write(DotenvEditor.remove(edit.dotenv(holder), name));
      }
    }
    return config;
  }

  /** Whether a value comes with more than its text, for which a dotenv file has no place. */
  public boolean needsToml(@Nullable LocalDate expires) {
    return expires != null || edit.setsFiles();
  }

  /** Whether a new value of a variable is delivered as a file, as it is if the old one was. */
  public boolean isFile(Path file, String profile, String name) {
    return edit.setsFiles()
        || (isToml(file)
            && edit.toml(file)
                .find(path(file, profile, name))
                .flatMap(variable -> variable.child("as_file"))
                .filter(flag -> flag.source().equals("true"))
                .isPresent());
  }

  /** Fails if a variable would move to a worktree's TOML, which the main checkout does not read. */
  public void requireMovable(Path file, String name) {
    if (MainCheckoutFiles.includes(workspace.readableProjects(), file)) {
      throw Failure.of(name + " is in " + file + ", and the main checkout would lose it")
          .advise("Run this there, or first give this worktree copies of the .env files.");
    }
  }

  /** Removes a variable from all of a profile's own files, and gives those files. */
  public List<Path> remove(String profile, String name) {
    List<Path> holders = holders(profile, name);
    for (Path file : holders) {
      if (isToml(file)) {
        edit.write(TomlEditor.remove(edit.toml(file), path(file, profile, name)));
      } else {
        edit.write(DotenvEditor.remove(edit.dotenv(file), name));
      }
    }
    return holders;
  }

  /** Removes a profile's tables and files, and gives the files that changed. */
  public List<Path> removeProfile(String profile) {
    List<Path> files = filesOf(profile);
    List<Path> inherited = inheritedFilesOf(profile);
    for (Project project : workspace.readableProjects()) {
      if (isBase(project, profile) && !Collections.disjoint(files, project.files())) {
        throw Failure.of("'" + profile + "' is only the base files of " + project.root())
            .advise("Delete those files if you no longer want them.");
      }
    }
    if (!inherited.isEmpty() && filesIn(workspace.projects().getLast(), profile).isEmpty()) {
      Path file = inherited.getLast();
      throw inherited("'" + profile + "'", file, "setenv rm " + nameIn(file, profile));
    }
    if (workspace.catalog().isImplied(profile) && !files.contains(workspace.user().path())) {
      throw Failure.of("'" + profile + "' is a mode of the framework, and has no file to remove");
    }
    for (Path file : files) {
      if (isToml(file)) {
        edit.write(
            TomlEditor.remove(
                edit.toml(file), List.of(ConfigFile.PROFILES, nameIn(file, profile))));
      } else {
        edit.delete(file);
      }
    }
    return files;
  }

  /** The refusal to remove a variable, if a project above sets it. */
  public Optional<Failure> inheritedVariable(String profile, String name) {
    List<Project> projects = isUsersAlone(profile) ? List.of() : workspace.projects();
    for (int i = projects.size() - 2; i >= 0; i--) {
      Project above = projects.get(i);
      String there = workspace.catalog().nameIn(above, profile);
      for (Layer layer : above.layers(there).reversed()) {
        if (layer.defines(name)) {
          return Optional.of(inherited(name, layer.file(), "setenv rm " + there + " " + name));
        }
      }
      for (Layer layer : above.base().reversed()) {
        if (layer.defines(name)) {
          String edit = "setenv edit " + above.root().relativize(layer.file());
          return Optional.of(inherited(name, layer.file(), edit));
        }
      }
    }
    return Optional.empty();
  }

  private Failure inherited(String what, Path file, String command) {
    return Failure.of(what + " is inherited from " + file + ", so nothing was removed")
        .advise(
            "An edit changes only the nearest project. To remove it for every app, run this in %s:"
                .formatted(ownerOf(file).root()))
        .advise("  " + command);
  }

  /** Adds a profile's table to a TOML file; each entry is a key and its TOML text. */
  public void createTable(Path file, String profile, Map<List<String>, String> entries) {
    edit.write(
        TomlEditor.appendTable(edit.toml(file), List.of(ConfigFile.PROFILES, profile), entries));
  }

  /** The file itself if it is TOML, else the TOML file of its project, which may not exist. */
  public Path tomlBeside(Path file) {
    return isToml(file) ? file : ownerOf(file).configPath();
  }

  public boolean isToml(Path file) {
    return file.equals(workspace.user().path()) || Project.isConfig(file);
  }

  /** The file itself, unless it is encrypted. */
  public static Path unlocked(Path file, String profile) {
    if (EnvFiles.isLocked(file)) {
      throw Failure.of(file + " is locked")
          .advise("Run 'setenv secret unlock " + profile + "' first, and lock it again after.");
    }
    return file;
  }

  private void setInToml(
      Path file, String profile, String name, Value value, @Nullable LocalDate expires) {
    List<String> path = path(file, profile, name);
    String source = TomlSpelling.value(value, expires, isFile(file, profile, name));
    edit.write(
        value instanceof Value.Encrypted
            ? TomlPlacement.set(edit.toml(file), path, source)
            : TomlEditor.set(edit.toml(file), path, source));
  }

  private List<Path> holders(String profile, String name) {
    List<Path> holders = new ArrayList<>();
    for (Path file : filesOf(profile)) {
      if (isToml(file)
          ? edit.toml(file).find(path(file, profile, name)).isPresent()
          : !EnvFiles.isLocked(file) && edit.dotenv(file).layer().defines(name)) {
        holders.add(file);
      }
    }
    return holders;
  }

  /** Where a profile's variable belongs in a TOML file. */
  public List<String> path(Path file, String profile, String name) {
    return !file.equals(workspace.user().path()) && isBase(ownerOf(file), profile)
        ? List.of("vars", name)
        : List.of(ConfigFile.PROFILES, nameIn(file, profile), name);
  }

  /** What the owner of a file calls a profile. See {@link Catalog#nameIn}. */
  public String nameIn(Path file, String profile) {
    return file.equals(workspace.user().path())
        ? profile
        : workspace.catalog().nameIn(ownerOf(file), profile);
  }

  private Project ownerOf(Path file) {
    for (Project project : workspace.projects()) {
      if (project.files().contains(file)
          || (Project.isConfig(file) && project.root().equals(file.getParent()))) {
        return project;
      }
    }
    // A leftover, a pipe or a file that is yet to be made.
    for (Project project : workspace.projects()) {
      if (project.envFiles().directory().equals(file.getParent())) {
        return project;
      }
    }
    throw new IllegalArgumentException(file + " belongs to no project");
  }

  /** Whether a profile is only the base files, of a project or of one that it inherits from. */
  public boolean isBase(Project project, String profile) {
    return profile.equals(Project.IMPLIED)
        && (project.implies(profile) || workspace.catalog().isImplied(profile));
  }
}
