package dev.setenv.profile;

import dev.setenv.text.Location;
import java.util.ArrayList;
import java.util.List;

/**
 * A resolved variable.
 *
 * @param value what a program would see, but see {@link SecretFiles}; empty if unset
 * @param pieces the value of a variable that is set, by where each stretch came from
 * @param entries what is added, if the variable is an extended list
 * @param secret whether it is a secret or derives from one
 * @param tainted whether something it derives from looks secret
 * @param evaluated false while the value holds a placeholder for something not fetched
 * @param definitions every layer's definition, lowest first
 */
public record Variable(
    String name,
    Effect effect,
    String value,
    List<Piece> pieces,
    Value.Entries entries,
    boolean secret,
    boolean tainted,
    boolean evaluated,
    List<Definition> definitions) {

  /** What applying the variable does to an environment. */
  public enum Effect {
    SET,
    EXTEND,
    UNSET,
    /** A default that the environment's own value beats. */
    KEEP
  }

  /** The definition that won. */
  public Definition definition() {
    return definitions.get(definitions.size() - 1);
  }

  public Location location() {
    return definition().location();
  }

  public boolean isSet() {
    return effect != Effect.UNSET;
  }

  /** Whether a program gets the path of a file that holds the value. */
  public boolean isFile() {
    return effect == Effect.SET && definition().asFile();
  }

  public boolean needsFile() {
    return isFile() || refersToFile();
  }

  /** Whether the value has the path of such a file in it. */
  public boolean refersToFile() {
    for (Piece piece : pieces) {
      if (piece.file() != null) {
        return true;
      }
    }
    return false;
  }

  Variable with(String text, List<Piece> parts) {
    return new Variable(
        name, effect, text, parts, entries, secret, tainted, evaluated, definitions);
  }

  /** The outside variables that its value holds. */
  public List<String> inputs() {
    List<String> names = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece.input() != null) {
        names.add(piece.input());
      }
    }
    return names;
  }

  /** Whether it, or something it derives from, is secret or looks so. */
  public boolean sensitive() {
    return secret || tainted || Mask.looksSecret(name, value);
  }

  /** Whether it is sensitive, or has a name under which any value would be. */
  public boolean mayBeSecret() {
    return sensitive() || Mask.hasSecretName(name);
  }

  /** This variable where another profile's lies beneath it. Its value has already seen that one. */
  Variable onTopOf(Variable lower) {
    if (effect == Effect.KEEP) {
      return lower;
    }
    List<Definition> all = new ArrayList<>(lower.definitions);
    all.addAll(definitions);
    boolean extending = effect == Effect.EXTEND;
    List<String> head = new ArrayList<>(entries.prepend());
    head.addAll(lower.entries.prepend());
    List<String> tail = new ArrayList<>(lower.entries.append());
    tail.addAll(entries.append());
    return new Variable(
        name,
        extending && lower.effect != Effect.EXTEND ? Effect.SET : effect,
        value,
        pieces,
        extending ? new Value.Entries(head, tail) : entries,
        secret || (extending && lower.secret),
        tainted,
        evaluated,
        all);
  }

  /** Whether a log is to hide it. A store's default stands in the profile for all to read. */
  public boolean hiddenInLogs() {
    return sensitive() && !isStoresDefault();
  }

  /** Whether it has the value that stands in for an entry which a store lacks. */
  public boolean isStoresDefault() {
    return definition().value() instanceof Value.FromStore store && value.equals(store.fallback());
  }

  /** The value, or the mask if it is sensitive and the user did not ask to see it. */
  public String shown(boolean reveal) {
    boolean onlyPlaceholder = !evaluated && definition().value().origin().isExternal();
    return !reveal && sensitive() && !onlyPlaceholder && !value.isEmpty() ? Mask.TEXT : value;
  }

  /** One of its definitions as it is written, unless that would show a secret. */
  public String source(Definition definition, boolean reveal) {
    boolean shown =
        switch (definition.value().origin()) {
          case KEY, OTHER_PROGRAM -> false;
          case OTHER_FILE, STORE, SOURCE -> true;
          case COMMAND -> reveal;
          case WRITTEN ->
              reveal
                  || definition.secret()
                  || !(sensitive()
                      || Mask.looksSecretAsWritten(definition.name(), definition.source()));
        };
    String hidden =
        definition.value().origin().isExternal() ? definition.value().placeholder() : Mask.TEXT;
    return shown ? definition.source() : hidden;
  }

  @Override
  public String toString() {
    return name + "=" + shown(false);
  }
}
