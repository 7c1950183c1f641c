package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.framework.Framework;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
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
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes one profile to the targets of a directory. */
public final class Switch {
  static final String BASE = ".env.base";

  private final TargetDirectory here;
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
  public Switch(
      TargetDirectory here, Choice named, List<String> typed, boolean resolved, Options options) {
    this.here = here;
    this.options = options;
    typedTargets = !typed.isEmpty();
    plan = isOnlyFiles(here, named, typed) ? null : here.workspace().planner().plan(named);
    choice = plan == null ? named : plan.choice();
    targets = Targets.of(here, plan == null ? ProfileOptions.NONE : plan.options(), typed);
    for (String name : targets.keySet()) {
      here.target(name);
      if (!resolved || !EnvFileNames.isDotenv(name)) {
        Targets.source(here, name, choice).ifPresent(source -> sources.put(name, source));
      }
      if (!sources.containsKey(name) && here.isNested()) {
        throw Failure.of(
                here.root()
                    + " has no "
                    + name
                    + "."
                    + choice
                    + " to copy, and is not a project with profiles of its own")
            .advise("Give it a .setenv.toml with inherit = true under [project].");
      } else if (!sources.containsKey(name) && plan == null) {
        throw Targets.missing(here, name, choice.toString());
      }
    }
  }

  /** A name that no table or env file defines is a profile too if a target has a file for it. */
  private static boolean isOnlyFiles(TargetDirectory here, Choice choice, List<String> typed) {
    String name = choice.toString();
    return !here.workspace().catalog().defines(name)
        && EnvFiles.canName(name)
        && Targets.of(here, ProfileOptions.NONE, typed).keySet().stream()
            .anyMatch(target -> here.sourceOf(target, name).isPresent());
  }

  /** The choice, with default variants spelled out. */
  public Choice choice() {
    return choice;
  }

  /** None for a name that only has files to copy. */
  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  /** Whether the project's files say where to write, or what to run, decrypt or fetch. */
  public boolean needsApproval() {
    boolean projects = plan != null && plan.usesProject();
    boolean named =
        !here.project().settings().files().isEmpty()
            || (projects && !requireNonNull(plan).options().files().isEmpty());
    return (named && !typedTargets) || (projects && resolves() && fetches(requireNonNull(plan)));
  }

  private DotenvQuoting quoting() {
    return DotenvQuoting.of(here.workspace().framework());
  }

  private boolean resolves() {
    return sources.size() < targets.size();
  }

  private static boolean fetches(Plan plan) {
    return plan.layers().stream()
        .anyMatch(layer ->
            layer.locked() != null
                || layer.definitions().stream()
                    .anyMatch(each -> each.value().origin().isExternal()));
  }

  /** Whether a hand-written {@code .env} is in the way that could become {@code .env.base}. */
  public boolean canKeepBase() {
    return targets.containsKey(TargetDirectory.DEFAULT_TARGET)
        && stacking().isEmpty()
        && isOwnLayer(here, TargetState.of(here, TargetDirectory.DEFAULT_TARGET))
        && !Files.exists(here.root().resolve(BASE), LinkOption.NOFOLLOW_LINKS);
  }

  /** A framework for which {@code .env} is the base already, and {@code .env.base} nothing. */
  private Optional<Framework> stacking() {
    return here.workspace().framework().filter(Framework::stacksFiles);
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
    return run(deliver, Checkpoint.UNWATCHED);
  }

  Outcome run(Function<Plan, Resolved> deliver, Checkpoint checkpoint) {

    requireNothingLost(here);
    Plan used = plan == null ? null : withoutTargets(plan);
    // Outside the lock, since a store may take long and a command may ask.
    Resolved profile = resolves() ? resolve(requireNonNull(used), deliver) : null;
    List<String> notes =
        new ArrayList<>(profile == null ? List.of() : Rendering.warnings(profile, quoting()));
    if (used != null && !here.isNested()) {
      notes.addAll(CopyCheck.of(here, used, sources));
    }
    beatenByModes().ifPresent(notes::add);
    return Recovery.edit(
        here.workspace().scope(),
        edit -> {
          TargetDirectory now = TargetDirectory.of(edit.workspace());
          requireNothingLost(now);
          Replacement replacement = new Replacement(now, options);
          for (String name : targets.keySet()) {
            put(replacement, name, used, profile);
          }
          List<String> written = new ArrayList<>(targets.keySet());
          if (keepBase) {
            Path env = now.target(TargetDirectory.DEFAULT_TARGET);
            replacement.put(
                BASE, Disk.read(env), null, Transaction.modeOf(env), "the hand-written .env");
            written.add(BASE);
          }
          if (!typedTargets) {
            replacement.retireAllBut(written);
          }
          Ignoring.keepOutOfGit(now, written, options, replacement);
          notes.forEach(replacement::note);
          return replacement.apply(edit, checkpoint, true);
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
              here.workspace().scope().mainCheckout());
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
            : "from " + (file.startsWith(here.root()) ? here.root().relativize(file) : file));
  }

  private void requireNothingLost(TargetDirectory at) {
    for (String name : targets.keySet()) {
      TargetState state = TargetState.of(at, name);
      boolean base = name.equals(TargetDirectory.DEFAULT_TARGET);
      if (state.isRecorded() || sources.containsKey(name)) {
        Replacement.requireSaved(state, options);
      }
      if (options.unattended() && state.isHandWritten() && !state.isCopy()) {
        throw Failure.of(state.file() + " is hand-written")
            .advise("Run 'setenv file use " + choice + "' once yourself.");
      } else if (isOwnLayer(at, state) && !options.force() && !(base && keepBase)) {
        throw Failure.of(state.file() + " is hand-written, and gives values to your profiles")
            .advise(wayRound(base));
      }
    }
  }

  private String wayRound(boolean base) {
    if (base && stacking().isPresent()) {
      return stacking().get().title()
          + " loads it in every mode, and would lose them. Use 'setenv run "
          + choice
          + " -- COMMAND', or pass --force to move it to a backup.";
    }
    return base && canKeepBase()
        ? "Pass --yes to keep it as .env.base, or --force to move it to a backup."
        : "Move its lines to .env.base or a profile's file, or pass --force to move it to a backup.";
  }

  /** The files of a framework's modes, which it loads over the {@code .env} that is written. */
  private Optional<String> beatenByModes() {
    if (stacking().isEmpty() || !targets.containsKey(TargetDirectory.DEFAULT_TARGET)) {
      return Optional.empty();
    }
    Project project = here.project();
    List<String> files =
        project.order().modes().stream()
            .filter(mode -> !choice.profiles().contains(mode) && project.hasFile(mode))
            .map(mode -> ".env." + mode)
            .toList();
    return files.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Warning: %s loads a mode's own file over .env, so these still win: %s"
                .formatted(stacking().get().title(), String.join(", ", files)));
  }

  private static boolean isOwnLayer(TargetDirectory at, TargetState state) {
    return state.isHandWritten()
        && at.isLayer(state.name())
        && state.body().length > 0
        && !state.isCopy();
  }

  /** A layer that is about to be overwritten is no part of the profile any more. */
  private Plan withoutTargets(Plan whole) {
    List<Layer> layers = new ArrayList<>(whole.layers());
    for (String name : targets.keySet()) {
      if (!keepBase || !name.equals(TargetDirectory.DEFAULT_TARGET)) {
        layers.removeIf(layer -> layer.file().equals(here.root().resolve(name)));
      }
    }
    return whole.withLayers(layers);
  }

  private Resolved resolve(Plan used, Function<Plan, Resolved> deliver) {
    for (Project project : here.workspace().projects()) {
      for (Layer layer : used.layers()) {
        if (project.envFiles().all().contains(layer.file())) {
          here.source(layer.file(), project.root());
        }
      }
    }
    return deliver.apply(used);
  }
}
