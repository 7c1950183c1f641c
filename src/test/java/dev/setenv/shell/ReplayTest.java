package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher replays the core's answers, and a replayed one equals a fresh one. */
class ReplayTest extends ProjectFixture {
  private static final String SETTINGS =
      """
      branches = { 'release' = 'stage' }
      detect = ['MODE']
      [vars]
      T = { file = 'token' }
      D = { default = 'ours' }
      [profiles.dev]
      _.command = 'echo $A'
      [profiles.stage]
      A = 'stage'
      O = { template = '${OUT:-none}' }
      """;

  private static final String PRINT = " -- sh -c 'echo $SETENV_PROFILE $A $T $D $O $PWD'";

  @BeforeEach
  void makeProject() {
    box.write("p/.env.dev", "A=10\nWARNED=${NOT_SET}\n");
    box.write("p/token", "10");
    box.write("p/sub/file", "");
    box.run("git", "init", "-qb", "main", "p").ok();
    project(SETTINGS);
    box.ageFiles();
  }

  private Result call(String words) {
    return box.run("sh", "-c", words.startsWith("script") ? words : "setenv " + words);
  }

  /** What the launcher answers by itself, if it does: with no Java to be had. */
  private Optional<Result> replayed(String words) {
    box.environment.put("SETENV_JAVA", "/none");
    Result result = call(words);
    box.environment.remove("SETENV_JAVA");
    return (result.out() + result.err()).contains("needs Java")
        ? Optional.empty()
        : Optional.of(result);
  }

  @Test
  void everydayCommandsAreReplayedWithTheirWarningsFromAnyDirectoryOfTheProject() {
    box.cd("p");
    for (String words :
        List.of(
            "run" + PRINT,
            "run",
            "run --keep-env" + PRINT,
            "run --clean" + PRINT,
            "run -c 'echo $A'",
            "run --path ." + PRINT,
            "stage" + PRINT,
            "get A",
            "export",
            "export --format yaml --sort",
            "export --format shell",
            "show",
            "why A --json",
            "list",
            "current")) {
      Result fresh = call(words).ok();
      assertThat(replayed(words)).as(words).contains(fresh);
    }
    assertThat(replayed("get A").orElseThrow().err()).contains("NOT_SET");
    box.cd("sub");
    assertThat(replayed("get A")).isPresent();
    assertThat(replayed("run -- sh -c 'exit 3'").orElseThrow().status()).isEqualTo(3);
    assertThat(replayed("export >.env")).isEmpty();
  }

  @Test
  void aProfileOfYoursIsNotPrintedInSilenceForThatOfAProjectWhichCannotBeRead() {
    box.config("[profiles.dev]\nA = 'own'\n");
    box.write("broken/.setenv.toml", "[profiles.dev\n");
    box.cd("broken");
    for (String words : List.of("get dev A", "get dev A", "export dev", "show dev")) {
      assertThat(call(words).ok().err()).as(words).containsOnlyOnce("project here is left out");
    }
  }

  @Test
  void nothingFetchedOrFromTheEnvironmentIsStoredAndTheAnswersAreFew() {
    box.config("[profiles.secret]\nS = " + counted("fetched-$((1+1))") + "\n");
    box.cd("p").environment.put("OUT", "planted");
    List<String> calls =
        List.of(
            "get secret S",
            "run secret -- true",
            "get stage O",
            "export stage",
            "export --current");
    for (String words : calls) {
      call(words).ok();
      assertThat(replayed(words)).as(words).isEmpty();
    }
    call("stage" + PRINT).ok();
    call("get stage A").ok();
    box.environment.put("OUT", "second");
    assertThat(replayed("stage" + PRINT).orElseThrow().out()).contains("second");
    assertThat(replayed("get stage A")).isPresent();
    assertThat(box.filesHolding("planted", box.home)).isEmpty();
    assertThat(box.filesHolding("fetched-2", box.home)).isEmpty();

    Path folder = Path.of(box.path("~/.setenv/cache/places") + box.directory().toString());
    IntStream.range(0, 40)
        .forEach(i -> box.write(folder.resolve(".setenv-answer-" + i + ".sh"), ""));
    call("list").ok();
    assertThat(Disk.list(folder)).filteredOn(name -> name.contains("answer")).hasSize(24);
  }

  @Test
  void anAnswerAboutAnotherProjectIsReplayedAndGoesWithThatProject() {
    Result fresh = call("get A --path p").ok();
    assertThat(replayed("get A --path p")).contains(fresh);
    assertThat(box.filesHolding("WARNED=", box.path("~/.setenv"))).isNotEmpty();

    box.run("rm", "-r", "p").ok();
    call("list").ok();
    box.run("sh", "-c", "! grep -r WARNED= ~/.setenv").ok();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mkdir", "ln -s nowhere"})
  void aDefaultIsNotReplayedOnceSomethingUnreadableHasTheFilesName(String make) {
    box.config("[profiles.own]\nT = { file = '~/token', default = 'none' }\n");
    call("get own T").ok();
    assertThat(replayed("get own T").orElseThrow().out()).isEqualTo("none\n");

    box.run("sh", "-c", make + " ~/token").ok();
    assertThat(call("get own T").err()).contains("cannot read T");
  }

  @Test
  void aReplayedAnswerEqualsAFreshOneAfterAnyChange() {
    List<String> calls =
        List.of(
            "run" + PRINT,
            "run --keep-env" + PRINT,
            "get A",
            "export --json",
            "show",
            "script -qec 'setenv get T' /dev/null",
            "get T");
    Random random = new Random(1);
    List<String> history = new ArrayList<>();
    Path project = box.cd("p").directory();
    int replays = 0;
    for (int number = 11; number < 71; number++) {
      String words = calls.get(random.nextInt(calls.size()));
      callInProcess(words);
      history.add(change(random, project, number) + ", " + words);
      Optional<Result> replayed = replayed(words);
      if (replayed.isPresent()) {
        replays++;
        box.run("sh", "-c", "mv ~/.setenv/cache ~/kept").ok();
        assertThat(replayed.get()).as("after %s", history).isEqualTo(callInProcess(words));
        box.run("sh", "-c", "rm -rf ~/.setenv/cache; mv ~/kept ~/.setenv/cache").ok();
      }
    }
    assertThat(replays).isGreaterThan(10);
  }

  /** The same call without a JVM to start, unless it needs a terminal. */
  private Result callInProcess(String words) {
    if (words.startsWith("script")) {
      return call(words);
    }
    return box.setenv(
        box.run("sh", "-c", "printf '%s\\n' " + words).lines().toArray(String[]::new));
  }

  private String change(Random random, Path project, int number) {
    Map<String, String> variables =
        Map.of(
            "MODE",
            "stage",
            "OUT",
            "out" + number,
            "A",
            "own",
            "D",
            "theirs",
            "SETENV_PROFILE",
            "stage",
            "NOT_SET",
            "");
    String name =
        new TreeSet<>(variables.keySet()).stream().toList().get(random.nextInt(variables.size()));
    int kind = random.nextInt(10);
    if (kind < 3) {
      box.environment.compute(name, (key, value) -> value == null ? variables.get(name) : null);
      return name;
    } else if (kind == 3) {
      return "cd " + box.cd(project.resolve(random.nextBoolean() ? "sub" : ".")).directory();
    }
    String line =
        switch (kind) {
          case 4 -> rewrite(project + "/token", number + "\t");
          case 5 -> rewrite(project + "/.env.dev", "A=" + number + "\nWARNED=${NOT_SET}\n");
          case 6 ->
              "git symbolic-ref HEAD refs/heads/" + (random.nextBoolean() ? "main" : "release");
          case 7 -> "if [ -e .env.local ]; then rm .env.local; else echo A=local >.env.local; fi";
          default -> "touch unrelated" + number;
        };
    box.run("sh", "-c", "cd " + project + " && " + line).ok();
    return line;
  }
}
