package dev.setenv.approval;

import dev.setenv.config.ConfigFile;
import dev.setenv.config.TomlSpelling;
import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Definition;
import dev.setenv.project.AccessLists;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps approvals, and says whether a project is still as it was allowed. A directory's own {@link
 * Approval} decides if there is one, and else what its worktrees share: {@link SharedApprovals}.
 */
public final class Approvals {
  /** How a project stands. */
  public enum State {
    NOT_ALLOWED("not allowed"),
    CHANGED("changed since it was allowed"),
    ALLOWED("allowed"),
    ALWAYS("always allowed");

    private final String words;

    State(String words) {
      this.words = words;
    }

    public boolean holds() {
      return this == ALLOWED || this == ALWAYS;
    }

    public String words() {
      return words;
    }
  }

  /** How a project is to be allowed. */
  public enum Rule {
    USUAL,
    STRICT,
    ALWAYS
  }

  /** Hashes of a file's variables and settings: as last allowed, and as they are. */
  public record Entries(Map<String, String> before, Map<String, String> now) {}

  static final String MISSING = "missing";
  private static final int ENTRY_HASH_LENGTH = 16;

  private final Scope scope;
  private final Snapshot snapshot;
  private final Map<Path, SharedApprovals> shared = new HashMap<>();

  public Approvals(Scope scope, Snapshot snapshot) {
    this.scope = scope;
    this.snapshot = snapshot;
  }

  public State state(Project project) {
    State state = storedState(project);
    if (!state.holds()) {
      // Only now can the variable make a difference.
      snapshot.variable(Scope.TRUST, scope.environment());
    }
    return state;
  }

  private State storedState(Project project) {
    Approval exact = exact(project.root()).orElse(null);
    SharedApproval usual = exact == null ? shared(project.root()).stored(false).orElse(null) : null;
    if (exact == null && usual == null) {
      // A directory that is only bound has nothing to approve.
      return project.isEmpty() ? State.ALLOWED : State.NOT_ALLOWED;
    } else if (exact != null && exact.kind() == Approval.Kind.ALWAYS) {
      return State.ALWAYS;
    }
    return unapproved(project, exact, usual, false).isEmpty() ? State.ALLOWED : State.CHANGED;
  }

  /** Whether a directory has an approval, be it outdated or not. */
  public boolean exists(Path root) {
    return exact(root).isPresent() || shared(root).stored(false).isPresent();
  }

  /** The rule that the user last asked for. */
  public Rule rule(Path root) {
    Approval.Kind kind = exact(root).map(Approval::kind).orElse(Approval.Kind.EARLIER);
    return kind == Approval.Kind.EARLIER ? Rule.USUAL : Rule.valueOf(kind.name());
  }

  /** All that {@link #allow} would newly allow. It opens the files that the project names. */
  public List<Unapproved> unapproved(Project project) {
    return unapproved(project, true);
  }

  /** Without {@code whole}, named files are opened only once the naming is known to be approved. */
  List<Unapproved> unapproved(Project project, boolean whole) {
    Path root = project.root();
    return unapproved(
        project, exact(root).orElse(null), shared(root).stored(false).orElse(null), whole);
  }

  private List<Unapproved> unapproved(
      Project project, @Nullable Approval exact, @Nullable SharedApproval usual, boolean whole) {
    List<Path> named = new ArrayList<>(covered(project));
    named.removeAll(project.files());
    if (exact == null && usual != null) {
      SharedApprovals approvals = shared(project.root());
      List<Unapproved> found = approvals.unapproved(project, usual, project.files());
      found.addAll(approvals.removed(project, usual));
      if (whole || found.isEmpty()) {
        found.addAll(approvals.unapproved(project, usual, named));
      }
      return found;
    }
    Map<String, String> allowed = exact == null ? Map.of() : exact.files();
    List<Unapproved> found = differing(allowed, project.files());
    if (whole || found.isEmpty()) {
      found.addAll(differing(allowed, named));
    }
    Set<String> removed = new LinkedHashSet<>(allowed.keySet());
    // Approvals of 0.1.0 cover files such as .env.old too.
    for (Collection<Path> files :
        List.of(project.files(), named, project.envFiles().nonProfileFiles())) {
      files.forEach(file -> removed.remove(file.toString()));
    }
    removed.forEach(name -> found.add(new Unapproved(Path.of(name), Unapproved.Kind.REMOVED)));
    return found;
  }

  private List<Unapproved> differing(Map<String, String> allowed, List<Path> files) {
    List<Unapproved> found = new ArrayList<>();
    for (Path file : files) {
      if (!hash(file, snapshot).equals(allowed.get(file.toString()))) {
        boolean known = allowed.containsKey(file.toString());
        found.add(new Unapproved(file, known ? Unapproved.Kind.CHANGED : Unapproved.Kind.NEW));
      }
    }
    return found;
  }

  /** One line on why a project does not hold, which names a file that changed. */
  public String reason(List<Project> projects, State state) {
    Path root = projects.get(projects.size() - 1).root();
    if (state != State.CHANGED) {
      return root + " is " + state.words();
    }
    List<Unapproved> files = new ArrayList<>();
    for (Project project : projects) {
      files.addAll(state(project).holds() ? List.of() : unapproved(project, false));
    }
    String more = files.size() > 1 ? ", and " + (files.size() - 1) + " more" : "";
    // Asked a second time, git may have finished what it was doing.
    String first = files.isEmpty() ? "" : " (" + files.get(0).describe(root) + more + ")";
    return root + " has " + state.words() + first;
  }

  public Entries compare(Project project, Path file) {
    Approval exact = exact(project.root()).orElse(null);
    if (exact != null) {
      return new Entries(
          exact.entries().getOrDefault(file.toString(), Map.of()),
          entryHashes(project, file, file.toString()));
    }
    SharedApprovals approvals = shared(project.root());
    Optional<SharedApproval.Versions> before =
        approvals.stored(true).map(approval -> approval.files().get(approvals.nameOf(file)));
    return new Entries(
        before.map(SharedApproval.Versions::entries).orElse(Map.of()),
        approvals.entryHashes(project, file));
  }

  /**
   * Allows a project, which comes last, and those that it inherits from. Only the project itself is
   * trusted for good, and only {@code --strict} or {@code deny} ends that.
   */
  public void allow(List<Project> projects, Rule rule) {
    for (Project project : projects) {
      Rule had = rule(project.root());
      if (project.root().equals(projects.get(projects.size() - 1).root())) {
        allow(project, had == Rule.ALWAYS && rule == Rule.USUAL ? had : rule);
      } else if (had != Rule.ALWAYS) {
        allow(project, rule == Rule.STRICT ? rule : had);
      } else {
        allowReaders(project);
      }
    }
  }

  /** Allows a project as the snapshot has it. */
  public void allow(Project project, Rule rule) {
    allowFiles(project, rule);
    allowReaders(project);
    if (rule == Rule.ALWAYS) {
      // No review follows, and no edit would keep the copy up to date.
      Disk.delete(ApprovedCiphertexts.fileOf(scope.home(), project.root()));
    } else {
      ApprovedCiphertexts.keep(scope.home(), project, snapshot);
    }
  }

  /** Agrees to the readers that the project lists. */
  public void allowReaders(Project project) {
    new ApprovedReaders(scope.home(), AccessLists.of(project, snapshot)).approve();
  }

  /** Agrees to what the user's own edit has done to the lists since an earlier snapshot. */
  public void followReaders(Project project, Snapshot earlier) {
    new ApprovedReaders(scope.home(), AccessLists.of(project, snapshot))
        .follow(AccessLists.of(project, earlier));
    ApprovedCiphertexts.keep(scope.home(), project, snapshot);
  }

  private void allowFiles(Project project, Rule rule) {
    scope
        .home()
        .locked(() -> {
          if (rule == Rule.USUAL) {
            shared(project.root()).allow(project);
            Disk.delete(fileOf(scope.home(), project.root(), ""));
          } else {
            store(project, Approval.Kind.valueOf(rule.name()));
          }
          return rule;
        });
  }

  /** Allows a project again, under the rule that it has. */
  public void renew(Project project) {
    Approval exact = exact(project.root()).orElse(null);
    if (exact == null) {
      allowFiles(project, Rule.USUAL);
    } else {
      store(project, exact.kind());
    }
  }

  /** Withdraws all that was allowed, in every worktree, and says whether there was anything. */
  public boolean withdraw(Path root) {
    Home home = scope.home();
    return home.locked(() -> {
      boolean existed = shared(root).withdraw();
      Disk.delete(ApprovedReaders.fileOf(home, root));
      Disk.delete(ApprovedCiphertexts.fileOf(home, root));
      for (Path each : GitCheckout.inAllWorktrees(root)) {
        existed |= Files.exists(fileOf(home, each, ""));
        Disk.delete(fileOf(home, each, ""));
        Disk.delete(fileOf(home, each, ".own"));
      }
      return existed;
    });
  }

  private void store(Project project, Approval.Kind kind) {
    Map<String, String> files = new LinkedHashMap<>();
    covered(project).forEach(file -> files.put(file.toString(), hash(file, snapshot)));
    Map<String, Map<String, String>> entries = new HashMap<>();
    project
        .files()
        .forEach(file -> entries.put(file.toString(), entryHashes(project, file, file.toString())));
    Path record = fileOf(scope.home(), project.root(), "");
    Disk.createPrivateDirectories(Disk.parent(record));
    AtomicFile.replace(record, new Approval(project.root(), kind, files, entries).bytes());
  }

  private Optional<Approval> exact(Path root) {
    byte[] content = snapshot.read(fileOf(scope.home(), root, "")).orElse(null);
    return content == null ? Optional.empty() : Approval.parse(root, content);
  }

  private SharedApprovals shared(Path root) {
    SharedApprovals approvals = shared.get(root);
    if (approvals == null) {
      approvals = new SharedApprovals(root, scope, snapshot);
      shared.put(root, approvals);
    }
    return approvals;
  }

  /** The variables and settings of one of a project's files, each as it is written. */
  public static Map<String, String> entries(Project project, Path file) {
    Map<String, String> entries = new LinkedHashMap<>();
    ConfigFile config = project.configAt(file).orElse(null);
    if (config != null) {
      for (Map.Entry<List<String>, String> value :
          config.document().valuesAndEmptyTables().entrySet()) {
        entries.put(TomlSpelling.path(value.getKey()), value.getValue());
      }
    } else if (!EnvFiles.isLocked(file)) {
      try {
        // Joined once, as a name may be set thousands of times.
        Map<String, List<String>> sources = new LinkedHashMap<>();
        for (Definition definition : project.dotenv(file).layer().definitions()) {
          sources
              .computeIfAbsent(definition.name(), name -> new ArrayList<>())
              .add(definition.source());
        }
        sources.forEach((name, each) -> entries.put(name, String.join(", then ", each)));
      } catch (Failure expected) {
        // A broken file applies nothing, and says why when it is used.
      }
    }
    return entries;
  }

  static Map<String, String> entryHashes(Project project, Path file, String salt) {
    Map<String, String> hashes = new LinkedHashMap<>();
    for (Map.Entry<String, String> entry : entries(project, file).entrySet()) {
      String hash = Sha256.of(salt + "\0" + entry.getKey() + "\0" + entry.getValue());
      hashes.put(entry.getKey(), hash.substring(0, ENTRY_HASH_LENGTH));
    }
    return hashes;
  }

  /** A project's files, and those that they name. */
  static Set<Path> covered(Project project) {
    Set<Path> files = new LinkedHashSet<>(project.files());
    files.addAll(project.namedFiles());
    return files;
  }

  public static String hash(Path file, Snapshot snapshot) {
    try {
      byte[] content = snapshot.read(file).orElse(null);
      return content == null ? MISSING : Sha256.of(content);
    } catch (Failure failure) {
      return "unreadable";
    }
  }

  /** The files that allowing a directory may write. */
  public static List<Path> recordsOf(Home home, Path root) {
    return List.of(
        fileOf(home, root, ""),
        fileOf(home, GitCheckout.shared(root, new Snapshot()), ".shared"),
        ApprovedReaders.fileOf(home, root),
        ApprovedCiphertexts.fileOf(home, root));
  }

  static Path fileOf(Home home, Path root, String suffix) {
    return home.directory().resolve("approvals").resolve(Sha256.of(root.toString()) + suffix);
  }
}
