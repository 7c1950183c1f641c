package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** {@code diff --rev}. */
class RevisionDiffTest extends TeamTest {
  private static final String DEV = "[profiles.dev]\n";

  @BeforeEach
  void start() {
    startTeam();
  }

  /** A line such as "dev A changed" for each row of the JSON report. */
  private List<String> changes(String options) {
    List<String> lines = new ArrayList<>();
    Result result = setenv("diff --rev HEAD --json " + options).ok();
    for (JsonNode profile : Cases.json(result.out()).get("profiles")) {
      for (String kind : List.of("variables", "layers", "gains", "loses")) {
        for (JsonNode row : profile.get(kind)) {
          String what = row.path("state").asString(kind);
          lines.add(profile.get("name").asString() + " " + row.get("name").asString() + " " + what);
        }
      }
    }
    return lines;
  }

  @Test
  void addedRemovedChangedAndDerivedValuesAreListedAndMasked() {
    edit(DEV, "[vars]\nHOST = 'one'\nURL = { template = '//${HOST}' }\n" + DEV + "GONE = 1\n");
    box.write(".env.old-qa", "Q=1\n");
    commit();
    assertThat(setenv("diff --rev HEAD --exit-code").ok().out())
        .isEqualTo("No changes since HEAD\n");
    edit("GONE = 1", "HOST = 'two'\nPORT = 80");
    git("rm -q .env.old-qa").ok();
    box.write(".env.fresh", "F=1\n");

    assertThat(changes("dev"))
        .containsExactly(
            "dev GONE removed", "dev HOST changed", "dev PORT added", "dev URL changed");
    Result result = setenv("diff --rev HEAD --exit-code");
    assertThat(result.status()).isOne();
    assertThat(result.out())
        .contains("fresh (new)", "old-qa (removed)")
        .doesNotContain("two", "prod");
    assertThat(setenv("diff --rev HEAD dev --show-values").out()).contains("//one -> //two");
  }

  @Test
  void resolveTellsAChangedSecretFromOneThatWasOnlyEncryptedAgain() {
    add("dev", "B", PLANTED);
    edit(DEV, DEV + "OF_A = { template = 'x${A}' }\nOF_B = { template = 'x${B}' }\n");
    lock("dev", "L=1\nM=2\n");
    commit();
    setenv("secret recipients set lead " + named("ci")).ok();
    add("dev", "B", PLANTED + "2");
    setenv("add dev M 3").ok();

    assertThat(changes(""))
        .contains("dev A unknown", "dev OF_B unknown", "dev .env.dev.age unknown");
    assertThat(changes("--resolve"))
        .containsExactly(
            "dev A reencrypted",
            "dev B changed",
            "dev M changed",
            "dev OF_B changed",
            "dev ci gains",
            "dev newcomer loses");
    assertThat(setenv("diff --rev HEAD --resolve").out()).doesNotContain(PLANTED);
    assertThat(setenv("diff --rev HEAD --resolve --show-values").out()).contains(PLANTED + "2");
  }

  @Test
  void nothingIsRunOrFetchedAndAnUnapprovedProjectShowsNoSecret() {
    box.write("~/private", PLANTED);
    String forms =
        "C = { command = 'touch ran; echo %s' }\nD = { template = '${C}' }\n"
            + "F = { file = '~/private' }\nS = { from = 'nostore://%<s' }\n";
    edit(DEV, DEV + forms.formatted("one"));
    commit();
    edit(forms.formatted("one"), forms.formatted("two"));

    assertThat(changes("--resolve"))
        .containsExactly("dev C changed", "dev D changed", "dev S changed");
    assertThat(setenv("diff --rev HEAD --all --show-values").ok().out()).doesNotContain(PLANTED);
    assertThat(setenv("diff --rev HEAD --resolve --show-values").failed(1)).contains("allow");
    setenv("diff --rev HEAD --resolve --trust").ok();
    assertThat(box.path("ran")).doesNotExist();
  }

  @Test
  void whatTheKeyDoesNotOpenIsNotComparedAndHidesNothingElse() {
    add("prod", "P", "new");
    setenv("add prod PORT 81").ok();
    assertThat(setenv(as("newcomer"), "diff --rev HEAD --resolve").ok().out())
        .containsPattern("\\? +P +not compared")
        .containsPattern("\\+ +PORT +81");
  }

  @Test
  void ignoredFilesAreNoChangeAndAPersonalValueHidesNone() {
    box.write(".gitignore", ".env.local\n.env.mine\n");
    box.write("app/" + CONFIG, "[project]\ninherit = true\n");
    edit(DEV, DEV + "PORT = 1\n");
    commit();
    box.write(".env.local", "PORT=9\n");
    box.write(".env.mine", "M=1\n");
    edit("PORT = 1", "PORT = 2");
    assertThat(changes("")).containsExactly("dev PORT changed");
    assertThat(changes("--path app")).containsExactly("dev PORT changed");
  }

  @Test
  void aWrongRevisionOrProfileIsAClearError() {
    for (String word : List.of("nowhere", "--output=x", "HEAD:" + CONFIG)) {
      assertThat(setenv("diff --rev=" + word).failed(1)).contains("git has no commit");
    }
    assertThat(setenv("diff --rev HEAD dve").failed(1)).contains("'dve' not found");
    assertThat(setenv("diff dev prod dev").failed(2)).contains("Too many");
  }
}
