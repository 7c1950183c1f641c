package dev.setenv.config;

import dev.setenv.profile.Names;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What {@code init} creates where it finds no profile: the user's {@code [init]} table.
 *
 * @param files each gets a {@code FILE.PROFILE} for each profile; with none, profiles are tables
 */
public record InitSettings(List<String> profiles, List<String> files) {
  public static InitSettings of(ConfigFile user) {
    TomlNode table = user.document().root().child("init").orElse(null);
    List<String> usual = List.of("dev");
    if (table == null) {
      return new InitSettings(usual, List.of());
    }
    table.table(Keys.INIT);
    InitSettings settings =
        new InitSettings(
            table.child("profiles").map(TomlNode::strings).orElse(usual),
            table.child("files").map(TomlNode::strings).orElse(List.of()));
    Optional<String> problem = settings.problem();
    if (problem.isPresent()) {
      throw Failure.at(table.location(), problem.get());
    }
    return settings;
  }

  public InitSettings {
    profiles = profiles.stream().distinct().toList();
    files = files.stream().distinct().toList();
  }

  /** Why these cannot be created, if they cannot. */
  public Optional<String> problem() {
    if (profiles.isEmpty()) {
      return Optional.of("a project needs at least one profile");
    }
    Optional<String> badName = profiles.stream().filter(name -> !Names.isProfile(name)).findFirst();
    return badName
        .map(Names::notAProfile)
        .or(() ->
            files.stream()
                .filter(file -> !isInside(file))
                .findFirst()
                .map(file -> "'" + file + "' is not the name of a file inside the project"));
  }

  private static boolean isInside(String file) {
    List<String> parts = Lines.fields(file.toLowerCase(Locale.ROOT), '/');
    return Printable.line(file).equals(file)
        && Collections.disjoint(parts, List.of("", ".", "..", ".git", ".setenv.toml"));
  }
}
