package dev.setenv.cache;

import static java.util.Objects.requireNonNull;

import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Names;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Discovery;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.ExecPlan;
import dev.setenv.shell.Installation;
import dev.setenv.shell.Scripts;
import dev.setenv.text.Fingerprint;
import dev.setenv.text.Lines;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Stores the answer to one call, which the launcher then replays with no JVM. A {@link
 * CallRecording} goes in. A script for sh comes out: the arguments, the conditions on variables and
 * output, the checks that {@link Freshness} makes for each workspace, and then the answer itself.
 *
 * <p>A replay must equal what the core would say. So nothing is stored that turns on something a
 * condition cannot test, or that holds a fetched, protected or unapproved value, or a value from
 * the environment.
 */
public final class ReplayCache {
  /**
   * The variables whose values say where and for whom a call is made. A condition may hold them.
   */
  private static final List<String> CONTEXT =
      Lines.words(
          "HOME SHELL TERM NO_COLOR COLUMNS SETENV_HOME SETENV_TRUST SETENV_PROFILE SETENV_ORIGIN"
              + " SETENV_PREVIOUS SETENV_PLACES SETENV_BENEATH SETENV_KEPT_PROFILE"
              + " SETENV_KEPT_ORIGIN SETENV_KEPT_VARS",
          ' ');

  private static final Dialect SH = Dialects.SH;

  private final CacheWriter writer;
  private final List<String> conditions = new ArrayList<>();

  public ReplayCache(Home home, Installation installation, Clock clock) {
    writer = new CacheWriter(home, installation, clock);
  }

  /**
   * Stores an answer that may be repeated, unless it holds what is to stay out of the cache.
   *
   * @param scope that of the launcher's own directory
   */
  public void store(CallRecording answer, Scope scope, boolean toTerminal, int status) {
    String place = CacheWriter.placeOf(workspaceAt(scope, answer));
    List<String> lines = new ArrayList<>();
    Set<String> others = new HashSet<>();
    for (Workspace workspace : answer.workspaces) {
      if (!addFiles(workspace, answer, lines)) {
        return;
      }
      others.add(CacheWriter.placeOf(workspace));
    }
    others.removeAll(List.of(place, ""));
    if (others.size() > 1 || !addVariables(answer)) {
      return;
    }
    if (answer.caller != null) {
      require("\"$_setenv_caller\" = " + SH.quote(answer.caller));
    }
    for (Map.Entry<String, Path> each : answer.directories.entrySet()) {
      String name = (each.getKey().startsWith("/") ? "" : "./") + each.getKey();
      require(SH.quote(name) + " -ef " + SH.quote(each.getValue().toString()));
    }
    ExecPlan execPlan = answer.execPlan;
    for (CallRecording.Text text : answer.output) {
      if (execPlan == null || text.toError()) {
        lines.add("printf %s " + SH.quote(text.text()) + (text.toError() ? " >&2" : " || exit 1"));
      }
    }
    if (execPlan == null) {
      require(toTerminal ? "-t 1" : "! -t 1");
      if (answer.knowsOutputFile) {
        conditions.add(SH.guard("! " + SH.call("prints_to_env_file")));
      }
      lines.add("exit " + status);
    } else {
      conditions.addAll(Inputs.of(execPlan.profile(), execPlan.only(), SH));
      lines.addAll(execPlan.lines(true));
    }
    lines.addAll(0, conditions);
    String call = sameArguments(answer);
    // Answers that differ in their place or conditions are kept side by side.
    Fingerprint name = new Fingerprint().add(place).add(call).add(String.join("\n", conditions));
    // Another project's text lies with that project, so that it goes when that changes or is gone.
    String owner = others.isEmpty() ? place : others.iterator().next();
    writer.write(scope, place, owner, new Cache.Entry(Cache.ANSWER + name, SH), call, lines);
  }

  /** The first line, and all that sh reads for another call. A command's own words may differ. */
  private static String sameArguments(CallRecording answer) {
    int all = answer.arguments.size();
    int own = answer.execPlan == null ? all : answer.execPlan.ownArguments();
    List<String> tests = new ArrayList<>(List.of("$# " + (own < all ? "-gt " : "-eq ") + own));
    for (int i = 0; i < own; i++) {
      tests.add("\"x${" + (i + 1) + "}\" = " + SH.quote("x" + answer.arguments.get(i)));
    }
    return SH.guard(SH.test(tests)) + "\n";
  }

  private void require(String test) {
    conditions.add(SH.guard(SH.test(List.of(test))));
  }

  /** The launcher looks under its own place, and even an answer from elsewhere may turn on that. */
  private static Workspace workspaceAt(Scope scope, CallRecording answer) {
    Optional<Path> place = Discovery.place(requireNonNull(scope.directory()), scope.home());
    for (Workspace workspace : answer.workspaces) {
      if (workspace.place().equals(place)) {
        return workspace;
      }
    }
    Workspace here = Workspace.open(scope);
    answer.dependsOn(here);
    return here;
  }

  private boolean addFiles(Workspace workspace, CallRecording answer, List<String> lines) {
    if (workspace.fault().isPresent()) {
      return false;
    }
    List<Layer> layers = new ArrayList<>();
    for (Resolved profile : workspace.reader().inspected()) {
      if (!mayStay(profile, workspace) || showsOutsideValue(profile, answer)) {
        return false;
      }
      layers.addAll(profile.plan().layers());
    }
    Optional<List<String>> checks = writer.checks(workspace, layers, SH);
    Optional<List<String>> branch =
        writer.freshness(workspace.branchSnapshot()).exact(List.of(), SH);
    checks.ifPresent(lines::addAll);
    branch.ifPresent(lines::addAll);
    return checks.isPresent() && branch.isPresent();
  }

  private static boolean mayStay(Resolved profile, Workspace workspace) {
    Plan plan = profile.plan();
    return !plan.choice().profiles().isEmpty()
        && CacheContentPolicy.access(profile, workspace) == Scripts.Access.OPEN
        && (!plan.usesProject() || CacheContentPolicy.isApproved(workspace))
        && workspace.planner().isCovered(plan);
  }

  /** A command's script reads them when it runs, but printed text would hold them. */
  private static boolean showsOutsideValue(Resolved profile, CallRecording answer) {
    for (Variable variable : profile.variables().values()) {
      boolean shown = answer.onlyVariable == null || answer.onlyVariable.equals(variable.name());
      if (answer.execPlan == null && shown && !CONTEXT.containsAll(variable.inputs())) {
        return true;
      }
    }
    return false;
  }

  /** Fails if the answer may turn on a value that a condition may not hold. */
  @SuppressWarnings("ReferenceEquality") // They are one object where no profile is kept.
  private boolean addVariables(CallRecording answer) {
    for (Map.Entry<String, Boolean> asked : answer.environment.asked().entrySet()) {
      String name = asked.getKey();
      String value = answer.environment.unwatched(name);
      if (!Names.isVariable(name)) {
        return false;
      } else if (value == null || value.isEmpty() || CONTEXT.contains(name)) {
        String expected = SH.quote(value == null ? "" : "x" + value);
        require("\"${" + name + "+x}${" + name + "-}\" = " + expected);
      } else if (asked.getValue()) {
        return false;
      } else {
        require("-n \"${" + name + "+x}\"");
      }
    }
    Set<String> choosing = new HashSet<>(GitCheckout.BRANCH_VARIABLES);
    Set<String> passedThrough = new HashSet<>();
    for (Workspace workspace : answer.workspaces) {
      choosing.addAll(workspace.settings().detect());
      for (Resolved profile : workspace.reader().inspected()) {
        passedThrough.addAll(profile.inputs().keySet());
        passedThrough.addAll(profile.variables().keySet());
      }
    }
    boolean storable = addOutside(answer.outside, choosing, passedThrough);
    if (answer.withoutKept != answer.outside && !answer.withoutKept.asked().isEmpty()) {
      conditions.add(Inputs.ignoringKept(SH));
      storable &= addOutside(answer.withoutKept, choosing, passedThrough);
    }
    return storable;
  }

  /**
   * The same for the variables as they were before setenv changed them.
   *
   * @param choosing those that choose a profile
   * @param passedThrough those whose values a script reads when it runs
   */
  private boolean addOutside(
      WatchedEnvironment outside, Set<String> choosing, Set<String> passedThrough) {
    for (Map.Entry<String, Boolean> asked : outside.asked().entrySet()) {
      String name = asked.getKey();
      String value = outside.unwatched(name);
      if (!Names.isVariable(name)) {
        return false;
      } else if (value == null
          || value.isEmpty()
          || CONTEXT.contains(name)
          || (choosing.contains(name) && !Mask.looksSecret(name, value))) {
        conditions.add(Inputs.is(name, value, SH));
      } else if (asked.getValue() && (choosing.contains(name) || !passedThrough.contains(name))) {
        return false;
      } else {
        conditions.add(SH.guard(SH.call("input", name, "FILLED", "" + Limits.VARIABLE_BYTES)));
      }
    }
    return true;
  }
}
