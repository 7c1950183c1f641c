package dev.setenv.profile;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.util.Map;

/** How large a profile may be. */
public final class Limits {
  public static final int VARIABLES = 5_000;
  public static final int PROFILE_BYTES = 1 << 20;

  /** Linux starts no program whose environment has a {@code NAME=value} this long. */
  public static final int VARIABLE_BYTES = 128 << 10;

  public static final int DEPTH = 100;

  /** Lines, or TOML values, in one file and in a project. Each costs far more than its bytes. */
  public static final int LINES = 100_000;

  public static final int PORT = 65_535;

  private Limits() {}

  /** Refuses a value that no environment can hold, and otherwise gives its size with its name. */
  public static int checkVariable(String name, String value, Location location) {
    if (value.indexOf(0) >= 0) {
      throw Failure.at(
          location, name + " contains a NUL character, which an environment variable cannot have");
    }
    int bytes = name.length() + 1 + Utf8.length(value);
    if (bytes >= VARIABLE_BYTES) {
      throw tooLong(name, location);
    }
    return bytes;
  }

  /** The same for a value that may be the content of a file, which can be any bytes. */
  public static int checkValue(String name, String value, boolean asFile, Location location) {
    if (!asFile) {
      return checkVariable(name, value, location);
    }
    int bytes = name.length() + 1 + Utf8.length(value);
    if (bytes > PROFILE_BYTES) {
      throw Failure.at(location, name + " is larger than the limit of 1 MiB for a whole profile");
    }
    return bytes;
  }

  /** Whether one profile can hold all of these variables. */
  public static boolean fit(Map<String, String> variables) {
    long bytes = 0;
    for (Map.Entry<String, String> each : variables.entrySet()) {
      bytes += Utf8.length(each.getKey()) + 1L + Utf8.length(each.getValue());
    }
    return variables.size() <= VARIABLES && bytes <= PROFILE_BYTES;
  }

  /** What a text counts for towards {@link #LINES}. A reference costs as much as a line. */
  public static int lines(String text) {
    int count = Lines.breaks(text, 0, text.length());
    for (int at = text.indexOf('$'); at >= 0; at = text.indexOf('$', at + 1)) {
      count++;
    }
    return count;
  }

  public static Failure tooManyLines(String whole, Location location) {
    return Failure.at(
        location, whole + " has more than the limit of 100,000 lines, with each $ counted as one");
  }

  public static Failure tooManyValues(String whole, Location location) {
    return Failure.at(location, whole + " has more than the limit of 100,000 TOML values");
  }

  static Failure tooLong(String name, Location location) {
    return Failure.at(location, name + " is too long: NAME=value must stay under 128 KiB")
        .advise("With as_file = true, or 'setenv add --as-file', a program gets it as a file.");
  }

  static Failure tooLarge(Location location) {
    return Failure.at(location, "the profile is larger than the limit of 1 MiB")
        .advise("Split it into several profiles.");
  }

  static Failure tooMany(Location location) {
    return Failure.at(location, "the profile has more than the limit of 5,000 variables")
        .advise("Split it into several profiles.");
  }

  static Failure tooDeep(String what, Location location) {
    return Failure.at(location, what + " nested deeper than the limit of 100");
  }
}
