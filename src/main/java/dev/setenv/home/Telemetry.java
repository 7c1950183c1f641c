package dev.setenv.home;

import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.EditLock;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Counts and times of the core's commands, for the user's own eyes. It is on while its file exists,
 * holds commands' names and numbers only, and is never sent anywhere.
 */
public final class Telemetry {
  private static final String FORMAT = "setenv telemetry 1";

  /** The totals of one command. */
  public record Tally(long calls, long failures, long millis) {
    Tally plus(Tally other) {
      return new Tally(calls + other.calls, failures + other.failures, millis + other.millis);
    }
  }

  private final Path file;

  public Telemetry(Home home) {
    file = home.directory().resolve("telemetry.tsv");
  }

  public Path file() {
    return file;
  }

  public boolean isEnabled() {
    return Files.exists(file);
  }

  public void enable() {
    Disk.createPrivateDirectories(Disk.parent(file));
    write(tallies());
  }

  /** Stops counting, and deletes the counts. */
  public void disable() {
    Disk.delete(file);
  }

  public void record(String command, boolean failed, long millis) {
    if (isEnabled()) {
      EditLock.holding(
          file.resolveSibling("lock"),
          () -> {
            SortedMap<String, Tally> tallies = tallies();
            tallies.merge(command, new Tally(1, failed ? 1 : 0, millis), Tally::plus);
            return isEnabled() && write(tallies);
          });
    }
  }

  public SortedMap<String, Tally> tallies() {
    SortedMap<String, Tally> tallies = new TreeMap<>();
    for (String line : Lines.words(isEnabled() ? Utf8.decode(Disk.read(file)) : "", '\n')) {
      List<String> fields = Lines.fields(line, '\t');
      if (line.matches("[a-z ]+(\t[0-9]{1,18}){3}")) {
        tallies.put(
            fields.get(0),
            new Tally(
                Long.parseLong(fields.get(1)),
                Long.parseLong(fields.get(2)),
                Long.parseLong(fields.get(3))));
      }
    }
    return tallies;
  }

  private boolean write(Map<String, Tally> tallies) {
    StringBuilder text = new StringBuilder(FORMAT + "\n");
    tallies.forEach((command, tally) ->
        text.append(
            command
                + "\t"
                + tally.calls()
                + "\t"
                + tally.failures()
                + "\t"
                + tally.millis()
                + "\n"));
    AtomicFile.writeDisposable(file, Utf8.encode(text.toString()), null);
    return true;
  }
}
