package dev.setenv.profile;

import java.util.List;
import java.util.Set;

/** Something that defines profiles: the user's configuration or a project. */
public interface ProfileSource {
  Set<String> profiles();

  /** The layers under all of its profiles. */
  List<Layer> base();

  /** A profile's own layers, lowest first; none if it is not defined here. */
  List<Layer> layers(String profile);

  ProfileOptions options(String profile);

  /** The personal overrides of one profile, or of all when the name is empty. */
  default List<Layer> local(String profile) {
    return List.of();
  }

  /** Whether it has a profile that is there only for whoever names it. */
  default boolean hasUnlisted(String profile) {
    return false;
  }

  /** Whether a profile is there although no table or file is named after it. */
  default boolean implies(String profile) {
    return false;
  }

  /** Whether a profile has a dotenv file of its own, plain or locked. */
  default boolean hasFile(String profile) {
    return false;
  }

  /** Whether a project above lists it as one of a monorepo's apps. See {@link Tier}. */
  default boolean isApp() {
    return false;
  }

  default LoadOrder order() {
    return LoadOrder.OWN;
  }

  /** The base for a profile whose own file is read instead of {@code .env}. */
  default List<Layer> baseWithoutEnv() {
    return base();
  }

  /** The layer that sets the framework's variable to a mode; none if it has no such variable. */
  default List<Layer> mode(String mode) {
    return List.of();
  }
}
