package dev.setenv.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.text.Lines;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Whatever happens to a project, the hook of a shell that stays open, a {@code run} that may be
 * replayed and a {@code run} with an empty cache give the same profile and values, or all give
 * none.
 */
class AgreementPropertyTest extends SandboxTest {
  private static final int STEPS = 24;
  private static final String PRINT = "echo \"$SETENV_PROFILE,$A,$B\"";
  private static final String[] RUN = {"run", "--", "sh", "-c", PRINT};
  private static final String NOTHING = ",,";

  private static final String EDIT_OWN = "echo B=%n >.env.local";
  private static final String TRUST = "export SETENV_TRUST 1";
  private static final String DISTRUST = "export SETENV_TRUST 0";
  private static final String MOVE = "go to the other checkout";

  /** The files stay as they are, with their times, so that only git's state tells. */
  private static final String BECOME_A_CLONE =
      "cd ../review; rm -rf .git; git -C ../app worktree prune; git clone -qn ../app ../new;"
          + " mv ../new/.git .; rmdir ../new; git reset -q";

  private static final String BECOME_A_WORKTREE =
      "cd ../app; rm -rf ../review; git worktree prune; git worktree add -qb w%n ../review";

  private static final List<String> IGNORE =
      List.of(
          "echo .env.local >>.gitignore",
          "echo .env.local >\"$(git rev-parse --git-common-dir)/info/exclude\"",
          "echo .env.local >~/.config/git/ignore",
          "echo .env.local >~/ignore; git config --global core.excludesFile '~/ignore'");

  private static final String UNIGNORE =
      "echo .env.prod >.gitignore; rm -f ~/.config/git/ignore ~/ignore ~/.gitconfig"
          + " \"$(git rev-parse --git-common-dir)/info/exclude\"";

  private static final List<String> CHANGES =
      List.of(
          EDIT_OWN,
          EDIT_OWN,
          UNIGNORE + "; " + EDIT_OWN,
          "rm -f .env.local",
          "echo A=dev%n >.env.dev",
          "echo A=dev%n >.env.dev; git add .env.dev; git commit -qm %n",
          "git checkout -q HEAD -- .env.dev",
          "rm -f .env.dev .env.prod .env.local",
          "echo A=prod%n >.env.prod",
          "rm -f .env.prod",
          "git checkout -qb release/%n",
          "git checkout -qb feature/%n",
          "git checkout -q --detach",
          EDIT_OWN + "; git add -f .env.local",
          "git rm -qf --cached --ignore-unmatch .env.local",
          MOVE,
          MOVE,
          BECOME_A_CLONE,
          BECOME_A_WORKTREE,
          TRUST,
          DISTRUST,
          "allow",
          "deny");

  private final List<String> history = new ArrayList<>();
  private Process process;
  private Writer commands;
  private BufferedReader answers;
  private Shell shell;
  private Path messages;

  @BeforeEach
  void allowAProjectWithAWorktree() {
    box.write("~/.config/git/config", "");
    box.cd("app");
    box.write(
        ".setenv.toml",
        "[project]\ndefault = 'dev'\nbranches = { 'release/*' = 'prod' }\n[profiles.dev]\n");
    box.write(".env.dev", "A=dev\n");
    box.write(".gitignore", ".env.prod\n");
    sh("git init -qb main; git add .; git commit -qm 0; git worktree add -q ../review");
    box.setenv("allow").ok();
  }

  @AfterEach
  void closeTheShell() throws IOException, InterruptedException {
    commands.close();
    process.waitFor();
  }

  @ParameterizedTest
  @CsvSource({"BASH, 1", "ZSH, 2", "FISH, 3"})
  void theyAgreeAfterEveryStepOfARandomWalk(Shell shell, long seed) throws IOException {
    open(shell);
    Random random = new Random(seed);
    List<String> results = new ArrayList<>(List.of(step("true", true)));
    for (int i = 0; i < STEPS; i++) {
      List<String> choices = CHANGES;
      // Left to chance, the project would be refused nearly all the time.
      if (results.get(i).equals(NOTHING) && random.nextInt(4) > 0) {
        choices = random.nextBoolean() ? IGNORE : List.of("allow");
      }
      results.add(step(choices.get(random.nextInt(choices.size())), random.nextBoolean()));
    }
    assertThat(results.subList(1, STEPS)).contains(NOTHING).anyMatch(each -> !each.equals(NOTHING));
  }

  @Test
  void aCloneThatTakesTheWorktreesPlaceIsNotAllowed() throws IOException {
    open(Shell.BASH);
    assertThat(step(MOVE, true)).isEqualTo("dev,dev,");
    box.environment.put("SETENV_JAVA", "/none");
    assertThat(box.launch(RUN).ok().out()).as("a replay").isEqualTo("dev,dev,\n");
    box.environment.remove("SETENV_JAVA");
    assertThat(step(BECOME_A_CLONE, true)).isEqualTo(NOTHING);
  }

  @Test
  void aRefusedFileIsAcceptedHoweverGitComesToIgnoreIt() throws IOException {
    open(Shell.BASH);
    for (String ignore : IGNORE) {
      assertThat(step(UNIGNORE + "; " + EDIT_OWN, true)).isEqualTo(NOTHING);
      assertThat(step(ignore, true)).startsWith("dev,dev,");
    }
  }

  @Test
  void aRuleWithAMissingProfileMattersOnlyWhereItMatches() throws IOException {
    open(Shell.BASH);
    assertThat(step("true", true)).isEqualTo("dev,dev,");
    assertThat(step("git checkout -qb release/1", true)).isEqualTo(NOTHING);
    String error = box.setenv(RUN).failed(1);
    assertThat(error)
        .contains(".setenv.toml:3: the rule for the branch 'release/*' needs the profile 'prod'")
        .contains("Create .env.prod");
    step("true", true);
    assertThat(box.read(messages)).containsOnlyOnce(error);
    assertThat(step("echo A=prod >.env.prod", true)).isEqualTo("prod,prod,");
  }

  @Test
  void aVariableThatTrustsOrIsTheOnlyRuleCountsAtAnIdlePrompt() throws IOException {
    box.write(".setenv.toml", "[project]\ndetect = ['STAGE']\n");
    open(Shell.FISH);
    assertThat(step(TRUST, true)).isEqualTo(NOTHING);
    assertThat(step("export STAGE dev", true)).isEqualTo("dev,dev,");
    assertThat(step(DISTRUST, true)).isEqualTo(NOTHING);
    assertThat(step(TRUST, true)).isEqualTo("dev,dev,");
  }

  private void open(Shell shell) throws IOException {
    String loop =
        shell == Shell.FISH
            ? "while read -l line; eval $line </dev/null; end"
            : "while read -r line; do eval \"$line\" </dev/null; done";
    this.shell = shell;
    messages = box.scratch("messages");
    process =
        box.builder(shell.command("-c", shell.loadWrapper() + "\n" + loop))
            .redirectError(messages.toFile())
            .start();
    commands = process.outputWriter(UTF_8);
    answers = process.inputReader(UTF_8);
  }

  /** Whichever is asked first may leave something that the others find, so the order varies. */
  private String step(String change, boolean hookFirst) throws IOException {
    String numbered = change.replace("%n", Integer.toString(history.size()));
    history.add(numbered);
    switch (change) {
      case "allow", "deny" -> box.setenv(change);
      case MOVE -> box.cd(box.directory().endsWith("app") ? "../review" : "../app");
      default -> perform(numbered);
    }
    // Otherwise the shell stays where it is, and has only the checks of an idle prompt.
    if (change.equals(MOVE) || change.equals(BECOME_A_WORKTREE)) {
      commands.write("cd " + box.directory() + "\n");
    }
    String hook = hookFirst ? hook() : "";
    String replayed = run();
    hook = hookFirst ? hook : hook();
    String fresh = runWithEmptyCache();
    assertThat(List.of(hook, replayed))
        .as("the hook and a replay, in %s after\n%s", box.directory(), String.join("\n", history))
        .containsOnly(fresh);
    // A call that had to ask git stores no answer, and the next step is to find one.
    assertThat(run()).isEqualTo(fresh);
    return fresh;
  }

  private void perform(String change) throws IOException {
    List<String> words = Lines.words(change, ' ');
    if (words.get(0).equals("export")) {
      box.environment.put(words.get(1), words.get(2));
      commands.write(shell.export(words.get(1), words.get(2)) + "\n");
    } else {
      sh(change);
    }
  }

  private String hook() throws IOException {
    commands.write(shell.prompt() + "; " + PRINT + "\n");
    commands.flush();
    return String.valueOf(answers.readLine());
  }

  private String run() {
    Result result = box.setenv(RUN);
    if (result.status() == 0) {
      return result.out().strip();
    }
    result.failed(1);
    return NOTHING;
  }

  private String runWithEmptyCache() throws IOException {
    Path cache = box.path("~/.setenv/cache");
    Path aside = Files.move(cache, box.path("~/aside"));
    String result = run();
    Disk.deleteTree(cache);
    Files.move(aside, cache);
    return result;
  }

  private void sh(String script) {
    box.run("sh", "-ec", script).ok();
  }
}
