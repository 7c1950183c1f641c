package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.QuickRun;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Three homes and a bare repository, with the real git calling the real driver. */
class TeamStoryTest extends TeamTest {
  private Path origin;
  private Path auditor;

  @Test
  void aTeamSetsUpBranchesMergesReviewsAndSeesSomeoneLeave() {
    QuickRun.leavesOut("the core as git's merge driver");
    origin = box.path("shop.git");
    auditor = box.path("auditor");
    git("init -q --bare -b main shop.git").ok();
    git("clone -q shop.git auditor").ok();
    Sandbox lead = cloneFor("lead");
    setUp(lead);
    Sandbox newcomer = cloneFor("newcomer");
    join(lead, newcomer);
    restrictProd(lead, newcomer);
    Sandbox ci = cloneFor("ci");
    branchAndMerge(lead, newcomer, ci);
    review(lead, newcomer);
    runCi(ci);
    leave(lead, newcomer, ci);
    changeSecrets(lead, ci);
  }

  private void setUp(Sandbox lead) {
    lead.write(CONFIG, "[profiles.dev]\n\n[profiles.prod]\n");
    lead.write(".env.prod", "DB_PASSWORD=prod-db-1\nDB_USER=shop\n");
    setenv(lead, "allow").ok();
    setenv(lead, "secret recipients add lead=" + makeKey("lead", lead)).ok();
    lead.setenvWithInput("dev-token-1", "add", "dev", "TOKEN", "--secret").ok();
    lead.setenvWithInput("prod-token-1", "add", "prod", "TOKEN", "--secret").ok();
    setenv(lead, "secret lock prod").ok();
    setenv(lead, "git install merge").ok();
    assertThat(push(lead))
        .containsExactly(".env.prod.age: lead", "dev TOKEN: lead", "prod TOKEN: lead");
  }

  private void join(Sandbox lead, Sandbox newcomer) {
    String key = makeKey("newcomer", newcomer);
    setenv(newcomer, "allow").ok();
    assertThat(setenv(newcomer, "get dev TOKEN").failed(1)).contains("read by lead", key);
    setenv(lead, "secret recipients add newcomer=" + key).ok();
    assertThat(push(lead)).allMatch(line -> line.endsWith(": lead newcomer")).hasSize(3);
    pull(newcomer);
    assertThat(setenv(newcomer, "get dev TOKEN").ok().out()).isEqualTo("dev-token-1\n");
  }

  private void restrictProd(Sandbox lead, Sandbox newcomer) {
    assertThat(setenv(lead, "secret recipients set lead --profile prod").ok().err())
        .contains("prod TOKEN", "prod DB_PASSWORD");
    setenv(lead, "secret dismiss prod").ok();
    assertThat(push(lead))
        .containsExactly(".env.prod.age: lead", "dev TOKEN: lead newcomer", "prod TOKEN: lead");
    assertThat(pull(newcomer)).contains("newcomer (" + key("newcomer") + ") loses prod");
    assertThat(setenv(newcomer, "get prod TOKEN").failed(1))
        .contains("read by lead", "setenv secret recipients add newcomer --profile prod");
  }

  /** The newcomer adds secrets while the lead adds CI, and the lead's own branch changes prod. */
  private void branchAndMerge(Sandbox lead, Sandbox newcomer, Sandbox ci) {
    git(newcomer, "checkout -qb mail").ok();
    newcomer.setenvWithInput("dev-mail-1", "add", "dev", "MAIL_KEY", "--secret").ok();
    newcomer.setenvWithInput("prod-mail-1", "add", "prod", "MAIL_KEY", "--secret").ok();
    commit(newcomer);
    git(newcomer, "push -q origin mail").ok();

    git(lead, "checkout -qb database").ok();
    setenv(lead, "add prod DB_USER app").ok();
    commit(lead);
    git(lead, "checkout -q main").ok();
    setenv(lead, "secret recipients add ci=" + makeKey("ci", ci)).ok();
    setenv(lead, "secret recipients add ci --profile prod").ok();
    setenv(lead, "add prod DB_PORT 5433").ok();
    assertThat(push(lead))
        .containsExactly(
            ".env.prod.age: ci lead", "dev TOKEN: ci lead newcomer", "prod TOKEN: ci lead");

    git(lead, "fetch -q").ok();
    git(lead, "merge --no-edit database").ok();
    assertThat(git(lead, "merge --no-edit origin/mail").ok().err()).contains("ci can now read");
    assertThat(push(lead))
        .containsExactly(
            ".env.prod.age: ci lead",
            "dev MAIL_KEY: ci lead newcomer",
            "dev TOKEN: ci lead newcomer",
            "prod MAIL_KEY: ci lead",
            "prod TOKEN: ci lead");
  }

  private void review(Sandbox lead, Sandbox newcomer) {
    assertThat(setenv(lead, "diff --rev HEAD~3 --resolve prod").ok().out())
        .containsPattern("\\+ +DB_PORT")
        .containsPattern("~ +DB_USER")
        .containsPattern("\\+ +MAIL_KEY")
        .containsPattern("= +TOKEN +only encrypted again")
        .contains("ci (" + key("ci") + ") gains access")
        .doesNotContain("DB_PASSWORD", "prod-");
    List<String> changed =
        git(lead, "diff HEAD~3").ok().lines().stream().filter(l -> l.matches("[-+]\\w.*")).toList();
    assertThat(changed)
        .anyMatch(line -> line.matches("\\+DB_USER=secret:\\w{12}"))
        .anyMatch(line -> line.matches("\\+MAIL_KEY = \\{ age = \"secret:\\w{12}\" }"))
        .noneMatch(line -> line.contains("TOKEN") || line.contains("DB_PASSWORD"));
    git(newcomer, "checkout -q main").ok();
    assertThat(pull(newcomer)).contains("ci (" + key("ci") + ") gains dev, prod");
  }

  private void runCi(Sandbox ci) {
    git(ci, "pull -q").ok();
    assertThat(setenv(ci, "validate --json").out()).doesNotContain("\"readers\"");
    assertThat(setenv(ci, "run prod --trust -- printenv DB_USER DB_PORT MAIL_KEY").ok().lines())
        .containsExactly("app", "5433", "prod-mail-1");
  }

  private void leave(Sandbox lead, Sandbox newcomer, Sandbox ci) {
    setenv(lead, "allow").ok();
    assertThat(setenv(lead, "secret recipients rm newcomer").ok().err())
        .contains("dev MAIL_KEY", "dev TOKEN")
        .doesNotContain("prod TOKEN");
    assertThat(push(lead)).allMatch(line -> line.endsWith(": ci lead")).hasSize(5);
    pull(newcomer);
    setenv(newcomer, "get dev TOKEN").failed(1);
    assertThat(exposed(ci)).hasSize(2);
  }

  private void changeSecrets(Sandbox lead, Sandbox ci) {
    lead.setenvWithInput("dev-token-2", "add", "dev", "TOKEN").ok();
    push(lead);
    assertThat(exposed(ci)).singleElement().asString().contains("MAIL_KEY");
    lead.setenvWithInput("dev-mail-2", "add", "dev", "MAIL_KEY").ok();
    assertThat(push(lead)).allMatch(line -> line.endsWith(": ci lead")).hasSize(5);
    assertThat(exposed(ci)).isEmpty();
    assertThat(setenv(ci, "get dev TOKEN --trust").ok().out()).isEqualTo("dev-token-2\n");
    assertThat(git(lead, "log -p --all --no-textconv").out())
        .doesNotContain("-token-", "-mail-", "prod-db-1");
  }

  private List<String> exposed(Sandbox clone) {
    git(clone, "pull -q").ok();
    Result result = setenv(clone, "validate");
    return (result.out() + result.err()).lines().filter(l -> l.contains("was removed")).toList();
  }

  private Sandbox cloneFor(String name) {
    Sandbox person = new Sandbox(box.root.resolve("scratch/" + name));
    git(person, "clone -q " + origin + " shop").ok();
    return person.cd("shop");
  }

  private String makeKey(String name, Sandbox person) {
    String key = setenv(person, "secret key public").ok().out().strip();
    keys.put(name, new Key(person.path(IDENTITY), key));
    return key;
  }

  /** Gives what 'allow' shows. */
  private String pull(Sandbox person) {
    git(person, "pull -q").ok();
    return setenv(person, "allow").ok().err();
  }

  /** Gives who can read each secret at the repository's HEAD. */
  private List<String> push(Sandbox person) {
    git(person, "add -A").ok();
    git(person, "commit -qm change");
    git(person, "push -q origin HEAD:main").ok();
    git("-C auditor pull -q origin main").ok();
    return access(auditor);
  }
}
