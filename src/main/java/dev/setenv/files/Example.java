package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.dotenv.DotenvQuoting;
import dev.setenv.dotenv.Statement;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Value;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Project;
import dev.setenv.schema.Rule;
import dev.setenv.text.Location;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The lines of a {@code .env.example}: every name, and only those values that are safe to share.
 */
public final class Example {
  private final Workspace workspace;
  private final boolean namesOnly;
  private final int profiles;
  private final Map<String, List<Definition>> winners = new LinkedHashMap<>();
  private final Map<String, Rule> rules = new LinkedHashMap<>();
  private final Set<Location> locked = new LinkedHashSet<>();
  private final Map<Path, Map<Integer, Statement>> statements = new HashMap<>();

  /** Nothing is resolved, so nothing is fetched and nothing comes in from the environment. */
  public Example(Workspace workspace, List<Choice> choices, boolean namesOnly) {
    this.workspace = workspace;
    this.namesOnly = namesOnly;
    profiles = choices.size();
    for (Choice choice : choices) {
      Plan plan = workspace.reader().withSourceFiles(workspace.planner().plan(choice));
      rules.putAll(workspace.planner().schema(plan).rules());
      Map<String, Definition> top = new LinkedHashMap<>();
      for (Layer layer : plan.layers()) {
        if (layer.locked() != null) {
          locked.add(layer.locked().location());
        } else if (!plan.usesProject() || !layer.file().equals(workspace.user().path())) {
          layer.definitions().forEach(definition -> add(top, definition));
        }
      }
      top.values().removeIf(Example::isNoSetting);
      top.forEach(
          (name, each) -> winners.computeIfAbsent(name, key -> new ArrayList<>()).add(each));
    }
    for (Rule rule : rules.values()) {
      if (rule.required() || !rule.supply().profiles().isEmpty()) {
        winners.putIfAbsent(rule.name(), List.of());
      }
    }
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(winners.keySet());
  }

  /** The files whose names are missing here, because they are encrypted. */
  public Set<Location> locked() {
    return Collections.unmodifiableSet(locked);
  }

  /** The lines for one variable, with the comment that describes it. */
  public String linesFor(String name) {
    List<Definition> definitions = requireNonNull(winners.get(name));
    Rule rule = rules.get(name);
    List<String> comments = definitions.isEmpty() ? List.of() : commentsAbove(definitions.get(0));
    if (rule != null && !rule.description().isEmpty()) {
      comments = rule.description().lines().map(line -> ("# " + line).strip()).toList();
    }
    Set<String> values = new HashSet<>();
    definitions.forEach(definition -> values.add(shareable(definition)));
    // A value that differs between profiles, or that only some have, is one deployment's own.
    boolean shared = values.size() == 1 && definitions.size() == profiles;
    boolean shown = shared && !namesOnly && (rule == null || !rule.secret());
    StringBuilder lines = new StringBuilder();
    comments.forEach(comment -> lines.append(comment).append('\n'));
    return lines + name + "=" + (shown ? values.iterator().next() : "") + "\n";
  }

  /** Whether a definition only removes or extends what the environment has. */
  private static boolean isNoSetting(Definition definition) {
    return switch (definition.value().form()) {
      case UNSET, ENTRIES -> true;
      case LITERAL, TEMPLATE, DEFAULT, PORT, PATH, FILE, AGE, FOREIGN, COMMAND, FROM, SOURCE ->
          false;
    };
  }

  /** A personal override gives at most its name. */
  private static void add(Map<String, Definition> top, Definition definition) {
    if (!top.containsKey(definition.name())
        || !EnvFileNames.isLocal(definition.location().file())) {
      top.put(definition.name(), definition);
    }
  }

  private String shareable(Definition definition) {
    Value value = definition.value();
    if (EnvFileNames.isLocal(definition.location().file())
        || Mask.looksSecretAsWritten(definition.name(), definition.source())) {
      return "";
    }
    return switch (value.form()) {
      case LITERAL -> plain(definition.name(), ((Value.Literal) value).text());
      case DEFAULT -> plain(definition.name(), ((Value.Default) value).text());
      case PORT -> Integer.toString(((Value.Port) value).first());
      // An unbraced $word is as often part of a password as it is a reference.
      case TEMPLATE ->
          statementsOf(definition.location().file()).containsKey(definition.location().line())
                  && !definition.source().replace("${", "").contains("$")
              ? definition.source()
              : "";
      case ENTRIES, PATH, UNSET, FILE, AGE, FOREIGN, COMMAND, FROM, SOURCE -> "";
    };
  }

  private String plain(String name, String text) {
    DotenvQuoting quoting = DotenvQuoting.of(workspace.framework());
    // An example that the framework would misread is worse than none.
    boolean misread = workspace.framework().isPresent() && quoting.caution(text).isPresent();
    return misread || Mask.looksSecret(name, text) ? "" : quoting.spell(name, text);
  }

  private List<String> commentsAbove(Definition definition) {
    Map<Integer, Statement> lines = statementsOf(definition.location().file());
    List<String> comments = new ArrayList<>();
    for (int line = definition.location().line() - 1;
        lines.get(line) instanceof Statement.Comment comment;
        line--) {
      if (isProse(comment.text().strip())) {
        comments.add(0, comment.text().strip());
      }
    }
    return comments;
  }

  /** Not a mark, a line that was commented out, or a note of a secret. */
  private static boolean isProse(String comment) {
    int colon = comment.indexOf(':');
    return !comment.contains("=")
        && !comment.startsWith("#@")
        && !comment.equals("##")
        && !comment.startsWith(GeneratedFiles.HEADER)
        && !Mask.looksSecretAsWritten(
            colon < 0 ? "" : comment.substring(0, colon).replace(' ', '_'), comment);
  }

  private Map<Integer, Statement> statementsOf(Path file) {
    return statements.computeIfAbsent(
        file,
        key -> {
          Map<Integer, Statement> byLine = new HashMap<>();
          for (Project project : workspace.projects()) {
            if (project.envFiles().all().contains(file)) {
              project
                  .dotenv(file)
                  .statements()
                  .forEach(each -> byLine.put(each.span().line(), each));
            }
          }
          return byLine;
        });
  }
}
