package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Disk;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Who reads which profile, and that nobody comes to read more in silence. */
class AccessTest extends TeamTest {
  private static final String DEV = "[profiles.dev]\n";

  @BeforeEach
  void start() {
    startTeam();
  }

  @Test
  void aVariantAndAnExtensionHaveTheListOfARestrictedProfile() {
    edit(DEV, "[vars]\n[profiles.canary]\n_.extends = 'prod'\n[profiles.'prod:eu']\n" + DEV);
    setenv("allow").ok();
    add("canary", "C", "1");
    add("prod:eu", "E", "2");
    for (String name : List.of("C", "E")) {
      assertThat(readersOf(ciphertext(CONFIG, name))).containsExactly("lead");
    }
    assertThat(setenv("secret recipients list").ok().out())
        .containsPattern("lead +canary, dev, prod, prod:eu ")
        .containsPattern("newcomer +dev ");

    edit(DEV, "[profiles.both]\n_.extends = ['prod', 'qa']\n" + DEV);
    edit(DEV, "[profiles.qa]\n_.recipients = ['newcomer']\n" + DEV);
    assertThat(setenv("validate both").out()).contains("have different recipients");
  }

  @Test
  void addChangesOneListAndRmAllOfThem() {
    setenv("secret recipients add " + named("ci")).ok();
    assertThat(access()).containsExactly("dev A: ci lead newcomer", "prod P: lead");
    setenv("secret recipients add ci --profile prod").ok();
    setenv("secret recipients set lead ci").ok();
    assertThat(access()).containsExactly("dev A: ci lead", "prod P: ci lead");
    setenv("secret recipients rm ci").ok();
    assertThat(access()).containsExactly("dev A: lead", "prod P: lead");
    assertThat(box.read(CONFIG)).doesNotContain(key("ci"));
  }

  @Test
  void aReaderOfDevAloneDoesAllDailyWork() {
    lock("prod", "L=locked\n");
    Sandbox newcomer = as("newcomer");
    setenv(newcomer, "add prod Q new --secret").ok();
    setenv(newcomer, "secret recipients add " + named("ci")).ok();
    setenv(newcomer, "secret key rotate").ok();
    assertThat(setenv(newcomer, "get dev A").ok().out()).isEqualTo("dev-a\n");
    assertThat(setenv(newcomer, "get prod P").failed(1))
        .contains("read by lead", "recipients add newcomer --profile prod");
    assertThat(access())
        .containsExactly(".env.prod.age: lead", "dev A: ci lead", "prod P: lead", "prod Q: lead");
    assertThat(values("prod")).containsEntry("Q", "new");
    assertThat(setenv("validate --json").out()).doesNotContain("\"readers\"", "\"exposed\"");
  }

  @Test
  void validateAndDoctorFindAStaleValueWithNoKeyAndSyncNamesWhoCanRepairIt() {
    edit("[secrets.keys]\n", "[secrets.keys]\nci = '" + key("ci") + "'\n");
    edit("[\"lead\"", "[\"ci\", \"lead\"");
    Sandbox keyless = otherPerson();
    assertThat(setenv(keyless, "validate dev").out()).contains("A cannot be read by ci");
    assertThat(setenv(keyless, "validate dev").status()).isOne();
    assertThat(setenv(keyless, "doctor").out()).contains("P cannot be read by ci");

    assertThat(setenv(as("newcomer"), "secret recipients sync").err())
        .contains("P of prod is left as it is", "its readers (lead)");
    assertThat(access()).containsExactly("dev A: ci lead newcomer", "prod P: lead");
  }

  @Test
  void aReaderWhoCannotReadWhatAProfileExtendsIsAnError() {
    edit(DEV, "[profiles.eu]\n_.extends = 'prod'\n_.recipients = ['lead', 'newcomer']\n" + DEV);
    assertThat(setenv("validate eu").out())
        .contains("newcomer may read eu, but not the secrets of prod");
  }

  @ParameterizedTest
  @EnumSource(names = {"BASH", "ZSH", "FISH"})
  void theHookSaysOnceThatSecretsDoNotMatchTheirList(Shell shell) {
    edit("_.recipients = [\"lead\"]", "_.recipients = [\"lead\", \"newcomer\"]");
    setenv("allow").ok();
    String visits = "_setenv_hook; cd ..; _setenv_hook; cd work; _setenv_hook";
    assertThat(box.wrapped(shell, visits).err()).containsOnlyOnce("do not match their recipients");
  }

  @Test
  void allowSpellsOutWhoGainsWhichProfileHoweverTheListWasWidened() {
    String start = box.read(CONFIG);
    String newcomer = "newcomer (" + key("newcomer") + ") gains prod";
    edit("_.recipients = [\"lead\"]\n", "");
    assertThat(setenv("secret recipients sync").failed(1)).contains("setenv allow");
    assertThat(setenv("allow").ok().err()).contains(newcomer);

    box.write(CONFIG, start);
    setenv("allow").ok();
    edit("\"" + key("lead") + "\"", "['" + key("lead") + "', '" + key("ci") + "']");
    assertThat(setenv("allow").ok().err()).contains("lead (" + key("ci") + ") gains dev, prod");
  }

  @Test
  void anEarlierAllowedVersionDoesNotBringBackARemovedKey() {
    setenv("secret recipients rm newcomer").ok();
    git("checkout " + CONFIG).ok();
    assertThat(setenv("add dev B new --secret").failed(1)).contains("not agreed that newcomer");
  }

  @Test
  void anAppThatLosesItsOwnListShowsWhoGainsAndGivesNothingAwayUnseen() {
    String inheriting = "[project]\ninherit = true\n" + DEV;
    box.write("app/" + CONFIG, inheriting);
    setenv("allow --path app").ok();
    setenv("secret recipients set lead --path app").ok();

    box.write("app/" + CONFIG, inheriting);
    assertThat(setenv("add dev B new --secret --path app").failed(1))
        .contains("agreed that newcomer");
    assertThat(setenv("allow").ok().err())
        .contains("readers app/.setenv.toml\n    newcomer (" + key("newcomer") + ") gains dev");
    setenv("add dev B new --secret --path app").ok();
  }

  @Test
  void anAppDoesNotRememberAKeyThatWasRemovedAtTheRoot() {
    box.write("app/" + CONFIG, "[project]\ninherit = true\n" + DEV);
    setenv("allow --path app").ok();
    box.run("mv", "app", "../away").ok();
    setenv("secret recipients rm newcomer").ok();
    box.run("mv", "../away", "app").ok();
    git("checkout " + CONFIG).ok();
    assertThat(setenv("add dev B new --secret --path app").failed(1))
        .contains("agreed that newcomer");
  }

  @Test
  void aValueCopiedFromProdIsReportedAndNeverEncryptedForDev() {
    edit(DEV, DEV + lineOf("P").replace("P =", "STOLEN =") + "\n");
    assertThat(setenv("allow").ok().err()).contains("STOLEN of dev was encrypted for prod");
    assertThat(setenv("validate dev").out()).contains("STOLEN was encrypted for prod");
    for (String command :
        List.of("recipients sync --adopt", "recipients add " + named("ci"), "dismiss")) {
      setenv("secret " + command);
      assertThat(readersOf(ciphertext(CONFIG, "STOLEN"))).as(command).containsExactly("lead");
    }
    assertThat(setenv("secret key rotate").ok().err()).contains("STOLEN of dev is left as it is");
    assertThat(readersOf(ciphertext(CONFIG, "STOLEN"))).containsExactly("lead");
  }

  @Test
  void aLockedFileCopiedFromProdIsNeitherChangedNorUnlockedUnasked() {
    lock("prod", "L=locked\n");
    box.write(".env.dev.age", box.read(".env.prod.age"));
    setenv("allow").ok();
    assertThat(setenv("add dev B 1").failed(1)).contains("was encrypted for prod");
    assertThat(setenv("secret unlock dev").failed(1)).contains("was encrypted for prod", "--yes");
    setenv("secret recipients sync");
    assertThat(access()).contains(".env.dev.age: lead");
  }

  @Test
  void aValueFromADeletedProjectGainsNoReaderButARenamedProjectKeepsWorking() {
    box.cd("billing");
    project(listing(key("lead")) + DEV);
    add("dev", "CARD", "4242");
    String card = lineOf("CARD");
    box.cd("..");
    box.run("mv", "billing", "payments").ok();
    edit(DEV, DEV + card + "\n");
    setenv("allow").ok();
    assertThat(setenv("secret recipients sync").err()).contains("encrypted for dev in billing");
    assertThat(access()).contains("dev CARD: lead");

    box.cd("payments");
    setenv("allow").ok();
    setenv("secret recipients add " + key("ci")).ok();
    assertThat(access()).containsExactly("dev CARD: ci lead");
  }

  @Test
  void aRecordThatWasTamperedWithOpensForNobody() {
    String text = new String(ciphertext(CONFIG, "P"), ISO_8859_1);
    byte[] forged = text.replace("profile=prod", "profile=dev").getBytes(ISO_8859_1);
    edit(DEV, DEV + "X = { age = \"" + Base64.getEncoder().encodeToString(forged) + "\" }\n");
    setenv("allow").ok();
    assertThat(setenv("secret recipients sync").status()).isOne();
    assertThat(access()).contains("dev X: ");
  }

  @Test
  void aValueWithNoRecordOpensCountsAsUncheckedAndIsAdoptedOnlyOnRequest() {
    edit(DEV, DEV + "OLD = " + ageValue("old", keys.get("lead")) + "\n");
    setenv("allow").ok();
    assertThat(values("dev")).containsEntry("OLD", "old");
    assertThat(setenv("validate dev --resolve --json").out())
        .contains("OLD does not record its readers", "\"unchecked\"");
    assertThat(setenv("secret recipients sync").err()).contains("--adopt");
    assertThat(access()).contains("dev OLD: lead");
    setenv("secret recipients sync --adopt").ok();
    assertThat(access()).contains("dev OLD: lead newcomer");
  }

  @Test
  void aSecondKeyForANameAsksBeforeItReachesProd() {
    assertThat(setenv("secret recipients add lead=" + key("ci")).failed(1))
        .contains("read prod", "--yes");
    assertThat(access()).containsExactly("dev A: lead newcomer", "prod P: lead");
  }

  @Test
  void allowTellsANewValueFromOneThatWasOnlyEncryptedAgain() {
    add("dev", "B", "one");
    lock("dev", "L=1\nM=2\n");
    Sandbox newcomer = as("newcomer");
    setenv("secret recipients add " + named("ci")).ok();
    assertThat(setenv(newcomer, "allow").ok().err())
        .contains("only encrypted again: profiles.dev.A, profiles.dev.B", "only encrypted again\n");

    add("dev", "B", "two");
    add("prod", "P", "other");
    setenv("add dev M 3").ok();
    assertThat(setenv(newcomer, "allow").ok().err())
        .contains("~ profiles.dev.B.age = <age>, a new value", "~ profiles.prod.P.age = <age>\n")
        .contains("    ~ M\n")
        .doesNotContain("~ L", "two");
  }

  @Test
  void theSameValueAndAnUnchangedLockedFileChangeNoByte() {
    lock("prod", "L=locked\n");
    commit();
    add("dev", "A", "dev-a");
    setenv("add prod L locked").ok();
    setenv("secret unlock prod").ok();
    setenv("secret lock prod").ok();
    assertThat(git("status --porcelain").ok().out()).isEmpty();
  }

  @Test
  void encryptShowsWhatLooksSecretAndLeavesTheRest() {
    box.write(".env.dev", "PORT=3000\nAPI_TOKEN=" + PLANTED + "\nPIN=1234\nNAME=shop\n");
    edit(DEV, "[schema]\nPIN = { secret = true, required = false }\n" + DEV);
    setenv("allow").ok();
    assertThat(setenv("secret encrypt dev").out()).contains("API_TOKEN", "PIN");
    assertThat(box.read(".env.dev")).contains(PLANTED);
    setenv("secret encrypt dev --yes").ok();
    setenv("secret encrypt dev NAME").ok();
    assertThat(box.read(".env.dev")).isEqualTo("PORT=3000\n");
    assertThat(values("dev")).containsEntry("API_TOKEN", PLANTED).containsEntry("NAME", "shop");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
  }

  @Test
  void importEncryptsOnTheWayInForTheListOfTheProfile() {
    String text = "PORT=3000\nAPI_TOKEN=" + PLANTED + "\n";
    for (String into : List.of("prod", "qa --project", "mine")) {
      String[] words = ("import - --secret --into " + into).split(" ");
      assertThat(box.setenvWithInput(text, words).ok().out()).contains("Encrypted: API_TOKEN");
      assertThat(values(words[4]))
          .containsEntry("API_TOKEN", PLANTED)
          .containsEntry("PORT", "3000");
    }
    assertThat(access()).contains("prod API_TOKEN: lead", "qa API_TOKEN: lead newcomer");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
  }

  @Test
  void rmShutsOutAKeyThatIsNoLongerListedButStillOpensAValue() {
    edit(", \"newcomer\"]", "]");
    edit(lineOf("newcomer"), "");
    setenv("allow").ok();
    assertThat(setenv("secret recipients rm " + key("newcomer")).ok().err()).contains("dev A");
    assertThat(access()).contains("dev A: lead");
  }

  @Test
  void rmReachesTheProjectsBelowAndNamesOthersThatKeepTheKey() {
    box.write("apps/web/" + CONFIG, "[project]\ninherit = true\n" + DEV);
    box.write("tools/" + CONFIG, listing(key("lead"), key("newcomer")) + DEV);
    setenv("allow --path apps/web").ok();
    setenv("add dev W web --secret --path apps/web").ok();
    assertThat(box.read("apps/web/" + CONFIG)).doesNotContain("recipients");

    assertThat(setenv("secret recipients rm newcomer").ok().err())
        .contains("dev A", "dev W", "tools/.setenv.toml still has the key");
    assertThat(access(box.path("apps/web"))).containsExactly("dev W: lead");
  }

  @Test
  void aReviewerSeesThatAWarningWasDismissed() {
    lock("dev", "L=1\nM=2\n");
    setenv("git install merge").ok();
    commit();
    assertThat(setenv("secret recipients rm newcomer").ok().err())
        .contains("any secrets that newcomer added to prod");
    assertThat(setenv("diff --rev HEAD --resolve").out()).doesNotContain("ismissed");
    commit();
    setenv("secret dismiss dev A M").ok();

    assertThat(git("diff").ok().out())
        .containsPattern("(?m)^-A = .*known to a removed key")
        .containsPattern("(?m)^-M=.*known to a removed key")
        .doesNotContain("-L=");
    for (String revision : List.of("HEAD", "HEAD~")) {
      assertThat(setenv("diff --resolve --rev " + revision).out())
          .contains("removed key can read A", "removed key can read M", "2 warnings dismissed");
    }
    assertThat(setenv(otherPerson(), "diff --rev HEAD").out())
        .contains("removed key can read A", "removed key can read .env.dev.age");
  }

  @Test
  void someoneWhoCannotReadAProfileIsToldWhatTheyAskedAbout() {
    Sandbox newcomer = as("newcomer");
    assertThat(setenv(newcomer, "add prod Q new --secret").ok().err())
        .contains("for lead. You cannot read it.");
    assertThat(setenv(newcomer, "get prod Q").failed(1)).contains("cannot decrypt Q");
    commit();
    setenv("allow").ok();
    add("prod", "P", "changed");
    assertThat(setenv(newcomer, "diff --rev HEAD --resolve").err())
        .contains("your key does not decrypt them")
        .doesNotContain("sops");
  }

  @Test
  void aChangeThatChangesNothingSaysSo() {
    assertThat(setenv("add dev A dev-a").ok().out()).startsWith("A is unchanged");
    assertThat(setenv("add dev A other").ok().out()).startsWith("Updated A");
    setenv("secret recipients add " + key("ci")).ok();
    assertThat(setenv("secret recipients add " + named("ci")).ok().out()).startsWith("Named ci");
    assertThat(setenv("secret recipients add ci").ok().out()).startsWith("Already a recipient");
  }

  @Test
  void aRemovedKeysSecretsStayMarkedUntilEachIsChangedOrDismissed() {
    lock("dev", "L=1\nM=2\n");
    setenv("secret recipients rm newcomer").ok();
    Sandbox clone = otherPerson();
    assertThat(setenv(clone, "validate dev").out()).contains("A can be read", "has 2 values");
    add("dev", "A", "dev-a");
    setenv("add dev L new").ok();
    setenv("secret recipients add " + named("ci")).ok();
    assertThat(setenv(clone, "validate dev").out()).contains("A can be read", "has 1 value ");
    assertThat(setenv("validate --resolve").out())
        .contains("M can be read")
        .doesNotContain("L can");
    setenv("secret dismiss dev L").failed(1);
    add("dev", "A", "new");
    assertThat(setenv("secret dismiss dev M").ok().out()).contains("about M");
    assertThat(setenv(clone, "validate dev").out()).doesNotContain("was removed");
    assertThat(readersOf(Disk.read(box.path(".env.dev.age")))).containsExactly("ci", "lead");
  }
}
