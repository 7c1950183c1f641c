package dev.setenv.cli;

import dev.setenv.cli.directory.Review;
import dev.setenv.cli.secret.SecretAccess;
import dev.setenv.engine.Activations;
import dev.setenv.engine.Compiler;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Lookup;
import dev.setenv.profile.Names;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.project.Chooser;
import dev.setenv.project.Discovery;
import dev.setenv.project.Scope;
import dev.setenv.project.Workspace;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Active;
import dev.setenv.text.Failure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The profile that a command is about, and the workspace that it comes from. */
public final class Selection {
  private final Invocation invocation;
  private final Choice choice;
  private final boolean byProject;
  private Workspace workspace;
  private boolean named = true;

  public Selection(Invocation invocation, Workspace workspace, Choice choice, boolean byProject) {
    this.invocation = invocation;
    this.workspace = workspace;
    this.choice = choice;
    this.byProject = byProject;
    invocation.answer().dependsOn(workspace);
  }

  static Selection of(Invocation invocation, List<String> names) {
    Optional<Selection> elsewhere =
        names.equals(List.of("-")) ? previousElsewhere(invocation) : Optional.empty();
    if (elsewhere.isPresent()) {
      return elsewhere.get();
    } else if (!names.isEmpty()) {
      List<String> spelledOut = new ArrayList<>();
      for (String name : names) {
        spelledOut.add(spellOut(name, invocation));
      }
      return new Selection(invocation, invocation.workspace(), Choice.of(spelledOut), false);
    }
    Optional<Selection> active = current(invocation);
    if (active.isPresent()) {
      return active.get();
    }
    Chooser chooser = new Chooser(invocation.workspace());
    Chooser.Chosen chosen = chooser.require(invocation.domain());
    chooser.warnings().forEach(invocation::warn);
    invocation.verbose("'" + chosen.choice() + "' is chosen by " + chosen.reason());
    return new Selection(invocation, invocation.workspace(), chosen.choice(), chosen.byProject())
        .named(false);
  }

  /** After leaving a project, the previous profile is still that project's. */
  private static Optional<Selection> previousElsewhere(Invocation invocation) {
    String name = invocation.active().previous().orElse(null);
    String origin = invocation.active().previousOrigin().orElse(null);
    return name == null
            || origin == null
            || Choice.of(name).profiles().stream()
                .allMatch(invocation.workspace().catalog()::defines)
        ? Optional.empty()
        : Optional.of(at(invocation, origin, name));
  }

  private Selection named(boolean byUser) {
    named = byUser;
    return this;
  }

  /** The active profile, unless the call or a move has taken its say away. */
  public static Optional<Selection> current(Invocation invocation) {
    return invocation.isDirected() || hasMoved(invocation) ? Optional.empty() : active(invocation);
  }

  /** The active profile, from wherever it came. */
  public static Optional<Selection> active(Invocation invocation) {
    Active active = invocation.active();
    return active
        .profile()
        .map(
            name ->
                active.isApplied()
                    ? at(invocation, active.origin().orElse(""), name).named(!isHooks(active))
                    : inherited(invocation, name));
  }

  /** In a blocked project nothing was typed either, but the profile is from outside it. */
  private static boolean isHooks(Active active) {
    return active.isAutomatic()
        && real(active.origin().orElse("")).equals(real(active.projectSeen().orElse("")));
  }

  /** A wrapper spells a path as it was typed, where the file system ignores case. */
  private static String real(String place) {
    return place.isEmpty() ? "" : Disk.real(Path.of(place)).toString();
  }

  /** A {@code run} inside a {@code run} finds the directory's own choice in SETENV_PROFILE. */
  private static Selection inherited(Invocation invocation, String name) {
    Workspace workspace = invocation.workspace();
    boolean directorys = workspace.framework().isPresent() && new Chooser(workspace).chooses(name);
    return new Selection(invocation, workspace, Choice.of(name), false).named(!directorys);
  }

  /** A choice at a place that a wrapper names: a directory, a configuration file, or none. */
  public static Selection at(Invocation invocation, String place, String choice) {
    Scope scope = invocation.scope().in(null);
    if (!place.isEmpty()) {
      Path path = Path.of(place);
      scope = Files.isRegularFile(path) ? scope.withConfig(path) : scope.in(Disk.real(path));
    }
    boolean named = !choice.startsWith(Compiler.UNNAMED);
    Choice unmarked = Choice.of(named ? choice : choice.substring(Compiler.UNNAMED.length()));
    return new Selection(invocation, Workspace.open(scope), unmarked, !place.isEmpty())
        .named(named);
  }

  /** After {@code cd other && setenv run}, the hook has not yet replaced the active profile. */
  private static boolean hasMoved(Invocation invocation) {
    Optional<String> seen = invocation.active().projectSeen();
    Path directory = invocation.scope().directory();
    return seen.isPresent()
        && directory != null
        && !real(seen.get())
            .equals(
                Discovery.marked(directory, invocation.scope().home())
                    .map(Path::toString)
                    .orElse(""));
  }

  private static String spellOut(String name, Invocation invocation) {
    if (name.equals("-")) {
      return invocation
          .active()
          .previous()
          .orElseThrow(() -> Failure.of("There is no previous profile to go back to"));
    } else if (!name.startsWith(":")) {
      return name;
    }
    // In a stack the variant is that of the last profile.
    List<String> stack = new ArrayList<>(invocation.select(List.of()).choice.profiles());
    stack.add(Names.withoutVariant(stack.remove(stack.size() - 1)) + name);
    return String.join("+", stack);
  }

  public Workspace workspace() {
    return workspace;
  }

  /** The same choice, resolved over another environment. */
  public Selection over(Map<String, String> environment) {
    Scope scope = workspace.scope();
    Scope other =
        (scope.environmentTrusts() ? scope.trusting() : scope).withEnvironment(environment);
    return new Selection(invocation, Workspace.open(other), choice, byProject).named(named);
  }

  public Choice choice() {
    return choice;
  }

  /** For reports: runs nothing, decrypts nothing and needs no approval. */
  public Resolved inspect() {
    return warned(unwarned());
  }

  /** Every value, to be printed or written. Needs approval only if there is something to fetch. */
  public Resolved resolve() {
    return warned(approving(() -> workspace.resolve(unwarned(), secrets())));
  }

  /** As {@link #resolve}, but it stops fetching once one variable is known. */
  public Resolved resolveOnly(String name) {
    return warned(approving(() -> workspace.resolve(unwarned(), secrets(), name)));
  }

  /** As {@link #resolve}, and held to the schema. */
  public Resolved export() {
    return warned(approving(() -> deliver(unwarned())));
  }

  /** The layers for a shell or a command. On a terminal it asks for an approval that is missing. */
  public Plan approvedPlan() {
    if (workspace.fault().isEmpty()) {
      // No approval would mend a wrong word, as in 'setenv use dev'.
      for (String profile : choice.profiles()) {
        workspace.catalog().require(profile);
      }
    }
    if (workspace.isClaimed(choice) && !workspace.isAllowed() && !offerApproval() && byProject) {
      workspace.requireAllowed();
    }
    boolean unattended =
        invocation.wrapper().isPresent() && invocation.wrapper().get().isUnattended();
    return explained(unattended ? workspace.approvedPlan(choice) : workspace.typedPlan(choice));
  }

  /** Whether the user named the profile, now or when switching to it. */
  public boolean isNamed() {
    return named;
  }

  /** What a shell or a command gets of a plan. See {@link Workspace#unnamed}. */
  public Plan share(Plan plan) {
    return named ? plan : workspace.unnamed(plan);
  }

  /** Fetches what an inspected profile lacks, and holds it to the schema. Shows no warnings. */
  public Resolved deliver(Resolved inspected) {
    return workspace.deliver(inspected, secrets());
  }

  /** Asks before a protected profile is used. */
  public void confirm(Plan plan, boolean yes) {
    if (plan.options().protect() && !yes) {
      invocation.prompts().confirm("'" + plan.choice() + "' is protected", "--yes");
    }
  }

  /** What a shell is to get for a plan, with nothing fetched yet. */
  public Activation activation(Plan plan) {
    return Activations.of(workspace, choice, plan);
  }

  private Resolved unwarned() {
    return workspace.inspect(explained(workspace.plan(choice)));
  }

  private Lookup secrets() {
    return new SecretAccess(invocation, workspace, choice);
  }

  private Resolved approving(Supplier<Resolved> resolution) {
    try {
      return resolution.get();
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.NOT_ALLOWED || !offerApproval()) {
        throw failure;
      }
      return resolution.get();
    }
  }

  private boolean offerApproval() {
    if (!new Review(invocation, workspace).offer()) {
      return false;
    }
    workspace = Workspace.open(workspace.scope());
    return true;
  }

  private Plan explained(Plan plan) {
    Set<Path> files = new LinkedHashSet<>();
    for (Layer layer : plan.layers()) {
      if (files.add(layer.file())) {
        invocation.verbose("reading " + layer.file());
      }
    }
    return plan;
  }

  private Resolved warned(Resolved resolved) {
    resolved.warnings().forEach(invocation::warn);
    return resolved;
  }
}
