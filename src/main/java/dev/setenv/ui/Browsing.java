package dev.setenv.ui;

import dev.setenv.engine.look.ProfileViews;
import dev.setenv.profile.Variable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Where the user is among the profiles: what is listed, chosen, revealed and compared. */
final class Browsing {
  final ProfileViews all;
  final Menu profiles = new Menu();
  final Menu variables = new Menu();
  final Field search = new Field("");
  boolean inVariables;
  boolean revealed;

  /** The profile that the one under the cursor is compared with. */
  @Nullable String compared;

  private String shown = "";

  Browsing(ProfileViews all) {
    this.all = all;
    profiles.show(all.names());
    profiles.select(all.active());
  }

  Menu focused() {
    return inVariables ? variables : profiles;
  }

  Optional<ProfileViews.View> view() {
    return profiles.current().map(all::view);
  }

  Optional<Variable> variable(@Nullable String profile, String name) {
    return Optional.ofNullable(profile == null ? null : all.view(profile).variables().get(name));
  }

  /** Brings both lists up to date with the search, the cursor and the files. */
  void refresh() {
    profiles.show(
        all.names().stream()
            .filter(name -> search.matches(name) || !found(name).isEmpty())
            .toList());
    String profile = profiles.current().orElse(null);
    // What was revealed in one profile is no reason to reveal the next.
    revealed &= shown.equals(profile);
    shown = Objects.toString(profile, "");
    SortedSet<String> names = new TreeSet<>();
    for (String each : profile == null ? List.<String>of() : sides(profile)) {
      names.addAll(search.matches(shown) ? all.view(each).variables().keySet() : found(each));
    }
    variables.show(List.copyOf(names));
  }

  private List<String> sides(String profile) {
    return compared == null ? List.of(profile) : List.of(compared, profile);
  }

  /** A masked value is not searched, or it could be guessed letter by letter. */
  private List<String> found(String profile) {
    return all.view(profile).variables().values().stream()
        .filter(each -> search.matches(each.name()) || search.matches(each.shown(false)))
        .map(Variable::name)
        .toList();
  }

  /** How a variable differs from the compared profile's: one of {@code + - ~ ?} or a space. */
  char difference(String name) {
    Variable before = variable(compared, name).orElse(null);
    Variable after = variable(shown, name).orElse(null);
    if (before == null || after == null) {
      return before == null ? '+' : '-';
    } else if (!before.evaluated() || !after.evaluated()) {
      return '?';
    }
    return before.isSet() == after.isSet() && before.value().equals(after.value()) ? ' ' : '~';
  }
}
