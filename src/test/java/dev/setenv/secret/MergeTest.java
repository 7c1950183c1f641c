package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The merge driver, the diff view, and the way out of a conflict that plain git has left. */
class MergeTest extends TeamTest {
  private static final String LOCKED = ".env.prod.age";

  @BeforeEach
  void start() {
    startTeam();
  }

  /** Calls the driver as git would for a merge of "other", and puts its result in the file. */
  private Result drive(Sandbox who, String file) {
    List<String> call = new ArrayList<>(List.of("git", "merge-driver"));
    for (String commit : List.of(git("merge-base main other").out().strip(), "main", "other")) {
      String text = git("cat-file blob " + commit + ":./" + file).out();
      call.add(box.write(box.scratch("version"), text).toString());
    }
    call.add(file);
    Result result = who.setenv(call.toArray(String[]::new));
    box.write(file, box.read(call.get(3)));
    return result;
  }

  @Test
  void aChangeOfRecipientsMergesWithNewAndChangedSecrets() {
    diverge(
        () -> {
          add("dev", "A", "changed");
          add("dev", "B", "new");
        },
        () -> setenv("secret recipients set lead " + named("ci")).ok());
    assertThat(drive(box, CONFIG).ok().err()).contains("ci can now read A of dev, B of dev");
    assertThat(access()).containsExactly("dev A: ci lead", "dev B: ci lead", "prod P: lead");
    assertThat(values("dev")).isEqualTo(Map.of("A", "changed", "B", "new"));
    assertThat(setenv("validate dev").out()).contains("B can be read in git's history");
  }

  @Test
  void theDriverDropsARemovedKeyButNeverAddsAnUnapprovedOne() {
    lock("prod", "L=1\n");
    diverge(
        () -> {
          setenv("secret recipients set lead " + named("ci")).ok();
          setenv("secret recipients add ci --profile prod").ok();
          setenv("add prod THEIRS 2").ok();
        },
        () -> {
          add("dev", "B", "new");
          setenv("add prod OURS " + PLANTED).ok();
        });
    drive(box, LOCKED).ok();
    assertThat(drive(box, CONFIG).ok().err()).contains("not approved for B of dev");
    assertThat(access()).contains(LOCKED + ": lead", "dev B: lead");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(setenv("validate dev").out()).contains("B cannot be read by ci");

    assertThat(setenv("allow").ok().err()).contains(key("ci") + ") gains dev, prod");
    setenv("secret recipients sync").ok();
    assertThat(access()).allMatch(line -> line.endsWith(": ci lead"));
    assertThat(values("prod")).containsKeys("L", "THEIRS", "OURS");
  }

  @Test
  void aKeyThatIsApprovedForDevGetsNoProdFromAMerge() {
    diverge(
        () -> edit("_.recipients = [\"lead\"]", "_.recipients = [\"lead\", \"newcomer\"]"),
        () -> add("prod", "Q", "new"));
    drive(box, CONFIG).ok();
    assertThat(access()).contains("prod P: lead", "prod Q: lead");
  }

  @Test
  void ciphertextThatTheOtherSideCopiedFromProdGainsNoReader() {
    lock("prod", "L=" + PLANTED + "\n");
    lock("dev", "D=1\n");
    diverge(
        () -> {
          edit("[profiles.dev]\n", "[profiles.dev]\n" + lineOf("P") + "\n");
          box.write(".env.dev.age", box.read(LOCKED));
        },
        () -> {
          setenv("add dev E 2").ok();
          add("dev", "A", "changed");
        });
    assertThat(drive(box, ".env.dev.age").err()).contains("Conflict", "was encrypted for prod");
    assertThat(drive(box, CONFIG).ok().err()).contains("P of dev", "was encrypted for prod");
    assertThat(access()).contains("dev P: lead");
    assertThat(setenv("get dev L --trust").failed(1)).contains("no variable L");
  }

  @Test
  void twoChangesOfOneValueConflictByNameAndTheSameChangeDoesNot() {
    diverge(
        () -> List.of("A theirs", "B same", "C 1").forEach(this::addToDev),
        () -> List.of("A ours", "B same", "D 2").forEach(this::addToDev));
    Result result = drive(box, CONFIG);
    assertThat(result.status()).isOne();
    assertThat(result.err()).contains("both sides changed profiles.dev.A").doesNotContain("dev.B");
    assertThat(box.read(CONFIG)).containsPattern("<<<<<<< ours\nA = .*\n=======\nA = .*\n>>>>>>>");
    assertThat(setenv("git textconv " + CONFIG).ok().out())
        .contains("=======")
        .doesNotContain("YWdl");
  }

  private void addToDev(String words) {
    setenv("add dev " + words + " --secret").ok();
  }

  @Test
  void resolveMendsWhatPlainGitLeftAndTakesASideOnRequest() {
    lock("prod", "# kept\nL=1\nM=1\n");
    diverge(
        () -> {
          addToDev("X theirs");
          List.of("L theirs", "T 1").forEach(words -> setenv("add prod " + words).ok());
        },
        () -> {
          addToDev("Y ours");
          List.of("L ours", "M 2").forEach(words -> setenv("add prod " + words).ok());
        });
    assertThat(git("merge other").status()).isOne();
    assertThat(setenv("get dev A").failed(1)).contains("setenv git resolve");

    Result first = setenv("git resolve");
    assertThat(first.status()).isOne();
    assertThat(first.out()).isEqualTo("Resolved .setenv.toml\n");
    assertThat(first.err()).contains("Conflict in " + LOCKED + ": both sides changed L");
    assertThat(values("dev")).containsKeys("A", "X", "Y");

    git("add " + CONFIG).ok();
    setenv("git resolve --theirs").ok();
    assertThat(ageDecrypt(Disk.read(box.path(LOCKED)), keys.get("lead").file()).out())
        .isEqualTo("# kept\nL=theirs\nM=2\nT=1\n");
  }

  @Test
  void validateFindsALockedFileInConflictAndOnlyAReaderCanResolveIt() {
    lock("prod", "L=1\n");
    diverge(() -> setenv("add prod X 1").ok(), () -> setenv("add prod Y 1").ok());
    Sandbox newcomer = as("newcomer");
    git("merge other");
    assertThat(setenv("validate prod").out()).contains("conflict markers", "setenv git resolve");
    assertThat(setenv(newcomer, "git resolve").err()).contains("does not open it. Ask lead.");
    setenv("git resolve").ok();
    assertThat(values("prod")).containsKeys("L", "X", "Y");
  }

  @Test
  void someoneWhoCannotReadProdStillMergesItsChangeWithItsReencryption() {
    diverge(
        () -> add("prod", "P", "changed"),
        () -> setenv("secret recipients add --profile prod " + named("ci")).ok());
    assertThat(drive(as("newcomer"), CONFIG).ok().err()).contains("P of prod", "Ask lead");
    assertThat(values("prod")).containsEntry("P", "changed");
    assertThat(setenv("validate prod").out()).contains("P cannot be read by ci");
  }

  @Test
  void anAppFollowsTheRootsListAsTheOtherSideChangedIt() {
    String app = "app/" + CONFIG;
    box.write(app, "[project]\ninherit = true\n[profiles.dev]\n");
    setenv("allow --path app").ok();
    setenv("add dev W web --secret --path app").ok();
    diverge(
        () -> setenv("secret recipients rm newcomer").ok(),
        () -> {
          setenv("allow --path app").ok();
          setenv("add dev X new --secret --path app").ok();
        });
    drive(box, app).ok();
    assertThat(access(box.path("app"))).containsExactly("dev W: lead", "dev X: lead");
  }

  @Test
  void aRemovalThatTheOtherSideWouldUndoIsAConflict() {
    diverge(
        () -> setenv("secret recipients add newcomer --profile prod").ok(),
        () -> setenv("secret recipients rm newcomer").ok());
    assertThat(drive(box, CONFIG).err()).contains("Conflict", "'newcomer' has no key");
  }

  @Test
  void aMergeKeepsTheBytesAndTheFlagOfAFileValue() {
    byte[] binary = {0, -1, 10, 13, 0, 10};
    Path input = box.write(box.scratch("binary"), binary);
    diverge(
        () -> {
          String value = Base64.getEncoder().encodeToString(ageEncrypt(binary, "-r", key("lead")));
          edit(
              "[profiles.dev]\n",
              "[profiles.dev]\nF = { age = \"" + value + "\", as_file = true }\n");
          setenv("allow").ok();
          setenv("secret recipients sync --adopt").ok();
        },
        () -> setenv("secret recipients add " + named("ci")).ok());
    drive(box, CONFIG).ok();
    assertThat(lineOf("F")).endsWith("as_file = true }");
    assertThat(ageDecrypt(ciphertext(CONFIG, "F"), keys.get("ci").file()).out())
        .isEqualTo(box.read(input));
    assertThat(setenv("diff --rev other dev --resolve").ok().out())
        .containsPattern("= +F +only encrypted again");
  }

  @Test
  void plainGitMergesChangesToNeighbouringSecretsAndAdditionsInDifferentPlaces() {
    List.of("B 1", "M 1", "T 1").forEach(this::addToDev);
    diverge(
        () -> List.of("A 2", "N 2").forEach(this::addToDev),
        () -> List.of("B 3", "Z 3").forEach(this::addToDev));
    git("merge --no-edit other").ok();
    assertThat(values("dev")).containsEntry("A", "2").containsEntry("B", "3").hasSize(6);
  }

  @Test
  void aFingerprintSurvivesEncryptingAgainAndIsNoUseWithoutTheViewersKey() {
    lock("prod", "# password: " + PLANTED + "\nL=" + PLANTED + "\n");
    String locked = setenv("git textconv " + LOCKED).ok().out();
    assertThat(locked).matches("# secret:\\w{12}\nL=secret:\\w{12}\n");
    String before = viewOf(box, "A");
    Sandbox keyless = otherPerson();
    String unopened = viewOf(keyless, "A");
    assertThat(List.of(before, viewOf(as("newcomer"), "A"), unopened)).doesNotHaveDuplicates();
    assertThat(unopened).contains("unopened:");

    setenv("secret recipients add " + named("ci")).ok();
    setenv("add prod M 1").ok();
    assertThat(setenv("git textconv " + LOCKED).out()).startsWith(locked);
    assertThat(List.of(viewOf(box, "A"), viewOf(keyless, "A"))).containsExactly(before, unopened);

    // Whoever guesses right, and encrypts the guess, gets nothing that matches.
    setenv("rm dev A").ok();
    setenv(keyless, "add dev A dev-a --secret --trust").ok();
    assertThat(viewOf(keyless, "A")).isNotIn(before, unopened);
    assertThat(viewOf(box, "A")).isEqualTo(before);
  }

  @Test
  void aNewValueUnderACopiedIdIsStillSeenAsChanged() {
    Sandbox newcomer = as("newcomer");
    String before = viewOf(box, "A");
    ReaderRecord record =
        StoredSecret.ofFile(box.path("x.age"), ciphertext(CONFIG, "A")).record().orElseThrow();
    String forged =
        new Recipients(List.of(key("lead"), key("newcomer")))
            .encryptValue(new byte[] {'x'}, record);
    edit(lineOf("A"), "A = { age = \"" + forged + "\" }");
    assertThat(viewOf(box, "A")).isNotEqualTo(before);
    assertThat(setenv("diff --rev HEAD --resolve").out()).containsPattern("~ +A");
    assertThat(setenv(newcomer, "allow").err()).contains("a new value");
  }

  private String viewOf(Sandbox who, String name) {
    return setenv(who, "git textconv " + CONFIG).ok().lines().stream()
        .filter(line -> line.startsWith(name + " = "))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void installTouchesOnlyThisCloneAndUninstallLeavesItAsItWas() {
    box.write(".git/info/attributes", "*.png binary\n");
    String config = box.read(".git/config");
    setenv("git install").ok();
    assertThat(box.read(".git/config")).isEqualTo(config);
    setenv("git install merge").ok();
    setenv("git install merge").ok();
    assertThat(git("check-attr merge -- app/.setenv.toml .env.a.age env/a.env.age a.age").lines())
        .extracting(line -> line.substring(line.lastIndexOf(' ') + 1))
        .containsExactly("setenv", "setenv", "setenv", "unspecified");
    assertThat(git("status --porcelain").out()).isEmpty();

    setenv("git uninstall").ok();
    assertThat(box.read(".git/config")).isEqualTo(config);
    assertThat(box.read(".git/info/attributes")).isEqualTo("*.png binary\n");
  }

  @Test
  void onceSetenvIsGoneGitMergesAndComparesAsItDidBefore() {
    diverge(() -> addToDev("B 1"), () -> add("prod", "Q", "1"));
    setenv("git install merge").ok();
    box.write(".git/config", box.read(".git/config").replace(Sandbox.LAUNCHER.toString(), "/gone"));
    git("merge --no-edit other").ok();
    assertThat(git("diff HEAD~").ok().out()).contains("+" + lineOf("B"));
  }
}
