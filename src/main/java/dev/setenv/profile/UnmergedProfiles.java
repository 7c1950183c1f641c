package dev.setenv.profile;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The user's configuration as a project with {@code user_profiles = false} sees it: a profile whose
 * name the project has too is empty. The others are still there for the project to extend.
 */
final class UnmergedProfiles implements ProfileSource {
  private final ProfileSource user;
  private final Predicate<String> isProjects;

  UnmergedProfiles(ProfileSource user, Predicate<String> isProjects) {
    this.user = user;
    this.isProjects = isProjects;
  }

  @Override
  public Set<String> profiles() {
    return user.profiles();
  }

  @Override
  public List<Layer> base() {
    return user.base();
  }

  @Override
  public List<Layer> layers(String profile) {
    return isProjects.test(profile) ? List.of() : user.layers(profile);
  }

  @Override
  public ProfileOptions options(String profile) {
    return isProjects.test(profile) ? ProfileOptions.NONE : user.options(profile);
  }
}
