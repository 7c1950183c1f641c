package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.text.Location;
import java.io.File;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code refresh} and {@code secrets = "run"}. The source counts how often it is asked. */
class RefreshTest extends SandboxTest {
  private static final String PLANTED = "planted-4n9zt";

  @BeforeEach
  void makeSource() {
    // In two halves, so that no file of the test's own holds the value.
    box.program(
        "~/issue",
        "test ! -e ~/down || exit 7\necho >>~/asked\necho \"TOKEN=planted-\"\"4n9zt-$(wc -l <~/asked)\"");
    box.cd("shop");
  }

  private void project(String lines) {
    box.write(
        ".setenv.toml",
        "[project]\ndefault = 'p'\n[profiles.p]\n_.source = { command = '~/issue $STAGE' }\n"
            + lines);
    box.setenv("allow", "--always").ok();
  }

  private String run() {
    return box.setenv("run", "p", "--", "printenv", "TOKEN")
        .ok()
        .out()
        .strip()
        .replace(PLANTED + "-", "");
  }

  private static List<String> tokens(ShellScript script, String... pictures) {
    return Stream.of(pictures)
        .map(name -> script.plain(name).getOrDefault("TOKEN", "-").replace(PLANTED + "-", ""))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void aShellKeepsWhatItFetchedUntilThatIsDropped(Shell shell) {
    project("_.refresh = '1h'\n_.ttl = '2h'");
    Path shop = box.directory();
    ShellScript script = new ShellScript(box, shell);
    script.prompt().picture("first").cd("~/").picture("outside");
    script.quietFrom().cd(shop).quietUntil().picture("again");
    script.line("setenv reload").picture("reloaded");
    // The deadline is the shell's own variable, so no test has to wait for it.
    script.export("SETENV_RENEWS", "1").prompt().picture("renewed");
    script.cd("~/").quietFrom().cd(shop).quietUntil().picture("after renewal");
    script.cd("~/").export("AWS_PROFILE", "other").cd(shop).picture("other settings");
    script.line("setenv deny").prompt().picture("denied");
    script.line("setenv allow").prompt().picture("allowed");

    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(
            tokens(
                script,
                "first",
                "outside",
                "again",
                "reloaded",
                "renewed",
                "after renewal",
                "other settings",
                "denied",
                "allowed"))
        .containsExactly("1", "-", "1", "2", "3", "3", "4", "-", "5");
    assertThat(script.all("again").get("SETENV_RENEWS"))
        .isEqualTo(script.all("first").get("SETENV_RENEWS"));
    assertThat(Long.parseLong(script.all("renewed").get("SETENV_RENEWS"))).isGreaterThan(1);
    assertThat(script.all("renewed").get("SETENV_EXPIRES"))
        .isEqualTo(script.all("reloaded").get("SETENV_EXPIRES"));
    assertThat(script.all("outside").values()).noneMatch(value -> value.contains(PLANTED));
    assertThat(box.filesHolding(PLANTED, box.home)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void aNewShellKeepsTheDeadlineAndAFailedRenewalIsSaidOnce(Shell shell) {
    project("_.refresh = '1h'");
    ShellScript script = new ShellScript(box, shell);
    script.prompt().export("SETENV_RENEWS", "99999999999");
    script.exec().prompt().picture("child");
    script.write("~/down", "").export("SETENV_RENEWS", "1").prompt().prompt().picture("failed");

    assertThat(script.run().err())
        .containsOnlyOnce(".setenv.toml:4: the command for this source failed")
        .contains("keeps the values that it has");
    assertThat(tokens(script, "child", "failed")).containsExactly("1", "1");
    assertThat(script.all("child")).containsEntry("SETENV_RENEWS", "99999999999");
  }

  @Test
  void repeatedRunsAskOnceAndKeepOnlyWhatTheUsersKeyOpens() {
    project("_.refresh = '1h'");
    assertThat(List.of(run(), run())).containsExactly("1", "1");
    Path folder = box.path("~/.setenv/cache/fetched");
    Path kept = folder.resolve(Disk.list(folder).get(0));
    String opened =
        box.run(
                "sh",
                "-c",
                "sed 1d \"$0\" | base64 -d | age -d -i ~/.setenv/keys/identity.txt | sed -n '3s/.* //p' | base64 -d",
                kept.toString())
            .ok()
            .out();
    assertThat(opened).isEqualTo("TOKEN=" + PLANTED + "-1");
    assertThat(box.read(kept)).startsWith("setenv fetched 2 ");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();

    box.environment.put("STAGE", "named by the command");
    assertThat(run()).isEqualTo("2");
    box.write(".env.p", "A=edited\n");
    assertThat(run()).isEqualTo("3");
    box.write(kept, box.read(kept).substring(0, 99));
    assertThat(kept.toFile().setLastModified(Long.MAX_VALUE / 1_000_000)).isTrue();
    assertThat(run()).isEqualTo("4");
    box.wrapped(Shell.BASH, "cd / && setenv reload").ok();
    assertThat(folder).doesNotExist();
  }

  @Test
  void everyWayOfDeliveringUsesWhatWasFetched() {
    project("_.refresh = '1h'");
    run();
    box.setenv("file", "use", "p").ok();

    assertThat(
            List.of(
                box.read(".env"),
                box.setenv("get", "p", "TOKEN").ok().out(),
                box.setenv("export", "p").ok().out()))
        .allMatch(text -> text.contains(PLANTED + "-1"));
    assertThat(box.read("~/asked").lines()).hasSize(1);
  }

  @Test
  void anEditDropsOnlyWhatWasFetchedForItsOwnProject() {
    project("_.refresh = '1h'");
    assertThat(run()).isEqualTo("1");
    box.cd("../other");
    project("_.refresh = '1h'");
    assertThat(run()).isEqualTo("2");

    box.setenv("add", "p", "A", "1").ok();

    assertThat(Disk.list(box.path("~/.setenv/cache/fetched"))).hasSize(1);
    assertThat(run()).isEqualTo("3");
    box.cd("../shop");
    assertThat(run()).isEqualTo("1");
  }

  @Test
  void whatWasKeptInTheFirstFormatIsStillUsed() {
    project("_.refresh = '1h'");
    run();
    Path folder = box.path("~/.setenv/cache/fetched");
    File kept = folder.resolve(Disk.list(folder).get(0)).toFile();
    long deadline = kept.lastModified();
    box.write(kept, box.read(kept).replaceFirst(".*", "setenv fetched 1"));
    assertThat(kept.setLastModified(deadline)).isTrue();

    assertThat(run()).isEqualTo("1");
  }

  @Test
  void whatIsKeptServesOnlyBetweenItsFetchAndItsDeadline() {
    Scope scope = Scope.of(box.directory(), box.environment);
    Path file = FetchedSecretCache.fileOf(scope.home(), "", "p");
    List<Definition> wanted =
        List.of(Definition.of("A", new Value.FromStore("x://a"), new Location(file, 1), ""));
    List<String> given = new ArrayList<>();
    for (long second : List.of(1000L, 1059L, 1060L, 1059L)) {
      Clock clock = Clock.fixed(Instant.ofEpochSecond(second), ZoneOffset.UTC);
      FetchedSecretCache kept =
          new FetchedSecretCache(
              file, "", "v", Duration.ofMinutes(1), new Keyring(scope, Terminal.NONE), clock);
      Secret value =
          kept.fetch(wanted, Map.of(), (asked, known) -> List.of(new Secret("at " + second)))
              .get(0);
      given.add(value.reveal() + " until " + kept.store(given::add).getEpochSecond());
    }

    assertThat(given)
        .containsExactly(
            "at 1000 until 1060", "at 1000 until 1060", "at 1060 until 1120", "at 1059 until 1119");
  }

  @Test
  void nothingIsKeptOfAProtectedProfileOrWithoutRefresh() {
    project("[profiles.q]\n_ = { extends = 'p', refresh = '1h', protect = true }");
    run();
    box.setenv("run", "q", "--yes", "--", "true").ok();

    assertThat(box.path("~/.setenv/cache/fetched")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void secretsForRunAreHeldBackFromTheShellWhichFetchesNothing(Shell shell) {
    project(
        """
        _.secrets = "run"
        HOST = "db"
        PIN = "0000"
        URL = { template = "${HOST}/${TOKEN}" }
        [schema]
        PIN = { secret = true }
        TOKEN = { required = true }
        """);
    Path shop = box.directory();
    ShellScript script = new ShellScript(box, shell);
    script.prompt().cd("~/").quietFrom().cd(shop).quietUntil().picture("entered");
    script.line("setenv p 2>~/said", "setenv status >~/status").picture("typed");
    script.line("setenv run -- " + script.pictureCommand("run"));

    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(script.plain("entered"))
        .containsEntry("HOST", "db")
        .doesNotContainKeys("TOKEN", "URL", "PIN");
    assertThat(script.plain("typed")).isEqualTo(script.plain("entered"));
    assertThat(box.read("~/said"))
        .contains("(HOST); held back for 'setenv run': PIN, URL, all of <command>");
    assertThat(box.read("~/status")).doesNotContain("reload");
    assertThat(script.plain("run"))
        .containsEntry("URL", "db/" + PLANTED + "-1")
        .containsEntry("PIN", "0000");
    assertThat(box.filesHolding(PLANTED, box.home)).isEmpty();
  }
}
