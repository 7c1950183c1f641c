package dev.setenv.engine.store;

import dev.setenv.engine.call.CallContext;
import dev.setenv.framework.Framework;
import dev.setenv.io.Disk;
import dev.setenv.project.ExampleFiles;
import dev.setenv.project.Project;
import dev.setenv.secret.scan.KnownValues;
import dev.setenv.secret.scan.Leak;
import dev.setenv.secret.scan.Repository;
import dev.setenv.secret.scan.Scan;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Looks for secrets, the user's own among them, in the repository around a directory. */
public final class RepositoryScan {
  private final CallContext context;
  private final Repository repository;
  private final List<String> tracked;

  /** The environment is the caller's own, in which a git hook is told of its index. */
  public RepositoryScan(CallContext context, Map<String, String> environment) {
    this.context = context;
    repository = new Repository(context.scope().requireDirectory(), environment);
    tracked = repository.tracked(List.of());
  }

  /** Where the names of the files start. */
  public Path root() {
    return repository.root();
  }

  /** Refuses a path that would have nothing scanned. */
  public void requireTracked(String path) {
    if (path.isEmpty() || (!path.startsWith(":") && repository.tracked(List.of(path)).isEmpty())) {
      throw Failure.wrongCall("'" + path + "' matches no file that git tracks")
          .advise("Check the path, or 'git add' the file first.");
    }
  }

  /**
   * Scans some paths, or with none all files.
   *
   * @param staged whether to read what the next commit would add or change
   * @param resolve whether to look for what commands and stores give, too
   */
  public Scan.Outcome run(List<String> paths, boolean staged, boolean resolve) {
    KnownValues known = withExamples();
    OwnSecrets.Depth depth = resolve ? OwnSecrets.Depth.FETCHED : OwnSecrets.Depth.DECRYPTED;
    for (String problem : new OwnSecrets(context, depth, known).gather(projects())) {
      context.user().warn("some of your secrets cannot be looked for: " + problem);
    }
    context.user().verbose("looking for " + Printable.count(known.size(), "known value"));
    Scan scan = new Scan(repository, known, context.clock().instant());
    Scan.Outcome outcome =
        staged
            ? scan.ofStaged(paths)
            : scan.ofWorkTree(paths.isEmpty() ? tracked : repository.tracked(paths));
    return outcome.sharing(this::isSharedDefaults);
  }

  /** What a scan finds in those of some files that git tracks, with no key and no store. */
  public List<Leak> inPlainText(Collection<Path> files) {
    KnownValues known = withExamples();
    new OwnSecrets(context, OwnSecrets.Depth.PLAIN, known)
        .gather(List.of(context.scope().requireDirectory()));
    List<String> names = new ArrayList<>(tracked);
    names.retainAll(files.stream().map(file -> root().relativize(file).toString()).toList());
    return new Scan(repository, known, context.clock().instant())
        .ofWorkTree(names)
        .sharing(this::isSharedDefaults)
        .leaks();
  }

  /** Only what is committed counts, so that the hook stops a secret on its way into an example. */
  private KnownValues withExamples() {
    List<String> examples =
        tracked.stream()
            .filter(file -> ExampleFiles.isExampleName(file.substring(file.lastIndexOf('/') + 1)))
            .toList();
    return new KnownValues(repository.committed(examples));
  }

  /**
   * These frameworks have their users commit {@code .env}, and keep their own values in {@code
   * .env.local}.
   */
  private boolean isSharedDefaults(String file) {
    return ("/" + file).endsWith("/.env")
        && Utf8.isText(file)
        && Workspace.open(context.scope().in(Disk.parent(root().resolve(file))))
            .framework()
            .filter(Framework::commitsItsFiles)
            .isPresent();
  }

  /** A hook runs at the top of a monorepo, where the secrets are those of the projects below. */
  private Set<Path> projects() {
    Set<Path> directories =
        new LinkedHashSet<>(List.of(context.scope().requireDirectory(), root()));
    for (String file : tracked) {
      if (file.endsWith("/" + Project.CONFIG) && Utf8.isText(file)) {
        directories.add(Disk.parent(root().resolve(file)));
      }
    }
    return directories;
  }
}
