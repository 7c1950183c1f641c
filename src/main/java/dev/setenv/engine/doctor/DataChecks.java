package dev.setenv.engine.doctor;

import dev.setenv.advice.ProjectAdvice;
import dev.setenv.engine.call.CallContext;
import dev.setenv.home.Bindings;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Checks what the user has stored, and the project here. */
public final class DataChecks {
  private static final Set<PosixFilePermission> OWNER =
      PosixFilePermissions.fromString("rwx------");

  private final CallContext context;
  private final Home home;

  public DataChecks(CallContext context) {
    this.context = context;
    home = context.scope().home();
  }

  public List<Diagnosis> all() {
    List<Diagnosis> diagnoses = new ArrayList<>(modes());
    try {
      Workspace workspace = context.workspace();
      diagnoses.addAll(bindings());
      diagnoses.addAll(hiddenProfiles(workspace));
      diagnoses.addAll(ofProject(context));
      diagnoses.addAll(AppChecks.of(context, diagnoses));
    } catch (Failure failure) {
      diagnoses.add(new Diagnosis("files", String.valueOf(failure.getMessage()), "setenv edit"));
    }
    Scope scope = context.scope();
    diagnoses.addAll(GitHookChecks.of(scope.requireDirectory(), scope.environment()));
    return diagnoses;
  }

  static List<Diagnosis> ofProject(CallContext context) {
    Workspace workspace = context.workspace();
    List<Diagnosis> diagnoses = new ArrayList<>();
    diagnoses.addAll(LeakCheck.of(context));
    ProjectAdvice.of(workspace).forEach(advice -> diagnoses.add(Diagnosis.of(advice)));
    diagnoses.addAll(FrameworkChecks.of(context));
    diagnoses.addAll(chosenProfile(workspace));
    diagnoses.addAll(KeyCheck.of(context));
    return diagnoses;
  }

  private List<Diagnosis> modes() {
    List<Path> paths = new ArrayList<>(List.of(home.directory(), home.config()));
    Path keys = home.directory().resolve("keys");
    Disk.list(keys).forEach(name -> paths.add(keys.resolve(name)));
    List<Diagnosis> problems = new ArrayList<>();
    for (Path path : paths) {
      try {
        if (Files.exists(path) && !OWNER.containsAll(Files.getPosixFilePermissions(path))) {
          problems.add(
              new Diagnosis(
                  "modes", "others have access to " + path, "chmod go-rwx " + quote(path)));
        }
      } catch (IOException e) {
        throw Disk.failure("read", path, e);
      }
    }
    return Diagnosis.orFine(
        problems, "modes", "only you can read " + context.user().shown(home.directory()));
  }

  private static List<Diagnosis> hiddenProfiles(Workspace workspace) {
    List<Diagnosis> problems = new ArrayList<>();
    for (String name : workspace.catalog().names()) {
      if (Names.COMMANDS.contains(name)) {
        problems.add(
            new Diagnosis(
                "profiles",
                "'" + name + "' is hidden by the command of that name",
                "use 'setenv switch " + name + "', or rename it with 'setenv edit " + name + "'"));
      }
    }
    return Diagnosis.orFine(problems, "profiles", "none is hidden by a command");
  }

  /** A profile that is not defined is left to the project's advice, which knows its file. */
  private static List<Diagnosis> chosenProfile(Workspace workspace) {
    try {
      new ChoiceRules(workspace)
          .wanted()
          .filter(choice -> choice.profiles().stream().allMatch(workspace.catalog()::defines))
          .ifPresent(choice -> workspace.reader().inspect(choice));
      return List.of();
    } catch (Failure failure) {
      String text = "this directory's profile cannot be loaded: " + failure.getMessage();
      return List.of(new Diagnosis("profile", text, "fix what 'setenv validate' lists", false));
    }
  }

  private List<Diagnosis> bindings() {
    List<Diagnosis> problems = new ArrayList<>();
    Bindings bindings = new Bindings(home);
    bindings
        .all()
        .forEach((directory, choice) -> {
          if (!Files.isDirectory(directory)) {
            problems.add(
                new Diagnosis(
                    "bindings",
                    directory + " is bound, but is gone",
                    "rm " + quote(bindings.fileOf(directory))));
          } else if (!Choice.of(choice).profiles().stream()
              .allMatch(Workspace.open(context.scope().in(directory)).catalog()::defines)) {
            problems.add(
                new Diagnosis(
                    "bindings",
                    directory + " is bound to '" + choice + "', which is not defined there",
                    "setenv unbind --path " + quote(directory)));
          }
        });
    return Diagnosis.orFine(problems, "bindings", "each leads to a profile");
  }

  private static String quote(Path path) {
    return Dialects.SH.quote(path.toString());
  }
}
