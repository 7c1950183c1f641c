package dev.setenv.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A real server on the loopback address, which lives until the tests end. */
final class LocalServer {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** Its own HOME and working directory. */
  final Sandbox box;

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  LocalServer() {
    QuickRun.leavesOut("a server");
    try {
      box = new Sandbox(Files.createTempDirectory("setenv-server"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Starts it, and gives the first group of what it prints once it listens. */
  String start(String ready, String... command) {
    Path log = box.scratch("log");
    try {
      Process process =
          box.builder(List.of(command))
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(() -> {
                process.destroyForcibly().onExit().join();
                remove();
              }));
      Instant deadline = Instant.now().plus(PATIENCE);
      while (!process.waitFor(100, TimeUnit.MILLISECONDS) && Instant.now().isBefore(deadline)) {
        Matcher line = Pattern.compile(ready).matcher(box.read(log));
        if (line.find()) {
          return line.group(1);
        }
      }
      throw new AssertionError(command[0] + " did not start: " + box.read(log));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private void remove() {
    try (Stream<Path> files = Files.walk(box.root)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a request that has to succeed, and gives the answer. Headers are names and values. */
  String send(String method, String url, String body, String... headers) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url))
            .headers(headers)
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
      assertThat(response.statusCode()).as("%s: %s", url, response.body()).isBetween(200, 299);
      return response.body();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
