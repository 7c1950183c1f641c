package dev.setenv.edit;

import dev.setenv.approval.Approvals;
import dev.setenv.approval.Unapproved;
import dev.setenv.config.TomlDocument;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.DotenvEditor;
import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.git.Git;
import dev.setenv.home.Scope;
import dev.setenv.io.AllOrNone;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Value;
import dev.setenv.project.Project;
import dev.setenv.project.SopsBinary;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * One change to the files of a workspace. It waits for other edits, starts from the files as they
 * are then, changes all of its files or none, and keeps an approval that held just before it.
 */
public final class Edit {
  private final Workspace workspace;
  private final GuardedWriter writer;
  private final Map<Path, Optional<byte[]>> staged = new LinkedHashMap<>();
  private final Map<Path, TomlDocument> tomls = new HashMap<>();
  private final Map<Path, byte[]> written = new HashMap<>();
  private final Set<Path> touched = new HashSet<>();
  private final List<String> cautions = new ArrayList<>();

  /** The projects that were allowed, and for each whether it had an approval to show for it. */
  private final Map<Path, Boolean> held = new LinkedHashMap<>();

  /** For each file that is in an editor, what git had staged for it when the editor opened. */
  private final Map<Path, String> inEditor = new HashMap<>();

  private boolean personal;
  private boolean asFiles;

  /** Starts an edit outside the lock, for one that takes as long as a person likes. */
  public Edit(Scope scope) {
    this(scope, notice -> {});
  }

  /** The same, with someone to hear the warnings about what is written. */
  public Edit(Scope scope, Consumer<Notice> tell) {
    workspace = Workspace.open(scope);
    writer = new GuardedWriter(workspace, tell);
    include(workspace);
  }

  /** Keeps the approvals of another workspace too. It has to share this one's snapshot. */
  public void include(Workspace other) {
    for (Project project : other.readableProjects()) {
      if (other.trust().approvals().state(project) == Approvals.State.ALLOWED) {
        held.put(project.root(), other.trust().approvals().exists(project.root()));
      }
    }
  }

  /**
   * Runs a change under the lock. What it staged is written only if it returns.
   *
   * @param tell hears where the copies are of what the change loses
   */
  public static <T> T apply(Scope scope, Consumer<Notice> tell, Function<Edit, T> change) {
    return scope
        .home()
        .locked(() -> {
          Edit edit = new Edit(scope, tell);
          T result = change.apply(edit);
          edit.finish();
          return result;
        });
  }

  /** The files as they were when the edit began. */
  public Workspace workspace() {
    return workspace;
  }

  /** A TOML file with the changes staged so far; an empty one if it does not exist. */
  public TomlDocument toml(Path file) {
    return tomls.computeIfAbsent(
        file,
        key ->
            TomlDocument.parse(TextFile.decode(file, content(file), workspace.scope().encoding())));
  }

  /** A dotenv file with the changes staged so far; an empty one if it does not exist. */
  public Dotenv dotenv(Path file) {
    TextFile text = workspace.decode(file, content(file));
    if (SopsBinary.layer(text).isPresent()) {
      throw Failure.of(file + " is encrypted by sops, which alone can change it")
          .advise("Use 'sops edit' on it.");
    }
    return workspace.dotenv(text);
  }

  public void write(TomlDocument document) {
    write(document.file().path(), document.file().bytes());
    tomls.put(document.file().path(), document);
  }

  /** How the project's dotenv files are to spell values. */
  public DotenvQuoting quoting() {
    return DotenvQuoting.of(workspace.framework());
  }

  /** Sets variables in a dotenv file, and notes those that its other readers will get wrong. */
  public void setInDotenv(Path file, List<Definition> changes) {
    write(DotenvEditor.set(dotenv(file), changes, quoting()));
    changes.forEach(change -> caution(file, change.name(), change.value()));
  }

  public void setInDotenv(Path file, String name, Value.Literal value) {
    write(DotenvEditor.set(dotenv(file), name, value.text(), quoting()));
    caution(file, name, value);
  }

  private void caution(Path file, String name, Value value) {
    // In a framework's own file, a literal is read back as the framework reads it, or refused.
    if (value instanceof Value.Template
        || workspace.dotenv(TextFile.of(file, "")).dialect() == null) {
      quoting().caution(value).ifPresent(why -> cautions.add(name + " " + why));
    }
  }

  /** Notes something that the user is to hear once the edit is made. */
  public void caution(String warning) {
    cautions.add(warning);
  }

  /** The warnings about what was staged, each given once. */
  public List<String> takeCautions() {
    List<String> taken = List.copyOf(cautions);
    cautions.clear();
    return taken;
  }

  public void write(Dotenv dotenv) {
    write(dotenv.file().path(), dotenv.file().bytes());
  }

  /** Files are written in the order in which they are first staged. */
  public void write(Path file, byte[] content) {
    if (content.length > Disk.MAX_FILE_BYTES) {
      throw Failure.of(file + " would grow past the limit of 8 MiB");
    }
    tomls.remove(file);
    staged.put(file, Optional.of(content));
  }

  public void delete(Path file) {
    staged.put(file, Optional.empty());
  }

  /** Takes a file that is changed by other means as part of this edit. */
  public void touched(Path file) {
    touched.add(file);
  }

  /** Takes what the user's editor makes of a file as part of this edit, but not what git does. */
  public void opensInEditor(Path file) {
    refuseForeignLink(file);
    String version = versionInGit(file);
    if (Approvals.hash(file, workspace.snapshot()).equals(Approvals.hash(file, new Snapshot()))) {
      inEditor.put(file, version);
      touched.add(file);
    }
  }

  /** Has a directory that had nothing to approve count as allowed with what this edit writes. */
  public void founds(Path root) {
    held.putIfAbsent(root, false);
  }

  /**
   * For an edit that loses only what the user named one by one, or that encrypts the same values
   * anew. A copy would be the very text that the user wants gone.
   */
  public void keepNoCopies() {
    writer.keepNoCopies();
  }

  /** For an edit that encrypts, so that it leaves no earlier value behind in the clear. */
  public void encryptCopies(UnaryOperator<byte[]> encrypt) {
    writer.encryptCopies(encrypt);
  }

  /** Has every variable go to the project's {@code .setenv.local.toml}. */
  public void personalOnly() {
    personal = true;
  }

  boolean isPersonalOnly() {
    return personal;
  }

  /** Has every variable that it sets delivered as a file. */
  public void asFiles() {
    asFiles = true;
  }

  boolean setsFiles() {
    return asFiles;
  }

  /** Lets a plain file be written although its locked twin still exists. */
  public void allowUnlocking(Path plain) {
    writer.allowUnlocking(plain);
  }

  /** Fails if a file may not get this content, and stages nothing. */
  public void check(Path file, byte[] content) {
    writer.checked(file, content);
  }

  /** The staged files that will not be as they were. */
  public List<Path> changedFiles() {
    List<Path> changed = new ArrayList<>();
    staged.forEach((file, content) -> {
      if (!Arrays.equals(content.orElse(null), workspace.snapshot().read(file).orElse(null))) {
        changed.add(file);
      }
    });
    return changed;
  }

  /** Writes what is staged and renews the approvals. If any of that fails, nothing is changed. */
  public void finish() {
    Map<Path, FileRewrite> rewrites = new HashMap<>();
    for (Map.Entry<Path, Optional<byte[]>> file : staged.entrySet()) {
      if (file.getValue().isPresent()) {
        refuseForeignLink(file.getKey());
        rewrites.put(file.getKey(), writer.checked(file.getKey(), file.getValue().get()));
      }
    }
    touched.addAll(staged.keySet());
    touched.removeIf(
        file -> inEditor.containsKey(file) && !versionInGit(file).equals(inEditor.get(file)));
    writer.together(files -> writeAndRenew(files, rewrites));
    staged.clear();
    touched.stream().filter(inEditor::containsKey).forEach(writer::lookOver);
  }

  private void writeAndRenew(AllOrNone files, Map<Path, FileRewrite> rewrites) {
    for (Path file : staged.keySet()) {
      FileRewrite rewrite = rewrites.get(file);
      if (rewrite == null) {
        writer.delete(files, file);
      } else {
        writer.splice(files, rewrite, GuardedWriter.PRIVATE);
        written.put(file, rewrite.after);
      }
    }
    files.commit();
    if (!touched.isEmpty()) {
      for (Map.Entry<Path, Boolean> project : held.entrySet()) {
        Approvals.recordsOf(workspace.scope().home(), project.getKey()).forEach(files::include);
        renew(project.getKey(), project.getValue());
      }
    }
  }

  private String versionInGit(Path file) {
    Path real = Disk.real(file);
    Git git = Git.in(Disk.parent(real), workspace.scope().environment());
    String name = ":(literal,icase)" + real.getFileName();
    return real + git.output("ls-files", "--stage", "--", name).orElse("");
  }

  /** A cloned repository could else have us write to any file that it links to. */
  private void refuseForeignLink(Path file) {
    for (Project project : workspace.readableProjects()) {
      boolean own =
          project.files().contains(file) || file.startsWith(project.envFiles().directory());
      boolean users = file.equals(workspace.user().path());
      boolean known = workspace.trust().isAllowed() && Files.exists(file);
      if (own
          && !users
          && !known
          && file.startsWith(project.root())
          && !Disk.real(AtomicFile.destination(file)).startsWith(project.root())) {
        throw Failure.of(file + " leads outside the project, to a file that was never allowed")
            .advise("Look at where it leads, then run 'setenv allow'.");
      }
    }
  }

  private byte[] content(Path file) {
    Optional<byte[]> content = staged.get(file);
    return (content == null ? workspace.snapshot().read(file) : content).orElse(new byte[0]);
  }

  /** Whatever changed meanwhile by other hands stays unapproved, and so does what was denied. */
  private void renew(Path root, boolean hadApproval) {
    Workspace after;
    try {
      after = Workspace.open(workspace.scope().in(root));
    } catch (Failure broken) {
      return;
    }
    Project project = after.fault().isEmpty() ? after.project().orElse(null) : null;
    if (project == null
        || !project.root().equals(root)
        || (hadApproval && !after.trust().approvals().exists(root))) {
      return;
    }
    List<Unapproved> changes = after.trust().approvals().unapproved(project);
    for (Unapproved change : changes) {
      if (!isOurs(change.file(), after) && !followsFromSettings(change, project)) {
        return;
      }
    }
    if (!changes.isEmpty()) {
      after.trust().approvals().renew(project);
    }
    after.trust().approvals().followReaders(project, workspace.snapshot());
  }

  /** Whether this edit of a project's configuration has named a file, or has dropped one. */
  private boolean followsFromSettings(Unapproved change, Project project) {
    Path file = change.file();
    boolean wasNamed = false;
    for (Project before : workspace.readableProjects()) {
      wasNamed |= before.namedFiles().contains(file);
    }
    boolean follows =
        change.kind() == Unapproved.Kind.REMOVED
            ? wasNamed || Files.exists(file)
            : !wasNamed && !project.files().contains(file);
    return follows && touched.stream().anyMatch(each -> project.configAt(each).isPresent());
  }

  private boolean isOurs(Path file, Workspace after) {
    byte[] expected = written.get(file);
    return expected == null
        ? touched.contains(file)
        : Arrays.equals(expected, after.snapshot().read(file).orElse(null));
  }
}
