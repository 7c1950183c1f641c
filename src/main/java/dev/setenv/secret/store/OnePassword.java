package dev.setenv.secret.store;

import dev.setenv.export.Json;
import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.shell.Change;
import dev.setenv.text.Utf8;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The fields of 1Password items, through the {@code op} program. */
final class OnePassword implements Store {
  private static final String FORM = "op://VAULT/ITEM/FIELD";

  /** op has no status for these. A vault that it does not find may be one that is refused. */
  private static final String NO_ITEM = "isn't an item";

  private static final String NO_FIELD = "does not have a field";

  /** How one run of {@code op} ended. */
  private record Outcome(int status, String out, String err) {
    String output() {
      if (status != 0) {
        throw fault();
      }
      return out;
    }

    StoreFault fault() {
      String said = err.replaceAll("\\[ERROR] ([0-9/]+ [0-9:]+ )?", "");
      boolean signedOut = said.contains("signed in") || said.contains("session expired");
      return new StoreFault(
          "op failed with status " + status + StoreFault.quote(said),
          signedOut ? "Run 'op signin', or set OP_SERVICE_ACCOUNT_TOKEN." : "");
    }

    boolean lacks(String words) {
      return status != 0 && err.contains(words);
    }

    Tree item() {
      Tree item = Tree.parse(output());
      if (!item.at("id").exists()) {
        throw new StoreFault("op did not print an item as JSON", "Version 2 of op is needed.");
      }
      return item;
    }
  }

  private final Map<String, String> environment;
  private final Path program;

  OnePassword(Map<String, String> environment) {
    this.environment = environment;
    program =
        Programs.find("op", environment)
            .orElseThrow(() ->
                new StoreFault(
                    "the program 'op' is not on PATH", "Install the 1Password CLI, version 2."));
  }

  @Override
  public void get(
      List<Address> addresses,
      BiConsumer<Address, String> found,
      BiConsumer<Address, StoreFault> absent) {
    Map<List<String>, List<Address>> byItem = new LinkedHashMap<>();
    for (Address address : addresses) {
      StoreFault.about(
          address,
          () ->
              byItem
                  .computeIfAbsent(fieldPath(address).subList(0, 2), key -> new ArrayList<>())
                  .add(address));
    }
    Consumer<List<Address>> fetch =
        group ->
            StoreFault.about(
                group.get(0),
                () -> {
                  Outcome shown = show(fieldPath(group.get(0)));
                  if (shown.lacks(NO_ITEM)) {
                    group.forEach(address -> absent.accept(address, shown.fault()));
                    return;
                  }
                  Tree item = shown.item();
                  for (Address address : group) {
                    StoreFault.about(
                        address,
                        () -> {
                          Outcome field = pick(item, address);
                          if (field.lacks(NO_FIELD)) {
                            absent.accept(address, field.fault());
                          } else {
                            found.accept(address, field.output());
                          }
                        });
                  }
                });
    // The first goes alone, so that the app asks to be unlocked once.
    List<List<Address>> groups = List.copyOf(byItem.values());
    fetch.accept(groups.get(0));
    Parallel.each(groups.subList(1, groups.size()), fetch);
  }

  @Override
  public void list(Address address, Wanted wanted, Consumer<Entry> found) {
    address.options();
    entries(existing(address)).forEach((name, value) -> found.accept(new Entry(name, value)));
  }

  @Override
  public void check(Address address, Change change) {
    changeable(address);
  }

  private Tree changeable(Address address) {
    Tree item = existing(address);
    if (item.at("category").text().equals("LOGIN")) {
      throw new StoreFault(
          "the item is a login, and op would drop its passkey in changing it",
          "Push to another item; one that does not exist is made as a secure note.");
    }
    return item;
  }

  @Override
  public void write(Address address, Change change, Consumer<String> done) {
    Tree item = changeable(address);
    List<String> path = itemPath(address);
    Map<String, @Nullable Object> changed =
        item.exists()
            ? item.members()
            : Json.object("title", path.get(1), "category", "SECURE_NOTE");
    changed.put("fields", fields(item, change.set(), change.delete()));
    String action = item.exists() ? "edit" : "create";
    String which = item.exists() ? item.at("id").text() : "-";
    Tree written =
        run(changed, "item", action, which, "--vault", path.get(0), "--format", "json").item();
    // Some versions of op pass over piped input and still succeed, so the result is read back.
    Map<String, String> now = entries(show(List.of(path.get(0), written.at("id").text())).item());
    List<String> names = change.names();
    List<String> taken =
        names.stream()
            .filter(name -> Objects.equals(change.set().get(name), now.get(name)))
            .toList();
    taken.forEach(done);
    if (taken.size() < names.size()) {
      throw new StoreFault("op reported success, but some changes are missing from the item");
    }
  }

  private static List<Object> fields(Tree item, Map<String, String> set, List<String> delete) {
    Map<String, String> left = new LinkedHashMap<>(set);
    List<Object> fields = new ArrayList<>();
    for (Tree field : item.at("fields").items()) {
      String label = field.at("label").text();
      Map<String, @Nullable Object> members = field.members();
      if (left.containsKey(label)) {
        members.put("value", left.remove(label));
      }
      if (!delete.contains(label)) {
        fields.add(members);
      }
    }
    left.forEach((name, value) ->
        fields.add(Json.object("id", name, "type", "CONCEALED", "label", name, "value", value)));
    return fields;
  }

  /** An item's fields by label, less its note and the blank ones that its category brings. */
  private static Map<String, String> entries(Tree item) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (Tree field : item.at("fields").items()) {
      String label = field.at("label").text();
      String value = field.at("value").text();
      boolean blank = value.isEmpty() && !label.equals(label.toUpperCase(Locale.ROOT));
      if (!label.isEmpty()
          && !blank
          && !field.at("purpose").text().equals("NOTES")
          && entries.put(label, value) != null) {
        throw new StoreFault("the item has two fields called '" + label + "'", "Rename one.");
      }
    }
    return entries;
  }

  /** Files, one-time codes and names that are unclear are left for {@code op read} to settle. */
  private Outcome pick(Tree item, Address address) {
    List<String> path = fieldPath(address);
    List<Tree> matches =
        item.at("fields").items().stream()
            .filter(field -> isCalled(field, path.get(path.size() - 1)))
            .filter(field -> path.size() == 3 || isCalled(field.at("section"), path.get(2)))
            .toList();
    // op read spells a private key otherwise than the item does.
    if (matches.size() == 1
        && address.options().isEmpty()
        && !matches.get(0).at("type").text().equals("SSHKEY")) {
      return new Outcome(0, matches.get(0).at("value").text(), "");
    }
    Address reference = new Address("op", String.join("/", path), address.options(), "");
    return run(null, "read", "--no-newline", reference.toString());
  }

  private static boolean isCalled(Tree part, String name) {
    return part.at("label").text().equalsIgnoreCase(name) || part.at("id").text().equals(name);
  }

  private Tree existing(Address address) {
    Outcome outcome = show(itemPath(address));
    return outcome.lacks(NO_ITEM) ? Tree.MISSING : outcome.item();
  }

  private Outcome show(List<String> path) {
    if (path.get(0).startsWith("-") || path.get(1).startsWith("-")) {
      throw new StoreFault("op would take a name that starts with - for a flag", "Use its ID.");
    }
    return run(null, "item", "get", path.get(1), "--vault", path.get(0), "--format", "json");
  }

  private static List<String> itemPath(Address address) {
    return address.segments(2, 2, "op://VAULT/ITEM");
  }

  private static List<String> fieldPath(Address address) {
    return new Address("op", address.path() + "/" + address.key(), "", "").segments(3, 4, FORM);
  }

  private Outcome run(@Nullable Object input, String... arguments) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(List.of(arguments));
    try (Child op =
        new Child("op", Programs.builder(command, environment), input, TimeLimit.of(environment))) {
      Future<String> err = Parallel.start(() -> text(op.err()));
      String out = op.await(() -> text(op.out()));
      int status = op.status();
      return new Outcome(status, out, status == 0 ? "" : op.await(err::get));
    }
  }

  private String text(InputStream in) {
    return Utf8.decode(Disk.read(in, program));
  }
}
