package dev.setenv.secret.store;

import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A Vault or OpenBao server, and the token for it, as the environment names them. */
final class VaultServer {
  static final String NAME = "Vault";

  /** The more particular first, as with the {@code bao} program. */
  static final List<String> FAMILIES = List.of("BAO_", "OPENBAO_", "VAULT_");

  private final Map<String, String> environment;
  private final String address;
  private final Map<String, String> headers = new HashMap<>();
  private final Http http;

  VaultServer(Map<String, String> environment) {
    this.environment = environment;
    String family =
        FAMILIES.stream()
            .filter(each -> !addressOf(each).isEmpty())
            .findFirst()
            .orElseThrow(() ->
                new StoreFault(
                    "the address of Vault is not known",
                    "Set VAULT_ADDR or BAO_ADDR, in the profile or in your shell."));
    address = addressOf(family);
    // Java's connections cannot use an agent's Unix socket, and the server itself may do.
    Optional<String> agent =
        setting("AGENT_ADDR").filter(url -> !url.startsWith("unix:") || url.equals(address));
    String source = family + (agent.isPresent() ? "AGENT_ADDR" : "ADDR");
    URL base =
        Http.parse(agent.orElse(address))
            .orElseThrow(() -> new StoreFault(source + " must have the form https://HOST:PORT"));
    Certificates trusted =
        setting("CACERT")
            .map(file -> Certificates.in(Path.of(file)))
            .or(() ->
                setting("CACERT_BYTES").map(pem -> Certificates.of(family + "CACERT_BYTES", pem)))
            .or(() -> setting("CAPATH").map(directory -> Certificates.in(Path.of(directory))))
            .orElse(Certificates.usual(environment));
    Proxies proxies =
        new Proxies(environment, nameOf("PROXY_ADDR").or(() -> nameOf("HTTP_PROXY")).orElse(null));
    http = new Http(NAME, base, new Connections(environment, proxies, trusted));
    // An agent or proxy in front of Vault may demand this header.
    headers.put("X-Vault-Request", "true");
    setting("TOKEN")
        .or(() -> VaultLogin.token(family, environment))
        .ifPresent(token -> header("Token", token));
    setting("NAMESPACE").ifPresent(namespace -> header("Namespace", namespace));
  }

  Http.Reply send(String method, String path, @Nullable Object body) {
    return http.send(method, "/v1/" + path, headers, body);
  }

  /** Puts an answer that is no success into words. */
  StoreFault fault(Http.Reply reply) {
    String said = String.join("; ", reply.body().at("errors").texts());
    boolean denied = reply.status() == 401 || reply.status() == 403;
    if (!headers.containsKey("X-Vault-Token") && (denied || said.contains("client token"))) {
      return new StoreFault(
          "there is no token for Vault", "Run 'vault login' or 'bao login', or set VAULT_TOKEN.");
    } else if (denied && said.contains("invalid token")) {
      return new StoreFault(
          "the token for Vault has expired or is not valid",
          "Run 'vault login' or 'bao login', or set a new VAULT_TOKEN.");
    } else if (denied) {
      return StoreFault.denied(
          NAME, said, "The token has expired, or its policy does not cover the path.");
    } else if (reply.status() == 429) {
      return StoreFault.throttled(NAME, said);
    }
    return new StoreFault(
        NAME + " answered with status " + reply.status() + StoreFault.quote(said));
  }

  private Optional<String> setting(String name) {
    return nameOf(name).map(this::variable);
  }

  /** A family of variables that has another address is about another server, and is left alone. */
  private Optional<String> nameOf(String name) {
    return FAMILIES.stream()
        .filter(family -> List.of("", address).contains(addressOf(family)))
        .map(family -> family + name)
        .filter(full -> !variable(full).isEmpty())
        .findFirst();
  }

  private String addressOf(String family) {
    String own = variable(family + "ADDR");
    return own.isEmpty() ? variable(family + "AGENT_ADDR") : own;
  }

  private String variable(String name) {
    return environment.getOrDefault(name, "").strip();
  }

  private void header(String name, String value) {
    if (!value.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      throw new StoreFault(
          "the " + name.toLowerCase(Locale.ROOT) + " for Vault is not one line of ASCII text");
    }
    headers.put("X-Vault-" + name, value);
  }
}
