package dev.setenv.files;

import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Works out which files a profile is to be written to, and which file each is copied from. */
final class Targets {
  private Targets() {}

  /** The files that were typed; else the project's, the profile's and those typed before. */
  static Map<String, Target.NamedBy> of(
      TargetDirectory here, ProfileOptions options, List<String> typed) {
    List<String> projects = here.project().settings().files();
    Map<String, Target.NamedBy> targets = new LinkedHashMap<>();
    Map<String, Target.NamedBy> configured = new LinkedHashMap<>();
    for (String name : projects.isEmpty() ? List.of(TargetDirectory.DEFAULT_TARGET) : projects) {
      configured.put(here.nameOf(name), Target.NamedBy.PROJECT);
    }
    for (String name : here.isNested() ? List.<String>of() : options.files()) {
      configured.putIfAbsent(here.nameOf(name), Target.NamedBy.PROFILE);
    }
    for (String each : typed) {
      String name = here.nameOf(each);
      targets.put(name, configured.getOrDefault(name, Target.NamedBy.OPTION));
    }
    if (!typed.isEmpty()) {
      return targets;
    }
    targets.putAll(configured);
    List<TargetState> managed = TargetState.managed(here);
    // Who has only ever named other files has not asked for the usual one.
    boolean asked =
        managed.stream().anyMatch(state -> state.name().equals(TargetDirectory.DEFAULT_TARGET))
            || options.files().contains(TargetDirectory.DEFAULT_TARGET);
    for (TargetState state : managed) {
      // Left behind, production's .env.local would lie over the next profile's .env.
      if (state.target().orElseThrow().namedBy() == Target.NamedBy.OPTION
          && state.content() != null) {
        targets.putIfAbsent(state.name(), Target.NamedBy.OPTION);
        if (projects.isEmpty() && !asked) {
          targets.remove(TargetDirectory.DEFAULT_TARGET);
        }
      }
    }
    return targets;
  }

  /** None for a dotenv target that is to get the resolved profile. */
  static Optional<Path> source(TargetDirectory here, String target, Choice choice) {
    List<String> profiles = choice.profiles();
    String last = profiles.get(profiles.size() - 1);
    if (EnvFileNames.isDotenv(target)) {
      // A stack or a variant is more than any one file, as is a profile that is partly locked.
      boolean partial =
          profiles.size() > 1
              || (last.contains(":") && here.profiles().contains(Names.withoutVariant(last)))
              || here.project().envFiles().of(last).stream().anyMatch(EnvFiles::isLocked);
      return partial ? Optional.empty() : here.sourceOf(target, last);
    }
    for (int i = profiles.size() - 1; i >= 0; i--) {
      String profile = profiles.get(i);
      Optional<Path> source =
          here.sourceOf(target, profile)
              .or(() -> here.sourceOf(target, Names.withoutVariant(profile)));
      if (source.isPresent()) {
        return source;
      }
    }
    throw missing(here, target, last);
  }

  static Failure missing(TargetDirectory here, String target, String profile) {
    Path source = here.root().resolve(target + "." + profile.replace(':', '.'));
    return Failure.of(
            "'" + profile + "' has no source for " + target + ": " + source + " is missing")
        .advise("Create it, or list the other files with --target. No file was changed.");
  }
}
