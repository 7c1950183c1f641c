package dev.setenv.secret.store;

import static java.util.Objects.requireNonNull;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Fetches {@code from} values from the stores that they name. */
public final class Stores implements Lookup {
  /** A variable and where its value is. */
  private record Reference(Definition definition, Address address) {}

  private final Function<Definition, Optional<Secret>> fallback;

  /** An entry that does not exist is an error. */
  public Stores() {
    this(definition -> Optional.empty());
  }

  /** The fallback may give a value where the store says that there is none, and nowhere else. */
  public Stores(Function<Definition, Optional<Secret>> fallback) {
    this.fallback = fallback;
  }

  /**
   * Every entry at an address, or the one that it names; nothing if the store says that nothing is
   * there. A refusal or an outage is a failure at the given place.
   */
  public static Optional<Remote.Contents> entries(
      String uri, Location location, Map<String, String> environment) {
    address(uri, location);
    return new Remote(uri, environment).find(location);
  }

  /** Whether a {@code from} value is a setting of the store at an address, and lies in another. */
  public static boolean opens(Definition value, String uri, Location location) {
    return opensAnother(reference(value), Set.of(address(uri, location).scheme()));
  }

  /** Wildcards for the variables that say where the store at an address is, and who asks. */
  public static List<String> settingsAt(String uri) {
    return Lines.words(
        Scheme.named(uri.substring(0, Math.max(0, uri.indexOf(':')))).settings(), ' ');
  }

  /** The same for all stores that are built in. */
  public static List<String> allSettings() {
    return Scheme.WITH_SETTINGS.stream().flatMap(name -> settingsAt(name + ":").stream()).toList();
  }

  private static Address address(String uri, Location location) {
    try {
      return Address.parse(uri);
    } catch (StoreFault fault) {
      throw Failure.at(location, fault.problem).advise(fault.advice).causedBy(fault);
    }
  }

  @Override
  public List<Secret> fetch(List<Definition> definitions, Map<String, String> environment) {
    List<Reference> all = definitions.stream().map(Stores::reference).toList();
    Set<String> schemes = new HashSet<>();
    all.forEach(reference -> schemes.add(reference.address().scheme()));
    // One store may hold the way into another, as 1Password a token for Vault.
    Map<Boolean, List<Reference>> opening =
        all.stream().collect(Collectors.partitioningBy(each -> opensAnother(each, schemes)));
    Map<Reference, String> values = Collections.synchronizedMap(new IdentityHashMap<>());
    Map<String, String> completed = new HashMap<>(environment);
    List<Reference> first = requireNonNull(opening.get(true));
    fetchInto(values, first, environment);
    first.forEach(each -> completed.put(each.definition().name(), valueOf(each, values)));
    fetchInto(values, requireNonNull(opening.get(false)), completed);
    return all.stream().map(each -> new Secret(valueOf(each, values))).toList();
  }

  /** Fails unless a {@code from} value has the form of an address. No store is asked. */
  public static void check(Definition definition) {
    reference(definition);
  }

  private static Reference reference(Definition definition) {
    try {
      return new Reference(definition, Address.parse(((Value.FromStore) definition.value()).uri()));
    } catch (StoreFault fault) {
      throw failure(definition, "", fault);
    }
  }

  private static boolean opensAnother(Reference reference, Set<String> schemes) {
    return schemes.stream()
        .filter(scheme -> !scheme.equals(reference.address().scheme()))
        .anyMatch(scheme -> Scheme.named(scheme).isSetting(reference.definition().name()));
  }

  private void fetchInto(
      Map<Reference, String> values, List<Reference> references, Map<String, String> environment) {
    Map<String, List<Reference>> byScheme = new LinkedHashMap<>();
    for (Reference each : references) {
      byScheme.computeIfAbsent(each.address().scheme(), key -> new ArrayList<>()).add(each);
    }
    Parallel.each(byScheme.values(), group -> fetchFromOne(values, group, environment));
  }

  private void fetchFromOne(
      Map<Reference, String> fetched, List<Reference> group, Map<String, String> environment) {
    List<Address> addresses = group.stream().map(Reference::address).distinct().toList();
    Scheme scheme = Scheme.named(addresses.get(0).scheme());
    Map<Address, String> values = new ConcurrentHashMap<>();
    Map<Address, StoreFault> absent = new ConcurrentHashMap<>();
    try {
      StoreFault.about("", () -> scheme.open(environment).get(addresses, values::put, absent::put));
    } catch (StoreFault fault) {
      Reference spoiled =
          group.stream()
              .filter(each -> each.address().toString().equals(fault.key))
              .findFirst()
              .or(() ->
                  group.stream()
                      .filter(each -> !values.containsKey(each.address()))
                      .filter(each -> !absent.containsKey(each.address()))
                      .findFirst())
              .orElse(group.get(0));
      throw failure(spoiled.definition(), " from " + spoiled.address(), fault);
    }
    for (Reference each : group) {
      StoreFault why = absent.get(each.address());
      fetched.put(
          each, why == null ? requireNonNull(values.get(each.address())) : instead(each, why));
    }
  }

  private String instead(Reference absent, StoreFault why) {
    return fallback
        .apply(absent.definition())
        .orElseThrow(() -> failure(absent.definition(), " from " + absent.address(), why))
        .reveal();
  }

  private static String valueOf(Reference reference, Map<Reference, String> values) {
    String value = requireNonNull(values.get(reference));
    Definition definition = reference.definition();
    Limits.checkVariable(definition.name(), value, definition.location());
    return value;
  }

  private static Failure failure(Definition definition, String source, StoreFault fault) {
    return Failure.at(
            definition.location(),
            "cannot fetch " + definition.name() + source + ": " + fault.problem)
        .advise(fault.advice)
        .causedBy(fault);
  }
}
