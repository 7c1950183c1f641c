package dev.setenv.secret.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.WireMock;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pull and push with a real Vault. */
class VaultTransferTest extends VaultTestBase {
  @ParameterizedTest
  @CsvSource({"2, app, app", "2, data/app, app", "1, data/app, data/app"})
  void pushKeepsOtherKeysUnlessToldToPrune(int version, String spelled, String name) {
    String in = vault.mount(version);
    String uri = "vault://" + in + "/" + spelled;
    profile(plain("A", AWKWARD) + "B = 2\nPATH = { prepend = ['/x'] }\nVAULT_NAMESPACE = 'n'");
    assertThat(push(uri).ok().out()).contains("2 new", "PATH", "left out");
    assertThat(stored(in, name)).isEqualTo(Map.of("A", AWKWARD, "B", "2"));

    vault.put(in, name, Map.of("A", "old", "OTHER", List.of(true), "not-ours", "x"));
    push(uri).ok();
    assertThat(stored(in, name)).containsEntry("OTHER", List.of(true)).hasSize(4);
    assertThat(push(uri, "--prune").ok().out()).contains("1 deleted, 2 unchanged");
    assertThat(stored(in, name)).containsOnlyKeys("A", "B", "not-ours");
  }

  @Test
  void aPushSucceedsOnlyIfItReadsBack() {
    profile("A = 'a'");
    String metadata = "vault://" + mount + "/metadata/shop";
    assertThat(push(metadata).failed(1)).contains(metadata, "has no values");
    assertThat(push(metadata, "--dry-run").failed(1)).contains("has no values");
    relay().fault = request -> request.getUrl().contains("/sys/") ? WireMock.forbidden() : null;
    assertThat(push(metadata).failed(1))
        .contains("does not give the values back", "Written: nothing");
  }

  @Test
  void noDefaultHidesAPathOrVersionThatCannotHoldTheValue() {
    vault.put(mount, "shop", Map.of("A", "a"));
    String metadata = "vault://" + mount + "/metadata/shop";
    assertThat(outage(metadata + "#A")).contains("has no values");
    assertThat(failureOf(() -> entries(metadata))).contains("has no values");
    assertThat(fetch(metadata + "#max_versions")).containsExactly("0");

    String first = vault.mount(1);
    vault.put(first, "metadata/shop", Map.of("A", "a"));
    assertThat(entries("vault://" + first + "/metadata/shop")).contains(Map.of("A", "a"));
    assertThat(outage("vault://" + first + "/metadata/shop?version=7#A"))
        .contains("keeps no versions");
  }

  @Test
  void aPushDoesNotTurnADefaultIntoAnEntry() {
    String uri = "vault://" + mount + "/pushed";
    profile("A = 'a'\nLOG = { from = '" + uri + "#LOG', default = 'none' }");
    assertThat(push(uri).ok().out())
        .containsPattern("LOG +left out: its value is only the default");
    assertThat(stored(mount, "pushed")).containsOnlyKeys("A");
    push(uri, "--include", "LOG").ok();
    assertThat(stored(mount, "pushed")).containsEntry("LOG", "none");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void pushAsksAndLosesNoChangeMadeWhileItAsks(int version) {
    String in = vault.mount(version);
    vault.put(in, "shop", Map.of("key", "x"));
    profile("A = 'a'");
    try (Tmux terminal = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      terminal.type("setenv secret push vault://" + in + "/shop dev");
      assertThat(terminal.await("[y/N]")).containsPattern("\\+ +A +new");
      vault.put(in, "shop", Map.of("THEIRS", "x"));
      terminal.type("y");
      terminal.await("someone else changed");
    }
    assertThat(stored(in, "shop")).containsOnlyKeys("THEIRS");
  }

  @Test
  void pushWritesNothingUnaskedOrInADryRunOrFromAnEmptyProfile() {
    Relay relay = relay();
    profile("A = 'a'");
    assertThat(box.setenv("secret", "push", shop, "dev").failed(1)).contains("--yes");
    assertThat(push(shop, "--dry-run", "--prune", "--exclude", "k*,Z").ok().out())
        .endsWith("Would push 'dev' to " + shop + ": 1 new\n");
    assertThat(box.setenv("secret", "push", shop, "copy", "--prune", "-y").failed(1))
        .contains("no variable to push");
    assertThat(relay.requests).allMatch(request -> request.startsWith("GET"));
  }

  @Test
  void pushLeavesOutPersonalOverrides() {
    box.write(".env.dev", "A=shared\nB=shared\n");
    box.write(".env.local", "B=mine\n");
    assertThat(push(shop, "--trust").ok().out()).contains("it comes from .env.local");
    assertThat(stored(mount, "shop")).containsOnlyKeys("A", "key");
  }

  @Test
  void anUnapprovedProjectCannotSendTheTokenAnywhere() {
    Relay relay = relay();
    box.write(".setenv.toml", "[profiles.dev]\n" + plain("VAULT_ADDR", relay.url()) + "A = 1");
    assertThat(push(shop).failed(1)).contains("setenv allow");
    assertThat(box.setenv("secret", "pull", shop, "dev").failed(1)).contains("setenv allow");
    assertThat(relay.requests).isEmpty();
  }

  @Test
  void pullEncryptsAndASecondPullChangesNoByte() {
    vault.put(mount, "shop", Map.of("A", AWKWARD, "B", PLANTED, "no-name", "x", "C", "\0"));
    profile("B = 'old'\nKEPT = 1");
    assertThat(box.setenv("secret", "pull", shop, "dev").ok().out())
        .contains("1 new, 1 changed", "no variable can have this name", "it is not text");
    String config = box.read("~/.setenv/config.toml");
    assertThat(config).contains("A = { age =", "B = { age =", "KEPT = 1").doesNotContain(PLANTED);
    assertThat(delivered("dev")).containsEntry("A", AWKWARD).containsEntry("B", PLANTED);
    assertThat(box.setenv("secret", "pull", shop + "#B", "dev").ok().out()).contains("1 unchanged");
    box.setenv("secret", "pull", shop + "s", "dev").failed(1);
    assertThat(box.read("~/.setenv/config.toml")).isEqualTo(config);
  }
}
