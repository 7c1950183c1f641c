package dev.setenv.profile;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Suggestion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** All profiles within reach, and the order in which their layers stack. */
public final class Catalog {
  private final ProfileSource user;
  private final List<ProfileSource> projects;
  private final List<ProfileSource> all = new ArrayList<>();
  private final List<Tier> tiers;
  private final boolean merges;

  /** The user's profiles alone. */
  public Catalog(ProfileSource user) {
    this(user, List.of(), true);
  }

  /**
   * The user's profiles with those of some projects, outermost first.
   *
   * @param merges whether a profile of the user's lies under a project's of the same name
   */
  public Catalog(ProfileSource user, List<? extends ProfileSource> projects, boolean merges) {
    this.user = user;
    this.merges = merges;
    this.projects = List.copyOf(projects);
    all.add(merges ? user : new UnmergedProfiles(user, this::isProjects));
    all.addAll(projects);
    tiers = Tier.of(this.projects);
  }

  public SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>();
    for (ProfileSource source : all) {
      for (String profile : source.profiles()) {
        names.add(nearestName(profile));
      }
    }
    return names;
  }

  /**
   * What a source calls a profile. In a monorepo, the root's {@code dev} and an app's {@code
   * development} are one profile, unless either has both names.
   */
  public String nameIn(ProfileSource source, String profile) {
    if (tiers.size() < 2 || source.profiles().contains(profile)) {
      return profile;
    }
    Tier own = tiers.getFirst();
    boolean usersAlone = user.profiles().contains(profile);
    for (Tier tier : tiers) {
      own = tier.projects.contains(source) ? tier : own;
      usersAlone &= !tier.defines(profile);
    }
    return usersAlone ? profile : own.nameFor(profile);
  }

  /** What the nearest project calls a profile. */
  public String nearestName(String profile) {
    return nameIn(all.getLast(), profile);
  }

  public boolean defines(String profile) {
    return defines(all, profile);
  }

  /**
   * Whether a project defines the profile, or the one that it is a variant of. Without merging, a
   * variant that only the user has stays the user's.
   */
  public boolean isProjects(String profile) {
    return defines(projects, profile)
        || ((merges || !user.profiles().contains(profile))
            && defines(projects, Names.withoutVariant(profile)));
  }

  /** Whether the user's profile of this name lies under the project's. */
  public boolean isMerged(String profile) {
    return merges
        && isProjects(profile)
        && (user.profiles().contains(profile)
            || user.profiles().contains(Names.withoutVariant(profile)));
  }

  /** The user's profiles that lie under a project's of the same name. */
  public List<String> merged() {
    return user.profiles().stream().filter(this::isMerged).toList();
  }

  /** Whether a profile is only a project's base files, or a mode of its framework with no file. */
  public boolean isImplied(String profile) {
    boolean implied = false;
    for (ProfileSource project : projects) {
      if (project.implies(nameIn(project, profile))) {
        implied = true;
      } else if (project.profiles().contains(nameIn(project, profile))) {
        return false;
      }
    }
    return implied;
  }

  /** A profile's own options, without those that it inherits. */
  public ProfileOptions options(String profile) {
    return options(sourcesOf(profile), profile);
  }

  /** A profile's own layers, without the base or what it extends. */
  public List<Layer> ownLayers(String profile) {
    List<Layer> layers = new ArrayList<>();
    for (ProfileSource source : sourcesOf(profile)) {
      layers.addAll(source.layers(nameIn(source, profile)));
    }
    return layers;
  }

  public void require(String profile) {
    if (!defines(profile)) {
      SortedSet<String> names = names();
      String available = names.isEmpty() ? "(none)" : String.join(", ", names);
      throw Failure.of(
              Failure.Kind.UNKNOWN_PROFILE,
              "Profile '" + profile + "' not found. Available profiles: " + available)
          .advise(Suggestion.of(withoutFileName(profile), names));
    }
  }

  /** The profile that a word such as {@code .env.dev} or {@code env/dev.env} is the file of. */
  private static String withoutFileName(String word) {
    List<String> parts =
        new ArrayList<>(Lines.words(word.substring(word.lastIndexOf('/') + 1), '.'));
    if (!word.contains(".") || !parts.remove("env")) {
      return word;
    }
    parts.removeAll(List.of("local", "age"));
    return parts.isEmpty() ? "default" : String.join(":", parts);
  }

  public Plan plan(Choice choice) {
    List<String> members = new ArrayList<>();
    List<List<String>> lineages = new ArrayList<>();
    boolean usesProject = false;
    for (String name : choice.profiles()) {
      members.add(nearestName(withDefaultVariant(name)));
      usesProject |= isProjects(members.getLast());
    }
    ProfileOptions options = ProfileOptions.NONE;
    for (String member : members) {
      List<ProfileSource> sources = sourcesOf(member);
      Map<String, Integer> lineage = new LinkedHashMap<>();
      trace(sources, member, new ArrayList<>(), lineage);
      lineages.add(List.copyOf(lineage.keySet()));
      for (String profile : lineage.keySet()) {
        options = options.under(options(sources, profile));
      }
    }
    List<Layer> layers = new ArrayList<>(user.base());
    if (usesProject) {
      for (int tier = 0; tier < tiers.size(); tier++) {
        layers.addAll(stack(tier, lineages, options.protect()));
      }
    } else {
      for (List<String> lineage : lineages) {
        addLayers(List.of(user), lineage, layers);
      }
    }
    return new Plan(new Choice(members), layers, options, usesProject);
  }

  /** One tier's layers. Each lineage is a chosen profile, after those that it extends. */
  private List<Layer> stack(int tier, List<List<String>> lineages, boolean protect) {
    List<ProfileSource> tiersProjects = tiers.get(tier).projects;
    List<Layer> own = new ArrayList<>();
    List<String> members = new ArrayList<>();
    List<String> profiles = new ArrayList<>();
    boolean overProject = false;
    for (List<String> lineage : lineages) {
      boolean isProjects = isProjects(lineage.getLast());
      // In dev+mine, a profile that only the user has overrides the app too.
      int usersTier = overProject && !isProjects ? tiers.size() - 1 : 0;
      overProject |= isProjects;
      List<ProfileSource> sources = new ArrayList<>(isProjects ? tiersProjects : List.of());
      if (tier == usersTier) {
        sources.addFirst(isProjects ? all.getFirst() : user);
      }
      addLayers(sources, lineage, own);
      for (String profile : lineage) {
        profiles.add(nameIn(tiersProjects.getLast(), profile));
      }
      members.add(profiles.getLast());
    }
    return new Stacking(tiersProjects, members, profiles).around(own, protect);
  }

  private void addLayers(List<ProfileSource> sources, List<String> lineage, List<Layer> layers) {
    for (String profile : lineage) {
      for (ProfileSource source : sources) {
        String name = nameIn(source, profile);
        for (Definition whole : source.options(name).sources()) {
          layers.add(Layer.unopened(whole));
        }
        layers.addAll(source.layers(name));
      }
    }
  }

  private String withDefaultVariant(String name) {
    require(name);
    ProfileOptions.Link variant = name.contains(":") ? null : options(name).variant();
    if (variant == null) {
      return name;
    }
    String full = name + ":" + variant.name();
    if (!defines(full)) {
      throw Failure.at(variant.location(), "the default variant '" + full + "' is not defined")
          .advise(Suggestion.of(full, names()));
    }
    return full;
  }

  /** Adds a profile after all that it extends, each once, and gives the depth below it. */
  private int trace(
      List<ProfileSource> sources, String name, List<String> trail, Map<String, Integer> lineage) {
    Integer known = lineage.get(name);
    if (known != null) {
      return known;
    }
    trail.add(name);
    int depth = 0;
    String plain = Names.withoutVariant(name);
    if (!plain.equals(name) && defines(sources, plain) && !trail.contains(plain)) {
      depth = trace(sources, plain, trail, lineage);
    }
    for (ProfileOptions.Link parent : options(sources, name).parents()) {
      if (!parent.name().equals(name) && nearestName(parent.name()).equals(nearestName(name))) {
        // An app's development may extend the root's dev, which it includes anyway.
        continue;
      }
      checkParent(sources, parent, trail);
      depth = Math.max(depth, 1 + trace(sources, parent.name(), trail, lineage));
      if (depth > Limits.DEPTH) {
        throw Limits.tooDeep("extends is", parent.location());
      }
    }
    trail.remove(trail.size() - 1);
    lineage.put(name, depth);
    return depth;
  }

  private void checkParent(
      List<ProfileSource> sources, ProfileOptions.Link parent, List<String> trail) {
    String name = parent.name();
    if (trail.contains(name) || trail.contains(Names.withoutVariant(name))) {
      String chain = String.join(" -> ", trail) + " -> " + name;
      throw Failure.at(parent.location(), "profiles extend each other in a cycle: " + chain);
    } else if (!defines(sources, name)) {
      throw Failure.at(parent.location(), "it extends '" + name + "', which is not defined")
          .advise(Suggestion.of(name, names()));
    } else if (trail.size() > 2 * Limits.DEPTH) {
      throw Limits.tooDeep("extends is", parent.location());
    }
  }

  private List<ProfileSource> sourcesOf(String profile) {
    return isProjects(profile) ? all : List.of(user);
  }

  private ProfileOptions options(List<ProfileSource> sources, String profile) {
    ProfileOptions options = ProfileOptions.NONE;
    for (ProfileSource source : sources) {
      options = options.under(source.options(nameIn(source, profile)));
    }
    return options;
  }

  private boolean defines(List<ProfileSource> sources, String profile) {
    for (ProfileSource source : sources) {
      if (source.profiles().contains(nameIn(source, profile))
          || (source.hasUnlisted(profile) && !user.profiles().contains(profile))) {
        return true;
      }
    }
    return false;
  }
}
