package dev.setenv.secret.store;

import dev.setenv.profile.Mask;
import dev.setenv.profile.Secret;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The entries at one address of a store, as {@code pull} and {@code push} see them. */
public final class Remote {
  /** Shorter values would match words of the message itself. */
  private static final int SHORTEST_MASKED = 4;

  /**
   * What a store holds.
   *
   * @param unreadable the entries that exist but gave no value
   * @param fullNames what the store calls the entries that are things of their own there
   */
  public record Contents(
      SortedMap<String, Secret> values,
      SortedSet<String> unreadable,
      Map<String, String> fullNames) {
    public Contents() {
      this(new TreeMap<>(), new TreeSet<>(), new HashMap<>());
    }

    /** Whether a name is that of an entry at an address further down. */
    public boolean isNested(String name) {
      return name.contains("/") && unreadable.contains(name);
    }

    public SortedSet<String> names() {
      SortedSet<String> names = new TreeSet<>(values.keySet());
      names.addAll(unreadable);
      return names;
    }
  }

  private final Address address;
  private final Scheme scheme;
  private final Map<String, String> environment;
  private @Nullable Store store;

  /** Connects to nothing yet. */
  public Remote(String uri, Map<String, String> environment) {
    address = parse(uri);
    scheme = Scheme.named(address.scheme());
    this.environment = environment;
  }

  /** Fails unless the text is an address. */
  public static void check(String uri) {
    parse(uri);
  }

  private static Address parse(String uri) {
    try {
      Address given = Address.parse(uri);
      List<String> path = Lines.words(given.path(), '/');
      // 1Password's own references name a field with a slash.
      return given.scheme().equals("op") && path.size() == 3 && given.key().isEmpty()
          ? new Address("op", path.get(0) + "/" + path.get(1), given.options(), path.get(2))
          : given;
    } catch (StoreFault fault) {
      throw Failure.wrongCall("The first argument is not the address of a store")
          .advise(fault.advice)
          .causedBy(fault);
    }
  }

  /** The one entry that the address names, if it does. */
  public Optional<String> key() {
    return Optional.of(address.key()).filter(key -> !key.isEmpty());
  }

  /** Whether a variable says where this store is, or who is asking. */
  public boolean isSetting(String variable) {
    return scheme.isSetting(variable);
  }

  /** At least the wanted entries at the address, whether or not it names one of them. */
  public Contents list(Wanted wanted, Runnable step) {
    Contents contents = new Contents();
    attempt("read", List.of(), () -> collect(contents, wanted, step));
    return contents;
  }

  /** What the address names: one entry, or those at it, or else the one value that it is. */
  public Contents read(Wanted wanted, Runnable step) {
    Contents contents = new Contents();
    attempt(
        "read",
        List.of(),
        () -> {
          Optional<StoreFault> absence = gather(contents, wanted, step);
          if (absence.isPresent() && contents.names().isEmpty()) {
            throw absence.get();
          }
        });
    return contents;
  }

  /** As {@link #read}, for an address in a file, and with nothing if nothing is there. */
  Optional<Contents> find(Location location) {
    Contents contents = new Contents();
    try {
      StoreFault.about("", () -> gather(contents, Wanted.ALL, () -> {}));
    } catch (StoreFault fault) {
      throw Failure.at(location, "cannot read " + subject(fault) + ": " + fault.problem)
          .advise(fault.advice)
          .causedBy(fault);
    }
    return contents.names().isEmpty() ? Optional.empty() : Optional.of(contents);
  }

  /** Gives the store's words for why there is nothing, if there is nothing. */
  private Optional<StoreFault> gather(Contents contents, Wanted wanted, Runnable step) {
    if (key().isEmpty()) {
      collect(contents, wanted, step);
    }
    List<StoreFault> absence = new ArrayList<>();
    if (contents.names().stream().allMatch(contents::isNested)) {
      List<String> path = Lines.words(address.path(), '/');
      String name = key().orElse(path.isEmpty() ? "" : path.get(path.size() - 1));
      if (key().isEmpty() && !scheme.isValue().test(address)) {
        return Optional.of(new StoreFault("there is no entry at this address"));
      }
      store()
          .get(
              List.of(address),
              (at, value) -> contents.values().put(name, new Secret(value)),
              (at, why) -> absence.add(why));
    }
    return absence.stream().findFirst();
  }

  private void collect(Contents contents, Wanted wanted, Runnable step) {
    Consumer<Store.Entry> keep =
        entry -> {
          String value = entry.value();
          synchronized (contents) {
            if (value == null) {
              contents.unreadable().add(entry.name());
            } else {
              contents.values().put(entry.name(), new Secret(value));
            }
            if (!entry.fullName().isEmpty()) {
              contents.fullNames().put(entry.name(), entry.fullName());
            }
            step.run();
          }
        };
    store().list(address.withKey(""), wanted, keep);
  }

  /** Fails, after {@link #list}, where {@link #write} would before its first change. */
  public void check(Map<String, Secret> set, List<String> delete, List<String> secret) {
    Store.Change change = change(set, delete, secret);
    attempt("write to", change.set().values(), () -> store().check(address.withKey(""), change));
  }

  /**
   * Changes entries after {@link #list}, and names each as soon as the store has confirmed it.
   *
   * @param secret the names whose values must not go where the store keeps them in the clear
   */
  public void write(
      Map<String, Secret> set, List<String> delete, List<String> secret, Consumer<String> done) {
    Store.Change change = change(set, delete, secret);
    attempt(
        "write to", change.set().values(), () -> store().write(address.withKey(""), change, done));
  }

  private static Store.Change change(
      Map<String, Secret> set, List<String> delete, List<String> secret) {
    Map<String, String> values = new LinkedHashMap<>();
    set.forEach((name, value) -> values.put(name, value.reveal()));
    return new Store.Change(values, delete, secret);
  }

  private String subject(StoreFault fault) {
    return (fault.key.isEmpty() || fault.key.contains("://") ? "" : fault.key + " at ") + address;
  }

  private Store store() {
    if (store == null) {
      store = scheme.open(environment);
    }
    return store;
  }

  private void attempt(String verb, Collection<String> sent, Runnable work) {
    try {
      StoreFault.about("", work);
    } catch (StoreFault fault) {

      throw Failure.of("Cannot " + verb + " " + subject(fault) + ": " + masked(fault.problem, sent))
          .advise(masked(fault.advice, sent))
          .causedBy(fault);
    }
  }

  /** A service may quote the value that it refuses. */
  private static String masked(String text, Collection<String> values) {
    String masked = text;
    List<String> longestFirst = new ArrayList<>();
    for (String value : values) {
      longestFirst.add(value);
      longestFirst.add(value.strip().replaceAll("\\s+", " "));
      value.lines().map(String::strip).forEach(longestFirst::add);
    }
    longestFirst.sort(Comparator.comparingInt(String::length).reversed());
    for (String value : longestFirst) {
      masked = value.length() < SHORTEST_MASKED ? masked : masked.replace(value, Mask.TEXT);
    }
    return masked;
  }

  @Override
  public String toString() {
    return address.toString();
  }
}
