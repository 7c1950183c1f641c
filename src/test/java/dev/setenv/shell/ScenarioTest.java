package dev.setenv.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.testing.Way;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each scenario runs in every shell, in every way. */
class ScenarioTest extends SandboxTest {
  @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("dev.setenv.shell.ScenarioTest#everywhere")
  @interface Everywhere {}

  static Stream<Arguments> everywhere() {
    return Stream.of(Shell.values())
        .flatMap(shell -> Stream.of(Way.values()).map(way -> Arguments.of(shell, way)));
  }

  @Everywhere
  void everyValueArrivesExactlyAndComesBackAndNoneRuns(Shell shell, Way way) {
    Map<String, String> others = new TreeMap<>();
    Cases.values().keySet().forEach(name -> others.put(name, "other"));
    box.config(
        "[profiles.all]\n"
            + Cases.toml(Cases.values())
            + "[profiles.other]\n"
            + Cases.toml(others));
    for (String locale : List.of("C.UTF-8", "C")) {
      box.environment.put("LC_ALL", locale);
      ShellScript script = new ShellScript(box, shell, way).compiled("all");
      script.line("setenv all").picture("set").run();
      assertThat(script.plain("set")).containsAllEntriesOf(Cases.values());
    }
    box.environment.putAll(Cases.values());
    ShellScript script = new ShellScript(box, shell, way).compiled("other");
    script
        .picture("start")
        .line("setenv other")
        .picture("other")
        .line("setenv off")
        .picture("end")
        .run();
    assertThat(script.plain("other")).containsAllEntriesOf(others);
    assertThat(script.all("end")).isEqualTo(script.all("start"));
    assertThat(box.path("RAN")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void everyValueArrivesThroughAddInAnAsciiLocale(Shell shell) {
    box.config("[profiles.p]\n");
    box.environment.put("LC_ALL", "C");
    ShellScript script = new ShellScript(box, shell);
    // Each add starts a JVM. So every value goes through one shell alone, and through each as a
    // part.
    Map<String, String> added = new TreeMap<>();
    List<String> names = List.copyOf(Cases.values().keySet());
    for (int i = shell.ordinal(); i < names.size(); i += Shell.values().length) {
      added.put(names.get(i), Cases.values().get(names.get(i)));
    }
    added.put("EMPTY", "");
    added.put("JOINED", String.join("", Cases.values().values()) + "\n");
    added.forEach((name, value) -> script.line("setenv add p " + name + " " + shell.quote(value)));
    script
        .line("setenv p")
        .picture("cached")
        .line("setenv off", Way.BARE.load(shell), "setenv p")
        .picture("bare")
        .run();
    assertThat(script.plain("cached")).containsAllEntriesOf(added);
    assertThat(script.plain("bare")).containsAllEntriesOf(added);
    assertThat(box.path("RAN")).doesNotExist();
  }

  @Everywhere
  void anEarlierValueReturnsWhetherEmptyUnsetOrNotExported(Shell shell, Way way) {
    box.config("[profiles.p]\nEMPTY = 1\nUNSET = 2\nPLAIN = 3\nGONE = { unset = true }\n");
    ShellScript script = new ShellScript(box, shell, way).compiled("p");
    script.export("EMPTY", "").export("GONE", "here").line(shell.assign("PLAIN", "it's mine"));
    script
        .picture("start")
        .line("setenv p")
        .picture("p")
        .line("setenv p", "setenv off")
        .picture("end");
    Result result = script.line("echo \"$PLAIN\"").run();
    assertThat(script.all("p"))
        .containsEntry("PLAIN", "3")
        .containsEntry("SETENV_PROFILE", "p")
        .containsEntry("SETENV_VARS", "EMPTY UNSET PLAIN GONE")
        .doesNotContainKey("GONE");
    assertThat(script.all("end")).isEqualTo(script.all("start")).doesNotContainKey("PLAIN");
    assertThat(result.out()).isEqualTo("it's mine\n");
  }

  @Everywhere
  void leavingKeepsPathEntriesAddedByHand(Shell shell, Way way) {
    box.config("[profiles.p]\nPATH = { prepend = ['/ours', '/usr/bin'], append = ['~/last'] }\n");
    String path = box.environment.get("PATH");
    ShellScript script =
        new ShellScript(box, shell, way).compiled("p").line("setenv p").picture("p");
    script.line(shell == Shell.FISH ? "set -gx PATH /mine $PATH /too" : "PATH=/mine:$PATH:/too");
    script.line("setenv off").picture("end").run();
    assertThat(script.all("p"))
        .containsEntry("PATH", "/ours:/usr/bin:" + path + ":" + box.home + "/last");
    assertThat(script.all("end")).containsEntry("PATH", "/mine:" + path + ":/too");
  }

  @Everywhere
  void childShellOfAnotherKindSwitchesAwayCleanly(Shell shell, Way way) {
    box.config(
        "[profiles.p]\nOLD = 1\nNEW = 2\nPATH = { prepend = '/ours' }\npath = 'x'\nversion = 'y'\nUID = 7\n[profiles.q]\nQ = 1\n");
    box.environment.put("OLD", "a b:c\n");
    Shell other = Shell.values()[(shell.ordinal() + 1) % Shell.values().length];
    ShellScript script = new ShellScript(box, shell, way).compiled("p");
    Path child =
        box.write(
            box.scratch("child"),
            String.join(
                "\n",
                way.load(other),
                "setenv q",
                script.pictureCommand("q"),
                "setenv off",
                script.pictureCommand("end"),
                ""));
    Result result =
        script
            .picture("start")
            .line("setenv p", String.join(" ", other.command(child.toString())))
            .run();
    assertThat(script.all("q")).containsEntry("Q", "1").doesNotContainKey("NEW");
    Map<String, String> end = script.all("end");
    // What the child's shell owns it cannot remove, and zsh adds a login name.
    end.keySet()
        .removeIf(name ->
            name.equals("LOGNAME")
                || name.equals("USER")
                || Dialects.named(other.program()).get().owns(name));
    Map<String, String> start = script.all("start");
    start.keySet().removeAll(List.of("LOGNAME", "USER"));
    assertThat(end).as(result.err()).isEqualTo(start);
  }

  @Everywhere
  void profileThatBreaksJavaAndPathCanBeEnteredAndLeft(Shell shell, Way way) {
    Map<String, String> nonsense =
        new TreeMap<>(
            Map.of(
                "JAVA_HOME",
                "/no",
                "PATH",
                "/no",
                "CLASSPATH",
                "/no",
                "HOME",
                "/no",
                "JAVA_TOOL_OPTIONS",
                "-XX:+UseSerialGC -Xbad",
                "_JAVA_OPTIONS",
                "-Xbad",
                "JDK_JAVA_OPTIONS",
                "@/no",
                "LC_ALL",
                "C",
                "TEXT",
                "é"));
    box.config(
        "[profiles.bad]\nUID = 12345\n"
            + Cases.toml(nonsense)
            + "[profiles.next]\nSEEN = { template = '${JAVA_TOOL_OPTIONS}' }\n");
    box.environment.put("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC");
    ShellScript script = new ShellScript(box, shell, way).compiled("bad").picture("start");
    Result result =
        script
            .line("setenv bad")
            .picture("bad")
            .line("setenv next")
            .picture("next")
            .line("setenv off")
            .picture("end")
            .run();
    assertThat(script.all("bad")).containsAllEntriesOf(nonsense);
    assertThat(script.all("next")).containsEntry("SEEN", "-XX:+UseParallelGC");
    assertThat(script.all("end")).isEqualTo(script.all("start"));
    assertThat(result.err().contains("UID is skipped")).isEqualTo(shell != Shell.FISH);
    assertThat(result.out() + result.err()).doesNotContain("Picked up", "Error");
  }

  @Everywhere
  void stacksVariantsAndThePreviousChoice(Shell shell, Way way) {
    box.config(
        """
        [vars]
        APP = "shop"
        [profiles.dev]
        HOST = "localhost"
        URL = { template = "${HOST}/${APP}" }
        [profiles.prod]
        _.extends = "dev"
        _.default = "eu"
        [profiles."prod:eu"]
        HOST = "eu"
        [profiles."prod:us"]
        HOST = "us"
        """);
    ShellScript script = new ShellScript(box, shell, way).compiled("prod", "prod:us", "prod dev");
    script
        .line("setenv prod")
        .picture("eu")
        .line("setenv :us")
        .picture("us")
        .line("setenv prod dev")
        .picture("both");
    script.line("setenv -").picture("back").run();
    assertThat(script.profiles("eu", "us", "both", "back"))
        .containsExactly("prod:eu", "prod:us", "prod:eu+dev", "prod:us");
    assertThat(Stream.of("eu", "both", "back").map(name -> script.all(name).get("URL")))
        .containsExactly("eu/shop", "localhost/shop", "us/shop");
  }

  @Everywhere
  void everyFaultNamesItsLineAndLeavesTheShellUnchanged(Shell shell, Way way) {
    StringBuilder config = new StringBuilder("[profiles.good]\nA = 1\n");
    Map<String, String> expected = new LinkedHashMap<>();
    for (Fault fault : Fault.ALL) {
      // Each fault meets every shell and every way, but not every pair of them.
      if ((Fault.ALL.indexOf(fault) + shell.ordinal()) % Way.values().length == way.ordinal()) {
        expected.put(
            fault.name(),
            "config.toml:"
                + (config.toString().lines().count() + fault.line())
                + ": "
                + fault.message());
        config.append(fault.toml());
      }
    }
    box.config(config.toString());
    expected.put("nope", "Error: Profile 'nope' not found. Available profiles: ");
    ShellScript script =
        new ShellScript(box, shell, way).compiled("good").line("setenv good").picture("before");
    // The old wrappers drop the status, so there it is the launcher's that counts.
    String call =
        way == Way.BARE
            ? "command setenv %s; echo " + shell.status()
            : "setenv %s; echo " + shell.status();
    expected.keySet().forEach(name -> script.line(call.formatted(name)));
    script
        .write("~/.setenv/config.toml", "[profiles.good]\nA = 2\nB = \"open\n")
        .line(call.formatted("good"), "setenv good");
    Result result = script.picture("after").run();
    assertThat(result.lines()).hasSize(expected.size() + 1).containsOnly("1");
    assertThat(result.err())
        .contains(expected.values())
        .contains("config.toml:3: the quote opened here is never closed");
    assertThat(script.all("after")).isEqualTo(script.all("before"));
  }

  /** A profile with a fault on one of its own lines, counted from 1. */
  private record Fault(String name, String toml, int line, String message) {
    static final List<Fault> ALL =
        List.of(
            of("bad", "'A-B' = 1\n", 2, "'A-B' is not a variable name"),
            of("reserved", "SETENV_X = 1\n", 2, "'SETENV_X' is reserved"),
            of(
                "cycle",
                "_.extends = 'cycle'\n",
                2,
                "profiles extend each other in a cycle: cycle -> cycle"),
            of(
                "loop",
                "A = { template = '${B}' }\nB = { template = '${A}' }\n",
                2,
                "variables refer to each other in a cycle: A -> B -> A"),
            of("nul", "A = \"a\\u0000b\"\n", 2, "A contains a NUL"),
            of("long", "A = '" + "x".repeat((128 << 10) - 2) + "'\n", 2, "A is too long"),
            of(
                "many",
                repeat(5001, "V%d = 1\n"),
                5002,
                "the profile has more than the limit of 5,000"),
            of(
                "large",
                repeat(11, "V%d = '" + "x".repeat(100_000) + "'\n"),
                12,
                "the profile is larger than the limit of 1 MiB"),
            of(
                "deep",
                repeat(102, "V%d = { template = '${V%d}' }\n"),
                2,
                "references are nested deeper"),
            of(
                "far",
                "_.extends = 'f0'\n"
                    + repeat(100, "[profiles.f%d]\n_.extends = 'f%d'\n")
                    + "[profiles.f100]\n",
                2,
                "extends is nested deeper"));

    static Fault of(String name, String body, int line, String message) {
      return new Fault(name, "[profiles." + name + "]\n" + body, line, message);
    }

    static String repeat(int count, String format) {
      return IntStream.range(0, count)
          .mapToObj(i -> format.formatted(i, i + 1))
          .collect(Collectors.joining());
    }
  }

  @Everywhere
  void filesSavedOnWindowsReadLikeCleanOnes(Shell shell, Way way) {
    String text = "[profiles.p]\nA = \"\"\"é\nb\"\"\"\n[profiles.last]";
    String marked = "\ufeff" + text.replace("\n", "\r\n");
    for (byte[] bytes :
        List.of(marked.getBytes(UTF_8), marked.getBytes(StandardCharsets.UTF_16LE))) {
      box.write("~/.setenv/config.toml", bytes);
      ShellScript script = new ShellScript(box, shell, way).compiled("p");
      script.line("setenv p").picture("p").run();
      assertThat(script.all("p")).containsEntry("A", "é\nb");
    }
  }
}
