package dev.setenv.secret.store;

import dev.setenv.testing.DevVault;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A mount of version 2 in the real Vault, with a secret in it. */
abstract class VaultTestBase extends StoreTest {
  DevVault vault;
  String mount;
  String shop;

  private Relay relay;

  @BeforeEach
  void fill() {
    vault = DevVault.shared();
    mount = vault.mount(2);
    shop = "vault://" + mount + "/data/shop";
    box.environment.putAll(vault.settings());
    vault.put(mount, "shop", Map.of("key", PLANTED));
  }

  @AfterEach
  void stop() {
    if (relay != null) {
      relay.close();
    }
  }

  /** From the first call on, setenv goes through it. */
  Relay relay() {
    if (relay == null) {
      relay = new Relay(vault.url);
      box.environment.put("VAULT_ADDR", relay.url());
    }
    return relay;
  }

  Map<String, Object> stored(String in, String name) {
    Tree data = Tree.parse(vault.call("GET", DevVault.apiPath(in, name), Map.of())).at("data");
    return (in.startsWith("kv2") ? data.at("data") : data).members();
  }
}
