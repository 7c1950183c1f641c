package dev.setenv.secret.store;

import static java.util.Objects.requireNonNull;

import com.google.api.client.http.HttpTransport;
import com.google.api.client.http.javanet.NetHttpTransport;
import com.google.auth.oauth2.GoogleCredentials;
import java.io.IOException;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Requests to Secret Manager with the application default credentials. */
final class GoogleSession {
  private static final String NAME = CloudStores.GOOGLE.title;
  private static final String ENDPOINT = "CLOUDSDK_API_ENDPOINT_OVERRIDES_SECRETMANAGER";
  private static final String SCOPE = "https://www.googleapis.com/auth/cloud-platform";
  private static final String SIGN_IN =
      "Run 'gcloud auth application-default login', or set GOOGLE_APPLICATION_CREDENTIALS.";

  private final Map<String, String> environment;
  private final Connections connections;
  private final Http http;
  private @Nullable GoogleCredentials credentials;

  GoogleSession(Map<String, String> environment) {
    this.environment = environment;
    String given = environment.getOrDefault(ENDPOINT, "");
    URL base =
        Http.parse(given.isEmpty() ? "https://secretmanager.googleapis.com" : given)
            .orElseThrow(() -> new StoreFault(ENDPOINT + " must have the form https://HOST"));
    connections =
        new Connections(environment, new Proxies(environment), Certificates.usual(environment));
    http = new Http(NAME, base, connections);
  }

  /** Sends a request, and fails unless it succeeds or has one of the statuses that are expected. */
  Http.Reply send(String method, String path, @Nullable Object body, Integer... expected) {
    Http.Reply reply = http.send(method, "/v1/" + path, headers(), body);
    // A 404 from something in between does not say that a secret is missing.
    if (!reply.body().isObject() || !(reply.isOk() || List.of(expected).contains(reply.status()))) {
      throw fault(reply);
    }
    return reply;
  }

  static StoreFault fault(Http.Reply reply) {
    String said = reply.body().at("error", "message").text();
    StoreFault foreign = new StoreFault("the answer does not look like " + NAME + "'s");
    return switch (reply.status()) {
      case 200 -> foreign;
      case 401 -> new StoreFault("the Google credentials have expired or are not valid", SIGN_IN);
      case 403 -> StoreFault.denied(NAME, said, "");
      case 404 ->
          reply.body().isObject()
              ? new StoreFault(NAME + " has no such secret" + StoreFault.quote(said))
              : foreign;
      case 429 -> StoreFault.throttled(NAME, said);
      default ->
          new StoreFault(NAME + " answered with status " + reply.status() + StoreFault.quote(said));
    };
  }

  private synchronized Map<String, String> headers() {
    if (credentials == null) {
      credentials = find();
    }
    try {
      credentials.refreshIfExpired();
    } catch (IOException e) {
      String said = Objects.toString(e.getMessage(), "");
      throw new StoreFault(
              said.contains("invalid_grant")
                  ? "the Google credentials have expired or were revoked"
                  : "cannot sign in to Google" + StoreFault.quote(said),
              SIGN_IN)
          .causedBy(e);
    }
    Map<String, String> headers = new HashMap<>();
    headers.put(
        "Authorization", "Bearer " + requireNonNull(credentials.getAccessToken()).getTokenValue());
    if (credentials.getQuotaProjectId() != null) {
      headers.put("X-Goog-User-Project", credentials.getQuotaProjectId());
    }
    return headers;
  }

  private GoogleCredentials find() {
    HttpTransport transport =
        new NetHttpTransport.Builder().setConnectionFactory(connections::open).build();
    try {
      return GoogleCredentials.getApplicationDefault(() -> transport).createScoped(SCOPE);
    } catch (IOException | IllegalArgumentException e) {
      // The library's message is left out, as it may quote the file.
      String file = environment.getOrDefault("GOOGLE_APPLICATION_CREDENTIALS", "");
      throw new StoreFault(
              file.isEmpty()
                  ? "there are no Google credentials"
                  : "GOOGLE_APPLICATION_CREDENTIALS does not name a readable file of credentials",
              SIGN_IN)
          .causedBy(e);
    }
  }
}
