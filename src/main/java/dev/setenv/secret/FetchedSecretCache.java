package dev.setenv.secret;

import static java.util.Objects.requireNonNull;

import dev.setenv.home.Home;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What commands and stores gave for one profile, on disk for a time and encrypted to the user's
 * key. Whatever is wrong with the file, the values are simply fetched again.
 */
public final class FetchedSecretCache {
  private static final String HEADER = "setenv fetched 2 ";

  /** Version 1 does not say whose profile it holds. */
  private static final String FIRST_HEADER = "setenv fetched 1\n";

  private final @Nullable Path file;
  private final String origin;
  private final String version;
  private final Duration lifetime;
  private final Keyring keyring;
  private final Instant now;
  private final Map<String, Secret> values = new LinkedHashMap<>();
  private Instant fetched;
  private boolean isRead;
  private boolean hasGrown;

  /**
   * Reads nothing yet.
   *
   * @param file see {@link #fileOf}; null where nothing may be stored
   * @param version a hash of all that the values depend on
   */
  public FetchedSecretCache(
      @Nullable Path file,
      String origin,
      String version,
      Duration lifetime,
      Keyring keyring,
      Clock clock) {
    this.file = file;
    this.origin = origin;
    this.version = version;
    this.lifetime = lifetime;
    this.keyring = keyring;
    now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    fetched = now;
  }

  /** The origin is the project or the configuration that the profile comes from. */
  public static Path fileOf(Home home, String origin, String profile) {
    return folder(home).resolve(Sha256.of(origin + "\0" + profile));
  }

  private static Path folder(Home home) {
    return home.cache().resolve("fetched");
  }

  public static void dropAll(Home home) {
    drop(folder(home));
  }

  /** Drops what was fetched for the profiles of one origin, and leaves that of the others. */
  public static void dropOf(Home home, String origin) {
    for (String name : Disk.list(folder(home))) {
      Path file = folder(home).resolve(name);
      try {
        String text = Utf8.decode(Disk.read(file));
        if (text.startsWith(header(origin)) || text.startsWith(FIRST_HEADER)) {
          Disk.delete(file);
        }
      } catch (Failure expected) {
        // Another call has dropped it just now.
      }
    }
  }

  private static String header(String origin) {
    return HEADER + Sha256.of(origin) + "\n";
  }

  public static void drop(Path path) {
    if (Files.exists(path)) {
      Disk.deleteTree(path);
    }
  }

  /** Gives what is kept, and has the rest fetched. */
  public List<Secret> fetch(
      List<Definition> definitions, Map<String, String> environment, Lookup afresh) {
    // Those need no refresh. See PackedValues.
    if (definitions.get(0).value() instanceof Value.Encrypted) {
      return afresh.fetch(definitions, environment);
    }
    readOnce();
    List<Definition> lacking =
        definitions.stream().filter(each -> !values.containsKey(keyOf(each))).toList();
    List<Secret> fresh = lacking.isEmpty() ? List.of() : afresh.fetch(lacking, environment);
    for (int i = 0; i < lacking.size(); i++) {
      values.put(keyOf(lacking.get(i)), fresh.get(i));
      hasGrown = true;
    }
    return definitions.stream().map(each -> requireNonNull(values.get(keyOf(each)))).toList();
  }

  /** The same for values that the version alone identifies, by their order. */
  List<Secret> fetchAll(Supplier<List<Secret>> afresh) {
    readOnce();
    if (values.isEmpty()) {
      afresh.get().forEach(value -> values.put(String.valueOf(values.size()), value));
      hasGrown = true;
    }
    return List.copyOf(values.values());
  }

  private void readOnce() {
    if (!isRead && file != null) {
      isRead = true;
      read(file);
    }
  }

  private static String keyOf(Definition definition) {
    return Sha256.of(definition + "\0" + definition.source());
  }

  private void read(Path from) {
    try {
      dropExpired(Disk.parent(from));
      String text = Files.exists(from) ? Utf8.decode(Disk.read(from)) : "";
      boolean known = text.startsWith(HEADER) || text.startsWith(FIRST_HEADER);
      Identities keys = known ? keyring.find().orElse(null) : null;
      if (keys != null) {
        String base64 = text.substring(text.indexOf('\n') + 1);
        take(Utf8.decode(keys.decrypt(new Ciphertext("", new Location(from, 0), base64))));
      }
    } catch (Failure | IllegalArgumentException | IndexOutOfBoundsException unusable) {
      values.clear();
      fetched = now;
    }
  }

  private void take(String plain) {
    List<String> lines = Lines.words(plain, '\n');
    Instant then = Instant.ofEpochSecond(Long.parseLong(lines.get(1)));
    // A time in the future means that the clock was set back.
    if (lines.get(0).equals(version) && !then.isAfter(now) && then.plus(lifetime).isAfter(now)) {
      fetched = then;
      for (String line : lines.subList(2, lines.size())) {
        List<String> fields = Lines.fields(line, ' ');
        values.put(
            fields.get(0), new Secret(Utf8.decode(Base64.getDecoder().decode(fields.get(1)))));
      }
    }
  }

  /** Each file is dated to its deadline, so this takes no key. */
  private void dropExpired(Path folder) {
    for (String name : Disk.list(folder)) {
      boolean isDraft = name.contains(".");
      if (!isDraft && folder.resolve(name).toFile().lastModified() <= now.toEpochMilli()) {
        Disk.delete(folder.resolve(name));
      }
    }
  }

  /** Writes what is new, and gives the time at which the oldest value is to be fetched again. */
  public Instant store(Consumer<String> warn) {
    Instant deadline = fetched.plus(lifetime);
    if (hasGrown && file != null) {
      StringBuilder plain = new StringBuilder(version + "\n" + fetched.getEpochSecond() + "\n");
      values.forEach((key, value) ->
          plain
              .append(key)
              .append(' ')
              .append(Base64.getEncoder().encodeToString(Utf8.encode(value.reveal())))
              .append('\n'));
      try {
        Disk.createPrivateDirectories(Disk.parent(file));
        Recipients user = new Recipients(List.of(keyring.findOrCreate().publicKey()));
        String text = header(origin) + user.encryptValue(Utf8.encode(plain.toString())) + "\n";
        AtomicFile.writeDisposable(file, Utf8.encode(text), FileTime.from(deadline));
      } catch (Failure failure) {
        warn.accept("what was fetched cannot be kept for 'refresh': " + failure.getMessage());
      }
    }
    return deadline;
  }
}
