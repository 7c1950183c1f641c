package dev.setenv.advice;

import dev.setenv.framework.Framework;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Placeholders;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.ExampleEntry;
import dev.setenv.project.ExampleFiles;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectExample;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Schema;
import dev.setenv.schema.Supply;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Compares a profile with what its project's examples and schema ask for. {@code init}, {@code
 * validate}, {@code doctor} and the prompt's notice all go by this one comparison.
 *
 * <p>It looks only at how values are written. So it needs no key and no approval, and an encrypted
 * value counts as filled in, whoever can read it.
 */
public final class Needs {
  private static final List<String> USUAL = List.of("dev", "development", "local");
  private static final Set<String> DEPLOYED = Set.of("prod", "production");

  private final Workspace workspace;
  private final Project project;
  private final List<ProjectExample> examples;
  private final Plan plan;
  private final Schema schema;

  /** The variables that a file of the user's has in a comment. */
  private final Map<Path, Set<String>> commentedOut = new HashMap<>();

  private Needs(
      Workspace workspace, Project project, List<ProjectExample> examples, Choice choice) {
    this.workspace = workspace;
    this.project = project;
    this.examples = examples;
    plan = isDefined(workspace, choice) ? planOf(choice) : baseOf(choice);
    schema = workspace.planner().schema(plan);
  }

  /** Those of the profile for everyday work; none outside a project. */
  public static Optional<Needs> of(Workspace workspace) {
    return of(workspace, everyday(workspace));
  }

  /** A directory that has nothing but an example counts as a project here. */
  public static Optional<Needs> of(Workspace workspace, Choice choice) {
    return workspace
        .project()
        .or(() -> workspace.place().map(place -> Project.at(place, workspace.scope())))
        .map(project -> {
          List<ProjectExample> all = ProjectExample.of(project, workspace.scope().environment());
          return new Needs(workspace, project, all, choice);
        });
  }

  /** The variables that the user has no line for. It is quick where a project asks for none. */
  public static List<Need> newIn(Workspace workspace, Project project) {
    List<ProjectExample> examples = ProjectExample.of(project);
    boolean asks = !examples.isEmpty();
    for (Project each : workspace.projects()) {
      asks |= !each.schema().rules().isEmpty();
    }
    List<Need> needs = new ArrayList<>();
    if (asks) {
      needs.addAll(new Needs(workspace, project, examples, everyday(workspace)).all());
      needs.removeIf(need -> !need.isNew());
    }
    return needs;
  }

  /** The profile that the directory has on no special branch, unless that is for production. */
  private static Choice everyday(Workspace workspace) {
    List<ChoiceRules.Rule> rules = new ChoiceRules(workspace).rules(false);
    if (!rules.isEmpty() && rules.getLast().subject().isEmpty()) {
      Choice chosen = Choice.of(rules.getLast().choice());
      if (chosen.profiles().stream().noneMatch(name -> isNotForEveryday(workspace, name))) {
        return chosen;
      }
    }
    return Choice.of(
        USUAL.stream().filter(workspace.catalog()::isProjects).findFirst().orElse(Project.IMPLIED));
  }

  private static boolean isNotForEveryday(Workspace workspace, String profile) {
    return DEPLOYED.contains(profile)
        || (workspace.catalog().defines(profile)
            && (!workspace.catalog().isProjects(profile)
                || workspace.catalog().options(profile).protect()));
  }

  private static boolean isDefined(Workspace workspace, Choice choice) {
    return choice.profiles().stream().allMatch(workspace.catalog()::defines)
        && workspace.planner().isClaimed(choice);
  }

  private Plan planOf(Choice choice) {
    return workspace.reader().withSourceFiles(workspace.planner().plan(choice));
  }

  /** What a profile will start from, whose own file a clone lacks. */
  private Plan baseOf(Choice choice) {
    List<Layer> layers = new ArrayList<>();
    workspace.projects().forEach(each -> layers.addAll(each.base()));
    Plan base = new Plan(choice, layers, ProfileOptions.NONE, true);
    return workspace.planner().schema(base).fillIn(base);
  }

  public Project project() {
    return project;
  }

  public Plan plan() {
    return plan;
  }

  public List<ProjectExample> examples() {
    return examples;
  }

  /** In a project with no env file, the examples among which only a person can choose. */
  public List<String> unusedExamples() {
    return examples.isEmpty() && project.envFiles().all().isEmpty()
        ? Disk.list(project.root()).stream().filter(ExampleFiles::isExampleName).toList()
        : List.of();
  }

  /** The profile, or of several the last. */
  public String profile() {
    return plan.choice().profiles().getLast();
  }

  public boolean isProfileDefined() {
    return isDefined(workspace, plan.choice());
  }

  /** Whether a locked file or a source may set any name, so that none is known to be missing. */
  public boolean isUnknown() {
    return plan.layers().stream().anyMatch(layer -> layer.locked() != null);
  }

  /** In the order of the examples, and then of the schema. */
  public List<Need> all() {
    List<Need> needs = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (ProjectExample example : examples) {
      Set<String> names = new LinkedHashSet<>(example.entries().keySet());
      if (example.isForLayer()) {
        names.removeIf(name -> isUnknown() || !seen.add(name));
      }
      needs.addAll(among(names, example));
    }
    Set<String> ruled = new LinkedHashSet<>();
    for (Rule rule : schema.rules().values()) {
      if (!seen.contains(rule.name())
          && !rule.location().file().equals(workspace.user().path())
          && isWanted(rule)
          && (rule.supply().personal() || !isUnknown())) {
        ruled.add(rule.name());
      }
    }
    needs.addAll(among(ruled, null));
    return needs;
  }

  /** The needs among some names, going by the files that a copy of an example would join. */
  public List<Need> among(Set<String> names, @Nullable ProjectExample example) {
    List<Layer> layers = layersFor(example);
    Map<String, Definition> winners = new HashMap<>();
    layers.forEach(layer -> layer.definitions().forEach(each -> winners.put(each.name(), each)));
    Framework framework = project.settings().framework();
    List<Need> needs = new ArrayList<>();
    for (String name : names) {
      Definition current = winners.get(name);
      if (current == null || !isFilled(current)) {
        Rule rule = schema.rules().get(name);
        boolean declined = current == null && isCommentedOut(name, layers);
        boolean wanted = rule != null && isWanted(rule);
        needs.add(new Need(name, example, rule, current, declined, wanted, framework));
      }
    }
    return needs;
  }

  /** The layers that decide whether an example's names are set, lowest first. */
  public List<Layer> layersFor(@Nullable ProjectExample example) {
    List<Layer> layers = new ArrayList<>(plan.layers());
    if (example != null) {
      // setenv sets the variable for a framework's mode, but the app alone has it from the file.
      layers.removeIf(layer -> project.isFrameworks(layer) && Project.isConfig(layer.file()));
      layers.removeIf(layer -> !example.isForLayer() || layer.file().equals(example.file()));
      example
          .namedCopy(project)
          .filter(copy -> layers.stream().noneMatch(layer -> layer.file().equals(copy)))
          .filter(workspace.snapshot()::exists)
          .ifPresent(copy -> layers.add(project.dotenv(copy).layer()));
    }
    return layers;
  }

  /** Whether a value is neither blank nor a placeholder. */
  public static boolean isFilled(Definition definition) {
    if (!(definition.value() instanceof Value.Literal
        || definition.value() instanceof Value.Template)) {
      return true;
    }
    String text = ExampleEntry.textOf(definition);
    return !text.isEmpty() && !Placeholders.isIn(text);
  }

  /** Whether the project has any dotenv file that could be an example's copy. */
  public boolean hasCopy(ProjectExample example) {
    return layersFor(example).stream().map(Layer::file).anyMatch(this::isDotenv);
  }

  /** Whether a layer's file is one of this project's, and neither TOML nor locked. */
  private boolean isDotenv(Path file) {
    boolean beside =
        List.of(project.root(), project.envFiles().directory()).contains(file.getParent());
    return beside && !file.toString().endsWith(".toml") && !EnvFiles.isLocked(file);
  }

  /** Whether the schema refuses this profile without a variable. */
  public boolean isRequired(Need need) {
    Rule rule = need.rule();
    return rule != null && rule.supply().isRequiredIn(plan.choice());
  }

  private boolean isWanted(Rule rule) {
    Supply supply = rule.supply();
    return supply.isRequiredIn(plan.choice())
        || (supply.profiles().isEmpty() && (supply.personal() || supply.generator() != null));
  }

  private boolean isCommentedOut(String name, List<Layer> layers) {
    return layers.stream()
        .map(Layer::file)
        .filter(this::isDotenv)
        .anyMatch(file -> commentedOut.computeIfAbsent(file, this::namesInComments).contains(name));
  }

  private Set<String> namesInComments(Path file) {
    return ExampleEntry.commentedOut(project.dotenv(file));
  }
}
