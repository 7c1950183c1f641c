package dev.setenv.cache;

import dev.setenv.advice.ExampleWarnings;
import dev.setenv.advice.Need;
import dev.setenv.advice.Needs;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.project.ExampleFiles;
import dev.setenv.project.Project;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Monorepo;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The one line by which a prompt says that an example or the schema has variables that the user
 * lacks. Each name is announced once, in whichever shell comes first.
 *
 * <p>The core cannot know whether anyone sees its script run, so the shell keeps the record: when
 * it prints the notice, it writes a line with all names that are told by now.
 */
public final class NeedsNotice {
  private static final String FORMAT = "setenv told 1:";

  private final Path root;

  /** The project whose prompt tells it: the same, or the root of its monorepo. */
  private final Path here;

  private final Path record;
  private final List<Need> untold = new ArrayList<>();
  private final Set<String> names = new TreeSet<>();

  private NeedsNotice(Workspace workspace, Path root, Path here, List<Need> lacking) {
    this.root = root;
    this.here = here;
    record =
        workspace.scope().home().directory().resolve("told").resolve(Sha256.of(root.toString()));
    // Not through the workspace's snapshot: the shell's own write would send it to the core again.
    String line = Utf8.decode(new Snapshot().read(record).orElse(new byte[0])).strip();
    names.addAll(Lines.words(line.startsWith(FORMAT) ? line.substring(FORMAT.length()) : "", ' '));
    for (Need need : lacking) {
      if (names.add(need.name())) {
        untold.add(need);
      }
    }
  }

  /**
   * Those of the project here and of its apps; none if the user has never allowed the project. An
   * app has one record, so its news is told once, at the root or in the app.
   */
  public static List<NeedsNotice> of(Workspace workspace) {
    List<NeedsNotice> notices = new ArrayList<>();
    try {
      Project project = workspace.project().orElse(null);
      if (project == null
          || !(workspace.trust().isAllowed()
              || workspace.trust().approvals().exists(project.root()))) {
        return notices;
      }
      of(workspace, project.root()).ifPresent(notices::add);
      if (!project.settings().apps().isEmpty()) {
        // With a snapshot of their own, the apps add only their examples to what a prompt checks.
        for (Workspace app : Monorepo.apps(Workspace.open(workspace.scope()))) {
          ExampleFiles.in(app.scope().requireDirectory(), new Snapshot())
              .forEach(workspace.snapshot()::exists);
          of(app, project.root()).ifPresent(notices::add);
        }
      }
    } catch (Failure expected) {
      // A broken project says so when it is loaded.
    }
    return notices;
  }

  private static Optional<NeedsNotice> of(Workspace workspace, Path here) {
    try {
      Project project = workspace.projects().getLast();
      List<Need> lacking = Needs.newIn(workspace, project);
      NeedsNotice notice =
          lacking.isEmpty() ? null : new NeedsNotice(workspace, project.root(), here, lacking);
      if (notice == null || notice.untold.isEmpty()) {
        return Optional.empty();
      }
      Disk.createPrivateDirectories(Disk.parent(notice.record));
      return Optional.of(notice);
    } catch (Failure broken) {
      // 'validate' reports a broken example, and it must not keep the profile from loading.
      return Optional.empty();
    }
  }

  /** The command by which a wrapper prints and records it. */
  String call(Dialect dialect) {
    String text =
        "setenv: "
            + (root.equals(here)
                ? "this project"
                : Printable.line(here.relativize(root).toString()))
            + " needs "
            + ExampleWarnings.names(untold)
            + ", which you lack. Run: setenv init";
    String fromElsewhere = Printable.line(" --path " + Dialects.SH.quote(here.toString()));
    return dialect.call("announce", record.toString(), line(), text, fromElsewhere);
  }

  public void markAsTold() {
    AtomicFile.replacePrivate(record, Utf8.encode(line() + "\n"));
  }

  private String line() {
    return FORMAT + " " + String.join(" ", names);
  }
}
