package dev.setenv.secret.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.export.Json;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The second JVM of {@link CloudStores}: the other side of {@link PluginStore}. */
final class StoreProcess {
  private final OutputStream out;

  private StoreProcess(OutputStream out) {
    this.out = out;
  }

  public static void main(String[] args) {
    CloudStores cloud = CloudStores.valueOf(args[0]);
    StoreProcess process = new StoreProcess(new FileOutputStream(FileDescriptor.out));
    Tree request = Tree.next(Tree.parser(System.in)).orElseThrow();
    try {
      StoreFault.about("", () -> process.serve(cloud.inThisProcess(environment()), request));
    } catch (StoreFault fault) {
      process.answer("key", fault.key, "error", fault.problem, "advice", fault.advice);
    } catch (RuntimeException e) {
      // Without its message, which may quote a secret.
      process.answer("error", "the library for " + cloud.title + " failed with " + e.getClass());
    }
    System.exit(0);
  }

  /** For what a library constructs by itself in this JVM. */
  static Map<String, String> environment() {
    return System.getenv();
  }

  private void serve(Store store, Tree request) {
    String action = request.at("action").text();
    if (action.equals("get")) {
      store.get(
          request.at("uris").texts().stream().map(Address::parse).toList(),
          (address, value) -> answer("key", address, "value", value),
          (address, why) ->
              answer("key", address, "absent", true, "error", why.problem, "advice", why.advice));
      return;
    }
    Address address = Address.parse(request.at("uri").text());
    if (action.equals("list")) {
      Wanted wanted =
          new Wanted(
              request.at("include").texts(),
              request.at("exclude").texts(),
              request.at("others").isTrue());
      store.list(
          address,
          wanted,
          entry -> answer("key", entry.name(), "value", entry.value(), "name", entry.fullName()));
      return;
    }
    Map<String, String> set = new LinkedHashMap<>();
    request.at("set").members().forEach((name, value) -> set.put(name, new Tree(value).text()));
    Store.Change change =
        new Store.Change(set, request.at("delete").texts(), request.at("secret").texts());
    if (action.equals("check")) {
      store.check(address, change);
    } else {
      store.write(address, change, name -> answer("key", name));
    }
  }

  private synchronized void answer(@Nullable Object... keysAndValues) {
    try {
      out.write(Json.write(Json.object(keysAndValues)).getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
