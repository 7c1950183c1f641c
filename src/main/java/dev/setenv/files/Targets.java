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
  static Map<String, Target.NamedBy> of(Site site, ProfileOptions options, List<String> typed) {
    List<String> projects = site.project().settings().files();
    Map<String, Target.NamedBy> targets = new LinkedHashMap<>();
    Map<String, Target.NamedBy> configured = new LinkedHashMap<>();
    for (String name : projects.isEmpty() ? List.of(Site.DEFAULT_TARGET) : projects) {
      configured.put(site.nameOf(name), Target.NamedBy.PROJECT);
    }
    for (String name : site.isNested() ? List.<String>of() : options.files()) {
      configured.putIfAbsent(site.nameOf(name), Target.NamedBy.PROFILE);
    }
    for (String each : typed) {
      String name = site.nameOf(each);
      targets.put(name, configured.getOrDefault(name, Target.NamedBy.OPTION));
    }
    if (!typed.isEmpty()) {
      return targets;
    }
    targets.putAll(configured);
    List<TargetState> managed = TargetState.managed(site);
    // Who has only ever named other files has not asked for the usual one.
    boolean asked =
        managed.stream().anyMatch(state -> state.name().equals(Site.DEFAULT_TARGET))
            || options.files().contains(Site.DEFAULT_TARGET);
    for (TargetState state : managed) {
      // Left behind, production's .env.local would lie over the next profile's .env.
      if (state.target().orElseThrow().namedBy() == Target.NamedBy.OPTION
          && state.content() != null) {
        targets.putIfAbsent(state.name(), Target.NamedBy.OPTION);
        if (projects.isEmpty() && !asked) {
          targets.remove(Site.DEFAULT_TARGET);
        }
      }
    }
    return targets;
  }

  /** None for a dotenv target that is to get the resolved profile. */
  static Optional<Path> source(Site site, String target, Choice choice) {
    List<String> profiles = choice.profiles();
    String last = profiles.get(profiles.size() - 1);
    if (EnvFileNames.isDotenv(target)) {
      // A stack or a variant is more than any one file, as is a profile that is partly locked.
      boolean partial =
          profiles.size() > 1
              || (last.contains(":") && site.profiles().contains(Names.withoutVariant(last)))
              || site.project().envFiles().of(last).stream().anyMatch(EnvFiles::isLocked);
      return partial ? Optional.empty() : site.sourceOf(target, last);
    }
    for (int i = profiles.size() - 1; i >= 0; i--) {
      String profile = profiles.get(i);
      Optional<Path> source =
          site.sourceOf(target, profile)
              .or(() -> site.sourceOf(target, Names.withoutVariant(profile)));
      if (source.isPresent()) {
        return source;
      }
    }
    throw missing(site, target, last);
  }

  static Failure missing(Site site, String target, String profile) {
    Path source = site.root().resolve(target + "." + profile.replace(':', '.'));
    return Failure.of(
            "'" + profile + "' has no source for " + target + ": " + source + " is missing")
        .advise("Create it, or name the other targets with --target. No file was changed.");
  }
}
