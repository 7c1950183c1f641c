package dev.setenv.workspace;

import dev.setenv.approval.Approvals;
import dev.setenv.approval.Trust;
import dev.setenv.config.ConfigFile;
import dev.setenv.config.ProjectSettings;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.project.Project;
import dev.setenv.schema.Schema;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns a choice of profiles into a {@link Plan}: its layers, lowest first, with the defaults of
 * its schema beneath them. It works out no value.
 *
 * <p>Anyone may look at any plan. A plan for a shell or a command has a project's layers only if
 * that project is allowed.
 */
public final class Planner {
  private final ConfigFile user;
  private final List<Project> projects;
  private final ProjectSettings settings;
  private final Catalog catalog;
  private final Trust trust;
  private final AppFilter apps;
  private final @Nullable Path place;
  private final @Nullable Failure fault;
  private @Nullable Schema userSchema;
  private @Nullable Schema fullSchema;

  Planner(
      ConfigFile user,
      List<Project> projects,
      ProjectSettings settings,
      Trust trust,
      AppFilter apps,
      @Nullable Path place,
      @Nullable Failure fault) {
    this.user = user;
    this.projects = projects;
    this.settings = settings;
    this.trust = trust;
    this.apps = apps;
    this.place = place;
    this.fault = fault;
    catalog = new Catalog(user, projects, settings.mergesUserProfiles());
  }

  /** The layers of a choice for looking at, approved or not. */
  public Plan plan(Choice choice) {
    if (fault != null && (!areUsers(choice) || place == null || trust.approvals().exists(place))) {
      throw fault;
    }
    return withDefaults(catalog.plan(choice));
  }

  /**
   * The layers of a choice for a shell or a command. A project that was never allowed cannot take
   * over a profile of the user's, nor keep the user from it.
   */
  public Plan approvedPlan(Choice choice) {
    Plan plan = typedPlan(choice);
    Path leftover = leftoverIn(plan);
    if (leftover != null) {
      throw Failure.of(
              leftover
                  + " looks like an old copy or another tool's file, so it is not loaded automatically")
          .advise("Switch to it again by name, or give it a table in .setenv.toml.");
    }
    return plan;
  }

  /** As {@link #approvedPlan}, for a user who is there: it may take a file such as .env.old. */
  public Plan typedPlan(Choice choice) {
    if (isClaimed(choice) && !trust.isAllowed()) {
      if (isUsersAlone(choice)) {
        return withDefaults(new Catalog(user).plan(choice));
      }
      trust.requireAllowed();
    }
    return plan(choice);
  }

  /** Whether a shell or a command would get nothing of the project for a choice. */
  public boolean isUsersAlone(Choice choice) {
    return !isClaimed(choice)
        || (!trust.isAllowed() && trust.state() == Approvals.State.NOT_ALLOWED && areUsers(choice));
  }

  /**
   * A plan that is to lie over a kept profile. That has the user's {@code [vars]} already, and may
   * have given some of them other values, so here they are left out.
   */
  public Plan overKept(Plan plan) {
    List<Layer> layers = new ArrayList<>(plan.layers());
    layers.removeAll(user.base());
    return plan.withLayers(layers);
  }

  /**
   * The same for output that the kept profile is no part of. The {@code [vars]} stay, but take its
   * values, so that a secret is fetched from the same account as for a shell.
   */
  public Plan yieldingToKept(Plan plan, Predicate<String> isKept) {
    Set<String> names = new HashSet<>();
    user.base().forEach(layer -> layer.definitions().forEach(each -> names.add(each.name())));
    names.removeIf(isKept.negate());
    for (Layer layer : overKept(plan).layers()) {
      names.removeIf(layer::defines);
    }
    return plan.yieldingTo(names);
  }

  /** Whether {@link #overKept} has taken anything out of a plan. */
  public boolean lacksUserVars(Plan plan) {
    return !plan.layers().containsAll(user.base());
  }

  /** Whether an approval of the project speaks for all of a plan's files. */
  public boolean isCovered(Plan plan) {
    return leftoverIn(plan) == null;
  }

  private @Nullable Path leftoverIn(Plan plan) {
    for (Project project : projects) {
      List<Path> nonProfileFiles = project.envFiles().nonProfileFiles();
      for (Layer layer : plan.layers()) {
        if (nonProfileFiles.contains(layer.file())) {
          return layer.file();
        }
      }
    }
    return null;
  }

  /**
   * The part of a plan that the hook, and {@code run} with no profile named, deliver. Under a
   * framework that leaves out its plain dotenv files, but for the names in {@code shell}.
   */
  public Plan unnamed(Plan plan) {
    if (!plan.usesProject() || !hasFilesToLeave()) {
      return named(plan);
    }
    return named(apps.leavingInherited(FrameworkFilter.leftOut(plan, projects, settings.shell())));
  }

  /** The part of a plan that a shell or a command gets if the user names the profile. */
  public Plan named(Plan plan) {
    return apps.leavingAppsBelow(plan);
  }

  /** Whether a framework keeps its files: the project's own, or for an app the root's. */
  private boolean hasFilesToLeave() {
    return settings.framework() != null || (!projects.isEmpty() && projects.getLast().isApp());
  }

  /** A layer that was opened may have the last word on a name that seemed the framework's. */
  Plan afterOpening(Plan plan) {
    return plan.left().isEmpty() || apps.setBelow().keySet().containsAll(plan.left())
        ? plan
        : unnamed(plan);
  }

  /** Whether the project defines any profile of a choice. */
  public boolean isClaimed(Choice choice) {
    boolean claimed = false;
    for (String profile : choice.profiles()) {
      claimed |= catalog.defines(profile) && catalog.isProjects(profile);
    }
    return claimed;
  }

  public Schema schema(Plan plan) {
    if (userSchema == null) {
      userSchema = user.schema();
    }
    if (!plan.usesProject()) {
      return userSchema;
    } else if (fullSchema == null) {
      Schema schema = userSchema;
      for (Project project : projects) {
        schema = schema.under(project.schema());
      }
      fullSchema = schema;
    }
    return fullSchema;
  }

  private Plan withDefaults(Plan plan) {
    return schema(plan).fillIn(plan);
  }

  private boolean areUsers(Choice choice) {
    return user.profiles().containsAll(choice.profiles());
  }
}
