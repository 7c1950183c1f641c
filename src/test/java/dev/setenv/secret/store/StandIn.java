package dev.setenv.secret.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import com.github.tomakehurst.wiremock.extension.ResponseDefinitionTransformerV2;
import com.github.tomakehurst.wiremock.http.Request;
import com.github.tomakehurst.wiremock.http.ResponseDefinition;
import com.github.tomakehurst.wiremock.stubbing.ServeEvent;
import dev.setenv.export.Json;
import dev.setenv.testing.QuickRun;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A store's HTTP interface on the loopback address, with a memory and faults to order. */
abstract class StandIn implements AutoCloseable {
  /** Each request as method and URL. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** Answers in the store's place, unless it gives null. */
  volatile Function<Request, ResponseDefinitionBuilder> fault = request -> null;

  final WireMockServer server;

  StandIn() {
    this(WireMockConfiguration.options().dynamicPort());
  }

  StandIn(WireMockConfiguration options) {
    QuickRun.leavesOut("a server");
    server = new WireMockServer(options.bindAddress("127.0.0.1").extensions(new Answers()));
    server.start();
    server.stubFor(WireMock.any(WireMock.anyUrl()).willReturn(WireMock.ok()));
  }

  abstract ResponseDefinitionBuilder answer(Request request);

  String url() {
    return "http://127.0.0.1:" + server.port();
  }

  static ResponseDefinitionBuilder json(int status, Object... keysAndValues) {
    return WireMock.aResponse()
        .withStatus(status)
        .withHeader("Content-Type", "application/json")
        .withBody(Json.write(Json.object(keysAndValues)).getBytes(UTF_8));
  }

  static ResponseDefinitionBuilder silence() {
    return WireMock.ok().withFixedDelay(20_000);
  }

  static Tree body(Request request) {
    return Tree.parse(new String(request.getBody(), UTF_8));
  }

  @Override
  public void close() {
    server.stop();
  }

  private final class Answers implements ResponseDefinitionTransformerV2 {
    @Override
    public ResponseDefinition transform(ServeEvent event) {
      Request request = event.getRequest();
      synchronized (StandIn.this) {
        requests.add(request.getMethod() + " " + request.getUrl());
        ResponseDefinitionBuilder instead = fault.apply(request);
        return (instead == null ? answer(request) : instead).build();
      }
    }

    @Override
    public String getName() {
      return "answers";
    }
  }
}
