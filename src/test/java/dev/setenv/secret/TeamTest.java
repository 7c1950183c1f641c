package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.profile.Secret;
import dev.setenv.testing.QuickRun;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A test in a git repository whose user is "lead". The age program says who can read what. */
abstract class TeamTest extends SecretTest {
  static final String CONFIG = ".setenv.toml";

  private static final Pattern LINE =
      Pattern.compile("(?m)^(?:\\[profiles\\.(\\w+)\\]|(\\w+) = \\{ age = \"(.*?)\")");

  private static final List<String> PEOPLE = List.of("lead", "newcomer", "ci");

  /** The private keys and the configuration that each test starts from, made only once. */
  private static final Map<String, String> START = new HashMap<>();

  /** Everyone's key, listed or not. */
  final Map<String, Key> keys = new LinkedHashMap<>();

  /** Commits a project with dev for lead and newcomer, and prod for lead alone. */
  void startTeam() {
    git("init -q -b main");
    synchronized (START) {
      if (START.isEmpty()) {
        makeTeam();
        keys.forEach((name, key) -> START.put(name, box.read(key.file())));
        START.put(CONFIG, box.read(CONFIG));
      }
    }
    for (String name : PEOPLE) {
      String text = START.get(name);
      Path file = box.write(box.scratch("key"), text);
      keys.put(name, new Key(file, new Identities(new Secret(text), name).publicKey()));
    }
    box.write(IDENTITY, START.get("lead"));
    project(START.get(CONFIG));
    commit();
  }

  private void makeTeam() {
    PEOPLE.forEach(name -> keys.put(name, name.equals("lead") ? ownKey() : keygen()));
    project(
        """
        [secrets]
        recipients = ["lead", "newcomer"]

        [secrets.keys]
        lead = "%s"
        newcomer = "%s"

        [profiles.dev]

        [profiles.prod]
        _.recipients = ["lead"]
        """
            .formatted(key("lead"), key("newcomer")));
    add("dev", "A", "dev-a");
    add("prod", "P", "prod-p");
  }

  String key(String name) {
    return keys.get(name).recipient();
  }

  /** Such as {@code ci=age1…}. */
  String named(String name) {
    return name + "=" + key(name);
  }

  /** Someone else, in the same directory, who has allowed it as it is. */
  Sandbox as(String name) {
    QuickRun.leavesOut("a second home");
    Sandbox other = new Sandbox(box.root.resolve("scratch/" + name)).cd(box.directory());
    other.write(IDENTITY, box.read(keys.get(name).file()));
    other.setenv("allow").ok();
    return other;
  }

  Result setenv(String words) {
    return setenv(box, words);
  }

  static Result setenv(Sandbox who, String words) {
    return who.setenv(Lines.words(words, ' ').toArray(String[]::new));
  }

  Result git(String words) {
    return git(box, words);
  }

  static Result git(Sandbox who, String words) {
    return who.run(Lines.words("git " + words, ' '), "");
  }

  void commit() {
    commit(box);
  }

  static void commit(Sandbox who) {
    git(who, "add -A").ok();
    git(who, "commit -q --allow-empty -m change").ok();
  }

  void add(String profile, String name, String value) {
    box.setenvWithInput(value, "add", profile, name, "--secret").ok();
  }

  /** Makes a locked file of a profile. */
  void lock(String profile, String text) {
    QuickRun.leavesOut("a team's locked files");
    box.write(".env." + profile, text);
    setenv("allow").ok();
    setenv("secret lock " + profile).ok();
  }

  /** Changes the configuration as a committer can, with no key. */
  void edit(String old, String text) {
    assertThat(box.read(CONFIG)).contains(old);
    box.write(CONFIG, box.read(CONFIG).replace(old, text));
  }

  String lineOf(String name) {
    return box.read(CONFIG).lines().filter(line -> line.startsWith(name + " = ")).findFirst().get();
  }

  /** Commits one change on the branch "other" and one on main, which stays checked out. */
  void diverge(Runnable theirs, Runnable ours) {
    QuickRun.leavesOut("git twenty times over");
    commit();
    git("checkout -q -B other").ok();
    setenv("allow").ok();
    theirs.run();
    commit();
    git("checkout -q main").ok();
    setenv("allow").ok();
    ours.run();
    commit();
  }

  /** Each ciphertext in a directory, as "PROFILE NAME" or by its file's name. */
  Map<String, byte[]> ciphertexts(Path directory) {
    Map<String, byte[]> found = new TreeMap<>();
    String profile = "";
    for (Matcher line = LINE.matcher(box.read(directory.resolve(CONFIG))); line.find(); ) {
      if (line.group(1) == null) {
        found.put(profile + " " + line.group(2), Base64.getDecoder().decode(line.group(3)));
      } else {
        profile = line.group(1);
      }
    }
    Disk.list(directory).stream()
        .filter(name -> name.endsWith(".age"))
        .forEach(name -> found.put(name, Disk.read(directory.resolve(name))));
    return found;
  }

  /** Those for whom the age program opens a ciphertext. */
  Set<String> readersOf(byte[] ciphertext) {
    Set<String> readers = new TreeSet<>(keys.keySet());
    readers.removeIf(name -> ageDecrypt(ciphertext, keys.get(name).file()).status() != 0);
    return readers;
  }

  /** A line such as "dev A: lead newcomer" for each secret in a directory. */
  List<String> access(Path directory) {
    List<String> lines = new ArrayList<>();
    ciphertexts(directory)
        .forEach((name, each) -> lines.add(name + ": " + String.join(" ", readersOf(each))));
    return lines;
  }

  List<String> access() {
    return access(box.directory());
  }
}
