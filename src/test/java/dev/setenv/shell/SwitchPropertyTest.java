package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.testing.Way;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Random profiles and switches always give the environment that a simple model predicts. */
class SwitchPropertyTest extends SandboxTest {
  private static final List<String> SCALARS = List.of("A", "B", "C", "D", "E");
  private static final List<String> LISTS = List.of("L", "MPATH");
  private static final List<String> VALUES = List.copyOf(Cases.values().values());
  private static final int PROFILES = 3;

  /** A variable as a profile writes it, and what that does to the starting value. */
  private record Rule(String toml, UnaryOperator<String> effect) {}

  @ScenarioTest.Everywhere
  void anyRunOfSwitchesMatchesTheModelAndOffGivesBackTheStart(Shell shell, Way way) {
    Random random = new Random(100L * shell.ordinal() + way.ordinal());
    for (String name : Stream.concat(SCALARS.stream(), Stream.of("OUT")).toList()) {
      if (random.nextBoolean()) {
        box.environment.put(name, pick(random, VALUES));
      }
    }
    LISTS.forEach(name ->
        box.environment.compute(
            name, (key, none) -> pick(random, Arrays.asList(null, "", "/x", "/p0:/y"))));
    List<Map<String, Rule>> profiles = new ArrayList<>();
    StringBuilder config = new StringBuilder();
    for (int i = 0; i < PROFILES; i++) {
      profiles.add(profile(random, i));
      config.append("[profiles.p" + i + "]\n");
      profiles.get(i).forEach((name, rule) -> config.append(name + " = " + rule.toml() + "\n"));
    }
    box.config(config.toString());

    ShellScript script = new ShellScript(box, shell, way).picture("start");
    List<Integer> steps = random.ints(way == Way.CACHED ? 60 : 8, -1, PROFILES).boxed().toList();
    for (int i = 0; i < steps.size(); i++) {
      script.line(steps.get(i) < 0 ? "setenv off" : "setenv p" + steps.get(i)).picture("step" + i);
    }
    script.line("setenv off").picture("end").run();

    for (int i = 0; i < steps.size(); i++) {
      Map<String, String> expected = script.plain("start");
      if (steps.get(i) >= 0) {
        profiles
            .get(steps.get(i))
            .forEach(
                (name, rule) -> expected.compute(name, (key, old) -> rule.effect().apply(old)));
      }
      assertThat(script.plain("step" + i))
          .as("step %d of %s with%n%s", i, steps, config)
          .isEqualTo(expected);
    }
    assertThat(script.all("end")).isEqualTo(script.all("start"));
  }

  private Map<String, Rule> profile(Random random, int number) {
    Map<String, Rule> rules = new LinkedHashMap<>();
    String outside = box.environment.getOrDefault("OUT", "");
    for (String name : SCALARS) {
      String value = pick(random, VALUES);
      String quoted = Cases.toml(Map.of("", value)).substring(3).strip();
      switch (random.nextInt(6)) {
        case 0 -> rules.put(name, new Rule(quoted, old -> value));
        case 1 -> rules.put(name, new Rule("{ unset = true }", old -> null));
        case 2 ->
            rules.put(
                name, new Rule("{ default = " + quoted + " }", old -> old == null ? value : old));
        case 3 ->
            rules.put(
                name,
                new Rule(
                    "{ template = '<${OUT:-none}>' }",
                    old -> "<" + (outside.isEmpty() ? "none" : outside) + ">"));
        case 4 ->
            rules.put(
                name,
                new Rule(
                    "{ template = '${" + name + "-}+' }", old -> Objects.toString(old, "") + "+"));
        default -> {}
      }
    }
    for (String name : LISTS) {
      String entry = "/p" + number;
      switch (random.nextInt(3)) {
        case 0 ->
            rules.put(
                name,
                new Rule(
                    "{ prepend = '" + entry + "' }",
                    old -> old == null || old.isEmpty() ? entry : entry + ":" + old));
        case 1 ->
            rules.put(
                name,
                new Rule(
                    "{ append = '" + entry + "' }",
                    old -> old == null || old.isEmpty() ? entry : old + ":" + entry));
        default -> {}
      }
    }
    return rules;
  }

  private static <T> T pick(Random random, List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
