package dev.setenv.secret.scan;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over a repository's files. */
public final class Scan {
  /**
   * How a scan ended.
   *
   * @param skipped the files that could not be read, each with the reason
   */
  public record Outcome(int files, List<Leak> leaks, SortedMap<String, String> skipped) {
    /**
     * The same, less the objection to dotenv files that are meant to be shared; not to their
     * secrets.
     */
    public Outcome sharing(Predicate<String> isShared) {
      List<Leak> left = new ArrayList<>(leaks);
      left.removeIf(each -> each.rule().equals(Leak.ENV_FILE) && isShared.test(each.file()));
      return new Outcome(files, left, skipped);
    }
  }

  private static final String TOO_LARGE = "it is larger than 64 MiB";

  private final Repository repository;
  private final Detector detector;
  private final AtomicInteger files = new AtomicInteger();
  private final Map<String, List<Leak>> found = new ConcurrentHashMap<>();
  private final Map<String, String> skipped = new ConcurrentHashMap<>();

  public Scan(Repository repository, KnownValues known, Instant now) {
    this.repository = repository;
    detector = new Detector(known, now);
  }

  /** Scans files as they are in the work tree. */
  public Outcome ofWorkTree(List<String> tracked) {
    tracked.parallelStream().forEach(this::read);
    return outcome();
  }

  /** Scans what the next commit would add or change. */
  public Outcome ofStaged(List<String> pathspecs) {
    repository.staged(pathspecs, this::take);
    return outcome();
  }

  /** Git keeps only the path of a link and only the commit of a submodule, so those are passed. */
  private void read(String name) {
    try {
      Path file = repository.root().resolve(name);
      BasicFileAttributes facts =
          Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (facts.size() > Repository.LARGEST_FILE) {
        take(name, null);
      } else if (facts.isRegularFile()) {
        try (InputStream in = new FileInputStream(file.toFile())) {
          byte[] content = new byte[(int) facts.size()];
          in.readNBytes(content, 0, content.length);
          take(name, content);
        }
      }
    } catch (NoSuchFileException deleted) {
      // As in a sparse checkout.
    } catch (IOException e) {
      skipped.put(name, "it cannot be read");
    } catch (InvalidPathException e) {
      skipped.put(name, "its name is not UTF-8 text");
    }
  }

  private void take(String name, byte @Nullable [] content) {
    if (content == null) {
      skipped.put(name, TOO_LARGE);
      return;
    }
    files.incrementAndGet();
    List<Leak> leaks = detector.scan(name, content);
    if (!leaks.isEmpty()) {
      found.put(name, leaks);
    }
  }

  /** Attributes are looked up last and for few files, as git is slow to match them for all. */
  private Outcome outcome() {
    Set<String> named = new HashSet<>(found.keySet());
    named.addAll(skipped.keySet());
    for (String file : repository.exempt(named)) {
      found.remove(file);
      skipped.remove(file);
    }
    List<Leak> leaks = new TreeMap<>(found).values().stream().flatMap(List::stream).toList();
    return new Outcome(files.get(), leaks, new TreeMap<>(skipped));
  }
}
