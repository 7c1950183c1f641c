package dev.setenv.secret.store;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A service that keeps secrets. Its methods throw {@link StoreFault}, and may call back on several
 * threads at once.
 */
interface Store {
  /**
   * One of the entries at an address.
   *
   * @param value null if it cannot be read, or was not asked for
   * @param fullName what the service calls it, if it is a thing of its own there; else empty
   */
  record Entry(String name, @Nullable String value, String fullName) {
    Entry(String name, @Nullable String value) {
      this(name, value, "");
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * What a push does.
   *
   * @param secret those of the names to set whose values must not be stored in the clear
   */
  record Change(Map<String, String> set, List<String> delete, List<String> secret) {
    /** Members with the change made. */
    Map<String, @Nullable Object> over(Tree object) {
      Map<String, @Nullable Object> members = object.members();
      members.putAll(set);
      delete.forEach(members::remove);
      return members;
    }

    List<String> names() {
      return Stream.concat(set.keySet().stream(), delete.stream()).toList();
    }

    @Override
    public String toString() {
      return names().toString();
    }
  }

  /**
   * Gives the one value at each address. An address is absent only if the service itself says that
   * nothing is there: a refusal, an outage and an answer that is not understood are thrown.
   */
  void get(
      List<Address> addresses,
      BiConsumer<Address, String> found,
      BiConsumer<Address, StoreFault> absent);

  /** Gives at least the wanted entries at an address; none if nothing is there. */
  void list(Address address, Wanted wanted, Consumer<Entry> found);

  /** Refuses, without changing anything, what {@link #write} can tell that it would refuse. */
  default void check(Address address, Change change) {}

  /** Checks a change to entries that were listed before, makes it, and names each that is done. */
  void write(Address address, Change change, Consumer<String> done);
}
