package dev.setenv.secret.store;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URL;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * The one way to reach a store or its sign-in service, also for the clouds' libraries: through the
 * user's proxy, trusting the user's certificate authorities, and within the time limit.
 */
final class Connections {
  final TimeLimit limit;
  final Proxies proxies;
  private final Certificates trusted;
  private @Nullable SSLSocketFactory sockets;

  Connections(Map<String, String> environment, Proxies proxies, Certificates trusted) {
    limit = TimeLimit.of(environment);
    this.proxies = proxies;
    this.trusted = trusted;
  }

  HttpURLConnection open(URL url) throws IOException {
    HttpURLConnection connection = proxies.open(url);
    if (connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(sockets());
      if (url.getHost().contains("_")) {
        secure.setHostnameVerifier(Certificates::isFor);
      }
    }
    connection.setInstanceFollowRedirects(false);
    connection.setUseCaches(false);
    connection.setConnectTimeout((int) limit.duration().toMillis());
    connection.setReadTimeout((int) limit.duration().toMillis());
    return connection;
  }

  /** Made once: Java uses a connection again only for the same factory. */
  private synchronized SSLSocketFactory sockets() {
    if (sockets == null) {
      sockets = trusted.sockets();
    }
    return sockets;
  }
}
