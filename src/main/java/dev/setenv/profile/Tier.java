package dev.setenv.profile;

import java.util.ArrayList;
import java.util.List;

/**
 * Projects whose layers are mixed: all their base files, then all their files for the profile. An
 * app of a monorepo starts a new tier, which overrides every layer of the one before. Otherwise the
 * root's {@code .env.dev} would override a value that the app's own loader takes from its {@code
 * .env}.
 */
final class Tier {
  final List<ProfileSource> projects = new ArrayList<>();

  private Tier() {}

  /** Splits projects, which come outermost first. */
  static List<Tier> of(List<ProfileSource> projects) {
    List<Tier> tiers = new ArrayList<>();
    for (ProfileSource project : projects) {
      if (tiers.isEmpty() || project.isApp()) {
        tiers.add(new Tier());
      }
      tiers.getLast().projects.add(project);
    }
    return tiers;
  }

  /** The profile itself, unless this tier has only its {@link Names#synonym}. */
  String nameFor(String profile) {
    String synonym = Names.synonym(profile);
    return !defines(profile) && defines(synonym) ? synonym : profile;
  }

  boolean defines(String profile) {
    for (ProfileSource project : projects) {
      if (project.profiles().contains(profile)
          || project.profiles().contains(Names.withoutVariant(profile))) {
        return true;
      }
    }
    return false;
  }
}
