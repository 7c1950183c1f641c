package dev.setenv.engine.doctor;

import dev.setenv.edit.AppFinder;
import dev.setenv.engine.call.CallContext;
import dev.setenv.project.Apps;
import dev.setenv.project.Discovery;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import dev.setenv.workspace.Monorepo;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Checks the projects that inherit from the one here, and looks for apps that have none. */
final class AppChecks {
  private static final String CHECK = "apps";

  private AppChecks() {}

  /** Gives only what is not among the diagnoses of the root, which each app would repeat. */
  static List<Diagnosis> of(CallContext context, List<Diagnosis> known) {
    Workspace root = context.workspace();
    List<Workspace> apps = Monorepo.inheritors(root);
    List<Diagnosis> problems = new ArrayList<>();
    for (Workspace app : apps) {
      Path directory = app.place().orElseThrow();
      // A project that merely inherits has never decided the root's exit status.
      boolean counts = Apps.isListed(directory, root.projects());
      for (Diagnosis each : ofApp(context.in(directory), root)) {
        if (each.fix() != null && !known.contains(each)) {
          String text = context.user().shown(directory) + ": " + each.text();
          problems.add(new Diagnosis(each.check(), text, each.fix(), each.fails() && counts));
        }
      }
    }
    problems.addAll(withoutProject(context));
    return apps.isEmpty()
        ? problems
        : Diagnosis.orFine(problems, CHECK, "checked " + Printable.count(apps.size(), "app"));
  }

  private static List<Diagnosis> ofApp(CallContext app, Workspace root) {
    try {
      List<Diagnosis> diagnoses = new ArrayList<>(DataChecks.ofProject(app));
      if (root.trust().isAllowed() && !app.workspace().trust().isAllowed()) {
        String text = "it is " + app.workspace().trust().state().words();
        diagnoses.add(new Diagnosis(CHECK, text, "setenv allow", false));
      }
      return List.copyOf(diagnoses);
    } catch (Failure failure) {
      String fix = "setenv edit --path " + quote(app, app.scope().requireDirectory());
      return List.of(new Diagnosis("files", String.valueOf(failure.getMessage()), fix));
    }
  }

  /** In such a directory, commands show the root's variables and none of the app's. */
  private static List<Diagnosis> withoutProject(CallContext context) {
    Path root = context.workspace().place().filter(Discovery::hasConfig).orElse(null);
    List<Diagnosis> problems = new ArrayList<>();
    for (Path app : root == null ? List.<Path>of() : AppFinder.in(root, context.scope())) {
      if (!Discovery.hasConfig(app) && !Apps.isListed(app, context.workspace().projects())) {
        String text = context.user().shown(app) + " has env files but no project";
        problems.add(
            new Diagnosis(CHECK, text, "setenv init --path " + quote(context, app), false));
      }
    }
    return problems;
  }

  private static String quote(CallContext context, Path directory) {
    String shown = context.user().shown(directory);
    return shown.matches("[\\w./~-]+") ? shown : Dialects.SH.quote(directory.toString());
  }
}
