package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.testing.Cases;
import dev.setenv.testing.SandboxTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LibraryTest extends SandboxTest {
  @Test
  void aProfileIsAnImmutableMapOfExactValues() {
    box.write(".setenv.toml", "[profiles.all]\n" + Cases.toml(Cases.values()));
    Profile profile = setenv().load("all");
    assertThat(profile).containsExactlyEntriesOf(Cases.values());
    for (Runnable change :
        List.<Runnable>of(
            () -> profile.put("A", "1"),
            () -> profile.remove("V1"),
            profile::clear,
            () -> profile.entrySet().iterator().next().setValue("x"))) {
      assertThatThrownBy(change::run).isInstanceOf(UnsupportedOperationException.class);
    }
    assertThat(profile.toString()).startsWith("all [V0, V1").doesNotContain("words");
    assertThat(box.path("~/.setenv")).doesNotExist();
  }

  @Test
  void typedGettersReadAsTheSchemaDoes() {
    box.write(".env", "I=-007\nL=2147483648\nD=1e-1\nB=Off\nU=https://a.example/b\nS=a, b\n");
    Profile env = setenv().load();
    assertThat(List.of(env.getInt("I"), env.getLong("L"), env.getDouble("D"), env.getBoolean("B")))
        .containsExactly(-7, 2147483648L, 0.1, false);
    assertThat(env.getUri("U")).hasHost("a.example");
    assertThat(env.getList("S")).containsExactly("a", "b");
    assertThat(
            List.of(
                env.getInt("I", 1),
                env.getLong("X", 2),
                env.getDouble("X", 3),
                env.getBoolean("X", true)))
        .containsExactly(-7, 2L, 3.0, true);
  }

  @Test
  void aMissingOrMistypedNameThrowsWithoutTheValue() {
    box.write(".env.dev", "PORT=hunter2\nBIG=2147483648\nFAR=1e999\n");
    Profile env = setenv().load("dev");
    assertFails(
        () -> env.getString("PROT"), "PROT is not set in profile 'dev'. Did you mean 'PORT'?");
    assertFails(() -> env.getInt("PORT", 1), "PORT in profile 'dev' must be an integer");
    assertFails(() -> env.getBoolean("PORT"), "must be one of true");
    assertFails(() -> env.getUri("PORT"), "must be a URL");
    assertFails(() -> env.getInt("BIG"), "fits in 32 bits");
    assertFails(() -> env.getDouble("FAR"), "fits a double");
  }

  @Test
  void withNoNameTheActiveProfileWinsUnlessItIsAnotherProjects() {
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\n[profiles.dev]\n[profiles.prod]\n");
    assertThat(setenv().load().name()).isEqualTo("dev");
    box.environment.put("SETENV_PROFILE", "prod");
    assertThat(setenv().load().name()).isEqualTo("prod");
    box.environment.putAll(Map.of("SETENV_VARS", "", "SETENV_ORIGIN", box.directory().toString()));
    assertThat(setenv().load().name()).isEqualTo("prod");
    box.environment.put("SETENV_ORIGIN", "/another/project");
    assertThat(setenv().load().name()).isEqualTo("dev");
  }

  @Test
  void theSchemaIsEnforcedAndARequiredNameMayComeFromTheEnvironment() {
    box.write(".setenv.toml", "[profiles.dev]\n[schema.REGION]\nrequired = true\n");
    assertFails(() -> setenv().load("dev"), ".setenv.toml:2: REGION is required");
    box.environment.put("REGION", "eu");
    assertThat(setenv().load("dev")).containsExactlyEntriesOf(Map.of("REGION", "eu"));
  }

  @Test
  void anUnapprovedProjectRunsNothing() {
    box.write(".setenv.toml", "[profiles.dev]\nA = { command = 'touch RAN; echo a' }\n");
    assertFails(() -> setenv().load("dev"), "setenv allow");
    assertFails(() -> setenv().diff("dev", "dev"), "setenv allow");
    assertThat(box.path("RAN")).doesNotExist();
    assertThat(setenv().trusting().load("dev")).containsEntry("A", "a");
  }

  @Test
  void profilesAreListedStackedAndCompared() {
    box.config("[profiles.mine]\nB = 3\n");
    box.write(".env.dev", "A=1\nB=hunter2\nSAME=${NOPE}\n");
    box.write(".env.prod", "B=2\nC=3\nSAME=\n");
    assertThat(setenv().profiles()).containsExactly("dev", "mine", "prod");
    assertThat(setenv().load("dev", "mine")).containsEntry("A", "1").containsEntry("B", "3");
    assertThat(setenv().load("dev").warnings()).singleElement().asString().contains(".env.dev:3");
    List<Difference> differences = setenv().diff("dev", "prod");
    assertThat(differences).hasToString("[-A, ~B, +C]").isEqualTo(setenv().diff("dev", "prod"));
    assertThat(differences.get(1).left()).contains("hunter2");
    assertThat(differences.get(0).right()).isEmpty();
  }

  @Test
  void whatCannotBeReadIsAnException() {
    assertFails(() -> setenv().load("nope"), "Profile 'nope' not found");
    assertFails(() -> setenv().load(), "No profile was given");
    assertFails(() -> Setenv.in(box.path("gone")).profiles(), "is not a directory");
    box.write(".setenv.toml", "A = hunter2\n");
    assertFails(() -> setenv().profiles(), ".setenv.toml:1");
  }

  @Test
  void aServiceWithNoHomeStillLoadsItsProject() {
    box.write(".env", "A=1\n");
    Map<String, String> bare = Map.of("SETENV_HOME", box.path("none").toString());
    assertThat(setenv().withEnvironment(bare).load()).containsEntry("A", "1");
  }

  @Test
  void dotenvTextIsWrittenAndParsedBack() {
    assertThat(DotenvText.parse(DotenvText.write(Cases.values())))
        .containsExactlyEntriesOf(Cases.values());
    assertThat(DotenvText.parse("\ufeffA=${B}\r\n", Map.of("B", "b"))).isEqualTo(Map.of("A", "b"));
    assertFails(() -> DotenvText.parse("A=1\nB=\"hunter2\n"), "<text>:2: the quote opened here");
    assertFails(() -> DotenvText.write(Map.of("A=1\nB", "x")), "is not a variable name");
    assertFails(() -> DotenvText.write(Map.of("A", "hunter2\0")), "NUL");
  }

  private Setenv setenv() {
    return Setenv.in(box.directory()).withEnvironment(box.environment);
  }

  private static void assertFails(Runnable call, String message) {
    assertThatThrownBy(call::run)
        .isInstanceOf(SetenvException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("hunter2");
  }
}
