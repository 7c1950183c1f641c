package dev.setenv.secret.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.text.Lines;
import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses a proxy by {@code HTTPS_PROXY}, {@code HTTP_PROXY} and {@code NO_PROXY}. */
final class Proxies {
  /** Unless this is empty before its first connection, Java gives a tunnel no password. */
  private static final String REFUSED_SCHEMES = "jdk.http.auth.tunneling.disabledSchemes";

  /** The machine itself and a cloud's metadata service, which no proxy can stand for. */
  private static final Pattern NEAR =
      Pattern.compile(
          "localhost|\\[::1]|(127\\.\\d+|169\\.254)\\.\\d+\\.\\d+|metadata\\.google\\.internal");

  private final Map<String, String> environment;
  private final @Nullable String own;

  Proxies(Map<String, String> environment) {
    this(environment, null);
  }

  /** With the name of a store's own variable, whose proxy is then used for every host. */
  Proxies(Map<String, String> environment, @Nullable String own) {
    this.environment = environment;
    this.own = own;
    if (setting(own == null ? "https_proxy" : own).contains("@")) {
      System.getProperties().putIfAbsent(REFUSED_SCHEMES, "");
    }
  }

  /** The variable that names the proxy for a URL; none if it is reached directly. */
  Optional<String> variableFor(URL url) {
    String name = url.getProtocol() + "_proxy";
    String host = url.getHost().toLowerCase(Locale.ROOT);
    int port = url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
    if (own != null) {
      return Optional.of(own);
    } else if (setting(name).isEmpty() || NEAR.matcher(host).matches() || isExempt(host, port)) {
      return Optional.empty();
    }
    return Optional.of(environment.containsKey(name) ? name : name.toUpperCase(Locale.ROOT));
  }

  HttpURLConnection open(URL url) throws IOException {
    String name = variableFor(url).orElse(null);
    if (name == null) {
      return (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
    }
    String text = setting(name).strip();
    URL address =
        Http.parse(text.contains("://") ? text : "http://" + text)
            .filter(parsed -> parsed.getProtocol().equals("http"))
            .orElseThrow(() -> new StoreFault(name + " must have the form http://HOST:PORT"));
    InetSocketAddress socket =
        InetSocketAddress.createUnresolved(
            address.getHost(), address.getPort() < 0 ? 80 : address.getPort());
    HttpURLConnection connection =
        (HttpURLConnection) url.openConnection(new Proxy(Proxy.Type.HTTP, socket));
    if (address.getUserInfo() != null) {
      signIn(connection, URLDecoder.decode(address.getUserInfo().replace("+", "%2B"), UTF_8));
    }
    return connection;
  }

  /** Over https a header would go through the tunnel, and give the password to the store. */
  private static void signIn(HttpURLConnection connection, String userAndPassword) {
    if (connection.getURL().getProtocol().equals("http")) {
      String encoded = Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
      connection.setRequestProperty("Proxy-Authorization", "Basic " + encoded);
      return;
    }
    String[] parts = userAndPassword.split(":", 2);
    char[] password = (parts.length > 1 ? parts[1] : "").toCharArray();
    connection.setAuthenticator(
        new Authenticator() {
          private boolean tried;

          @Override
          protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            // Java would send a wrong password twenty times, which locks an account.
            if (tried || getRequestorType() != RequestorType.PROXY) {
              return null;
            }
            tried = true;
            return new PasswordAuthentication(parts[0], password);
          }
        });
  }

  private boolean isExempt(String host, int port) {
    for (String entry : Lines.words(setting("no_proxy").replace(' ', ','), ',')) {
      String domain = entry.toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", "");
      if (entry.equals("*")
          || ("." + host).endsWith("." + domain)
          || ("." + host + ":" + port).endsWith("." + domain)) {
        return true;
      }
    }
    return false;
  }

  private String setting(String name) {
    return environment.getOrDefault(
        name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""));
  }
}
