package dev.setenv.profile;

import dev.setenv.text.Location;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What stands under {@code _} in a profile.
 *
 * @param variant the variant that the plain name means
 * @param sources the layers beneath its own entries, lowest first
 * @param refresh for how long fetched values are used again
 * @param holdsSecrets whether secrets reach only commands, and no shell
 * @param keep whether it stays in force beneath each project's profile
 */
public record ProfileOptions(
    @Nullable String description,
    @Nullable String command,
    List<Link> parents,
    boolean protect,
    @Nullable Duration ttl,
    @Nullable Link variant,
    List<String> files,
    List<Definition> sources,
    @Nullable Duration refresh,
    boolean holdsSecrets,
    boolean keep) {

  public static final ProfileOptions NONE =
      new ProfileOptions(
          null, null, List.of(), false, null, null, List.of(), List.of(), null, false, false);

  /** A mention of another profile. */
  public record Link(String name, Location location) {}

  /** These options under higher ones, which can tighten a limit but never loosen it. */
  public ProfileOptions under(ProfileOptions higher) {
    List<Link> allParents = new ArrayList<>(parents);
    allParents.addAll(higher.parents);
    Set<String> allFiles = new LinkedHashSet<>(files);
    allFiles.addAll(higher.files);
    List<Definition> allSources = new ArrayList<>(sources);
    allSources.addAll(higher.sources);
    return new ProfileOptions(
        higher.description == null ? description : higher.description,
        higher.command == null ? command : higher.command,
        allParents,
        protect || higher.protect,
        shorter(ttl, higher.ttl),
        higher.variant == null ? variant : higher.variant,
        List.copyOf(allFiles),
        allSources,
        shorter(refresh, higher.refresh),
        holdsSecrets || higher.holdsSecrets,
        keep || higher.keep);
  }

  private static @Nullable Duration shorter(@Nullable Duration one, @Nullable Duration other) {
    return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
  }
}
