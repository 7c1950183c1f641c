package dev.setenv.engine.doctor;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.store.RepositoryScan;
import dev.setenv.git.Git;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Layer;
import dev.setenv.project.Project;
import dev.setenv.secret.scan.Leak;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Runs the scan for leaks on a project's own files, so that doctor and the scan agree. */
final class LeakCheck {
  private static final String CHECK = "secrets";

  private LeakCheck() {}

  static List<Diagnosis> of(CallContext context) {
    List<Project> projects = context.workspace().projects();
    if (projects.isEmpty()) {
      return List.of(Diagnosis.fine(CHECK, "there is no project here to check"));
    }
    Scope scope = context.scope();
    Git git = Git.in(scope.requireDirectory(), scope.environment());
    boolean inRepository = git.output("rev-parse", "--show-toplevel").isPresent();
    return Diagnosis.orFine(
        inRepository ? leaks(context, projects) : List.of(),
        CHECK,
        "git tracks no plain secret in this project's env files");
  }

  private static List<Diagnosis> leaks(CallContext context, List<Project> projects) {
    RepositoryScan scan = new RepositoryScan(context, context.scope().environment());
    List<Path> files = projects.stream().flatMap(project -> project.files().stream()).toList();
    Map<Location, String> variables = variables(projects);
    Map<Path, Set<String>> found = new TreeMap<>();
    for (Leak leak : scan.inPlainText(files.stream().map(Disk::real).toList())) {
      Path file = scan.root().resolve(leak.file());
      Set<String> names = found.computeIfAbsent(file, _ -> new TreeSet<>());
      if (!leak.rule().equals(Leak.ENV_FILE)) {
        names.add(variables.getOrDefault(new Location(file, leak.line()), "line " + leak.line()));
      }
    }
    List<Diagnosis> problems = new ArrayList<>();
    found.forEach((file, names) -> problems.add(diagnosis(context.user().shown(file), names)));
    return problems;
  }

  private static Diagnosis diagnosis(String file, Set<String> names) {
    return names.isEmpty()
        ? new Diagnosis(
            CHECK,
            "git tracks " + file + ", which is usually one person's file",
            "git rm --cached " + file,
            false)
        : new Diagnosis(
            CHECK,
            "git tracks " + file + ", which has in the clear: " + String.join(", ", names),
            "change those secrets, and store the new ones with 'setenv add PROFILE KEY --secret'");
  }

  private static Map<Location, String> variables(List<Project> projects) {
    List<Layer> layers = new ArrayList<>();
    for (Project project : projects) {
      layers.addAll(project.base());
      layers.addAll(project.local(""));
      for (String profile : project.profiles()) {
        layers.addAll(project.layers(profile));
        layers.addAll(project.local(profile));
      }
    }
    Map<Location, String> names = new HashMap<>();
    layers.forEach(
        layer -> layer.definitions().forEach(each -> names.put(each.location(), each.name())));
    return names;
  }
}
