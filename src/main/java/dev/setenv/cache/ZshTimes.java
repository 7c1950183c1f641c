package dev.setenv.cache;

import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Has zsh read the times of files, with one system call for each where stamps take six. */
final class ZshTimes {
  /** In UTC and not as seconds, for which zsh would look up the time zone each time. */
  private static final String READ = "\\zstat -A _setenv_times -g -F %Y%m%d%H%M%S%N +mtime";

  private static final long NANOS = 1_000_000_000;

  private ZshTimes() {}

  /** A command that holds if the files have these times, and the other tests hold too. */
  static String hold(Map<Path, FileTime> times, List<String> otherTests) {
    Dialect zsh = Dialects.ZSH;
    StringBuilder read = new StringBuilder(READ);
    StringJoiner expected = new StringJoiner(":");
    for (Map.Entry<Path, FileTime> time : times.entrySet()) {
      read.append(' ').append(zsh.quote(time.getKey().toString()));
      expected.add(digits(time.getValue().toInstant()));
    }
    List<String> tests = new ArrayList<>(List.of("${(j.:.)_setenv_times} = " + expected));
    tests.addAll(otherTests);
    return "\\local -a _setenv_times\n[[ -n $_setenv_has_zstat ]] && "
        + read
        + " 2>/dev/null && "
        + zsh.test(tests);
  }

  /** Without a formatter, which is slow to load. */
  private static String digits(Instant instant) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(instant.getEpochSecond(), 0, ZoneOffset.UTC);
    long day = (time.getYear() * 100L + time.getMonthValue()) * 100 + time.getDayOfMonth();
    long second = ((day * 100 + time.getHour()) * 100 + time.getMinute()) * 100 + time.getSecond();
    return second + Long.toString(NANOS + instant.getNano()).substring(1);
  }
}
