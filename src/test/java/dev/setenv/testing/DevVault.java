package dev.setenv.testing;

import dev.setenv.export.Json;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** The one {@code vault server -dev} of a run. Each test keeps to mounts of its own. */
public final class DevVault {
  public static final String TOKEN = "root-token-of-the-tests";

  private static final AtomicInteger MOUNTS = new AtomicInteger();
  private static DevVault shared;

  public final String url = "http://127.0.0.1:" + LocalServer.freePort();

  /** Of a second listener, with TLS. */
  public final int securePort = LocalServer.freePort();

  public final TestCertificate certificate;
  public final Path program = Tools.program("vault", "vault");

  private final LocalServer server = new LocalServer();

  private DevVault() {
    certificate = TestCertificate.makeIn(server.box);
    Object listener =
        Json.object(
            "address",
            "127.0.0.1:" + securePort,
            "tls_cert_file",
            certificate.pem(),
            "tls_key_file",
            certificate.key());
    Path config =
        server.box.write(
            "vault.json",
            Json.write(Map.of("listener", Map.of("tcp", listener), "disable_clustering", true)));
    server.start(
        "Root Token: (.)",
        program.toString(),
        "server",
        "-dev",
        "-dev-no-store-token",
        "-dev-root-token-id=" + TOKEN,
        "-dev-listen-address=" + URI.create(url).getAuthority(),
        "-config=" + config);
  }

  /** Call it from a test or its set-up; the first call starts the server. */
  public static synchronized DevVault shared() {
    if (shared == null) {
      shared = new DevVault();
    }
    return shared;
  }

  /** The variables that lead setenv here. */
  public Map<String, String> settings() {
    return Map.of("VAULT_ADDR", url, "VAULT_TOKEN", TOKEN);
  }

  /** Mounts a new key-value engine of version 1 or 2, and gives its path. */
  public String mount(int version) {
    String path = "kv" + version + "-" + MOUNTS.incrementAndGet();
    call(
        "POST",
        "sys/mounts/" + path,
        Map.of("type", "kv", "options", Map.of("version", "" + version)));
    // Version 2 refuses requests until it has set itself up.
    for (int attempt = 1; version == 2; attempt++) {
      try {
        call("GET", path + "/config", Map.of());
        break;
      } catch (AssertionError e) {
        if (attempt == 200) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
      }
    }
    return path;
  }

  /** Replaces a secret in a mount that {@link #mount} made. */
  public void put(String mount, String name, Map<String, ?> values) {
    call("POST", apiPath(mount, name), mount.startsWith("kv2") ? Map.of("data", values) : values);
  }

  public static String apiPath(String mount, String name) {
    return mount + (mount.startsWith("kv2") ? "/data/" : "/") + name;
  }

  /** A token that can read one path of the API, and nothing else. */
  public String tokenFor(String path) {
    String name = UUID.randomUUID().toString();
    Object policy = Map.of("path", Map.of(path, Map.of("capabilities", List.of("read"))));
    call("PUT", "sys/policies/acl/" + name, Map.of("policy", Json.write(policy)));
    call("POST", "auth/token/create", Map.of("id", name, "policies", List.of(name)));
    return name;
  }

  /** A request with the root token; gives the answer's JSON. */
  public String call(String method, String path, Map<String, ?> body) {
    return server.send(
        method, url + "/v1/" + path.replace(" ", "%20"), Json.write(body), "X-Vault-Token", TOKEN);
  }
}
