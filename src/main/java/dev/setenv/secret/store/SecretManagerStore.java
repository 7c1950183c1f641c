package dev.setenv.secret.store;

import dev.setenv.export.Json;
import dev.setenv.profile.Names;
import dev.setenv.shell.Change;
import dev.setenv.text.Utf8;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * Google Secret Manager. The entry KEY of {@code gcp://PROJECT/NAME} is the secret {@code
 * NAME-KEY}: no variable has a hyphen, so the entries of two names never mix.
 */
final class SecretManagerStore implements Store {
  private static final String FORM = "gcp://PROJECT/NAME";
  private static final int LARGEST_VALUE = 64 << 10;
  private static final int PAGE_SIZE = 1000;

  private final GoogleSession session;

  SecretManagerStore(Map<String, String> environment) {
    session = new GoogleSession(environment);
  }

  @Override
  public void get(
      List<Address> addresses,
      BiConsumer<Address, String> found,
      BiConsumer<Address, StoreFault> absent) {
    Parallel.each(
        addresses,
        address ->
            StoreFault.about(
                address,
                () -> {
                  String id =
                      address.key().isEmpty()
                          ? address.segments(2, 2, FORM).get(1)
                          : prefix(address) + address.key();
                  String version = address.options("version").getOrDefault("version", "latest");
                  Http.Reply reply = access(secret(address, id), version, 404);
                  if (reply.isOk()) {
                    found.accept(address, payload(reply));
                  } else {
                    absent.accept(address, GoogleSession.fault(reply));
                  }
                }));
  }

  @Override
  public void list(Address address, Wanted wanted, Consumer<Entry> found) {
    address.options();
    String prefix = prefix(address);
    // Listing takes a role for the whole project, which most who may read a secret do not have.
    boolean listed = !wanted.isSpelledOut();
    List<String> names =
        listed
            ? names(address, prefix)
            : wanted.include().stream().filter(wanted::matches).filter(Names::isVariable).toList();
    Parallel.each(
        names,
        name ->
            StoreFault.about(
                name,
                () -> {
                  String secret = secret(address, prefix + name);
                  // A secret with no version yet gives 404, and one that is disabled 400.
                  Http.Reply reply =
                      Names.isVariable(name) && wanted.matches(name)
                          ? access(secret, "latest", 400, 404)
                          : null;
                  if (listed || (reply != null && reply.status() != 404)) {
                    found.accept(
                        new Entry(
                            name, reply != null && reply.isOk() ? payload(reply) : null, secret));
                  }
                }));
  }

  @Override
  public void check(Address address, Change change) {
    change
        .set()
        .forEach((name, value) -> {
          StoreFault.about(name, () -> secret(address, prefix(address) + name));
          checkValue(name, value);
        });
  }

  @Override
  public void write(Address address, Change change, Consumer<String> done) {
    check(address, change);
    String prefix = prefix(address);
    change
        .set()
        .forEach((name, value) -> {
          StoreFault.about(name, () -> addVersion(address, prefix + name, Utf8.encode(value)));
          done.accept(name);
        });
    for (String name : change.delete()) {
      StoreFault.about(
          name, () -> session.send("DELETE", secret(address, prefix + name), null, 404));
      done.accept(name);
    }
  }

  private List<String> names(Address address, String prefix) {
    List<String> names = new ArrayList<>();
    Set<String> tokens = new HashSet<>();
    String token = "";
    do {
      if (!tokens.add(token)) {
        throw new StoreFault("the list of secrets keeps repeating its pages");
      }
      String query = "?pageSize=" + PAGE_SIZE + "&pageToken=" + Http.encode(token);
      Http.Reply reply = session.send("GET", secrets(address) + query, null, 403);
      if (!reply.isOk()) {
        throw new StoreFault(
            GoogleSession.fault(reply).problem,
            "Listing needs roles/secretmanager.viewer on the project. Without it, name each entry"
                + " in --include, or one secret as gcp://PROJECT#NAME, and leave out --prune.");
      }
      Tree page = reply.body();
      for (Tree secret : page.at("secrets").items()) {
        String path = secret.at("name").text();
        String id = path.substring(path.lastIndexOf('/') + 1);
        if (id.startsWith(prefix) && !id.equals(prefix)) {
          names.add(id.substring(prefix.length()));
        }
      }
      token = page.at("nextPageToken").text();
    } while (!token.isEmpty());
    return names;
  }

  private Http.Reply access(String secret, String version, Integer... expected) {
    String path = secret + "/versions/" + Http.encode(version) + ":access";
    return session.send("GET", path, null, expected);
  }

  private static String payload(Http.Reply reply) {
    Tree payload = reply.body().at("payload");
    StoreFault damaged = new StoreFault("the value was damaged in transit", "Try again.");
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(payload.at("data").text());
    } catch (IllegalArgumentException e) {
      throw damaged.causedBy(e);
    }
    Tree checksum = payload.at("dataCrc32c");
    if (!payload.isObject() || (checksum.exists() && !checksum.text().equals(checksum(bytes)))) {
      throw damaged;
    }
    return Utf8.decode(bytes);
  }

  private void addVersion(Address address, String id, byte[] value) {
    String path = secret(address, id) + ":addVersion";
    String data = Base64.getEncoder().encodeToString(value);
    Object body = Json.object("payload", Json.object("data", data, "dataCrc32c", checksum(value)));
    if (!session.send("POST", path, body, 404).isOk()) {
      Object settings = Map.of("replication", Map.of("automatic", Map.of()));
      session.send("POST", secrets(address) + "?secretId=" + id, settings, 409);
      session.send("POST", path, body);
    }
  }

  private static void checkValue(String name, String value) {
    if (value.isEmpty() || Utf8.length(value) > LARGEST_VALUE) {
      throw new StoreFault(
          "a secret cannot be empty or over 64 KiB",
          "Leave it out with --exclude " + name + ".",
          name);
    }
  }

  private static String checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return Long.toString(crc.getValue());
  }

  private static String prefix(Address address) {
    List<String> path = address.segments(1, 2, FORM);
    return path.size() == 1 ? "" : path.get(1) + "-";
  }

  private static String secrets(Address address) {
    return "projects/" + Http.encode(address.segments(1, 2, FORM).get(0)) + "/secrets";
  }

  private static String secret(Address address, String id) {
    if (!id.matches("[A-Za-z0-9_-]{1,255}")) {
      throw new StoreFault("the name of a secret is up to 255 letters, digits, _ and -");
    }
    return secrets(address) + "/" + id;
  }
}
