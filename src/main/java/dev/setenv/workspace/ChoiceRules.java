package dev.setenv.workspace;

import dev.setenv.config.ProjectSettings;
import dev.setenv.framework.Framework;
import dev.setenv.git.GitCheckout;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Value;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Suggestion;
import dev.setenv.text.Wildcard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Says which profile a directory means when none is named and none is active. A workspace goes in,
 * and one ordered list of {@link Rule}s comes out: the binding, the last {@code file use}, {@code
 * branches}, {@code domains}, {@code detect} and the default. The first rule that matches decides.
 *
 * <p>That list is the only place where the order is coded. This class evaluates it for commands,
 * and the cache compiles the same list into the hook's script. A rule that does not match has no
 * effect, so making the list never asks whether a profile exists. Only the rule that matched is
 * held to that, and then the hook and {@code run} give the same error.
 */
public final class ChoiceRules {
  /**
   * A choice with the reason for it.
   *
   * @param byProject whether the project's files made it, and not the user
   */
  public record Chosen(Choice choice, String reason, boolean byProject) {}

  /** What a rule looks at. */
  public enum Kind {
    BINDING,
    FILE_USE,
    BRANCH,
    DOMAIN,
    VARIABLE,
    DEFAULT
  }

  /**
   * One way to choose.
   *
   * @param subject the pattern for a branch or a domain, or the name of a variable
   * @param choice empty for a variable, whose value chooses among the {@link #detections}
   * @param location where the project's settings name the choice, if they do
   */
  public record Rule(Kind kind, String subject, String choice, @Nullable Location location) {
    public boolean isProjects() {
      return kind != Kind.BINDING && kind != Kind.FILE_USE;
    }
  }

  private final Workspace workspace;
  private @Nullable Rule matched;
  private List<Layer> layersThatChoose = List.of();
  private final List<String> warnings = new ArrayList<>();

  public ChoiceRules(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The rules in order. The list ends early with a rule that always matches. */
  public List<Rule> rules(boolean withFileUse) {
    Rule own = usersRule(withFileUse);
    return own == null ? projectRules() : List.of(own);
  }

  /** The rule that comes before all of the project's, if the user has made one. */
  public @Nullable Rule usersRule(boolean withFileUse) {
    String bound = workspace.binding().orElse(null);
    if (bound != null) {
      return new Rule(Kind.BINDING, "", bound, null);
    }
    String used = withFileUse ? inFiles().orElse(null) : null;
    return used == null ? null : new Rule(Kind.FILE_USE, "", used, null);
  }

  private List<Rule> projectRules() {
    ProjectSettings settings = workspace.settings();
    List<Rule> rules = new ArrayList<>();
    for (ProjectSettings.Rule each : settings.branches()) {
      rules.add(stated(Kind.BRANCH, each.pattern(), each.profile()));
    }
    for (ProjectSettings.Rule each : settings.domains()) {
      rules.add(stated(Kind.DOMAIN, each.pattern(), each.profile()));
    }
    for (String variable : settings.detect()) {
      rules.add(new Rule(Kind.VARIABLE, variable, "", null));
    }
    ProfileOptions.Link named = settings.defaultProfile();
    if (named != null) {
      rules.add(stated(Kind.DEFAULT, "", named));
    } else {
      impliedDefault().ifPresent(name -> rules.add(new Rule(Kind.DEFAULT, "", name, null)));
    }
    return rules;
  }

  private static Rule stated(Kind kind, String pattern, ProfileOptions.Link link) {
    return new Rule(kind, pattern, link.name(), link.location());
  }

  /** The choice that the last {@code file use} wrote into the files here. */
  public Optional<String> inFiles() {
    Project project = workspace.project().orElse(null);
    Path root = project == null ? workspace.place().orElse(null) : project.root();
    // The profile may have been removed, or be only the name of a file such as config.json.P.
    return Optional.ofNullable(root)
        .flatMap(at -> GeneratedFiles.profileAt(at, workspace.scope().home(), workspace.snapshot()))
        .filter(name -> missingIn(name) == null);
  }

  public Optional<Chosen> choose(@Nullable String domain) {
    // Whoever gives a domain asks for the rules' answer, not for what the files hold now.
    return first(rules(domain == null), domain);
  }

  /** The choice that the files are to follow, whatever they hold now. */
  public Optional<Chosen> chooseForFiles() {
    return first(rules(false), null);
  }

  private Optional<Chosen> first(List<Rule> rules, @Nullable String domain) {
    warnings.clear();
    GitCheckout git = checkout(rules, workspace.branchSnapshot()).orElse(null);
    String branch = git == null ? null : git.branch(workspace.scope().environment()).orElse(null);
    for (Rule rule : rules) {
      Chosen chosen =
          switch (rule.kind()) {
            case BINDING -> chosen(rule, "this directory's binding");
            case FILE_USE -> chosen(rule, "the last 'file use'");
            case BRANCH -> matches(rule, branch) ? chosen(rule, "branch " + branch) : null;
            case DOMAIN -> matches(rule, domain) ? chosen(rule, "domain " + domain) : null;
            case VARIABLE -> detect(rule.subject());
            case DEFAULT -> chosen(rule, "the project's default");
          };
      if (chosen != null) {
        return Optional.of(chosen);
      }
    }
    return Optional.empty();
  }

  private static boolean matches(Rule rule, @Nullable String text) {
    return text != null && Wildcard.matches(rule.subject(), text);
  }

  private Chosen chosen(Rule rule, String reason) {
    matched = rule;
    Failure fault = faultOf(rule);
    if (fault != null) {
      throw fault;
    }
    return new Chosen(Choice.of(rule.choice()), reason, rule.isProjects());
  }

  private @Nullable Chosen detect(String variable) {
    String value = workspace.scope().environment().getOrDefault(variable, "");
    String profile = value.isEmpty() ? null : detections().get(value);
    if (profile == null && !value.isEmpty()) {
      warnings.add(undetected(Names.isProfile(value) ? variable + "=" + value : variable));
    }
    return profile == null ? null : new Chosen(Choice.of(profile), variable + "=" + value, true);
  }

  /** The error that each of the project's rules would give if it matched. */
  public List<Failure> faults() {
    return projectRules().stream().map(this::faultOf).filter(Objects::nonNull).toList();
  }

  /** Fails as {@link #choose} does, if the hook's script has picked a profile that is missing. */
  public void checkPicked(Choice picked) {
    if (missingIn(picked.toString()) != null) {
      choose(null);
    }
  }

  private @Nullable Failure faultOf(Rule rule) {
    Location location = rule.location();
    String name = location == null ? null : missingIn(rule.choice());
    if (location == null || name == null) {
      return null;
    }
    String noun = rule.kind() == Kind.BRANCH ? "branch" : "domain";
    String who =
        rule.kind() == Kind.DEFAULT
            ? "the default"
            : "the rule for the " + noun + " '" + rule.subject() + "'";
    Project project = workspace.project().orElseThrow();
    Path file = project.root().relativize(project.envFiles().fileFor(name));
    String create = EnvFiles.canName(name) ? file.toString() : "that profile";
    return Failure.at(location, who + " needs the profile '" + name + "', which does not exist")
        .advise(Suggestion.of(name, workspace.catalog().names()))
        .advise("Create " + create + ", or change that line.");
  }

  private @Nullable String missingIn(String choice) {
    for (String name : Choice.of(choice).profiles()) {
      if (!workspace.catalog().defines(name)) {
        return name;
      }
    }
    return null;
  }

  /** The choice that the directory asks for, even if there is no such profile. */
  public Optional<Choice> wanted() {
    try {
      return choose(null).map(Chosen::choice);
    } catch (Failure failure) {
      return Optional.ofNullable(matched).map(rule -> Choice.of(rule.choice()));
    }
  }

  /** Whether the directory means this profile, written as SETENV_PROFILE has it. */
  public boolean chooses(String name) {
    try {
      Chosen chosen = choose(null).orElse(null);
      return chosen != null
          && workspace.planner().plan(chosen.choice()).choice().toString().equals(name);
    } catch (Failure broken) {
      // A rule that is at fault must not keep anyone from another profile.
      return false;
    }
  }

  /** What was odd on the way to the last choice. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** As {@link #choose}, but having no answer is an error. */
  public Chosen require(@Nullable String domain) {
    return choose(domain)
        .orElseThrow(() ->
            Failure.of("No profile was given, none is active, and this directory has no default")
                .advise(String.join("\n", warnings))
                .advise("Name one of: " + String.join(", ", workspace.catalog().names())));
  }

  /** The checkout whose branch matters, if any of the rules is for a branch. */
  public Optional<GitCheckout> checkout(List<Rule> rules, Snapshot snapshot) {
    for (Rule rule : rules) {
      if (rule.kind() == Kind.BRANCH) {
        return GitCheckout.around(workspace.place().orElseThrow(), snapshot);
      }
    }
    return Optional.empty();
  }

  /** Whether the project has rules for branches, and git itself names the branch. */
  public boolean followsBranch() {
    return checkout(projectRules(), new Snapshot())
        .flatMap(git -> git.ownBranch(workspace.scope().environment()))
        .isPresent();
  }

  /** The dotenv layers that the rules have been made from so far. */
  public List<Layer> layersThatChoose() {
    return layersThatChoose;
  }

  /** The profile for when no rule matches and the settings name no default. */
  private Optional<String> impliedDefault() {
    Project project = workspace.project().orElse(null);
    List<String> modes = project == null ? List.of() : project.order().modes();
    Framework framework = project == null ? null : project.settings().framework();
    if (project != null && framework != null && framework.has(Framework.Trait.MODE_FROM_FILES)) {
      return Optional.of(modeInFiles(project).orElse(modes.get(0)));
    } else if (workspace.catalog().isProjects(Project.IMPLIED)) {
      return Optional.of(Project.IMPLIED);
    }
    return modes.isEmpty() ? Optional.empty() : Optional.of(modes.get(0));
  }

  /** Symfony takes its mode from .env and .env.local when the environment gives none. */
  private Optional<String> modeInFiles(Project project) {
    layersThatChoose = new ArrayList<>(project.base());
    layersThatChoose.addAll(project.local(""));
    String mode = "";
    for (Layer layer : layersThatChoose) {
      for (Definition definition : layer.definitions()) {
        if (definition.name().equals(project.order().modeVariable())
            && definition.value() instanceof Value.Literal literal) {
          mode = literal.text();
        }
      }
    }
    return project.profiles().contains(mode) ? Optional.of(mode) : Optional.empty();
  }

  /**
   * The project's profiles for a command that goes through all of them. The base alone, or a mode
   * with no file, would seem to lack every name of the others.
   */
  public List<String> statedProfiles() {
    Catalog catalog = workspace.catalog();
    List<String> names = new ArrayList<>(catalog.names());
    names.removeIf(name -> !catalog.isProjects(name));
    List<String> stated = new ArrayList<>(names);
    stated.removeIf(catalog::isImplied);
    if (stated.isEmpty() || workspace.framework().isPresent()) {
      ProfileOptions.Link named = workspace.settings().defaultProfile();
      String usual = named == null ? impliedDefault().orElse("") : named.name();
      names.removeIf(name -> !stated.contains(name) && !name.equals(usual));
      return names;
    }
    return stated;
  }

  /** Each value by which a variable of {@code detect} chooses, with the profile that it means. */
  public Map<String, String> detections() {
    Map<String, String> detections = new LinkedHashMap<>();
    List<String> names = new ArrayList<>(workspace.catalog().names());
    names.removeIf(name -> !Names.isProfile(name) || !workspace.catalog().isProjects(name));
    for (String name : names) {
      detections.put(name, name);
    }
    for (String name : names) {
      if (!name.contains(":")) {
        detections.putIfAbsent(Names.synonym(name), name);
      }
    }
    return detections;
  }

  /** What to say of a variable of {@code detect} whose value means no profile. */
  public static String undetected(String variable) {
    return variable + " matches no profile of this project, so the detect setting ignores it";
  }
}
