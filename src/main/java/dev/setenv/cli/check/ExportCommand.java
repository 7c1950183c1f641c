package dev.setenv.cli.check;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.WholeValue;
import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.engine.Selection;
import dev.setenv.export.Export;
import dev.setenv.export.Format;
import dev.setenv.export.Formats;
import dev.setenv.export.GithubFormat;
import dev.setenv.export.KubernetesFormat;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Workspace;
import dev.setenv.schema.Exposure;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Schema;
import dev.setenv.shell.Dialect;
import dev.setenv.shell.Surroundings;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.text.Wildcard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes a profile in another program's format. */
public final class ExportCommand implements Command {
  @Parameter(
      names = "--format",
      description =
          "FORMAT: dotenv (the default), json, yaml, shell, docker, docker-args, kubernetes,"
              + " github, systemd, ts or types")
  private String format = "dotenv";

  @Parameter(names = "--json", description = "The same as --format json")
  private boolean json;

  @Parameter(
      names = "--typed",
      description = "Give numbers, booleans, arrays and JSON by the schema")
  private boolean typed;

  @Parameter(
      names = "--whole-schema",
      description = "Add required names from the environment, and list the rest in SETENV_UNSET")
  private boolean wholeSchema;

  @Parameter(names = "--shell", description = "SHELL: Write the shell format for bash, zsh or fish")
  private @Nullable String shell;

  @Parameter(names = "--name", description = "NAME: Call the Kubernetes Secret this")
  private @Nullable String secretName;

  @Parameter(
      names = "--base64",
      description = "Write the Kubernetes Secret's data, not its stringData")
  private boolean base64;

  @Parameter(names = "--public", description = "Only the variables that the schema calls public")
  private boolean onlyPublic;

  @Parameter(names = "--include", description = "NAMES: Only these, such as 'DB_*,PORT'")
  private List<String> include = new ArrayList<>();

  @Parameter(names = "--exclude", description = "NAMES: Leave these out")
  private List<String> exclude = new ArrayList<>();

  @Parameter(names = "--mask", description = "Write a mask in place of each secret")
  private boolean mask;

  @Parameter(names = "--sort", description = "Sort by name")
  private boolean sort;

  @Parameter(
      names = {"--output", "-o"},
      description = "FILE: Write this file, which only you can read")
  private String output = "-";

  @Parameter(
      names = "--force",
      description = "Let --output replace a file that setenv reads or manages")
  private boolean force;

  @Parameter(
      names = "--file",
      splitter = WholeValue.class,
      description = "FILE: Take this dotenv file as the profile; may be repeated")
  private List<String> files = new ArrayList<>();

  @Parameter(names = "--current", description = "Take the calling environment as the profile")
  private boolean current;

  private Schema schema = Schema.NONE;

  @Override
  public boolean isRepeatable() {
    return output.equals("-");
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    settleOptions(words);
    Dialect dialect = invocation.dialect(shell);
    OutputFile file = output.equals("-") ? null : new OutputFile(invocation, output, force);
    Resolved profile =
        current
            ? ofEnvironment(invocation)
            : files.isEmpty() ? profile(invocation, words) : ofFiles(invocation);
    Map<String, String> values = values(invocation, profile);
    List<String> unset = new ArrayList<>();
    for (Variable variable : profile.variables().values()) {
      if (!variable.isSet() && !onlyPublic && passesPatterns(variable.name())) {
        unset.add(variable.name());
      }
    }
    Export export =
        new Export(
            values,
            unset,
            secretName == null ? profile.name() : secretName,
            dialect,
            DotenvQuoting.of(invocation.workspace().framework()),
            rules(),
            typed);
    Format writer = base64 ? new KubernetesFormat(true) : Formats.named(format);
    String text = Formats.write(format, writer, export, invocation::warn);
    // No runner reads a terminal, and there the lines would only show the secrets.
    if (format.equals("github") && !mask && !invocation.console().err().isTerminal()) {
      List<String> secrets =
          profile.variables().values().stream()
              .filter(each -> values.containsKey(each.name()) && each.sensitive())
              .map(Variable::value)
              .toList();
      invocation.console().err().exact(GithubFormat.masks(secrets));
    }
    if (file != null) {
      file.write(file.header(profile.name(), format) + text, values.size(), profile);
    } else if (invocation.out().isTerminal()) {
      invocation.out().exact(Printable.lines(text));
    } else if (OutputFile.markIfRedirectedIntoALayer(invocation, profile.name(), format)) {
      invocation.out().exact(text);
    } else {
      Redirection.write(invocation.out(), text, invocation.console().directory())
          .ifPresent(invocation::warn);
    }
    return 0;
  }

  /** A wrong call is refused before any secret is fetched. */
  private void settleOptions(List<String> words) {
    if (json && !format.equals("json") && !format.equals("dotenv")) {
      throw Failure.wrongCall("--json and --format " + format + " contradict each other");
    }
    format = json ? "json" : format;
    Formats.named(format);
    if (current && (!words.isEmpty() || !files.isEmpty() || onlyPublic)) {
      throw Failure.wrongCall(
          "--current stands in for a profile, so it takes no name, --file or --public");
    } else if (!files.isEmpty() && !words.isEmpty()) {
      throw Failure.wrongCall("--file stands in for a profile, so name none");
    } else if (!files.isEmpty() && onlyPublic) {
      throw Failure.wrongCall("--public needs a profile's schema, and --file has none");
    } else if ((current || !files.isEmpty()) && (typed || wholeSchema)) {
      throw Failure.wrongCall(
          (typed ? "--typed" : "--whole-schema")
              + " needs a profile's schema, and "
              + (current ? "--current" : "--file")
              + " has none");
    } else if (typed && !Formats.TYPED.contains(format)) {
      throw Failure.wrongCall("--typed goes with --format json, yaml, ts or types");
    } else if (wholeSchema && !format.equals("json")) {
      throw Failure.wrongCall("--whole-schema goes with --format json");
    } else if (shell != null && !format.equals("shell") && !format.equals("docker-args")) {
      throw Failure.wrongCall("--shell goes with --format shell");
    } else if (base64 && !format.equals("kubernetes")) {
      throw Failure.wrongCall("--base64 goes with --format kubernetes");
    } else if (secretName != null && !format.equals("kubernetes")) {
      throw Failure.wrongCall("--name goes with --format kubernetes");
    } else if (secretName != null && !KubernetesFormat.isName(secretName)) {
      throw Failure.wrongCall("'" + secretName + "' cannot name a Kubernetes Secret")
          .advise("Use lower-case letters and digits, with - and . between them.");
    }
  }

  /**
   * A mask also covers what the active profile knows to be secret, or all that it set if unsure.
   */
  private Resolved ofEnvironment(Invocation invocation) {
    Set<String> secrets = new HashSet<>(mask ? invocation.active().names() : Set.of());
    try {
      Optional<Resolved> active =
          mask ? invocation.engine().selectActive().map(Selection::inspect) : Optional.empty();
      if (active.isPresent() && active.get().unopened().isEmpty()) {
        for (Variable variable : active.get().variables().values()) {
          if (variable.sensitive()) {
            secrets.add(variable.name());
          } else {
            secrets.remove(variable.name());
          }
        }
      }
    } catch (Failure expected) {
      // Its files have changed since it was applied.
    }
    Resolved resolved = Surroundings.of(invocation.console().environment(), secrets);
    resolved.warnings().forEach(invocation::warn);
    return resolved;
  }

  private Resolved ofFiles(Invocation invocation) {
    List<Path> paths = new ArrayList<>();
    for (String name : files) {
      paths.add(invocation.file(name.equals("-") ? "/dev/stdin" : name));
    }
    return invocation.engine().selectFiles(paths).inspect();
  }

  /** An export that takes no secret fetches none, so a front-end build needs no keys. */
  private Resolved profile(Invocation invocation, List<String> words) {
    Selection selection = invocation.select(words);
    Workspace workspace = selection.workspace();
    Resolved inspected = workspace.inspect(workspace.plan(selection.choice()));
    schema = workspace.schema(inspected.plan());
    refuseLeaks(inspected);
    boolean complete = inspected.unopened().isEmpty();
    if (onlyNames()) {
      // Only a locked file hides names.
      return complete ? inspected : selection.resolve();
    }
    for (Variable variable : inspected.variables().values()) {
      complete &= variable.evaluated() || !isWanted(variable.name());
    }
    if (!complete) {
      return refuseLeaks(selection.deliver());
    }
    inspected.warnings().forEach(invocation::warn);
    schema.enforce(inspected, workspace.scope().environment());
    return inspected;
  }

  private Resolved refuseLeaks(Resolved profile) {
    List<Schema.Problem> leaks = new ArrayList<>(Exposure.leaks(schema, profile));
    leaks.removeIf(leak -> !onlyPublic || !passesPatterns(leak.name()));
    if (!leaks.isEmpty()) {
      throw Failure.of("--public would give away a secret of '" + profile.name() + "':")
          .advise(Schema.list(leaks))
          .advise("Take public = true off it, or give it a value that is no secret.");
    }
    return profile;
  }

  private Map<String, String> values(Invocation invocation, Resolved profile) {
    Map<String, String> values = sort ? new TreeMap<>() : new LinkedHashMap<>();
    for (Variable variable : profile.variables().values()) {
      if (variable.isSet() && isWanted(variable.name())) {
        values.put(variable.name(), onlyNames() ? "" : variable.shown(!mask));
      }
    }
    if ((onlyPublic || wholeSchema) && !onlyNames()) {
      // A bundle has no environment to find these in later.
      schema
          .supplied(profile, invocation.scope().environment())
          .forEach(
              (name, value) -> {
                if (isWanted(name)) {
                  values.put(name, mask && Mask.looksSecret(name, value) ? Mask.TEXT : value);
                }
              });
    }
    if (wholeSchema) {
      Set<String> unset = rules().keySet();
      unset.removeAll(values.keySet());
      values.put("SETENV_UNSET", String.join(",", unset));
    } else if (onlyNames()) {
      return values;
    }
    if (onlyPublic) {
      Exposure.doubts(schema, profile).forEach(invocation::warn);
      if (values.isEmpty() && include.isEmpty() && exclude.isEmpty()) {
        invocation.warn("no variable is public; set public = true under [schema.NAME]");
      }
    }
    for (String pattern : include) {
      if (values.keySet().stream().noneMatch(name -> Wildcard.matches(pattern.strip(), name))) {
        invocation.warn("--include " + pattern + " matches nothing that is exported");
      }
    }
    return values;
  }

  private boolean onlyNames() {
    return format.equals("types");
  }

  private Map<String, Rule> rules() {
    Map<String, Rule> rules = sort ? new TreeMap<>() : new LinkedHashMap<>();
    for (Rule rule : schema.rules().values()) {
      if (isWanted(rule.name())) {
        rules.put(rule.name(), rule);
      }
    }
    return rules;
  }

  private boolean isWanted(String name) {
    return passesPatterns(name) && (!onlyPublic || schema.isPublic(name));
  }

  private boolean passesPatterns(String name) {
    return (include.isEmpty() || matchesAny(include, name)) && !matchesAny(exclude, name);
  }

  private static boolean matchesAny(List<String> patterns, String name) {
    return patterns.stream().anyMatch(pattern -> Wildcard.matches(pattern.strip(), name));
  }
}
