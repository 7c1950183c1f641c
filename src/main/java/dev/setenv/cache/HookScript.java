package dev.setenv.cache;

import dev.setenv.shell.Dialect;
import dev.setenv.shell.Dialects;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes the four functions by which the hook follows a project. The first rule to apply wins. */
public final class HookScript {
  private final Dialect dialect;
  private final List<String> rules = new ArrayList<>();

  public HookScript(Dialect dialect) {
    this.dialect = dialect;
  }

  /**
   * Reads the branch for the rules that follow.
   *
   * @param files the first of them that names a branch counts
   * @param variables else the first of these that has a value
   */
  public void readBranch(List<Path> files, List<String> variables) {
    StringBuilder line = new StringBuilder();
    for (Path file : files) {
      line.append(dialect.call("read_branch", file.toString())).append(" || ");
    }
    rules.add(dialect.local("branch", "''"));
    rules.add(line + dialect.call("read_branch_variables", variables));
  }

  /** In place of {@link #readBranch}, where only git can tell. */
  public void knownBranch(String branch) {
    rules.add(dialect.local("branch", dialect.quote(branch)));
  }

  public void byBranch(String pattern, String profile) {
    // No branch can have these in its name, and fish would take them for wildcards.
    if (!pattern.contains("?") && !pattern.contains("\\")) {
      rules.add(
          dialect.stopIf(
              dialect.matchesBranch(pattern) + " && " + dialect.assign("picked", profile)));
    }
  }

  /** Takes the profile that goes with a variable's value; the warning is for any other value. */
  public void byVariable(String name, Map<String, String> profiles, String warning) {
    List<String> arguments = new ArrayList<>(List.of(name, warning));
    profiles.forEach((value, profile) -> arguments.add(value + "=" + profile));
    rules.add(dialect.stopIf(dialect.call("detect", arguments)));
  }

  public void otherwise(String profile) {
    rules.add(dialect.assign("picked", profile));
  }

  public void dropRules() {
    rules.clear();
  }

  /** Defines the check that the hook makes at each prompt, and the one that it adds on entering. */
  public List<String> checks(List<String> times, List<String> contents) {
    return List.of(
        dialect.function("files_are_unchanged", times),
        dialect.function("settings_are_unchanged", contents));
  }

  /** Ends a stored script unless both hold. The launcher runs it at idle prompts too. */
  public String checkNow() {
    String unlessIdle = dialect == Dialects.SH ? dialect.call("is_idle") + " || " : "";
    return dialect.guard(dialect.call("files_are_unchanged"))
        + "\n"
        + dialect.guard(unlessIdle + dialect.call("settings_are_unchanged"));
  }

  /**
   * Defines the other two.
   *
   * @param version changes when any of the project's files does
   * @param notice what to say when it is blocked, or when no profile is chosen
   */
  public List<String> describe(String version, boolean blocked, String notice) {
    List<String> facts =
        List.of(
            dialect.assign("version", version),
            dialect.assign("approval", blocked ? "blocked" : "open"),
            dialect.assign("notice", notice),
            dialect.assign("has_rules", rules.size() > 1 ? "1" : ""));
    return List.of(
        dialect.function("describe_project", facts),
        dialect.function("pick", rules),
        dialect.assign("result", "described"));
  }
}
