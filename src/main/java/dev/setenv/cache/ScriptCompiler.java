package dev.setenv.cache;

import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.project.Discovery;
import dev.setenv.shell.Activation;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Installation;
import dev.setenv.shell.Scripts;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Activations;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the scripts with which the next switch, {@code cd} or listing starts no process. A
 * workspace, a choice and a shell's dialect go in. A script goes into the cache under the
 * workspace's place, behind the checks that {@link Freshness} makes from the workspace's snapshot.
 *
 * <p>A stored script must do just what the core would have done. So it holds no value that is
 * fetched, protected or taken from the environment: for those it only tells the wrapper to ask the
 * core, or reads the variable when it runs. Nothing depends on the cache, so a script that cannot
 * be compiled or stored is left out in silence. {@link ReplayCache} does the same for whole
 * commands.
 */
public final class ScriptCompiler {
  /** Marks a choice that nobody named, in the cache and in a wrapper's call. */
  public static final String UNNAMED = "@";

  private static final String LIST = "list";
  private static final String HOOK = "hook";
  private static final String COMPLETE = "complete";

  /** How many scripts an edit makes anew; the rest are made when they are next used. */
  private static final int MAX_RECOMPILED = 24;

  private final CacheWriter writer;

  // An edit compiles each profile for several shells.
  private final Map<List<Object>, Activation> activations = new HashMap<>();
  private @Nullable Workspace nowhere;

  public ScriptCompiler(Home home, Installation installation, Clock clock) {
    writer = new CacheWriter(home, installation, clock);
  }

  /** Stores a profile that has passed its schema, under the name it was asked for and its own. */
  public void profile(
      Workspace workspace, Choice choice, boolean named, Activation activation, Dialect dialect) {
    Resolved profile = activation.profile();
    Plan plan = profile.plan();
    Scripts.Access access = CacheContentPolicy.access(profile, workspace);
    if (access == Scripts.Access.OPEN) {
      workspace.planner().schema(plan).enforce(profile, workspace.scope().environment());
    }
    if (!workspace.planner().isCovered(plan)) {
      return;
    }
    List<String> lines = Inputs.of(profile, null, dialect);
    boolean own = activation.role().isOwn();
    if (own && !lines.isEmpty()) {
      lines.add(0, Inputs.ignoringKept(dialect));
    }
    boolean forOverKept = workspace.planner().lacksUserVars(plan);
    if (!own && !forOverKept && !workspace.user().base().isEmpty()) {
      lines.add(0, Inputs.noneKept(dialect));
    }
    lines.addAll(new Scripts(dialect).use(activation, access, true));
    List<Layer> layers = access == Scripts.Access.PROTECTED ? List.of() : plan.layers();
    for (String name : new HashSet<>(List.of(choice.toString(), profile.name()))) {
      String kind = (forOverKept ? Cache.OVER : Cache.USE) + (named ? "" : UNNAMED) + name;
      writer.store(workspace, new Cache.Entry(kind, dialect), layers, lines);
    }
    if (!plan.usesProject() && workspace.place().isPresent()) {
      // The hook will ask for it where it came from, which is no place.
      nowhere = nowhere == null ? Workspace.open(workspace.scope().in(null)) : nowhere;
      compile(nowhere, profile.name(), false, dialect);
    }
  }

  public void list(Workspace workspace, Dialect dialect) {
    List<String> lines = new Scripts(dialect).list(workspace.catalog().names());
    writer.store(workspace, new Cache.Entry(LIST, dialect), List.of(), lines);
  }

  /** Stores the script that hands over the tables for completion. */
  public void completions(Workspace workspace, List<String> lines) {
    writer.store(workspace, new Cache.Entry(COMPLETE, Dialects.SH), List.of(), lines);
  }

  /** Stores what the hook needs for a project, and gives the same for the waiting wrapper. */
  public List<String> hook(Scope scope, Dialect dialect) {
    Snapshot snapshot = new Snapshot();
    HookScript script = new HookScript(scope, snapshot, dialect);
    Workspace workspace = script.workspace;
    if (workspace != null) {
      writer.tidy(workspace);
      // A change of branch is to start no process, so every branch's profile is made ready now.
      for (String choice : script.candidates) {
        compile(workspace, UNNAMED + choice, false, dialect);
      }
    }
    Optional<List<String>> times = writer.freshness(snapshot).times(dialect);
    List<Copy> copies =
        workspace == null ? List.of() : CacheContentPolicy.of(workspace, script.layersThatChoose);
    // The hook makes the first check at each prompt, and adds the second on entering.
    List<String> reply = new ArrayList<>();
    reply.add(dialect.function("files_are_unchanged", times.orElse(List.of("false"))));
    reply.add(dialect.function("settings_are_unchanged", Copy.guards(copies, dialect)));
    if (times.isPresent() && workspace != null) {
      List<String> stored = new ArrayList<>(reply);
      stored.add(dialect.guard(dialect.call("files_are_unchanged")));
      // The launcher runs this script at idle prompts too.
      String unlessIdle = dialect.equals(Dialects.SH) ? dialect.call("is_idle") + " || " : "";
      stored.add(dialect.guard(unlessIdle + dialect.call("settings_are_unchanged")));
      stored.addAll(script.description());
      String place = String.valueOf(scope.directory());
      writer.write(scope, place, place, new Cache.Entry(HOOK, dialect), "", stored);
    }
    reply.addAll(script.description());
    return reply;
  }

  /** After an edit: no copy of an old value stays, and what was in use here is ready again. */
  public void recompile(Scope scope, List<Dialect> dialects, List<String> profiles) {
    Path directory = scope.directory();
    Optional<Path> place =
        directory == null ? Optional.empty() : Discovery.place(directory, scope.home());
    List<Cache.Entry> entries = new ArrayList<>();
    for (Dialect dialect : dialects) {
      entries.add(new Cache.Entry(LIST, dialect));
      for (String profile : profiles) {
        entries.add(new Cache.Entry(Cache.USE + profile, dialect));
      }
    }
    entries.addAll(writer.cache.entries(place.map(Path::toString).orElse("")));
    writer.cache.purge();
    try {
      Workspace workspace = Workspace.open(scope);
      Set<String> done = new HashSet<>();
      for (Cache.Entry entry : entries) {
        boolean wanted = !entry.kind().startsWith(Cache.ANSWER) && done.size() < MAX_RECOMPILED;
        if (wanted && done.add(entry.kind() + "." + entry.dialect().name())) {
          compile(workspace, entry);
        }
      }
    } catch (Failure expected) {
      // Whatever is broken says so when it is used.
    }
  }

  private void compile(Workspace workspace, Cache.Entry entry) {
    if (entry.kind().equals(LIST)) {
      list(workspace, entry.dialect());
    } else if (entry.kind().equals(HOOK)) {
      hook(workspace.scope().in(workspace.place().orElse(null)), entry.dialect());
    } else if (entry.kind().startsWith(Cache.USE)) {
      compile(workspace, entry.kind().substring(Cache.USE.length()), false, entry.dialect());
    } else if (entry.kind().startsWith(Cache.OVER)) {
      compile(workspace, entry.kind().substring(Cache.OVER.length()), true, entry.dialect());
    }
  }

  private void compile(Workspace workspace, String marked, boolean overKept, Dialect dialect) {
    boolean named = !marked.startsWith(UNNAMED);
    Choice choice = Choice.of(named ? marked : marked.substring(UNNAMED.length()));
    try {
      Activation activation =
          activations.computeIfAbsent(
              List.of(workspace, marked, overKept),
              _ -> {
                Plan plan = workspace.planner().approvedPlan(choice);
                return Activations.forShell(
                    workspace, choice, overKept ? workspace.planner().overKept(plan) : plan, named);
              });
      profile(workspace, choice, named, activation, dialect);
    } catch (Failure expected) {
      // It says so when it is used.
    }
  }
}
