package dev.setenv.engine.check;

import dev.setenv.advice.LoaderMismatches;
import dev.setenv.dotenv.Statement;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Delivery;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.schema.Exposure;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Schema;
import dev.setenv.secret.AccessCheck;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Monorepo;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Checks profiles. Unless it is to resolve, it needs no key, command, store or approval. */
public final class Validation {
  /** The check that compares a profile with the project's example. */
  public static final String EXAMPLE = "example";

  private static final int DAYS_OF_NOTICE = 14;

  private final CallContext context;
  private final Workspace workspace;
  private final LocalDate today;
  private final boolean strict;
  private final boolean resolve;

  /** Each finding once, with the profiles that it holds for. */
  private final Map<Finding, Set<String>> findings = new LinkedHashMap<>();

  private final Set<String> checked = new LinkedHashSet<>();
  private final Gaps gaps;
  private final List<AccessCheck.Problem> access;
  private final Set<AccessCheck.Problem> told = new HashSet<>();

  public Validation(CallContext context, boolean strict, boolean resolve) {
    this.context = context;
    this.strict = strict;
    this.resolve = resolve;
    workspace = context.workspace();
    today = LocalDate.now(context.clock());
    access = AccessCheck.of(workspace);
    gaps = new Gaps(uncomparedFiles(workspace));
  }

  /** The project's profiles; outside a project, or in one that is only bound, the user's. */
  static List<String> profilesOf(Workspace workspace) {
    return workspace.projects().stream().anyMatch(project -> !project.files().isEmpty())
        ? new ChoiceRules(workspace).statedProfiles()
        : List.copyOf(workspace.catalog().names());
  }

  /**
   * Checks the named profiles, or with none all of them and the rules that choose among them. At a
   * monorepo's root, it checks each app too.
   *
   * @param complete whether each variable of the example must have a real value
   */
  public void check(List<String> names, boolean complete) {
    List<Choice> choices =
        names.stream().map(name -> context.select(List.of(name)).choice()).toList();
    List<Workspace> apps = Monorepo.apps(workspace);
    // A profile that only the apps have is checked only there.
    checkHere(
        choices,
        complete,
        choice -> has(workspace, choice) || apps.stream().noneMatch(app -> has(app, choice)));
    apps.forEach(app -> checkApp(app, choices, complete));
    if (checked.isEmpty() && findings.isEmpty()) {
      throw Failure.of("There is no profile to check")
          .advise("Name one, or make one with 'setenv new NAME'.");
    }
  }

  private static boolean has(Workspace workspace, Choice choice) {
    return choice.profiles().stream().allMatch(workspace.catalog()::defines);
  }

  private void checkApp(Workspace app, List<Choice> choices, boolean complete) {
    if (app.fault().isPresent()) {
      findings.putIfAbsent(Finding.of(app.fault().get()), new LinkedHashSet<>());
      return;
    }
    Path directory = app.place().orElseThrow();
    Validation other = new Validation(context.in(directory), strict, resolve);
    other.checkHere(choices, complete, choice -> has(app, choice));
    String prefix = workspace.place().orElseThrow().relativize(directory) + " ";
    other.checked.forEach(profile -> checked.add(prefix + profile));
    other.findings.forEach((finding, profiles) -> {
      findings.putIfAbsent(finding, new LinkedHashSet<>());
      profiles.forEach(profile -> add(finding, prefix + profile));
    });
  }

  private void checkHere(List<Choice> named, boolean complete, Predicate<Choice> applies) {
    List<Choice> choices = named.stream().filter(applies).toList();
    choices.forEach(this::checkProfile);
    if (named.isEmpty()) {
      try {
        profilesOf(workspace).forEach(name -> checkProfile(new Choice(List.of(name))));
        checkProject();
      } catch (Failure failure) {
        findings.putIfAbsent(Finding.of(failure), new LinkedHashSet<>());
      }
    } else if (workspace.fault().isEmpty() && !choices.isEmpty()) {
      compareWithOthers(choices);
    }
    if (workspace.fault().isEmpty()) {
      List<String> profiles = checked.stream().filter(this::isProjects).toList();
      new ExampleCheck(workspace, this::add).run(profiles, !named.isEmpty(), complete);
    }
    // A framework's code has defaults of its own, so its modes differ in their names by design.
    gaps.report(
        workspace.framework().isPresent() ? Finding.Level.WARNING : Finding.Level.ERROR, this::add);
  }

  /** A profile of the user's has nothing to do with those of a project. */
  private void compareWithOthers(List<Choice> choices) {
    List<String> others = profilesOf(workspace);
    for (Choice choice : choices) {
      if (!workspace.planner().isClaimed(choice) && !others.containsAll(choice.profiles())) {
        return;
      }
    }
    for (String name : others) {
      try {
        if (!checked.contains(name)) {
          Plan plan = workspace.planner().plan(new Choice(List.of(name)));
          gaps.addOther(workspace.reader().inspect(plan), workspace.planner().schema(plan));
        }
      } catch (Failure expected) {
        // Its faults were not asked about.
      }
    }
  }

  private boolean isProjects(String choice) {
    return workspace.planner().isClaimed(Choice.of(choice));
  }

  public boolean hasProject() {
    return workspace.place().isPresent();
  }

  /** The gravest first. */
  public List<Finding> findings() {
    List<Finding> sorted = new ArrayList<>(findings.keySet());
    sorted.sort(Finding::compare);
    return sorted;
  }

  public Set<String> profilesWith(Finding finding) {
    return findings.getOrDefault(finding, Set.of());
  }

  public int count(Finding.Level level) {
    return (int) findings.keySet().stream().filter(finding -> finding.level() == level).count();
  }

  public Set<String> checked() {
    return checked;
  }

  private void checkProject() {
    for (AccessCheck.Problem problem : access) {
      if (problem.kind() != AccessCheck.Kind.UNRECORDED && !told.contains(problem)) {
        findings.putIfAbsent(findingOf(problem), new LinkedHashSet<>());
      }
    }
    for (Failure fault : new ChoiceRules(workspace).faults()) {
      findings.put(Finding.of(fault), new LinkedHashSet<>());
    }
  }

  private void checkProfile(Choice choice) {
    try {
      Resolved profile = workspace.reader().inspect(choice);
      // A profile with a default variant is that variant.
      if (checked.add(profile.name())) {
        Plan stored = profile.plan();
        profile = resolve ? resolved(profile) : profile;
        checkAccess(stored, profile);
        gaps.add(profile, workspace.planner().schema(profile.plan()));
        for (Finding finding : findingsOf(profile)) {
          add(finding, profile.name());
        }
      }
    } catch (Failure failure) {
      if (failure.kind() == Failure.Kind.UNKNOWN_PROFILE) {
        throw failure;
      }
      checked.add(choice.toString());
      add(Finding.of(failure), choice.toString());
      brokenLinesBeside(failure).forEach(other -> add(Finding.of(other), choice.toString()));
    }
  }

  /** A value with no record is unchecked. Unless it was opened, that is said of it anyway. */
  private void checkAccess(Plan plan, Resolved profile) {
    Set<Location> places = new HashSet<>();
    for (Layer layer : access.isEmpty() ? List.<Layer>of() : plan.layers()) {
      places.add(new Location(layer.file(), 0));
      layer.definitions().forEach(each -> places.add(each.location()));
    }
    for (AccessCheck.Problem problem : access) {
      boolean concerns =
          switch (problem.kind()) {
            case LIST -> problem.profile().equals(profile.name());
            case READERS, EXPOSED -> places.contains(problem.location());
            case UNRECORDED -> places.contains(problem.location()) && profile.isComplete(null);
          };
      if (concerns) {
        AccessCheck.inDetail(problem, profile.plan(), workspace.snapshot())
            .forEach(each -> add(findingOf(each), profile.name()));
        told.add(problem);
      }
    }
  }

  private static Finding findingOf(AccessCheck.Problem problem) {
    Finding.Level level =
        switch (problem.kind()) {
          case LIST, READERS -> Finding.Level.ERROR;
          case EXPOSED -> Finding.Level.WARNING;
          case UNRECORDED -> Finding.Level.UNCHECKED;
        };
    String check = problem.kind() == AccessCheck.Kind.EXPOSED ? "exposed" : "readers";
    String message = (problem.text() + ". " + problem.fix()).strip();
    return new Finding(level, check, problem.location(), problem.variable(), message);
  }

  /** A value that cannot be fetched is one more finding, and hides none of the others. */
  private Resolved resolved(Resolved inspected) {
    try {
      return new Delivery(context, workspace, inspected.plan().choice())
          .values(inspected, Delivery.Purpose.CHECK);
    } catch (Failure failure) {
      add(Finding.of(failure), inspected.name());
      return inspected;
    }
  }

  /** Reading a dotenv file stops at its first broken line, but all of them are to be told. */
  private List<Failure> brokenLinesBeside(Failure failure) {
    List<Failure> broken = new ArrayList<>();
    Path file = failure.location().map(Location::file).orElse(null);
    try {
      for (Project project : workspace.projects()) {
        if (file != null && project.envFiles().all().contains(file)) {
          for (Statement statement : project.dotenv(file).statements()) {
            if (statement instanceof Statement.Broken line) {
              broken.add(line.failure());
            }
          }
        }
      }
    } catch (Failure unreadable) {
      return List.of();
    }
    return List.copyOf(broken);
  }

  private List<Finding> findingsOf(Resolved profile) {
    List<Finding> found = new ArrayList<>();
    Schema schema = workspace.planner().schema(profile.plan());
    // Not this machine's environment: the verdict is to be the same wherever it is asked for.
    for (Schema.Problem problem : schema.check(profile, Map.of())) {
      Rule rule = schema.rules().get(problem.name());
      // Nobody but its owner has a personal value, so CI is not to miss it.
      if (problem.command().isEmpty() || rule == null || !rule.supply().personal()) {
        found.add(Finding.of(Finding.Level.ERROR, "schema", problem));
      }
    }
    for (Schema.Problem leak : Exposure.leaks(schema, profile)) {
      found.add(Finding.of(Finding.Level.ERROR, "public", leak));
    }
    for (Schema.Problem doubt : Exposure.doubts(schema, profile)) {
      found.add(Finding.of(Finding.Level.WARNING, "public", doubt));
    }
    List<Warning> warnings = new ArrayList<>(profile.warnings());
    warnings.addAll(LoaderMismatches.in(workspace, profile));
    for (Warning warning : warnings) {
      found.add(
          new Finding(Finding.Level.WARNING, "read", warning.location(), null, warning.problem()));
    }
    for (Variable variable : profile.variables().values()) {
      checkVariable(variable, found);
    }
    for (Location place : profile.unopened()) {
      String message =
          (place.line() == 0 ? "the file " : "this ")
              + Resolved.whyUnopened(place)
              + ", so its values and any missing names are not known";
      found.add(new Finding(Finding.Level.UNCHECKED, "locked", place, null, message));
    }
    return found;
  }

  private void checkVariable(Variable variable, List<Finding> found) {
    Definition definition = variable.definition();
    LocalDate expires = definition.expires();
    if (expires != null && expires.isBefore(today)) {
      found.add(Finding.about(Finding.Level.ERROR, "expires", definition, "expired on " + expires));
    } else if (expires != null && !expires.isAfter(today.plusDays(DAYS_OF_NOTICE))) {
      found.add(
          Finding.about(Finding.Level.WARNING, "expires", definition, "expires on " + expires));
    }
    if (!variable.evaluated()) {
      found.add(Finding.about(Finding.Level.UNCHECKED, "value", definition, whyUnread(definition)));
    } else if (strict && variable.isSet() && variable.value().isBlank()) {
      found.add(Finding.about(Finding.Level.ERROR, "empty", definition, "is empty"));
    }
  }

  private static String whyUnread(Definition definition) {
    return switch (definition.value().origin()) {
      case OTHER_FILE -> "comes from a file, which is read only with approval or --trust";
      case KEY, OTHER_PROGRAM -> "is encrypted";
      case COMMAND -> "comes from a command";
      case STORE -> "comes from a store";
      case WRITTEN, SOURCE -> "derives from a value that was not read";
    };
  }

  /** The {@code .local} files, which nobody else has, and for an app those of the root. */
  private static Set<Path> uncomparedFiles(Workspace workspace) {
    Set<Path> files = new HashSet<>();
    List<Project> projects = workspace.readableProjects();
    for (Project project : projects) {
      if (projects.getLast().isApp() && !project.root().equals(projects.getLast().root())) {
        files.addAll(project.files());
      }
      files.addAll(project.envFiles().local(""));
      for (String name : workspace.catalog().names()) {
        files.addAll(project.envFiles().local(name));
      }
    }
    return files;
  }

  /** An empty profile is for a finding about the project as a whole. */
  private void add(Finding finding, String profile) {
    Set<String> profiles = findings.computeIfAbsent(finding, key -> new LinkedHashSet<>());
    if (!profile.isEmpty()) {
      profiles.add(profile);
    }
  }
}
