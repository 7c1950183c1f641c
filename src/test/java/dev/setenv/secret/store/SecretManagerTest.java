package dev.setenv.secret.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.WireMock;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SecretManagerTest extends StoreTest {
  private static final String KEY = "gcp://acme/api-key";

  private GoogleStandIn google;

  @BeforeEach
  void start() {
    google = new GoogleStandIn(box);
    google.secrets.put("api-key", AWKWARD);
    box.environment.putAll(google.settings());
  }

  @AfterEach
  void stop() {
    google.close();
  }

  @Test
  void signsInOnceWithTheCredentialsInHome() {
    google.secrets.put("shop-B", "b");
    profile(from("A", KEY) + from("B", "gcp://acme/shop?version=2#B"));
    assertThat(delivered("dev")).containsEntry("A", AWKWARD).containsEntry("B", "b");
    assertThat(google.requests)
        .containsExactlyInAnyOrder(
            "POST /token",
            "GET /v1/projects/acme/secrets/api-key/versions/latest:access",
            "GET /v1/projects/acme/secrets/shop-B/versions/2:access");
  }

  @Test
  void aPushCutShortIsFinishedByTheNextAndPrunesOnlyItsOwnNames() {
    google.secrets.putAll(Map.of("shop-OLD", "x", "shop-admin-KEY", "x", "shopping", "x"));
    profile(plain("A", AWKWARD) + "B = 'b'");
    google.fault =
        request ->
            request.getUrl().endsWith("shop-B:addVersion") && google.secrets.containsKey("shop-B")
                ? GoogleStandIn.error(403, "Permission denied.")
                : null;
    assertThat(push("gcp://acme/shop").failed(1)).contains("Written: A\n", "confirmed: B\n");
    google.fault = request -> null;
    assertThat(push("gcp://acme/shop", "--prune").ok().out())
        .contains("deleted: projects/acme/secrets/shop-OLD");
    assertThat(google.requests).noneMatch(request -> request.contains("shop-OLD/versions"));
    assertThat(google.secrets)
        .containsOnlyKeys("api-key", "shop-A", "shop-B", "shop-admin-KEY", "shopping");
    box.setenv("secret", "pull", "gcp://acme/shop", "copy").ok();
    box.setenv("secret", "pull", "gcp://acme/shopping", "copy").ok();
    assertThat(delivered("copy"))
        .containsAllEntriesOf(Map.of("A", AWKWARD, "B", "b", "shopping", "x"));
  }

  @Test
  void whoMayOnlyReadSomeSecretsIsAskedForNoOthers() {
    google.secrets.putAll(Map.of("shop-A", "a", "shop-B", "b", "shop-THEIRS", "x"));
    google.fault =
        request ->
            request.getUrl().matches(".*(pageSize|THEIRS).*")
                ? GoogleStandIn.error(403, "Permission denied.")
                : null;
    profile("A = 'a'\nB = 'new'");
    assertThat(box.setenv("secret", "pull", "gcp://acme/shop", "copy").failed(1))
        .contains("roles/secretmanager.viewer", "--include");
    assertThat(
            box.setenv("secret", "pull", "gcp://acme/shop", "copy", "--include", "A,NONE")
                .ok()
                .out())
        .contains(": 1 new");
    assertThat(push("gcp://acme/shop").ok().out()).contains("1 changed, 1 unchanged");
    google.fault =
        request -> request.getUrl().contains("THEIRS") ? GoogleStandIn.error(403, "") : null;
    assertThat(
            box.setenv("secret", "pull", "gcp://acme/shop", "copy", "--exclude", "T*").ok().out())
        .contains("1 new, 1 unchanged");
  }

  @Test
  void eachFaultNamesTheVariableAndTheCause() {
    assertThat(refusal(KEY, KEY + "s")).contains("KEY2", "no such secret");
    assertThat(fetchOrNone(KEY, KEY + "s")).containsExactly(AWKWARD, "none");
    Map.of(
            "have expired",
            GoogleStandIn.error(401, ""),
            "does not look like",
            WireMock.notFound().withBody("<html>"),
            "denied access",
            GoogleStandIn.error(403, ""),
            "throttling",
            GoogleStandIn.error(429, "").withHeader("Retry-After", "0"),
            "damaged",
            StandIn.json(200, "payload", Map.of("data", "YQ==", "dataCrc32c", "1")))
        .forEach((words, answer) -> {
          google.fault = request -> request.getUrl().equals("/token") ? null : answer;
          assertThat(outage(KEY)).contains("KEY1", words);
        });
    google.fault = request -> StandIn.json(400, "error", "invalid_grant");
    assertThat(refusal(KEY)).contains("KEY1", "expired or were revoked");
    box.environment.put("GOOGLE_APPLICATION_CREDENTIALS", box.path("none").toString());
    assertThat(refusal(KEY)).contains("KEY1", "GOOGLE_APPLICATION_CREDENTIALS does not name");
    box.environment.remove("GOOGLE_APPLICATION_CREDENTIALS");
    google.fault = request -> StandIn.silence();
    box.environment.put("SETENV_STORE_TIMEOUT", "3");
    assertThat(refusal(KEY)).contains("KEY1", "did not answer within 3 seconds");
  }
}
