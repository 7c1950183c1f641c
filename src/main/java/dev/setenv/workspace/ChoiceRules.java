package dev.setenv.workspace;

import dev.setenv.config.ProjectSettings;
import dev.setenv.git.GitCheckout;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Framework;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Value;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Suggestion;
import dev.setenv.text.Wildcard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says which profile a directory means when none is named and none is active. */
public final class ChoiceRules {
  /**
   * A choice with the reason for it.
   *
   * @param byProject whether the project's files made it, and not the user
   */
  public record Chosen(Choice choice, String reason, boolean byProject) {}

  private static final List<List<String>> SYNONYMS =
      List.of(
          List.of("production", "prod"),
          List.of("development", "dev"),
          List.of("staging", "stage"));

  private final Workspace workspace;
  private ProfileOptions.@Nullable Link undefined;
  private final List<String> warnings = new ArrayList<>();

  public ChoiceRules(Workspace workspace) {
    this.workspace = workspace;
  }

  public Optional<Chosen> choose(@Nullable String domain) {
    // Whoever gives a domain asks for the rules' answer, not for what the files hold now.
    Optional<Chosen> pinned = domain == null ? pinned() : bound();
    return pinned.isPresent() ? pinned : byRules(domain);
  }

  /** The choice that comes before every rule: the binding's, else that of the last file use. */
  public Optional<Chosen> pinned() {
    Optional<Chosen> bound = bound();
    return bound.isPresent() ? bound : inFiles();
  }

  /** The choice that the files are to follow, whatever they hold now. */
  public Optional<Chosen> chooseForFiles() {
    Optional<Chosen> bound = bound();
    return bound.isPresent() ? bound : byRules(null);
  }

  private Optional<Chosen> bound() {
    String name = workspace.binding().orElse(null);
    return name == null
        ? Optional.empty()
        : Optional.of(new Chosen(Choice.of(name), "this directory's binding", false));
  }

  /** The choice that the last {@code file use} wrote into the files here. */
  public Optional<Chosen> inFiles() {
    Project project = workspace.project().orElse(null);
    Path root = project == null ? workspace.place().orElse(null) : project.root();
    String name =
        root == null
            ? null
            : GeneratedFiles.profileAt(root, workspace.scope().home(), workspace.snapshot())
                .orElse(null);
    if (name == null) {
      return Optional.empty();
    }
    Choice choice = Choice.of(name);
    for (String profile : choice.profiles()) {
      if (!workspace.catalog().defines(profile)) {
        // It was removed, or it is only the name of a file such as config.json.P.
        return Optional.empty();
      }
    }
    return Optional.of(new Chosen(choice, "the last 'file use'", false));
  }

  private Optional<Chosen> byRules(@Nullable String domain) {
    ProjectSettings settings = workspace.settings();
    Map<String, String> environment = workspace.scope().environment();
    String branch =
        checkout().flatMap(git -> git.branch(environment, workspace.branchSnapshot())).orElse(null);
    return match(settings.branches(), branch, "branch ")
        .or(() -> match(settings.domains(), domain, "domain "))
        .or(() -> detect(settings.detect(), environment))
        .or(
            () ->
                fallback().map(name -> new Chosen(Choice.of(name), "the project's default", true)));
  }

  /** The choice that the directory asks for, even if there is no such profile. */
  public Optional<Choice> wanted() {
    try {
      return choose(null).map(Chosen::choice);
    } catch (Failure failure) {
      return Optional.ofNullable(undefined).map(link -> Choice.of(link.name()));
    }
  }

  /** Whether the directory means this profile, written as SETENV_PROFILE has it. */
  public boolean chooses(String name) {
    try {
      Chosen chosen = choose(null).orElse(null);
      return chosen != null && workspace.plan(chosen.choice()).choice().toString().equals(name);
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
        .orElseThrow(
            () ->
                Failure.of("No profile is named, active or chosen by this directory")
                    .advise(String.join("\n", warnings))
                    .advise("Name one of: " + String.join(", ", workspace.catalog().names())));
  }

  /** The checkout whose branch matters, if the project has rules for branches. */
  public Optional<GitCheckout> checkout() {
    return workspace.settings().branches().isEmpty()
        ? Optional.empty()
        : workspace.place().flatMap(place -> GitCheckout.around(place, workspace.snapshot()));
  }

  /** The profile for when no rule matches. */
  public Optional<String> fallback() {
    ProfileOptions.Link named = workspace.settings().defaultProfile();
    if (named != null) {
      return Optional.of(defined(named));
    }
    Project project = workspace.project().orElse(null);
    List<String> modes = project == null ? List.of() : project.order().modes();
    if (project != null && project.settings().framework() == Framework.SYMFONY) {
      return Optional.of(modeInFiles(project).orElse(modes.get(0)));
    } else if (workspace.catalog().isProjects(Project.IMPLIED)) {
      return Optional.of(Project.IMPLIED);
    }
    return modes.isEmpty() ? Optional.empty() : Optional.of(modes.get(0));
  }

  /** Symfony takes its mode from .env and .env.local when the environment gives none. */
  private Optional<String> modeInFiles(Project project) {
    List<Layer> layers = new ArrayList<>(project.base());
    layers.addAll(project.local(""));
    String mode = "";
    for (Layer layer : layers) {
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
      String usual = named == null ? fallback().orElse("") : named.name();
      names.removeIf(name -> !stated.contains(name) && !name.equals(usual));
      return names;
    }
    return stated;
  }

  /** Each value by which a variable of {@code detect} chooses, with the profile that it means. */
  public Map<String, String> detections() {
    Map<String, String> detections = new LinkedHashMap<>();
    List<String> names = detectable();
    for (String name : names) {
      detections.put(name, name);
    }
    for (List<String> pair : SYNONYMS) {
      for (int i = 0; i < 2; i++) {
        if (names.contains(pair.get(i))) {
          detections.putIfAbsent(pair.get(1 - i), pair.get(i));
        }
      }
    }
    return detections;
  }

  /** What to say of a variable of {@code detect} whose value means no profile. */
  public static String undetected(String variable) {
    return variable + " names no profile of this project, so detect passes over it";
  }

  /** The names that a variable of {@code detect} can choose. */
  public List<String> detectable() {
    List<String> names = new ArrayList<>(workspace.catalog().names());
    names.removeIf(name -> !Names.isProfile(name) || !workspace.catalog().isProjects(name));
    return names;
  }

  /** The name in a rule, provided that there is such a profile. */
  public String defined(ProfileOptions.Link link) {
    Catalog catalog = workspace.catalog();
    for (String name : Choice.of(link.name()).profiles()) {
      if (!catalog.defines(name)) {
        undefined = link;
        throw Failure.at(link.location(), "it chooses '" + name + "', which is not defined")
            .advise(Suggestion.of(name, catalog.names()));
      }
    }
    return link.name();
  }

  private Optional<Chosen> match(
      List<ProjectSettings.Rule> rules, @Nullable String text, String kind) {
    for (ProjectSettings.Rule rule : rules) {
      if (text != null && Wildcard.matches(rule.pattern(), text)) {
        return Optional.of(new Chosen(Choice.of(defined(rule.profile())), kind + text, true));
      }
    }
    return Optional.empty();
  }

  private Optional<Chosen> detect(List<String> variables, Map<String, String> environment) {
    warnings.clear();
    for (String variable : variables) {
      String value = environment.getOrDefault(variable, "");
      String profile = value.isEmpty() ? null : detections().get(value);
      if (profile != null) {
        return Optional.of(new Chosen(Choice.of(profile), variable + "=" + value, true));
      } else if (!value.isEmpty()) {
        warnings.add(undetected(Names.isProfile(value) ? variable + "=" + value : variable));
      }
    }
    return Optional.empty();
  }
}
