package dev.setenv.secret.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.export.Json;
import dev.setenv.io.Disk;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * JSON requests to one server, with retries and a time limit. It uses the JDK's URL connection,
 * which unlike {@code java.net.http} sets up no TLS for plain HTTP and leaves no thread to wait
 * for.
 */
final class Http {
  /** Vault answers 412 while a replica has yet to catch up. */
  private static final Set<Integer> PASSING = Set.of(412, 429, 500, 502, 503, 504);

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int ATTEMPTS = 4;
  private static final long FIRST_PAUSE_MILLIS = 200;

  /** A server's answer, of whatever status. */
  record Reply(int status, Tree body, String location, String retryAfter) {
    boolean isOk() {
      return status / 100 == 2;
    }
  }

  private final String store;
  private final URL base;
  private final Connections connections;
  private final TimeLimit limit;

  Http(String store, URL base, Connections connections) {
    this.store = store;
    this.base = base;
    this.connections = connections;
    limit = connections.limit;
  }

  /** An {@code http} or {@code https} URL, less any slashes at its end. */
  static Optional<URL> parse(String text) {
    try {
      // Kept as a URL, because a URI has no host if that holds an underscore, as containers' do.
      URL url = new URI(text.strip().replaceFirst("/+$", "")).toURL();
      boolean web = url.getProtocol().equals("http") || url.getProtocol().equals("https");
      return web && !url.getHost().isEmpty() && url.getPort() < 1 << 16
          ? Optional.of(url)
          : Optional.empty();
    } catch (URISyntaxException | MalformedURLException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  Reply send(String method, String path, Map<String, String> headers, @Nullable Object body) {
    return Parallel.within(
        limit, store, () -> persist(method, parse(base + path).orElseThrow(), headers, body));
  }

  private Reply persist(
      String method, URL first, Map<String, String> headers, @Nullable Object body)
      throws InterruptedException {
    // The last quarter is kept back, so that a busy server is reported as busy and not as silent.
    long deadline = System.nanoTime() + limit.duration().toNanos() * 3 / 4;
    URL url = first;
    for (int attempt = 1; ; attempt++) {
      Reply reply = once(method, url, headers, body);
      long pause = pauseMillis(reply, attempt);
      boolean late = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(pause) > deadline;
      if (attempt < ATTEMPTS && REDIRECTS.contains(reply.status())) {
        url = sameServer(reply.location());
      } else if (attempt < ATTEMPTS && PASSING.contains(reply.status()) && !late) {
        Thread.sleep(pause);
      } else {
        return reply;
      }
    }
  }

  private static long pauseMillis(Reply reply, int attempt) {
    long backoff = FIRST_PAUSE_MILLIS << (attempt - 1);
    return reply.retryAfter().matches("[0-9]{1,6}")
        ? TimeUnit.SECONDS.toMillis(Long.parseLong(reply.retryAfter()))
        : backoff + ThreadLocalRandom.current().nextLong(backoff / 2);
  }

  private URL sameServer(String location) {
    URL target = parse(location.startsWith("/") ? origin(base) + location : location).orElse(null);
    if (target == null || !origin(target).equalsIgnoreCase(origin(base))) {
      throw new StoreFault(
          store + " redirects to " + (target == null ? "another server" : origin(target)),
          "The token is not sent on. If you trust that server, make it the store's address.");
    }
    return target;
  }

  private static String origin(URL url) {
    int port = url.getPort();
    return url.getProtocol()
        + "://"
        + url.getHost()
        + (port < 0 || port == url.getDefaultPort() ? "" : ":" + port);
  }

  private Reply once(String method, URL url, Map<String, String> headers, @Nullable Object body) {
    try {
      HttpURLConnection connection = connections.open(url);
      connection.setRequestMethod(method);
      connection.setRequestProperty("Accept", "application/json");
      headers.forEach(connection::setRequestProperty);
      if (body != null) {
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setDoOutput(true);
        try (OutputStream out = connection.getOutputStream()) {
          out.write(Json.write(body).getBytes(UTF_8));
        }
      }
      int status = connection.getResponseCode();
      try (InputStream in =
          status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
        byte[] bytes = in == null ? new byte[0] : in.readNBytes(Disk.MAX_FILE_BYTES + 1);
        if (bytes.length > Disk.MAX_FILE_BYTES) {
          throw new StoreFault("the answer of " + store + " is larger than the limit of 8 MiB");
        }
        return new Reply(
            status,
            Tree.parse(Utf8.decode(bytes)),
            Objects.toString(connection.getHeaderField("Location"), ""),
            Objects.toString(connection.getHeaderField("Retry-After"), ""));
      }
    } catch (IOException e) {
      throw unreachable(e).causedBy(e);
    }
  }

  private StoreFault unreachable(IOException cause) {
    String server = store + " at " + origin(base);
    String said = Objects.toString(cause.getMessage(), "");
    if (cause instanceof SocketTimeoutException) {
      return limit.exceededBy(store);
    } else if (cause instanceof SSLException && said.contains("PKIX")) {
      return new StoreFault(
          "the certificate of " + server + " is not trusted",
          "Set "
              + (store.equals(VaultServer.NAME) ? "VAULT_CACERT" : "SSL_CERT_FILE")
              + " to the PEM file of its certificate authority.");
    }
    return new StoreFault(
        "cannot reach "
            + server
            + connections.proxies.variableFor(base).map(name -> " through " + name).orElse("")
            + StoreFault.quote(cause instanceof UnknownHostException ? "no such host" : said));
  }
}
