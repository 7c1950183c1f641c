package dev.setenv.secret.store;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.http.Request;
import dev.setenv.testing.TestCertificate;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes requests on to a real server, to count them and to put faults in their way. */
final class Relay extends StandIn {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** The headers of the requests that were passed on. */
  final List<Map<String, String>> headers = new CopyOnWriteArrayList<>();

  private final String target;

  Relay(String target) {
    this.target = target;
  }

  /** Listens with TLS too. */
  Relay(String target, TestCertificate certificate) {
    super(
        WireMockConfiguration.options()
            .dynamicPort()
            .dynamicHttpsPort()
            .keystorePath(certificate.keystore().toString())
            .keystoreType("PKCS12"));
    this.target = target;
  }

  @Override
  ResponseDefinitionBuilder answer(Request request) {
    Map<String, String> passed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    request.getAllHeaderKeys().stream()
        .filter(name -> name.matches("(?i)x-.*|authorization|content-type"))
        .forEach(name -> passed.put(name, request.getHeader(name)));
    headers.add(passed);
    HttpRequest.Builder onward =
        HttpRequest.newBuilder(URI.create(target + request.getUrl()))
            .method(
                request.getMethod().getName(),
                HttpRequest.BodyPublishers.ofByteArray(request.getBody()));
    passed.forEach(onward::header);
    try {
      HttpResponse<byte[]> response =
          CLIENT.send(onward.build(), HttpResponse.BodyHandlers.ofByteArray());
      return WireMock.aResponse().withStatus(response.statusCode()).withBody(response.body());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
