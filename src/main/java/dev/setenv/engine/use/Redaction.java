package dev.setenv.engine.use;

import dev.setenv.io.Disk;
import dev.setenv.io.SecretFolder;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Variable;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.Redactor;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * What {@code run --redact} takes out of a command's output.
 *
 * @param tooShort the secrets that stay, as masking them would mangle all other text
 */
public record Redaction(List<Secret> secrets, List<String> tooShort) {
  private static final int SHORTEST = 4;

  /** One line of a longer value says less, and is more likely to be a brace or a word. */
  private static final int SHORTEST_LINE = 8;

  private static final Set<String> SWITCHES = Set.of("true", "false");

  /** All that {@code show} would mask, and the key in the caller's environment. */
  public static Redaction of(Resolved delivered, Map<String, String> environment) {
    Map<String, String> hidden = new LinkedHashMap<>();
    for (Variable variable : delivered.variables().values()) {
      if (variable.hiddenInLogs()) {
        hidden.put(variable.name(), secretIn(variable.value()));
      }
    }
    hidden.put(Keyring.VARIABLE, environment.getOrDefault(Keyring.VARIABLE, ""));
    List<Secret> secrets = new ArrayList<>();
    List<String> tooShort = new ArrayList<>();
    for (Map.Entry<String, String> each : hidden.entrySet()) {
      String value = each.getValue();
      if (value.isBlank() || SWITCHES.contains(value)) {
        continue;
      } else if (value.strip().length() < SHORTEST) {
        tooShort.add(each.getKey());
        continue;
      }
      secrets.add(new Secret(value.strip()));
      // A terminal or a logger may change how lines end or start.
      value
          .lines()
          .map(String::strip)
          .filter(line -> line.length() >= SHORTEST_LINE && !line.equals(value))
          .forEach(line -> secrets.add(new Secret(line)));
    }
    return new Redaction(secrets, tooShort);
  }

  /** A kept profile's file was written by an earlier call, and its variable has only the path. */
  private static String secretIn(String value) {
    return SecretFolder.occursIn(value) && new File(value).isFile()
        ? Utf8.decode(Disk.read(Path.of(value)))
        : value;
  }

  /** The secrets as the line that goes ahead of the output to {@link #filter}. */
  public String line() {
    StringJoiner line = new StringJoiner(" ");
    secrets.forEach(
        each -> line.add(Base64.getEncoder().encodeToString(Utf8.encode(each.reveal()))));
    return line.toString();
  }

  /** Reads that line, and copies the rest without those secrets. */
  public static void filter(InputStream in, OutputStream out) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
      line.write(next);
    }
    List<byte[]> secrets = new ArrayList<>();
    for (String word : Lines.words(Utf8.decode(line.toByteArray()), ' ')) {
      secrets.add(Base64.getDecoder().decode(word));
    }
    new Redactor(secrets, out).copy(in);
  }
}
