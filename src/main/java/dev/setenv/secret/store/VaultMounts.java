package dev.setenv.secret.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells which engine a path belongs to, by the question that the {@code vault} program asks. */
final class VaultMounts {
  /** The first words of the paths in the API of KV version 2. */
  private static final List<String> API_WORDS =
      List.of("data", "metadata", "subkeys", "delete", "undelete", "destroy");

  /** A mount, whose path is encoded and ends in a slash. */
  record Mount(String path, boolean versioned) {
    /** The API's path for one that may be spelled as for {@code vault kv get}. */
    String apiPath(String given) {
      String rest = given.substring(path.length());
      boolean spelled = API_WORDS.stream().anyMatch(word -> rest.startsWith(word + "/"));
      return versioned && !spelled ? path + "data/" + rest : given;
    }

    boolean holdsValuesAt(String given) {
      return !versioned || apiPath(given).startsWith(path + "data/");
    }
  }

  private final VaultServer server;
  private final List<Mount> known = new ArrayList<>();

  VaultMounts(VaultServer server) {
    this.server = server;
  }

  /** Nothing if the server will not say; a request for the path itself then tells why. */
  synchronized Optional<Mount> of(String path) {
    return known.stream()
        .filter(mount -> path.startsWith(mount.path()))
        .findFirst()
        .or(() -> ask(path));
  }

  /** Asks the server only about a path that has one of the API's other words in it. */
  boolean mayHoldValuesAt(String path) {
    return API_WORDS.stream().skip(1).noneMatch(word -> path.contains("/" + word + "/"))
        || of(path).map(mount -> mount.holdsValuesAt(path)).orElse(true);
  }

  String apiPath(String path) {
    return of(path).map(mount -> mount.apiPath(path)).orElse(path);
  }

  private Optional<Mount> ask(String path) {
    Http.Reply reply = server.send("GET", "sys/internal/ui/mounts/" + path, null);
    if (reply.status() == 429 || reply.status() >= 500) {
      throw server.fault(reply);
    }
    Tree data = reply.body().at("data");
    String name = Http.encode(data.at("path").text()).replace("%2F", "/");
    // The answer leaves out a namespace that the path starts with.
    int start = ("/" + path).indexOf("/" + name);
    if (!reply.isOk() || name.isEmpty() || start < 0) {
      return Optional.empty();
    }
    Mount mount =
        new Mount(
            path.substring(0, start) + name, data.at("options", "version").text().equals("2"));
    known.add(mount);
    return Optional.of(mount);
  }
}
