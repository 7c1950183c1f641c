package dev.setenv.secret;

import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The local record of who read or changed which secret. It holds names, and never a value. */
public final class AuditLog {
  /**
   * One line of the log.
   *
   * @param action such as read, set, remove, lock, pull or push
   * @param profile empty if the action was not about one
   * @param source the file or the store that holds the names
   */
  public record Entry(
      String time, String user, String action, String profile, String source, List<String> names) {}

  private static final String VERSION = "1";
  private static final int FIELDS = 7;
  private static final int MAX_BYTES = 4 << 20;

  private final Scope scope;
  private final Path file;
  private final Path earlier;

  public AuditLog(Scope scope) {
    this.scope = scope;
    file = scope.home().directory().resolve("audit.log");
    earlier = file.resolveSibling("audit.log.1");
  }

  /**
   * Adds an entry, and says whether it could. A read-only home, as in a container, must not keep a
   * profile from being used.
   */
  public boolean record(String action, String profile, String source, Collection<String> names) {
    String time = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    StringJoiner line = new StringJoiner("\t", "", "\n");
    for (String field :
        List.of(VERSION, time, user(), action, profile, source, String.join(" ", names))) {
      line.add(Printable.line(field.replace('\t', ' ')));
    }
    try {
      if (file.toFile().length() > MAX_BYTES) {
        scope.home().locked(this::startAnother);
      }
      append(Utf8.encode(line.toString()));
      return true;
    } catch (IOException | Failure e) {
      return false;
    }
  }

  /** The newest entries about all of some names, in one profile or in any; oldest first. */
  public List<Entry> find(List<String> names, @Nullable String profile, int atMost) {
    List<Entry> found =
        entries().stream()
            .filter(entry -> entry.names().containsAll(names))
            .filter(entry -> profile == null || Lines.words(entry.profile(), '+').contains(profile))
            .toList();
    return found.subList(Math.max(0, found.size() - atMost), found.size());
  }

  /** Oldest first. A line that was cut short, or is of a later format, is passed over. */
  public List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (Path part : List.of(earlier, file)) {
      for (String line :
          Lines.words(Files.exists(part) ? Utf8.decode(Disk.read(part)) : "", '\n')) {
        List<String> fields = Lines.fields(line, '\t');
        if (fields.size() == FIELDS && fields.get(0).equals(VERSION)) {
          List<String> names = Lines.words(fields.get(6), ' ');
          entries.add(
              new Entry(
                  fields.get(1),
                  fields.get(2),
                  fields.get(3),
                  fields.get(4),
                  fields.get(5),
                  names));
        }
      }
    }
    return entries;
  }

  /** One write in append mode, so that the lines of two processes do not mix. */
  private void append(byte[] line) throws IOException {
    Disk.createPrivateDirectories(Disk.parent(file));
    try (FileChannel channel =
        FileChannel.open(
            file,
            Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))) {
      channel.write(ByteBuffer.wrap(line));
    }
  }

  private boolean startAnother() {
    return file.toFile().length() > MAX_BYTES && file.toFile().renameTo(earlier.toFile());
  }

  private String user() {
    String account = System.getProperty("user.name", "?");
    return account.equals("?") ? scope.environment().getOrDefault("USER", account) : account;
  }
}
