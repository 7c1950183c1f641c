package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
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
 * A random walk through projects, with rc files, new shells, subshells and files replaced at the
 * same time, always gives the environment that a simple model predicts.
 */
class WalkPropertyTest extends ProjectFixture {
  private static final List<String> PLACES = List.of(".", "p", "q");
  private static final int STEPS = 45;

  private final Map<String, Map<String, String>> expected = new LinkedHashMap<>();
  private final Map<String, String> rc = new HashMap<>(Map.of("A", "rc", "L", "/rc"));
  private final Map<String, String> files = new HashMap<>();
  private final List<String> steps = new ArrayList<>();
  private ShellScript script;
  private String here = ".";
  private String typedOutside = "off";
  private String typedInside = "";

  @ParameterizedTest
  @EnumSource
  void everyStepMatchesTheModel(Shell shell) {
    box.config("[profiles.mine]\nA = 'mine'\nL = { prepend = '/mine' }\n");
    for (String project : List.of("p", "q")) {
      box.write(
          project + "/.setenv.toml",
          DEV + "[profiles.dev]\nT = { file = 'token' }\nL = { prepend = '/dev' }\n");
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
    }
    script.run();
    assertThat(steps).contains("exec", "replace", "subshell", "off", "mine");
    expected.forEach((picture, variables) -> {
      Map<String, String> actual = script.all(picture);
      actual.keySet().retainAll(Set.of("A", "L", "T", "SETENV_PROFILE"));
      assertThat(actual).as("%s of %s", picture, steps).isEqualTo(variables);
    });
  }

  private void step(Random random, int number) {
    String place = PLACES.get(random.nextInt(PLACES.size()));
    List<String> kinds =
        List.of("cd", "cd", "cd", "exec", "replace", "replace", "subshell", "off", "mine");
    String kind = kinds.get(random.nextInt(kinds.size()));
    steps.add(kind);
    switch (kind) {
      case "cd" -> {
        typedInside = place.equals(here) ? typedInside : "";
        here = place;
        script.cd(place);
      }
      case "exec" -> {
        rc.putAll(Map.of("A", "rc" + number, "L", "/rc" + number));
        script.exec(script.shell.export("A", rc.get("A")), script.shell.export("L", rc.get("L")));
      }
      case "replace" -> replace(random.nextBoolean() ? "p" : "q", number, random);
      case "subshell" -> subshell(place, number);
      default -> type(kind);
    }
  }

  private void type(String word) {
    script.line("setenv " + word);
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
    if (!profile.equals("off")) {
      variables.put("SETENV_PROFILE", profile);
      variables.put("L", "/" + profile + ":" + rc.get("L"));
      variables.put("A", profile.equals("mine") ? "mine" : files.get(place + "A"));
    }
    if (profile.equals("dev")) {
      variables.put("T", files.get(place + "T"));
    }
    return variables;
  }
}
