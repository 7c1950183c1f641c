package dev.setenv.secret.store;

import dev.setenv.export.Json;
import dev.setenv.shell.Change;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The key-value engine of Vault and OpenBao, in versions 1 and 2. */
final class Vault implements Store {
  private static final String FORM = "vault://MOUNT/NAME#KEY";

  /**
   * What is at a path.
   *
   * @param data missing if there is nothing, or the version was deleted
   * @param version missing unless the engine keeps versions and the path has had one
   */
  private record Stored(Tree data, Tree version) {}

  private final VaultServer server;
  private final VaultMounts mounts;
  private Stored listed = new Stored(Tree.MISSING, Tree.MISSING);

  Vault(Map<String, String> environment) {
    server = new VaultServer(environment);
    mounts = new VaultMounts(server);
  }

  @Override
  public void get(
      List<Address> addresses,
      BiConsumer<Address, String> found,
      BiConsumer<Address, StoreFault> absent) {
    Map<String, List<Address>> byPath = new LinkedHashMap<>();
    for (Address address : addresses) {
      StoreFault.about(
          address,
          () ->
              byPath
                  .computeIfAbsent(path(address) + query(address), key -> new ArrayList<>())
                  .add(address));
    }
    Parallel.each(
        byPath.values(),
        group ->
            StoreFault.about(
                group.get(0),
                () -> {
                  Stored stored = read(group.get(0));
                  for (Address address : group) {
                    if (!stored.data().at(address.key()).exists()) {
                      // No default is to hide a path that could never have the key.
                      requireValuesAt(path(address));
                    }
                    if (address.key().isEmpty() && !stored.data().exists()) {
                      throw new StoreFault(
                          "the address does not end in #KEY", "", address.toString());
                    } else if (stored.data().exists()) {
                      address.pickFrom(stored.data(), found, absent);
                    } else {
                      absent.accept(address, absence(stored));
                    }
                  }
                }));
  }

  @Override
  public void list(Address address, Wanted wanted, Consumer<Entry> found) {
    listed = read(address);
    requireValuesAt(path(address));
    listed
        .data()
        .members()
        .forEach((key, value) -> found.accept(new Entry(key, new Tree(value).text())));
  }

  @Override
  public void check(Address address, Change change) {
    if (!query(address).isEmpty()) {
      throw new StoreFault("an earlier version cannot be changed", "Leave out ?version.");
    }
    requireValuesAt(path(address));
  }

  private void requireValuesAt(String path) {
    if (!mounts.mayHoldValuesAt(path)) {
      throw new StoreFault(
          "this path of KV version 2 has no values",
          "Write vault://MOUNT/NAME or vault://MOUNT/data/NAME.");
    }
  }

  @Override
  public void write(Address address, Change change, Consumer<String> done) {
    check(address, change);
    String path = mounts.apiPath(path(address));
    boolean versioned =
        mounts
            .of(path)
            .map(VaultMounts.Mount::versioned)
            .orElse(listed.version().exists() || (!listed.data().exists() && hasDataSegment(path)));
    Object body = change.over(listed.data());
    if (versioned) {
      Object version = Objects.requireNonNullElse(listed.version().node(), 0);
      body = Json.object("options", Json.object("cas", version), "data", body);
    } else if (!read(address).equals(listed)) {
      // Version 1 has no check-and-set; looking again at least covers the time of the question.
      throw changedMeanwhile();
    }
    Http.Reply reply = server.send("POST", path, body);
    if (!reply.isOk()) {
      throw reply.body().at("errors").text().contains("check-and-set")
          ? changedMeanwhile()
          : server.fault(reply);
    }
    readBack(path, reply.body().at("data", "version"), change);
    change.names().forEach(done);
  }

  /** Many of Vault's paths answer a write with success, and pass over what they do not know. */
  private void readBack(String path, Tree version, Change change) {
    String query = version.exists() ? "?version=" + Http.encode(version.text()) : "";
    Map<String, @Nullable Object> now =
        stored(path, server.send("GET", path + query, null)).data().members();
    if (!change.names().stream()
        .allMatch(name -> Objects.equals(change.set().get(name), now.get(name)))) {
      throw new StoreFault(
          "Vault reported success, but the path does not give the values back",
          "Check that it is a path of the key-value engine.");
    }
  }

  /** A path that looks like the API's own is tried as it is, which saves asking for its mount. */
  private Stored read(Address address) {
    String given = path(address);
    String path = hasDataSegment(given) ? given : mounts.apiPath(given);
    Http.Reply reply = server.send("GET", path + query(address), null);
    if (hasDataSegment(given)
        && (reply.status() == 403 || isMisspelled(reply))
        && !mounts.apiPath(given).equals(given)) {
      path = mounts.apiPath(given);
      reply = server.send("GET", path + query(address), null);
    }
    Stored stored = stored(path, reply);
    if (!query(address).isEmpty() && stored.data().exists() && !stored.version().exists()) {
      throw new StoreFault("this path keeps no versions", "Leave out ?version.");
    }
    return stored;
  }

  private Stored stored(String path, Http.Reply reply) {
    Tree data = reply.body().at("data");
    Tree version = data.at("metadata", "version");
    Tree errors = reply.body().at("errors");
    if (isMisspelled(reply)) {
      throw new StoreFault(
          "the path is not that of a secret in KV version 2",
          "Put data/ after the name of the mount.");
    } else if (reply.status() == 404
        && (version.exists() || (errors.exists() && errors.items().isEmpty()))) {
      return new Stored(Tree.MISSING, version);
    } else if (!reply.isOk()) {
      throw server.fault(reply);
    } else if (!data.isObject()) {
      throw new StoreFault("the answer does not look like Vault's", "Check the server's address.");
    }
    return hasDataSegment(path) && version.exists() && data.at("data").isObject()
        ? new Stored(data.at("data"), version)
        : new Stored(data, Tree.MISSING);
  }

  private static StoreFault absence(Stored stored) {
    return new StoreFault(
        stored.version().exists()
            ? "version " + stored.version().text() + " of the secret was deleted"
            : "Vault has no secret at this path");
  }

  private static boolean isMisspelled(Http.Reply reply) {
    return reply.body().at("warnings").text().contains("Invalid path for a versioned");
  }

  private static boolean hasDataSegment(String path) {
    return path.contains("/data/");
  }

  private static String query(Address address) {
    String version = address.options("version").get("version");
    return version == null ? "" : "?version=" + Http.encode(version);
  }

  private static String path(Address address) {
    return address.segments(2, Integer.MAX_VALUE, FORM).stream()
        .map(Http::encode)
        .collect(Collectors.joining("/"));
  }

  private static StoreFault changedMeanwhile() {
    return new StoreFault("someone else changed the secret after setenv had read it");
  }
}
