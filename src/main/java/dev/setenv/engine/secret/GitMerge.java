package dev.setenv.engine.secret;

import dev.setenv.edit.GuardedWriter;
import dev.setenv.engine.call.CallContext;
import dev.setenv.git.GitObjects;
import dev.setenv.home.Scope;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.project.Discovery;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.secret.ConfigMerge;
import dev.setenv.secret.FingerprintView;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.LockedMerge;
import dev.setenv.secret.MergeRecipients;
import dev.setenv.secret.MergedFile;
import dev.setenv.text.Failure;
import dev.setenv.text.KeyedMerge;
import dev.setenv.text.StrayText;
import dev.setenv.text.ThreeWay;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Merges configurations and locked files by key: as git's merge driver, or after git has left them
 * in conflict. Neither approves anything, so the result needs {@code allow} like any other pull.
 */
public final class GitMerge {
  private final CallContext context;
  private final Scope scope;
  private final Keyring keyring;

  public GitMerge(CallContext context) {
    this.context = context;
    scope = context.scope();
    keyring = new Keyring(scope, context.user().terminal());
  }

  /** Leaves the result in our version's temporary file, where git looks for it. */
  public MergedFile drive(Path file, ThreeWay<Path> versions) {
    if (!isMergeable(file)) {
      throw Failure.wrongCall(file + " is neither a " + Project.CONFIG + " nor a locked file");
    }
    MergedFile merged = merge(file, versions.map(Disk::read), null);
    GuardedWriter.requireReplaceable(context.workspace(), versions.ours(), merged.content());
    AtomicFile.replace(versions.ours(), merged.content());
    return merged;
  }

  /**
   * Merges again each such file of the repository that is in conflict, outermost first, and writes
   * it to the work tree.
   *
   * @param winner whose change counts where both sides changed one value; null to leave that open
   */
  public Map<Path, MergedFile> resolve(KeyedMerge.@Nullable Side winner) {
    GitObjects objects = GitObjects.around(scope.requireDirectory(), scope.environment());
    Map<Path, Map<Integer, String>> unmerged = objects.unmerged();
    List<Path> files = new ArrayList<>(unmerged.keySet());
    files.removeIf(file -> !isMergeable(file));
    // A locked file goes by the lists in its project's configuration.
    files.sort(Comparator.comparing(EnvFiles::isLocked).thenComparingInt(Path::getNameCount));
    Map<Path, MergedFile> results = new LinkedHashMap<>();
    for (Path file : files) {
      Map<Integer, String> stages = unmerged.getOrDefault(file, Map.of());
      results.put(file, scope.home().locked(() -> resolve(file, stages, objects, winner)));
    }
    context.changed(List.of());
    return results;
  }

  private MergedFile resolve(
      Path file,
      Map<Integer, String> stages,
      GitObjects objects,
      KeyedMerge.@Nullable Side winner) {
    if (!stages.containsKey(2)
        || !stages.containsKey(3)
        || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      String why =
          "one side deleted or renamed it. Keep it with 'git add', or drop it with 'git rm'";
      return new MergedFile(new byte[0], List.of(why), List.of());
    }
    byte[] present = Disk.read(file);
    MergedFile merged =
        merge(
            file,
            new ThreeWay<>(1, 2, 3)
                .map(stage ->
                    stages.containsKey(stage)
                        ? objects.blob(stages.get(stage)).orElseThrow()
                        : new byte[0]),
            winner);
    if (!EnvFiles.isLocked(file) && !StrayText.hasConflict(Utf8.decode(present))) {
      String why =
          "it has no conflict markers, so it is left as it is. Check it, then 'git add' it";
      return new MergedFile(present, List.of(why), List.of());
    }
    GuardedWriter.at(scope, file, context.user()::tell)
        .replace(file, merged.content(), "rw-r--r--");
    return merged;
  }

  /** What git is to compare in the place of a file. */
  public byte[] view(Path file) {
    return new FingerprintView(scope).of(file, Disk.read(file));
  }

  private static boolean isMergeable(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.equals(Project.CONFIG)
        || (EnvFiles.isLocked(file) && (name.startsWith(".env.") || name.endsWith(".env.age")));
  }

  private MergedFile merge(Path file, ThreeWay<byte[]> contents, KeyedMerge.@Nullable Side winner) {
    Path directory = Disk.parent(file);
    Path root =
        EnvFiles.isLocked(file)
            ? Discovery.marked(directory, scope.home()).orElse(directory)
            : directory;
    MergeApproval approval = new MergeApproval(scope, keyring, root);
    MergeRecipients recipients = new MergeRecipients(keyring, approval);
    return EnvFiles.isLocked(file)
        ? new LockedMerge(file, contents, recipients, () -> approval.listsIn(new Snapshot()))
            .merge(winner)
        : ConfigMerge.of(file, contents, recipients, winner);
  }
}
