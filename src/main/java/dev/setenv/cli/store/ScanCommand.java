package dev.setenv.cli.store;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.Report;
import dev.setenv.export.Json;
import dev.setenv.io.Disk;
import dev.setenv.profile.Framework;
import dev.setenv.project.Project;
import dev.setenv.project.Scope;
import dev.setenv.project.Workspace;
import dev.setenv.secret.scan.Detector;
import dev.setenv.secret.scan.KnownValues;
import dev.setenv.secret.scan.Leak;
import dev.setenv.secret.scan.Repository;
import dev.setenv.secret.scan.Scan;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks for secrets in the files that git tracks, or is about to commit. */
public final class ScanCommand extends Report {
  @Parameter(names = "--staged", description = "Scan what the next commit would add or change")
  private boolean staged;

  @Parameter(
      names = "--resolve",
      description = "Also look for the values that commands and stores give")
  private boolean resolve;

  @Override
  public int run(Invocation invocation, List<String> words) {
    Repository repository =
        new Repository(invocation.directory(), invocation.console().environment());
    List<String> all = repository.tracked(List.of());
    for (String word : words) {
      if (word.isEmpty()
          || (!word.startsWith(":") && repository.tracked(List.of(word)).isEmpty())) {
        throw Failure.wrongCall("'" + word + "' matches no file that git tracks")
            .advise("Check the path, or 'git add' the file first.");
      }
    }
    // With --path 'apps/*' each directory is to be scanned once, and not the whole tree for each.
    List<String> paths = words.isEmpty() && invocation.hasWildcard() ? List.of(".") : words;
    KnownValues known =
        new OwnSecrets(invocation, resolve).gather(projects(invocation, repository.root(), all));
    invocation.verbose("looking for " + Printable.count(known.size(), "known value"));
    Scan scan = new Scan(repository, known);
    Scan.Outcome outcome =
        staged
            ? scan.ofStaged(paths)
            : scan.ofWorkTree(paths.isEmpty() ? all : repository.tracked(paths));
    outcome =
        outcome.sharing(file -> isSymfonysDefaults(invocation.scope(), repository.root(), file));
    outcome.skipped().forEach((file, why) -> invocation.warn(file + " was not scanned: " + why));
    if (json) {
      invocation.report(report(outcome));
    } else {
      print(invocation, repository.root(), outcome);
    }
    return outcome.leaks().isEmpty() ? 0 : 1;
  }

  /** Symfony has its users commit {@code .env}, and keep their own values in {@code .env.local}. */
  private static boolean isSymfonysDefaults(Scope scope, Path root, String file) {
    return ("/" + file).endsWith("/.env")
        && Utf8.isText(file)
        && Workspace.open(scope.in(Disk.parent(root.resolve(file)))).framework().orElse(null)
            == Framework.SYMFONY;
  }

  /** A hook runs at the top of a monorepo, where the secrets are those of the projects below. */
  private static Set<Path> projects(Invocation invocation, Path root, List<String> tracked) {
    Set<Path> directories = new LinkedHashSet<>(List.of(invocation.directory(), root));
    for (String file : tracked) {
      if (file.endsWith("/" + Project.CONFIG) && Utf8.isText(file)) {
        directories.add(Disk.parent(root.resolve(file)));
      }
    }
    return directories;
  }

  private void print(Invocation invocation, Path root, Scan.Outcome outcome) {
    for (Leak leak : outcome.leaks()) {
      String file =
          Utf8.isText(leak.file())
              ? invocation.directory().relativize(root.resolve(leak.file())).toString()
              : leak.file();
      String masked = leak.masked().isEmpty() ? "" : " (" + leak.masked() + ")";
      invocation.out().line(file + ":" + leak.line() + ": " + leak.description() + masked);
    }
    String files = Printable.count(outcome.files(), staged ? "staged file" : "tracked file");
    if (outcome.leaks().isEmpty()) {
      invocation.note("No secrets found in " + files + ".");
      return;
    }
    invocation.note(
        Printable.count(outcome.leaks().size(), "finding")
            + " in "
            + files
            + ".\nMove each secret to 'setenv add --secret', and replace any that was pushed."
            + "\nTo let a line pass, put '"
            + Detector.ALLOW
            + "' on it; for a file, 'PATH -"
            + Repository.ATTRIBUTE
            + "' in .gitattributes.");
  }

  private static Object report(Scan.Outcome outcome) {
    List<Object> leaks = new ArrayList<>();
    for (Leak each : outcome.leaks()) {
      Map<String, @Nullable Object> leak = Json.object("file", each.file(), "line", each.line());
      leak.put("rule", each.rule());
      leak.put("description", each.description());
      leak.put("masked", each.masked());
      leaks.add(leak);
    }
    return Json.object(
        "files", outcome.files(), "findings", leaks, "skipped", outcome.skipped().keySet());
  }
}
