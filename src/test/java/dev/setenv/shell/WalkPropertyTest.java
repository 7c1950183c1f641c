package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A random walk through projects, with rc files, new shells, subshells, a kept profile and files
 * replaced at the same time, always gives the environment that a simple model predicts.
 */
class WalkPropertyTest extends ProjectFixture {
  private static final List<String> PLACES = List.of(".", "p", "q");
  private static final int STEPS = 70;

  private final Map<String, Map<String, String>> expected = new LinkedHashMap<>();
  private final Map<String, String> rc = new HashMap<>(Map.of("A", "rc", "K", "rc", "L", "/rc"));
  private final Map<String, String> files = new HashMap<>();
  private final List<String> steps = new ArrayList<>();
  private ShellScript script;
  private String here = ".";
  private String typedOutside = "off";
  private String typedInside = "";
  private boolean kept;
  private int stepsWithBoth;

  @ParameterizedTest
  @EnumSource
  void everyStepMatchesTheModel(Shell shell) {
    box.config(
        """
        [profiles.mine]
        A = 'mine'
        L = { prepend = '/mine' }
        [profiles.account]
        _.keep = true
        A = 'account'
        K = 'account'
        L = { prepend = '/account' }
        """);
    for (String project : List.of("p", "q")) {
      box.write(
          project + "/.setenv.toml",
          DEV
              + "[profiles.dev]\nT = { file = 'token' }\nL = { prepend = '/dev' }\n"
              + "R = { template = 'r-${K}' }\n");
      box.write(project + "/.env.dev", "A=" + project + "10\n");
      box.write(project + "/token", project + "10");
      files.putAll(Map.of(project + "A", project + "10", project + "T", project + "10"));
    }
    box.setenv("allow", "--always", "--path", "*").ok();
    box.environment.putAll(rc);
    script = new ShellScript(box, shell);
    Random random = new Random(shell.ordinal());
    for (int number = 11; number < 11 + STEPS; number++) {
      step(random, number);
      script.prompt().picture("step " + number);
      expected.put("step " + number, model(here, typedInside));
      stepsWithBoth += model(here, typedInside).containsKey("SETENV_BENEATH") ? 1 : 0;
    }
    script.run();
    assertThat(steps).contains("exec", "replace", "subshell", "off", "mine", "account");
    assertThat(stepsWithBoth).isGreaterThan(10);
    expected.forEach((picture, variables) -> {
      Map<String, String> actual = script.all(picture);
      actual
          .keySet()
          .retainAll(Set.of("A", "K", "L", "R", "T", "SETENV_PROFILE", "SETENV_BENEATH"));
      assertThat(actual).as("%s of %s", picture, steps).isEqualTo(variables);
    });
  }

  private void step(Random random, int number) {
    String place = PLACES.get(random.nextInt(PLACES.size()));
    List<String> kinds =
        Lines.words(
            "cd cd cd cd exec replace replace subshell off mine account account account", ' ');
    String kind = kinds.get(random.nextInt(kinds.size()));
    steps.add(kind);
    switch (kind) {
      case "cd" -> {
        typedInside = place.equals(here) ? typedInside : "";
        here = place;
        script.cd(place);
      }
      case "exec" -> {
        rc.putAll(Map.of("A", "rc" + number, "K", "rc" + number, "L", "/rc" + number));
        script.exec(
            rc.keySet().stream()
                .map(name -> script.shell.export(name, rc.get(name)))
                .toArray(String[]::new));
      }
      case "replace" -> replace(random.nextBoolean() ? "p" : "q", number, random);
      case "subshell" -> subshell(place, number);
      default -> type(kind);
    }
  }

  private void type(String word) {
    script.line("setenv " + word);
    if (word.equals("account")) {
      // It takes the place of the user's other profile everywhere, and of no project's.
      kept = true;
      typedOutside = "off";
      typedInside = typedInside.equals("mine") ? "" : typedInside;
      return;
    }
    kept &= word.equals("dev");
    typedOutside = here.equals(".") ? word : typedOutside;
    typedInside = here.equals(".") ? "" : word;
  }

  /**
   * Only an idle prompt may miss it, so where the profile is active something delivers it again.
   */
  private void replace(String project, int number, Random random) {
    String value = project + number;
    boolean token = random.nextBoolean();
    files.put(project + (token ? "T" : "A"), value);
    script.line(
        token
            ? rewrite(project + "/token", value)
            : rewrite(project + "/.env.dev", "A=" + value + "\n"));
    if (project.equals(here) && List.of("", "dev").contains(typedInside)) {
      if (random.nextBoolean()) {
        script.line("setenv reload");
      } else {
        type("dev");
      }
    }
  }

  /** Neither kind may leave a trace. Only zsh runs the hook in one. */
  private void subshell(String place, int number) {
    String cd = "cd " + box.path(place);
    if (script.shell == Shell.FISH) {
      script.line("set d (" + cd + "; pwd; cd " + box.path(here) + ")");
      return;
    }
    script.line("d=$(" + cd + " && pwd)");
    if (script.shell == Shell.ZSH) {
      script.line("(" + cd + " && " + script.pictureCommand("subshell " + number) + ")");
      expected.put("subshell " + number, model(place, place.equals(here) ? typedInside : ""));
    }
  }

  private Map<String, String> model(String place, String typed) {
    String profile = place.equals(".") ? typedOutside : typed.isEmpty() ? "dev" : typed;
    Map<String, String> variables = new HashMap<>(rc);
    if (kept) {
      variables.putAll(Map.of("A", "account", "K", "account", "L", "/account:" + rc.get("L")));
      variables.put(profile.equals("off") ? "SETENV_PROFILE" : "SETENV_BENEATH", "account");
    }
    if (!profile.equals("off")) {
      variables.put("SETENV_PROFILE", profile);
      variables.put("L", "/" + profile + ":" + variables.get("L"));
      variables.put("A", profile.equals("mine") ? "mine" : files.get(place + "A"));
    }
    if (profile.equals("dev")) {
      variables.put("T", files.get(place + "T"));
      variables.put("R", "r-" + variables.get("K"));
    }
    return variables;
  }
}
