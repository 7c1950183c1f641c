package dev.setenv.secret.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.export.Json;
import dev.setenv.testing.DevVault;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The stores that a program answers for: a fake {@code op}, and plugins. */
class ProgramStoresTest extends StoreTest {
  private static final String FAKE_OP =
      """
      echo "$*" >>"$HOME/calls"
      item=$HOME/item.json
      case "$*" in
        'item get'*) cat "$item" 2>/dev/null && exit
          echo "[ERROR] 2030/01/01 10:00:00 \\"$3\\" isn't an item in the \\"$5\\" vault." >&2; exit 1 ;;
        'item create'* | 'item edit'*) [ -e "$HOME/deaf" ] || jq '.id = "id1"' >"$item"; cat "$item" ;;
        'read '*'?attribute=otp') printf 123456 ;;
        *) echo '[ERROR] item T/Shop does not have a field b' >&2; exit 1 ;;
      esac
      """;

  @BeforeEach
  void install() {
    box.environment.put("PATH", box.path("~/bin") + ":" + box.environment.get("PATH"));
    box.program("~/bin/op", FAKE_OP);
  }

  private void item(String category, Object... fields) {
    box.write(
        "~/item.json",
        Json.write(Map.of("id", "id1", "category", category, "fields", List.of(fields))));
  }

  private void plugin(String script) {
    box.program("~/bin/setenv-plugin-own", script);
  }

  @Test
  void theFieldsOfOneItemTakeOneCall() {
    item(
        "LOGIN",
        Map.of("id", "password", "label", "password", "value", AWKWARD),
        Map.of("label", "url", "value", "a", "section", Map.of("label", "One")),
        Map.of("label", "url", "value", "b", "section", Map.of("label", "Two")));
    assertThat(fetch("op://My Team/Shop/Password", "op://My Team/Shop/two/url"))
        .containsExactly(AWKWARD, "b");
    assertThat(box.read("~/calls")).isEqualTo("item get Shop --vault My Team --format json\n");
    assertThat(fetch("op://T/Shop/code?attribute=otp")).containsExactly("123456");
  }

  @Test
  void eachFaultOfOpNamesTheVariableAndTheCause() {
    assertThat(refusal("op://T/Shop/a")).contains("KEY1", "isn't an item").doesNotContain("2030");
    assertThat(fetchOrNone("op://T/Shop/a")).containsExactly("none");
    assertThat(entries("op://T/Shop")).isEmpty();
    item("LOGIN", Map.of("label", "a", "value", "x"));
    assertThat(refusal("op://T/Shop/a", "op://T/Shop/b")).contains("KEY2", "not have a field");
    assertThat(fetchOrNone("op://T/Shop/a", "op://T/Shop/b")).containsExactly("x", "none");
    assertThat(entries("op://T/Shop")).contains(Map.of("a", "x"));
    assertThat(refusal("op://T/--help/a")).contains("KEY1", "for a flag");
    box.program("~/bin/op", "echo '[ERROR] You are not currently signed in.' >&2; exit 1");
    assertThat(outage("op://T/Shop/a")).contains("KEY1", "op signin");
    box.program("~/bin/op", "sleep 60");
    box.environment.put("SETENV_STORE_TIMEOUT", "1");
    assertThat(refusal("op://T/Shop/a")).contains("KEY1", "did not answer");
    box.environment.put("PATH", box.path("nothing").toString());
    assertThat(refusal("op://T/Shop/a")).contains("KEY1", "'op' is not on PATH");
  }

  @Test
  void pushSendsValuesOnStandardInputAndReadsThemBack() {
    profile("A = 'value-of-a'\nB = 'b'");
    push("op://T/Shop").ok();
    profile("A = 'value-of-a2'\nC = ''");
    assertThat(push("op://T/Shop", "--prune").ok().out()).contains("1 new, 1 changed, 1 deleted");
    assertThat(box.read("~/calls"))
        .contains("item create -", "item edit id1")
        .doesNotContain("value-of");
    assertThat(box.setenv("secret", "pull", "op://T/Shop/A", "copy").ok().out())
        .contains(": 1 new");
    assertThat(delivered("copy")).containsEntry("A", "value-of-a2").doesNotContainKey("C");
    box.write("~/deaf", "");
    profile("A = 'third'");
    assertThat(push("op://T/Shop").failed(1)).contains("some changes are missing");
    item("LOGIN");
    assertThat(push("op://T/Shop").failed(1)).contains("passkey");
    assertThat(push("op://T/Shop", "--dry-run").failed(1)).contains("passkey");
  }

  @Test
  void anUnknownSchemeGoesToItsPluginOnceWithTheProfilesVariables() {
    plugin(
        "echo \"$*\" >>\"$HOME/calls\";"
            + " jq 'select(.protocol == 1) | .uris[] | {key: ., value: (. + env.SUFFIX)}'");
    profile(plain("SUFFIX", AWKWARD) + from("A", "own://a?x=1#k") + from("B", "own://b"));
    assertThat(delivered("dev"))
        .containsEntry("A", "own://a?x=1#k" + AWKWARD)
        .containsEntry("B", "own://b" + AWKWARD);
    assertThat(box.read("~/calls")).isEqualTo("store\n");
  }

  @Test
  void oneStoreCanHoldTheTokenForAnother() {
    DevVault vault = DevVault.shared();
    String mount = vault.mount(1);
    vault.put(mount, "a", Map.of("k", "v"));
    item("PASSWORD", Map.of("label", "token", "value", DevVault.TOKEN));
    profile(
        from("A", "vault://" + mount + "/a#k")
            + from("VAULT_TOKEN", "op://T/Vault/token")
            + plain("VAULT_ADDR", vault.url));
    assertThat(delivered("dev")).containsEntry("A", "v");
  }

  @Test
  void eachFaultOfAPluginNamesTheVariableAndTheCause() {
    assertThat(refusal("own://a")).contains("KEY1", "no program setenv-plugin-own on PATH");
    plugin("echo '{\"key\": \"own://b\", \"error\": \"gone\\u001b[2J\", \"advice\": \"Ask.\"}'");
    assertThat(outage("own://a", "own://b")).contains("KEY2", "gone\\u001b[2J\nAsk.");
    plugin("echo '{\"key\": \"own://a\", \"value\": \"\"}'");
    assertThat(outage("own://a", "own://b")).contains("KEY2", "gave no value");
    plugin(
        "echo '{\"key\": \"own://a\", \"absent\": true} {\"key\": \"own://b\", \"value\": \"x\"}'");
    assertThat(fetchOrNone("own://a", "own://b")).containsExactly("none", "x");
    assertThat(refusal("own://a", "own://b")).contains("KEY1", "does not exist");
    plugin("echo '{\"key\": \"own://a\", \"value\": \"x\"}'; exit 3");
    assertThat(refusal("own://a")).contains("KEY1", "failed with status 3");
    for (String script : List.of("echo hunter2", "echo '{\"key\": \"hunter2'", "yes '{}'")) {
      plugin(script);
      assertThat(refusal("own://a")).contains("KEY1", "not an answer").doesNotContain("hunter2");
    }
    plugin("sleep 60");
    box.environment.put("SETENV_STORE_TIMEOUT", "1");
    assertThat(refusal("own://a")).contains("KEY1", "did not answer");
  }

  @Test
  void aLongPushShowsItsProgress() {
    plugin(
        "for key in $(jq -r '.set // {} | keys[]'); do sleep 0.3; echo \"{\\\"key\\\": \\\"$key\\\"}\";"
            + " until [ -e \"$HOME/go\" ]; do sleep 0.1; done; done");
    profile("A = 1\nB = 2");
    try (Tmux terminal = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      terminal.type("setenv secret push own://x dev --yes");
      terminal.await("Written 1 of 2");
      box.write("~/go", "");
      assertThat(terminal.await("Pushed")).doesNotContain("Written");
    }
  }
}
