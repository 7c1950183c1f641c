package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes one profile to the targets of a site. */
public final class Switch {
  static final String BASE = ".env.base";

  private final Site site;
  private final Options options;
  private final boolean typedTargets;
  private final Choice choice;
  private final @Nullable Plan plan;
  private final Map<String, Target.NamedBy> targets;
  private final Map<String, Path> sources = new LinkedHashMap<>();
  private boolean keepBase;

  /**
   * Finds the targets and their sources, and changes nothing.
   *
   * @param typed the targets to write instead of the usual ones
   * @param resolved whether dotenv targets get all layers even where there is a file to copy
   */
  public Switch(Site site, Choice named, List<String> typed, boolean resolved, Options options) {
    this.site = site;
    this.options = options;
    typedTargets = !typed.isEmpty();
    plan = isOnlyFiles(site, named, typed) ? null : site.workspace().plan(named);
    choice = plan == null ? named : plan.choice();
    targets = Targets.of(site, plan == null ? ProfileOptions.NONE : plan.options(), typed);
    for (String name : targets.keySet()) {
      site.target(name);
      if (!resolved || !EnvFileNames.isDotenv(name)) {
        Targets.source(site, name, choice).ifPresent(source -> sources.put(name, source));
      }
      if (!sources.containsKey(name) && site.isNested()) {
        throw Failure.of(
                site.root()
                    + " has no "
                    + name
                    + "."
                    + choice
                    + " to copy, and is no project whose profile could be resolved")
            .advise("Give it a .setenv.toml with inherit = true under [project].");
      } else if (!sources.containsKey(name) && plan == null) {
        throw Targets.missing(site, name, choice.toString());
      }
    }
  }

  /** A name that no table or env file defines is a profile too if a target has a file for it. */
  private static boolean isOnlyFiles(Site site, Choice choice, List<String> typed) {
    String name = choice.toString();
    return !site.workspace().catalog().defines(name)
        && EnvFiles.canName(name)
        && Targets.of(site, ProfileOptions.NONE, typed).keySet().stream()
            .anyMatch(target -> site.sourceOf(target, name).isPresent());
  }

  /** The choice, with default variants spelled out. */
  public Choice choice() {
    return choice;
  }

  public boolean isProtected() {
    return plan != null && plan.options().protect();
  }

  /** Whether the project's files say where to write, or what to run, decrypt or fetch. */
  public boolean needsApproval() {
    boolean projects = plan != null && plan.usesProject();
    boolean named =
        !site.project().settings().files().isEmpty()
            || (projects && !requireNonNull(plan).options().files().isEmpty());
    return (named && !typedTargets) || (projects && resolves() && fetches(requireNonNull(plan)));
  }

  public void requireApproval() {
    if (needsApproval()) {
      site.workspace().requireAllowed();
    }
  }

  private DotenvQuoting quoting() {
    return DotenvQuoting.of(site.workspace().framework());
  }

  private boolean resolves() {
    return sources.size() < targets.size();
  }

  private static boolean fetches(Plan plan) {
    return plan.layers().stream()
        .anyMatch(
            layer ->
                layer.locked() != null
                    || layer.definitions().stream()
                        .anyMatch(each -> each.value() instanceof Value.External));
  }

  /** Whether a hand-written {@code .env} is in the way that could become {@code .env.base}. */
  public boolean canKeepBase() {
    return targets.containsKey(Site.DEFAULT_TARGET)
        && isOwnLayer(site, TargetState.of(site, Site.DEFAULT_TARGET))
        && !Files.exists(site.root().resolve(BASE), LinkOption.NOFOLLOW_LINKS);
  }

  public void keepBase() {
    keepBase = canKeepBase();
  }

  /**
   * Writes all targets or none.
   *
   * @param deliver fetches what a plan's values need, and holds them to the schema
   */
  public Outcome run(Function<Plan, Resolved> deliver) {
    return run(deliver, Steps.UNWATCHED);
  }

  Outcome run(Function<Plan, Resolved> deliver, Steps steps) {
    requireApproval();
    requireNothingLost(site);
    Plan used = plan == null ? null : withoutTargets(plan);
    // Outside the lock, since a store may take long and a command may ask.
    Resolved profile = resolves() ? resolve(requireNonNull(used), deliver) : null;
    List<String> notes =
        new ArrayList<>(profile == null ? List.of() : Rendering.warnings(profile, quoting()));
    if (used != null && !site.isNested()) {
      notes.addAll(CopyCheck.of(site, used, sources));
    }
    return Recovery.edit(
        site.workspace().scope(),
        edit -> {
          Site now = Site.of(edit.workspace());
          requireNothingLost(now);
          Replacement replacement = new Replacement(now, options);
          for (String name : targets.keySet()) {
            put(replacement, name, used, profile);
          }
          List<String> written = new ArrayList<>(targets.keySet());
          if (keepBase) {
            Path env = now.target(Site.DEFAULT_TARGET);
            replacement.put(
                BASE, Disk.read(env), null, Transaction.modeOf(env), "the hand-written .env");
            written.add(BASE);
          }
          if (!typedTargets) {
            replacement.retireAllBut(written);
          }
          Ignoring.keepOutOfGit(now, written, options, replacement);
          notes.forEach(replacement::note);
          return replacement.apply(edit, steps, true);
        });
  }

  private void put(
      Replacement replacement, String name, @Nullable Plan used, @Nullable Resolved profile) {
    Path file = sources.get(name);
    byte[] body;
    Target.Source source;
    if (file != null) {
      if (!Files.isRegularFile(file)) {
        throw Failure.of("Cannot copy " + file + ": it is not a regular file");
      }
      body = Disk.read(file);
      source = Target.Source.copy(file, Sha256.of(body));
    } else {
      body = Rendering.of(requireNonNull(profile), quoting());
      source =
          new Target.Source(
              null,
              Rendering.hash(requireNonNull(used)),
              Rendering.hashes(profile.values()),
              profile.confidential(),
              site.workspace().scope().mainCheckout());
    }
    byte[] content = Header.add(name, choice.toString(), body);
    Target.NamedBy namedBy = requireNonNull(targets.get(name));
    replacement.put(
        name,
        content,
        new Target(name, choice.toString(), namedBy, Sha256.of(content), source, ""),
        source.confidential() ? Transaction.PRIVATE : null,
        file == null
            ? "resolved from '" + choice + "'"
            : "from " + (file.startsWith(site.root()) ? site.root().relativize(file) : file));
  }

  private void requireNothingLost(Site at) {
    for (String name : targets.keySet()) {
      TargetState state = TargetState.of(at, name);
      boolean base = name.equals(Site.DEFAULT_TARGET);
      if (state.isRecorded() || sources.containsKey(name)) {
        Replacement.requireSaved(state, options);
      }
      if (options.unattended() && state.isHandWritten() && !state.isCopy()) {
        throw Failure.of(state.file() + " is hand-written")
            .advise("Run 'setenv file use " + choice + "' once yourself.");
      } else if (isOwnLayer(at, state) && !options.force() && !(base && keepBase)) {
        throw Failure.of(state.file() + " is hand-written, and gives values to your profiles")
            .advise(
                base && canKeepBase()
                    ? "Pass --yes to keep it as .env.base, or --force to move it to a backup."
                    : "Move its lines to .env.base or a profile's file, or pass --force to move it to a backup.");
      }
    }
  }

  private static boolean isOwnLayer(Site at, TargetState state) {
    return state.isHandWritten()
        && at.isLayer(state.name())
        && state.body().length > 0
        && !state.isCopy();
  }

  /** A layer that is about to be overwritten is no part of the profile any more. */
  private Plan withoutTargets(Plan whole) {
    List<Layer> layers = new ArrayList<>(whole.layers());
    for (String name : targets.keySet()) {
      if (!keepBase || !name.equals(Site.DEFAULT_TARGET)) {
        layers.removeIf(layer -> layer.file().equals(site.root().resolve(name)));
      }
    }
    return whole.withLayers(layers);
  }

  private Resolved resolve(Plan used, Function<Plan, Resolved> deliver) {
    for (Project project : site.workspace().projects()) {
      for (Layer layer : used.layers()) {
        if (project.envFiles().all().contains(layer.file())) {
          site.source(layer.file(), project.root());
        }
      }
    }
    return deliver.apply(used);
  }
}
