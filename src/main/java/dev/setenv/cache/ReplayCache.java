package dev.setenv.cache;

import static java.util.Objects.requireNonNull;

import dev.setenv.git.GitCheckout;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Names;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Discovery;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.ExecPlan;
import dev.setenv.shell.Installation;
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
 * Stores the answer to a call, which the launcher then replays with no JVM while it is fresh. None
 * is stored that has a fetched, protected or unapproved value, or a value from the environment.
 */
public final class ReplayCache {
  /**
   * The variables whose values say where and for whom a call is made. A condition may hold them.
   */
  private static final List<String> CONTEXT =
      Lines.words(
          "HOME SHELL TERM NO_COLOR COLUMNS SETENV_HOME SETENV_TRUST SETENV_PROFILE SETENV_ORIGIN"
              + " SETENV_PREVIOUS SETENV_PLACES",
          ' ');

  private final CacheWriter writer;

  public ReplayCache(Home home, Installation installation, Clock clock) {
    writer = new CacheWriter(home, installation, clock);
  }

  /**
   * Stores an answer that may be repeated, unless it holds what is to stay out of the cache.
   *
   * @param scope that of the launcher's own directory
   */
  public void store(CallRecording answer, Scope scope, boolean toTerminal, int status) {
    Workspace here = workspaceAt(scope, answer);
    ExecPlan execPlan = answer.execPlan;
    int own = execPlan == null ? answer.arguments.size() : execPlan.ownArguments();
    AnswerScript script =
        new AnswerScript(answer.arguments.subList(0, own), own < answer.arguments.size());
    List<String> files = new ArrayList<>();
    for (Workspace workspace : answer.workspaces) {
      if (!addFiles(workspace, answer, files)) {
        return;
      }
    }
    if (!addVariables(answer, script)) {
      return;
    }
    if (answer.caller != null) {
      script.whileCallerIs(answer.caller);
    }
    answer.directories.forEach(script::whileSameFile);
    for (CallRecording.Text text : answer.output) {
      if (execPlan == null || text.toError()) {
        script.print(text.text(), text.toError());
      }
    }
    if (execPlan == null) {
      script.whileOutputIs(toTerminal);
      if (answer.knowsOutputFile) {
        script.whileOutputIsNoEnvFile();
      }
      script.exit(status);
    } else {
      script.start(execPlan);
    }
    String place = CacheWriter.placeOf(here);
    Set<String> others = new HashSet<>();
    for (Workspace workspace : answer.workspaces) {
      others.add(CacheWriter.placeOf(workspace));
    }
    others.removeAll(List.of(place, ""));
    // Another project's text lies with that project, so that it goes when that changes or is gone.
    if (others.size() <= 1) {
      writer.write(
          scope, place, others.isEmpty() ? place : others.iterator().next(), script, files);
    }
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
    Optional<List<String>> checks = writer.checks(workspace, layers, Dialects.SH);
    Optional<List<String>> branch =
        writer.freshness(workspace.branchSnapshot()).exact(List.of(), Dialects.SH);
    checks.ifPresent(lines::addAll);
    branch.ifPresent(lines::addAll);
    return checks.isPresent() && branch.isPresent();
  }

  private static boolean mayStay(Resolved profile, Workspace workspace) {
    Plan plan = profile.plan();
    return !plan.choice().profiles().isEmpty()
        && !plan.options().protect()
        && !profile.confidential()
        && (!plan.usesProject() || CacheContentPolicy.isApproved(workspace))
        && workspace.planner().isCovered(plan)
        && !workspace.planner().schema(plan).readsEnvironment(profile);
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
  private static boolean addVariables(CallRecording answer, AnswerScript script) {
    for (Map.Entry<String, Boolean> asked : answer.environment.asked().entrySet()) {
      String name = asked.getKey();
      String value = answer.environment.unwatched(name);
      if (!Names.isVariable(name)) {
        return false;
      } else if (value == null || value.isEmpty() || CONTEXT.contains(name)) {
        script.whileVariableIs(name, value);
      } else if (asked.getValue()) {
        return false;
      } else {
        script.whileVariableIsSet(name);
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
    for (Map.Entry<String, Boolean> asked : answer.outside.asked().entrySet()) {
      String name = asked.getKey();
      String value = answer.outside.unwatched(name);
      if (!Names.isVariable(name)) {
        return false;
      } else if (value == null
          || value.isEmpty()
          || CONTEXT.contains(name)
          || (choosing.contains(name) && !Mask.looksSecret(name, value))) {
        script.whileOutsideIs(name, value);
      } else if (asked.getValue() && (choosing.contains(name) || !passedThrough.contains(name))) {
        return false;
      } else {
        script.whileOutsideIsFilled(name);
      }
    }
    return true;
  }
}
