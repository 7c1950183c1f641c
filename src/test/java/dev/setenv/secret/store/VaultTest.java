package dev.setenv.secret.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import dev.setenv.export.Json;
import dev.setenv.testing.DevVault;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import dev.setenv.testing.TestCertificate;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading from a real Vault. A relay in front of it plays the faults of a network. */
class VaultTest extends VaultTestBase {
  private static ResponseDefinitionBuilder error(int status) {
    return StandIn.json(status, "errors", List.of("not now")).withHeader("Retry-After", "0");
  }

  @Test
  void thirtyReferencesToOnePathMakeOneRequest() {
    Map<String, String> values = new TreeMap<>();
    IntStream.range(0, 30).forEach(i -> values.put("V" + i, i + AWKWARD));
    vault.put(mount, "shop", values);
    profile(
        values.keySet().stream()
            .map(name -> from(name, shop + "#" + name))
            .collect(Collectors.joining()));
    Relay relay = relay();
    assertThat(delivered("dev")).containsAllEntriesOf(values);
    assertThat(relay.requests).containsExactly("GET /v1/" + mount + "/data/shop");
  }

  @Test
  void readsVersionOneAndValuesThatAreNotText() {
    String old = vault.mount(1);
    vault.put(old, "my app", Map.of("n", new BigDecimal("1.10"), "o", Map.of("a", List.of(true))));
    assertThat(fetch("vault://" + old + "/my app#n", "vault://" + old + "/my app#o", shop + "#key"))
        .containsExactly("1.10", "{\"a\":[true]}", PLANTED);
  }

  @Test
  void aPathIsSpelledAsForTheVaultProgramAlsoWithATokenForThatSecretAlone() {
    for (String name : List.of("shop", "config", "app/data/db")) {
      vault.put(mount, name, Map.of("key", "of " + name));
      for (String token : List.of(DevVault.TOKEN, vault.tokenFor(mount + "/data/" + name))) {
        box.environment.put("VAULT_TOKEN", token);
        assertThat(fetch("vault://" + mount + "/" + name + "#key")).containsExactly("of " + name);
      }
    }
    box.environment.putAll(vault.settings());
    assertThat(fetch("vault://" + mount + "/shop?version=1#key")).containsExactly(PLANTED);
  }

  @Test
  void whatDoesNotExistIsToldApartFromWhatIsRefused() {
    String old = "vault://" + vault.mount(1) + "/none";
    assertThat(fetchOrNone(shop + "#key", shop + "#kye", shop + "s#key", old + "#key"))
        .containsExactly(PLANTED, "none", "none", "none");
    assertThat(entries("vault://" + mount + "/shop")).contains(Map.of("key", PLANTED));
    assertThat(entries(shop + "s")).isEmpty();
    assertThat(outage("vault://no-mount/shop#key")).contains("KEY1", "no handler for route");
    assertThat(outage(shop + "s")).contains("KEY1", "#KEY");
    box.environment.put("VAULT_TOKEN", vault.tokenFor(mount + "/data/other"));
    assertThat(outage(shop + "s#key")).contains("KEY1", "denied access");
    assertThat(failureOf(() -> entries(shop)))
        .startsWith("config.toml:7: cannot read " + shop + ": Vault denied");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BAO_", "OPENBAO_"})
  void takesOpenBaosVariablesAndTheTokenFileButNotTheTokenOfAnotherServer(String family) {
    Relay relay = relay();
    box.environment.putAll(Map.of("VAULT_ADDR", vault.url, "VAULT_TOKEN", "other"));
    box.environment.putAll(Map.of(family + "ADDR", relay.url() + "/", family + "NAMESPACE", "a/b"));
    assertThat(refusal(shop + "#key")).contains("there is no token");
    box.write("~/.vault-token", DevVault.TOKEN + "\n");
    assertThat(fetch(shop + "#key")).containsExactly(PLANTED);
    assertThat(relay.headers).allMatch(headers -> headers.get("X-Vault-Namespace").equals("a/b"));
  }

  @Test
  void asksTheTokenHelperThatVaultLoginUsed() {
    box.environment.remove("VAULT_TOKEN");
    box.write("~/.vault-token", "stale");
    Path helper =
        box.program(
            "~/my helper",
            "case $1 in store) cat >~/kept ;; get) cat ~/kept 2>/dev/null || : ;; esac");
    box.write("~/.vault", "# token_helper = \"/old\"\r\ntoken_helper = \"" + helper + "\"\r\n");
    box.run(List.of(vault.program.toString(), "login", "-no-print", "-"), DevVault.TOKEN).ok();
    assertThat(fetch(shop + "#key")).containsExactly(PLANTED);

    Path failing = box.program("~/failing", "echo hunter2; exit 3");
    box.environment.put(
        "VAULT_CONFIG_PATH",
        "" + box.write("vault.json", Json.write(Map.of("token_helper", failing))));
    assertThat(outage(shop + "#key"))
        .contains("KEY1", "token helper of", "status 3")
        .doesNotContain("hunter2");
  }

  @Test
  void anAgentsAddressComesBeforeTheServers() {
    Relay relay = relay();
    box.environment.put("VAULT_AGENT_ADDR", vault.url);
    assertThat(fetch(shop + "#key")).containsExactly(PLANTED);
    assertThat(relay.requests).isEmpty();
    box.environment.remove("VAULT_ADDR");
    assertThat(fetch(shop + "#key")).containsExactly(PLANTED);
  }

  @Test
  void trustsOnlyTheAuthorityThatIsNamed() {
    box.environment.put("VAULT_ADDR", "https://127.0.0.1:" + vault.securePort);
    assertThat(outage(shop + "#key")).contains("is not trusted", "VAULT_CACERT");
    String pem = box.read(vault.certificate.pem());
    Path file = box.write("authorities/ca.pem", "A comment, as bundles have\n" + pem);
    Map.of(
            "VAULT_CACERT",
            file,
            "VAULT_CACERT_BYTES",
            pem,
            "VAULT_CAPATH",
            file.getParent(),
            "SSL_CERT_FILE",
            file,
            "SSL_CERT_DIR",
            file.getParent())
        .forEach((name, value) -> {
          box.environment.put(name, value.toString());
          assertThat(fetch(shop + "#key")).as(name).containsExactly(PLANTED);
          box.environment.remove(name);
        });
    box.environment.put("SSL_CERT_FILE", file.toString());
    box.environment.put("VAULT_CACERT", TestCertificate.makeIn(box).pem().toString());
    assertThat(outage(shop + "#key")).contains("is not trusted");
  }

  @Test
  void aHostMayHaveAnUnderscoreAndItsCertificateIsStillChecked() {
    Path hosts = box.write("hosts", "127.0.0.1 " + TestCertificate.HOST + " other_name.test\n");
    String java = ProcessHandle.current().info().command().orElseThrow();
    String[] get = {
      java,
      "-XX:TieredStopAtLevel=1",
      "-Djdk.net.hosts.file=" + hosts,
      "-cp",
      box.coreClassPath(),
      "dev.setenv.cli.Main",
      "get",
      "dev",
      "KEY"
    };
    profile(from("KEY", shop + "#key"));
    box.environment.put("VAULT_CACERT", vault.certificate.pem().toString());
    box.environment.put("VAULT_ADDR", "https://" + TestCertificate.HOST + ":" + vault.securePort);
    assertThat(box.run(get).ok().out()).isEqualTo(PLANTED + "\n");
    box.environment.put("VAULT_ADDR", "https://other_name.test:" + vault.securePort);
    assertThat(box.run(get).failed(1)).contains("KEY", "other_name.test", "hostname");
  }

  @Test
  void followsARedirectOnlyOnTheSameServer() {
    try (Relay other = new Relay(vault.url)) {
      relay().fault = request -> WireMock.temporaryRedirect(other.url() + request.getUrl());
      assertThat(refusal(shop + "#key")).contains("redirects to " + other.url());
      assertThat(other.requests).isEmpty();
    }
    relay().fault =
        request ->
            request.getUrl().endsWith("old")
                ? WireMock.temporaryRedirect("/v1/" + mount + "/data/shop")
                : null;
    assertThat(fetch("vault://" + mount + "/data/old#key")).containsExactly(PLANTED);
  }

  @Test
  void goesThroughTheProxyUnlessTheHostIsExempt() throws Exception {
    Proxies proxies =
        new Proxies(Map.of("HTTPS_PROXY", "p:81", "no_proxy", ".inside.test, b.test"));
    assertThat(proxies.variableFor(URI.create("https://ab.test").toURL())).hasValue("HTTPS_PROXY");
    for (String url :
        List.of("https://v.inside.test", "https://b.test", "https://localhost", "http://ab.test")) {
      assertThat(proxies.variableFor(URI.create(url).toURL())).isEmpty();
    }
  }

  @Test
  void vaultsOwnProxyVariablesComeFirstAndIgnoreNoProxy() throws Exception {
    try (Tunnel first = new Tunnel(vault.securePort, "");
        Tunnel second = new Tunnel(vault.securePort, "")) {
      box.environment.put("VAULT_ADDR", "https://127.0.0.1:" + vault.securePort);
      box.environment.put("VAULT_CACERT", vault.certificate.pem().toString());
      box.environment.put("NO_PROXY", "*");
      box.environment.put("VAULT_HTTP_PROXY", "http://" + second.address());
      box.environment.put("VAULT_PROXY_ADDR", "http://" + first.address());
      assertThat(fetch(shop + "#key")).containsExactly(PLANTED);
      assertThat(first.targets).containsOnly("127.0.0.1:" + vault.securePort);
      assertThat(second.targets).isEmpty();

      box.environment.remove("VAULT_PROXY_ADDR");
      assertThat(fetch(shop + "#key")).containsExactly(PLANTED);
      assertThat(second.targets).isNotEmpty();
    }
    assertThat(outage(shop + "#key")).contains("through VAULT_HTTP_PROXY");
  }

  @Test
  void anAuthorityInTheSystemsBundleIsTrusted() {
    String unreadable = "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n";
    Path bundle = box.write("bundle.crt", unreadable + box.read(vault.certificate.pem()));
    profile(from("KEY", shop + "#key"));
    box.environment.put("VAULT_ADDR", "https://127.0.0.1:" + vault.securePort);
    String script = "mount --bind \"$1\" /etc/ssl/certs/ca-certificates.crt && \"$0\" get dev KEY";

    assertThat(
            box.run("unshare", "-rm", "sh", "-c", script, "" + Sandbox.LAUNCHER, "" + bundle)
                .ok()
                .out())
        .isEqualTo(PLANTED + "\n");
  }

  @Test
  void eachFaultNamesTheVariableAndTheCause() {
    assertThat(refusal(shop + "#key", shop + "#kye"))
        .startsWith("config.toml:2: cannot fetch KEY2")
        .contains("no key 'kye'", "Its keys are: key");
    assertThat(refusal(shop + "#key", shop + "s#key")).contains("KEY2", "no secret at this path");
    assertThat(outage(shop)).contains("KEY1", "#KEY");
    assertThat(outage("vault://secret/../sys#key")).contains("KEY1", "must have the form");
    assertThat(outage(shop + "?v=1#key")).contains("KEY1", "The options are: version");
    assertThat(outage(PLANTED)).contains("KEY1", "not the address").doesNotContain(PLANTED);
    vault.call("DELETE", mount + "/data/shop", Map.of());
    assertThat(refusal(shop + "#key")).contains("KEY1", "version 1 of the secret was deleted");
    box.environment.put("VAULT_TOKEN", "expired");
    assertThat(outage(shop + "#key")).contains("KEY1", "has expired");
    relay().fault = request -> error(429);
    assertThat(outage(shop + "#key")).contains("KEY1", "throttling");
    relay().fault = request -> WireMock.ok("<html>");
    assertThat(outage(shop + "#key")).contains("KEY1", "does not look like Vault's");
    relay().fault = request -> WireMock.notFound().withBody("<html>");
    assertThat(outage(shop + "#key")).contains("KEY1", "status 404");
    relay().fault = request -> StandIn.silence();
    box.environment.put("SETENV_STORE_TIMEOUT", "1");
    assertThat(outage(shop + "#key")).contains("KEY1", "did not answer within 1 second");
    box.environment.remove("VAULT_ADDR");
    assertThat(outage(shop + "#key")).contains("KEY1", "Set VAULT_ADDR");
  }

  @Test
  void aBusyServerIsAskedAgain() {
    relay().fault = request -> relay().requests.size() < 3 ? error(503) : null;
    assertThat(fetch(shop + "#key")).containsExactly(PLANTED);
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void aFailedLookupLeavesTheShellAsItWas(Shell shell) {
    box.config("[profiles.a]\nA = 'a'\n[profiles.b]\nA = 'b'\n" + from("KEY", shop + "#nope"));
    Result result = box.wrapped(shell, "setenv a; setenv b; echo " + shell.status() + " $A $KEY");
    assertThat(result.out()).isEqualTo("1 a\n");
    assertThat(result.err()).contains("config.toml:5: cannot fetch KEY");
  }

  @Test
  void aFetchedValueIsInNoFileNoReportAndNoCommandLine() {
    box.environment.remove("VAULT_ADDR");
    box.environment.put("KV", "vault://" + mount);
    profile(from("KEY", shop + "#key") + "[vars]\n" + plain("VAULT_ADDR", vault.url));
    Result result =
        keepingHidden(
            """
            setenv dev --debug --verbose; [ ${#KEY} = 18 ] || exit 9
            setenv run dev -- true; setenv show dev --resolve; setenv why dev KEY; setenv diff dev copy
            setenv secret pull $KV/shop copy --debug --verbose
            setenv secret push $KV/other dev --yes --debug --verbose
            setenv secret push $KV/metadata/wrong dev --yes --debug; setenv secret audit
            """);
    assertThat(result.out()).contains("Pulled", "Pushed");
    assertThat(stored(mount, "other")).isEqualTo(Map.of("KEY", PLANTED));
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void idlePromptsStartNoProcessAndReportsAskNothing(Shell shell) {
    profile(from("KEY", shop + "#key"));
    Relay relay = relay();
    ShellScript script = new ShellScript(box, shell).line("setenv dev").prompt();
    script.quietFrom().prompt().prompt().quietUntil().line("setenv show");
    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(relay.requests).hasSize(1);
  }
}
