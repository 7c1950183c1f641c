package dev.setenv.secret.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A proxy that answers each CONNECT with a tunnel to one local port, whatever host it names. */
final class Tunnel implements AutoCloseable {
  /** The HOST:PORT of each tunnel that was granted. */
  final List<String> targets = new CopyOnWriteArrayList<>();

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final List<Socket> clients = new CopyOnWriteArrayList<>();
  private final int port;
  private final String credentials;
  private final Thread listener;

  private interface Work {
    void run() throws IOException;
  }

  /** With an empty text, it asks for no password. */
  Tunnel(int port, String userAndPassword) throws IOException {
    this.port = port;
    credentials = Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
    listener =
        aside(() -> {
          while (!server.isClosed()) {
            Socket client = server.accept();
            clients.add(client);
            aside(() -> serve(client));
          }
        });
  }

  String address() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  private void serve(Socket client) throws IOException {
    try (client) {
      String head = head(client.getInputStream());
      if (!head.contains(credentials)) {
        answer(client, "407 Sign in\r\nProxy-Authenticate: Basic realm=\"t\"\r\nConnection: close");
        return;
      }
      targets.add(head.split(" ", 3)[1]);
      try (Socket onward = new Socket(InetAddress.getLoopbackAddress(), port)) {
        answer(client, "200 OK");
        aside(() -> client.getInputStream().transferTo(onward.getOutputStream()));
        onward.getInputStream().transferTo(client.getOutputStream());
      }
    }
  }

  private static String head(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      if (next < 0) {
        throw new IOException("the request is cut short");
      }
      head.append((char) next);
    }
    return head.toString();
  }

  private static void answer(Socket client, String status) throws IOException {
    client.getOutputStream().write(("HTTP/1.1 " + status + "\r\n\r\n").getBytes(UTF_8));
  }

  private static Thread aside(Work work) {
    Thread thread =
        new Thread(() -> {
          try {
            work.run();
          } catch (IOException expected) {
            // One side has closed.
          }
        });
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  @Override
  public void close() throws IOException {
    server.close();
    // The port goes on accepting until the thread that waits on it has woken up.
    try {
      listener.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    for (Socket client : clients) {
      client.close();
    }
  }
}
