package dev.setenv.cache;

import dev.setenv.shell.Active;
import dev.setenv.shell.ExecPlan;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one call has said, and all that this depended on. {@link ReplayCache} decides on storing it.
 */
public final class CallRecording {
  /** A stretch of output. */
  record Text(String text, boolean toError) {}

  private static final int MAX_CHARACTERS = 512 << 10;

  final List<String> arguments;
  final WatchedEnvironment environment;
  final WatchedEnvironment outside;
  final WatchedEnvironment withoutKept;
  final Set<Workspace> workspaces = new LinkedHashSet<>();
  final List<Text> output = new ArrayList<>();
  final Map<String, Path> directories = new LinkedHashMap<>();
  @Nullable ExecPlan execPlan;
  @Nullable String onlyVariable;
  @Nullable String caller;
  boolean knowsOutputFile;
  private boolean repeatable = true;
  private int characters;

  public CallRecording(List<String> arguments, Map<String, String> environment) {
    this.arguments = arguments;
    this.environment = new WatchedEnvironment(environment);
    Active active = new Active(environment);
    withoutKept = new WatchedEnvironment(active.before());
    outside =
        active.kept().map(kept -> new WatchedEnvironment(kept.environment())).orElse(withoutKept);
  }

  public int argumentCount() {
    return arguments.size();
  }

  /** The caller's environment. What is read from it becomes a condition of the answer. */
  public Map<String, String> environment() {
    return environment;
  }

  /** The same as it would be without the active profile. A kept profile counts as part of it. */
  public Map<String, String> outside() {
    return outside;
  }

  /** The same without the kept profile, which is how the user's own profiles see it. */
  public Map<String, String> withoutKept() {
    return withoutKept;
  }

  /** Some of those variables, for a command's script that reads their values when it runs. */
  public Map<String, String> outside(List<String> names, boolean withKept) {
    WatchedEnvironment all = withKept ? outside : withoutKept;
    Map<String, String> some = new HashMap<>();
    for (String name : names) {
      if (all.containsKey(name)) {
        some.put(name, all.unwatched(name));
      }
    }
    return some;
  }

  /** Notes that it matters which shell's wrapper calls; empty text for none. */
  public void dependsOnCaller(String shell) {
    caller = shell;
  }

  public void dependsOn(Workspace workspace) {
    workspaces.add(workspace);
  }

  /** Notes that a name, such as ".", led to a directory. */
  public void dependsOn(String name, Path directory) {
    directories.put(name, directory);
  }

  /** Notes that it would be another if standard output were a dotenv file. */
  public void dependsOnOutputFile(String name) {
    knowsOutputFile = true;
    repeatable &= !name.contains("env");
  }

  /** For an answer that depends on what the launcher cannot check, or whose call does more. */
  public void cannotBeRepeated() {
    repeatable = false;
  }

  public boolean mayBeRepeated() {
    return repeatable
        && !environment.wasListed()
        && !outside.wasListed()
        && !withoutKept.wasListed();
  }

  /** Notes that of a profile's values the answer shows just this one. */
  public void showsOnly(String variable) {
    onlyVariable = variable;
  }

  public void printed(byte[] bytes, boolean toError) {
    characters += repeatable ? bytes.length : 0;
    repeatable &= characters <= MAX_CHARACTERS;
    if (repeatable) {
      String text = Utf8.decode(bytes);
      repeatable = text.indexOf(0) < 0;
      output.add(new Text(text, toError));
    }
  }

  /** Notes that the answer is to start a command. Its standard output is then only the script. */
  public void starts(ExecPlan command) {
    execPlan = command;
  }
}
