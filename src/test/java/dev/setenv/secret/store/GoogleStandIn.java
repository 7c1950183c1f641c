package dev.setenv.secret.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.http.Request;
import dev.setenv.export.Json;
import dev.setenv.testing.Sandbox;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.zip.CRC32C;

/** Secret Manager for the project {@code acme}, and the endpoint that gives tokens for it. */
final class GoogleStandIn extends StandIn {
  private static final String SECRETS = "/v1/projects/acme/secrets";
  private static final int PAGE = 3;

  /** The latest version of each; empty for a secret that has none. */
  final Map<String, String> secrets = new ConcurrentSkipListMap<>();

  /** Signs in as gcloud does, by a file in HOME. */
  GoogleStandIn(Sandbox box) {
    Map<String, Object> user = Json.object("type", "authorized_user", "client_id", "id");
    user.putAll(Map.of("client_secret", "s", "refresh_token", "r", "token_uri", url() + "/token"));
    box.write("~/.config/gcloud/application_default_credentials.json", Json.write(user));
  }

  /** With the proxy, a request for any other host ends here too. */
  Map<String, String> settings() {
    return Map.of(
        "CLOUDSDK_API_ENDPOINT_OVERRIDES_SECRETMANAGER", url() + "/", "HTTPS_PROXY", url());
  }

  @Override
  ResponseDefinitionBuilder answer(Request request) {
    String path = URI.create(request.getUrl()).getPath();
    String method = request.getMethod().getName();
    if (path.equals("/token")) {
      return json(200, "access_token", "access", "expires_in", 3600, "token_type", "Bearer");
    } else if (!"Bearer access".equals(request.getHeader("Authorization"))) {
      return error(401, "Request had invalid authentication credentials.");
    } else if (path.equals(SECRETS) && method.equals("GET")) {
      return page(request.queryParameter("pageToken").firstValue());
    } else if (path.equals(SECRETS)) {
      boolean made =
          secrets.putIfAbsent(request.queryParameter("secretId").firstValue(), "") == null;
      return made && body(request).at("replication").exists() ? json(200) : error(409, "Exists.");
    }
    String id = path.substring(SECRETS.length() + 1).replaceAll("[/:].*", "");
    String value = secrets.get(id);
    if (value == null || (value.isEmpty() && method.equals("GET"))) {
      return error(404, "Secret [" + id + "] not found or has no versions.");
    } else if (method.equals("GET")) {
      return json(200, "payload", payload(value));
    } else if (method.equals("DELETE")) {
      secrets.remove(id);
      return json(200);
    }
    Tree sent = body(request).at("payload");
    String text = new String(Base64.getDecoder().decode(sent.at("data").text()), UTF_8);
    if (!sent.members().equals(payload(text))) {
      return error(400, "Checksum mismatch.");
    }
    secrets.put(id, text);
    return json(200);
  }

  private ResponseDefinitionBuilder page(String after) {
    List<String> ids = secrets.keySet().stream().filter(id -> id.compareTo(after) > 0).toList();
    List<?> page =
        ids.stream().limit(PAGE).map(id -> Map.of("name", "projects/1/secrets/" + id)).toList();
    return json(200, "secrets", page, "nextPageToken", ids.size() > PAGE ? ids.get(PAGE - 1) : "");
  }

  private static Map<String, String> payload(String value) {
    CRC32C crc = new CRC32C();
    crc.update(value.getBytes(UTF_8));
    String data = Base64.getEncoder().encodeToString(value.getBytes(UTF_8));
    return Map.of("data", data, "dataCrc32c", "" + crc.getValue());
  }

  static ResponseDefinitionBuilder error(int status, String message) {
    return json(status, "error", Map.of("code", status, "message", message));
  }
}
