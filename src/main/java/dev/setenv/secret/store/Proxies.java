package dev.setenv.secret.store;

import dev.setenv.text.Lines;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URL;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Chooses a proxy by {@code HTTPS_PROXY}, {@code HTTP_PROXY} and {@code NO_PROXY}. */
record Proxies(Map<String, String> environment) {
  /** The machine itself and a cloud's metadata service, which no proxy can stand for. */
  private static final Pattern NEAR =
      Pattern.compile(
          "localhost|\\[::1]|(127\\.\\d+|169\\.254)\\.\\d+\\.\\d+|metadata\\.google\\.internal");

  Proxy towards(URL url) {
    String name = url.getProtocol() + "_proxy";
    String proxy = setting(name);
    String host = url.getHost().toLowerCase(Locale.ROOT);
    if (proxy.isEmpty() || NEAR.matcher(host).matches() || isExempt(host, url.getPort())) {
      return Proxy.NO_PROXY;
    }
    URL address =
        Http.parse(proxy.contains("://") ? proxy : "http://" + proxy)
            .filter(parsed -> parsed.getProtocol().equals("http"))
            .orElseThrow(
                () ->
                    new StoreFault(
                        name.toUpperCase(Locale.ROOT) + " is not like http://HOST:PORT"));
    return new Proxy(
        Proxy.Type.HTTP,
        InetSocketAddress.createUnresolved(
            address.getHost(), address.getPort() < 0 ? 80 : address.getPort()));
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

  @Override
  public String toString() {
    return "Proxies";
  }
}
