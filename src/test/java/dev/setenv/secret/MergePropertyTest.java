package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Random branches, merged by plain git and, where that conflicts, by {@code git resolve}. */
class MergePropertyTest extends TeamTest {
  private static final int MERGES = 4;
  private static final List<String> PROFILES = List.of("dev", "prod", "stage");

  private Random random;

  /** {@code -Dseeds=N} tries more. */
  static List<Integer> seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 2)).boxed().toList();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void readersEqualTheListOrValidateSaysSoAndNoChangeIsLost(int seed) {
    random = new Random(seed * 7919L);
    startTeam();
    edit("[secrets.keys]\n", "[secrets.keys]\nci = \"" + key("ci") + "\"\n");
    lock("stage", "A=0\n");
    for (int round = 0; round < MERGES; round++) {
      Map<String, String> base = allValues();
      Map<String, String> theirs = new HashMap<>();
      Map<String, String> ours = new HashMap<>();
      diverge(() -> theirs.putAll(changeAtRandom()), () -> ours.putAll(changeAtRandom()));
      if (git("merge --no-commit other").status() != 0) {
        setenv("git resolve --theirs").ok();
      }
      commit();
      assertThat(allValues()).isEqualTo(expected(base, ours, theirs));
      Set<String> mismatched = mismatched();
      assertThat(mismatched).as("seed %d, round %d", seed, round).isEqualTo(reported());
      if (random.nextBoolean()) {
        setenv("allow").ok();
        setenv("secret recipients sync").ok();
        assertThat(mismatched()).isEmpty();
      }
    }
  }

  private Map<String, String> changeAtRandom() {
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      String variable = pick(PROFILES) + " " + pick(List.of("A", "H", "P", "Z"));
      String list = pick(List.of("", " --profile prod"));
      String others = pick(List.of("", " ci", " newcomer", " ci newcomer"));
      switch (random.nextInt(7)) {
        case 0 -> setenv("rm " + variable);
        case 1, 2 -> setenv("secret recipients set --yes lead" + others + list).ok();
        case 3 -> {
          // By hand, which encrypts nothing again.
          edit(
              lineOf("_.recipients"),
              "_.recipients = [\"lead" + others.replace(" ", "\", \"") + "\"]");
          setenv("allow").ok();
        }
        default -> setenv("add " + variable + " v" + random.nextInt(1000) + " --secret").ok();
      }
    }
    return allValues();
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Map<String, String> allValues() {
    Map<String, String> all = new HashMap<>();
    PROFILES.forEach(p -> values(p).forEach((name, value) -> all.put(p + " " + name, value)));
    return all;
  }

  private static Map<String, String> expected(
      Map<String, String> base, Map<String, String> ours, Map<String, String> theirs) {
    Map<String, String> merged = new HashMap<>(ours);
    Set<String> names = new HashSet<>(base.keySet());
    names.addAll(theirs.keySet());
    names.removeIf(name -> Objects.equals(base.get(name), theirs.get(name)));
    names.forEach(name -> merged.compute(name, (_, _) -> theirs.get(name)));
    return merged;
  }

  /** The secrets that the age program opens for others than their list names. */
  private Set<String> mismatched() {
    Set<String> found = new TreeSet<>();
    ciphertexts(box.directory())
        .forEach((name, ciphertext) -> {
          String line = lineOf(name.startsWith("prod ") ? "_.recipients" : "recipients");
          List<String> listed = new ArrayList<>(keys.keySet());
          listed.removeIf(person -> !line.contains('"' + person + '"'));
          if (!readersOf(ciphertext).equals(Set.copyOf(listed))) {
            found.add(name);
          }
        });
    return found;
  }

  /** The same as someone with no key hears it. */
  private Set<String> reported() {
    Set<String> found = new TreeSet<>();
    for (JsonNode finding :
        Cases.json(setenv(otherPerson(), "validate --json").out()).get("findings")) {
      if (finding.get("check").asString().equals("readers")) {
        String name = finding.get("message").asString().split(" ")[0];
        found.add(
            name.endsWith(".age") ? name : finding.get("profiles").get(0).asString() + " " + name);
      }
    }
    return found;
  }
}
