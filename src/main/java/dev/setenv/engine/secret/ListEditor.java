package dev.setenv.engine.secret;

import dev.setenv.config.SecretsTable;
import dev.setenv.edit.Edit;
import dev.setenv.project.AccessLists;
import dev.setenv.project.ReaderList;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Recipients;
import dev.setenv.text.Failure;
import dev.setenv.text.Suggestion;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Stages changes to the lists and the names of one file. It encrypts nothing. */
final class ListEditor {
  /**
   * A recipient as the user typed it: {@code NAME}, {@code KEY} or {@code NAME=KEY}.
   *
   * @param entry what stands in a list: the name, or a key that has none
   * @param key the key that is given to the name; empty if none is
   */
  record Typed(String entry, String key) {
    static Typed of(String word) {
      int sign = word.indexOf('=');
      boolean naming = sign > 0 && SecretsTable.isName(word.substring(0, sign));
      if (!naming && SecretsTable.isName(word)) {
        return new Typed(word, "");
      }
      String key = SecretsTable.bareKey(naming ? word.substring(sign + 1) : word);
      Recipients.check(key, null);
      return naming ? new Typed(word.substring(0, sign), key) : new Typed(key, "");
    }
  }

  private final Edit edit;
  private final RecipientList list;
  private final List<String> path;

  ListEditor(Edit edit, RecipientList list) {
    this.edit = edit;
    this.list = list;
    path = SecretsTable.listPath(list.profile());
  }

  /** The keys that some words stand for. */
  Set<String> keysOf(List<Typed> words) {
    Set<String> keys = new LinkedHashSet<>();
    AccessLists lists = list.lists();
    for (Typed word : words) {
      List<String> known = word.key().isEmpty() ? lists.keysOf(word.entry()) : List.of(word.key());
      if (known.isEmpty()) {
        throw Failure.of("'" + word.entry() + "' is neither a public key nor the name of one")
            .advise(Suggestion.of(word.entry(), lists.names().keySet()))
            .advise("To name a key: setenv secret recipients add " + word.entry() + "=age1…");
      }
      keys.addAll(known);
    }
    return keys;
  }

  void add(List<Typed> words) {
    words.forEach(this::name);
    for (Typed word : words) {
      boolean listed = list.keys().containsAll(list.lists().keysOf(word.entry()));
      // The user's own key is written down too, for another machine that shares the file.
      if (!listed || list.isUsers() || list.lists().of(list.profile()).isEmpty()) {
        makeOwn();
      }
      if (!list.keys().containsAll(list.lists().keysOf(word.entry()))) {
        edit.write(SecretsTable.with(list.document(), path, word.entry()));
      }
    }
    words.forEach(this::useName);
  }

  /** Entries that stay keep their place and their comments. */
  void set(List<Typed> words) {
    words.forEach(this::name);
    words.forEach(this::useName);
    List<String> wanted = words.stream().map(Typed::entry).distinct().toList();
    List<String> present = SecretsTable.entries(list.document(), path);
    for (String entry : wanted) {
      if (!present.contains(entry)) {
        edit.write(SecretsTable.with(list.document(), path, entry));
      }
    }
    for (String entry : present) {
      if (!wanted.contains(entry)) {
        edit.write(SecretsTable.without(list.document(), path, entry));
      }
    }
  }

  /** Takes keys off this one list. Their names stay. */
  void removeHere(Set<String> keys) {
    makeOwn();
    AccessLists lists = list.lists();
    for (String entry : SecretsTable.entries(list.document(), path)) {
      if (keys.containsAll(lists.keysOf(entry))) {
        edit.write(SecretsTable.without(list.document(), path, entry));
      } else if (!Collections.disjoint(keys, lists.keysOf(entry))) {
        throw Failure.of("'" + entry + "' has other keys too, and a list takes all or none of them")
            .advise("Remove the name, or leave out --profile to remove the key everywhere.");
      }
    }
    requireReader(path);
  }

  /** Takes keys out of every list and name of the file. */
  void removeEverywhere(Set<String> keys) {
    AccessLists before = list.listsBefore();
    for (List<String> each : SecretsTable.listPaths(list.document())) {
      List<String> entries = SecretsTable.entries(list.document(), each);
      for (String entry : entries) {
        if (keys.containsAll(before.keysOf(entry)) && !before.keysOf(entry).isEmpty()) {
          edit.write(SecretsTable.without(list.document(), each, entry));
        }
      }
      if (!entries.isEmpty()) {
        requireReader(each);
      }
    }
    SecretsTable.names(list.document())
        .forEach((name, own) -> {
          if (!Collections.disjoint(own, keys)) {
            List<String> kept = own.stream().filter(key -> !keys.contains(key)).toList();
            edit.write(SecretsTable.withName(list.document(), name, kept));
          }
        });
  }

  /** Puts the user's current key in the place of earlier ones, so that comments stay beside it. */
  void replaceOwn(List<String> own) {
    for (List<String> each : SecretsTable.keyPaths(list.document())) {
      for (String earlier : own.subList(1, own.size())) {
        List<String> entries = SecretsTable.entries(list.document(), each);
        if (entries.contains(earlier)) {
          edit.write(
              entries.contains(own.get(0))
                  ? SecretsTable.without(list.document(), each, earlier)
                  : SecretsTable.withReplacement(list.document(), each, earlier, own.get(0)));
        }
      }
    }
  }

  /** Writes down the list that applies, so that this file can change it. */
  void makeOwn() {
    ReaderList present = list.lists().of(list.profile());
    boolean own = present.isIn(list.config()) && present.owner().equals(list.profile());
    List<String> entries = new ArrayList<>(own ? List.of() : present.entries());
    if (present.isEmpty() || list.isUsers()) {
      list.keys().stream().filter(key -> !present.keys().contains(key)).forEach(entries::add);
    }
    for (String entry : entries) {
      edit.write(SecretsTable.with(list.document(), path, entry));
    }
  }

  private void name(Typed word) {
    List<String> keys = new ArrayList<>(list.lists().keysOf(word.entry()));
    if (!word.key().isEmpty() && !keys.contains(word.key())) {
      keys.add(word.key());
      edit.write(SecretsTable.withName(list.document(), word.entry(), keys));
    }
  }

  /** Where a list has the one key of a name, it gets the name instead. */
  private void useName(Typed word) {
    if (list.lists().keysOf(word.entry()).equals(List.of(word.key()))) {
      for (List<String> each : SecretsTable.listPaths(list.document())) {
        if (SecretsTable.entries(list.document(), each).contains(word.key())) {
          edit.write(SecretsTable.withReplacement(list.document(), each, word.key(), word.entry()));
        }
      }
    }
  }

  private void requireReader(List<String> changed) {
    if (!list.isUsers() && SecretsTable.entries(list.document(), changed).isEmpty()) {
      String what = changed.size() > 2 ? "'" + changed.get(1) + "' in " : "the secrets of ";
      throw Failure.of("That would leave no key that can read " + what + list.config())
          .advise("Add another one first.");
    }
  }
}
