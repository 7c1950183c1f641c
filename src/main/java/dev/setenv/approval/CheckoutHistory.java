package dev.setenv.approval;

import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The commits that a checkout has been at, from the reflog of its HEAD. If one of them has a path,
 * git has written that file, whether setenv ran at the time or not, and whatever an attribute or an
 * editor has made of its text since.
 */
final class CheckoutHistory {
  private static final int SHORTEST_COMMIT = 40;

  private final Git git;

  /** Each is a commit and the time when HEAD came to it, oldest first. No two are the same. */
  private final List<String> entries = new ArrayList<>();

  CheckoutHistory(Git git) {
    this.git = git;
    List<String> moves = Lines.words(git.output("reflog", "HEAD", "--").orElse(""), '\n');
    Map<String, Integer> seen = new HashMap<>();
    for (int i = moves.size() - 1; i >= 0; i--) {
      // A script can come to one commit twice in a second.
      int times = seen.getOrDefault(moves.get(i), 0) + 1;
      seen.put(moves.get(i), times);
      entries.add(moves.get(i) + " " + times);
    }
    if (entries.isEmpty()) {
      // With the reflog turned off, git remembers only these two.
      entries.add(
          git.output("rev-parse", "HEAD").orElse("")
              + " "
              + git.output("rev-parse", "ORIG_HEAD").orElse(""));
    }
  }

  /** Names the present moment, for a later call of {@link #brought}. */
  String now() {
    return entries.get(entries.size() - 1);
  }

  /**
   * Whether a commit that was checked out after some moment has a new version of a file.
   *
   * @param since null, or a moment that git has forgotten, stands for all that it remembers
   * @param accepted knows the SHA-256 of versions that do not count
   */
  boolean brought(Path name, @Nullable String since, Predicate<String> accepted) {
    Set<String> versions =
        versions(name, entries.subList(entries.indexOf(since) + 1, entries.size()));
    if (!versions.isEmpty() && since != null) {
      versions.removeAll(versions(name, List.of(since)));
    }
    return versions.stream().anyMatch(blob -> !accepted.test(hashOf(blob)));
  }

  /** The blobs that some commits have at a path, in any case of its letters. */
  private Set<String> versions(Path name, Collection<String> moments) {
    Set<String> trees = new LinkedHashSet<>();
    for (String moment : moments) {
      for (String word : Lines.words(moment, ' ')) {
        if (word.length() >= SHORTEST_COMMIT) {
          trees.add(word + "^{tree}\n");
        }
      }
    }
    Set<String> blobs = new LinkedHashSet<>();
    if (trees.isEmpty()) {
      return blobs;
    }
    List<String> question =
        List.of(
            "rev-list",
            "--objects",
            "--ignore-missing",
            "--stdin",
            "--",
            ":(literal,icase)" + name);
    Git.Answer<String> answer = git.ask(question, String.join("", trees));
    if (answer.status() != 0) {
      throw Failure.of("git failed").advise(answer.complaint());
    }
    String path = name.toString().toLowerCase(Locale.ROOT);
    for (String line : Lines.words(answer.output(), '\n')) {
      int gap = line.indexOf(' ');
      String found = gap < 0 ? "" : line.substring(gap + 1).toLowerCase(Locale.ROOT);
      // The directories on the way are listed too.
      if (!found.isEmpty() && !path.startsWith(found + "/")) {
        blobs.add(line.substring(0, gap));
      }
    }
    return blobs;
  }

  /** The SHA-256 of the version that git has staged at a path; empty if it has none. */
  String hashInIndex(Path name) {
    return hashOf(":0:" + name);
  }

  private String hashOf(String blob) {
    Git.Reading<String> hash =
        out -> {
          byte[] start = out.readNBytes(Disk.MAX_FILE_BYTES + 1);
          out.transferTo(OutputStream.nullOutputStream());
          return Sha256.of(start);
        };
    Git.Answer<String> answer = git.ask(List.of("cat-file", "blob", blob), "", hash);
    return answer.status() == 0 ? answer.output() : "";
  }
}
