package dev.setenv.git;

import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The work tree as it would be with another commit checked out, for a {@link Snapshot} to read.
 * What git ignores, and what lies outside the repository, is read from the disk.
 */
public final class Revision implements Snapshot.Overlay {
  private final GitObjects objects;
  private final String commit;
  private final Map<Path, List<String>> directories = new HashMap<>();

  private Revision(GitObjects objects, String commit) {
    this.objects = objects;
    this.commit = commit;
  }

  public static Revision of(GitObjects objects, String name) {
    return new Revision(
        objects,
        objects
            .commit(name)
            .orElseThrow(() ->
                Failure.of("git has no commit '" + name + "' in " + objects.top())
                    .advise("Give a branch, a tag or a commit, such as HEAD or origin/main.")));
  }

  public String commit() {
    return commit;
  }

  @Override
  public boolean covers(Path path) {
    return isInside(path)
        && !Files.isDirectory(path)
        && (has(path) || (Files.exists(path) && objects.git().wouldAdd(relative(path))));
  }

  @Override
  public Optional<byte[]> read(Path file) {
    return has(file) ? objects.blob(commit + ":" + relative(file)) : Optional.empty();
  }

  @Override
  public List<String> names(Path directory) {
    return isInside(directory)
        ? directories.computeIfAbsent(directory, _ -> objects.names(commit, relative(directory)))
        : List.of();
  }

  private boolean has(Path file) {
    return names(Disk.parent(file)).contains(String.valueOf(file.getFileName()));
  }

  private boolean isInside(Path path) {
    return path.startsWith(objects.top())
        && !path.startsWith(objects.top().resolve(".git"))
        && !path.toString().contains("\n");
  }

  private String relative(Path path) {
    return objects.top().relativize(path).toString();
  }
}
