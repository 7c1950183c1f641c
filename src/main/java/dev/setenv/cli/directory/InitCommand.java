package dev.setenv.cli.directory;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Output;
import dev.setenv.cli.call.Prompts;
import dev.setenv.config.InitSettings;
import dev.setenv.engine.directory.Init;
import dev.setenv.engine.directory.MissingValues;
import dev.setenv.engine.imports.SetupImport;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import java.util.List;
import java.util.Optional;

/** Gets a directory ready for work, whether it is new to setenv or a clone of a project. */
public final class InitCommand implements Command {
  private static final String NONE = "none";

  @Parameter(
      names = "--import",
      description = "Import the files of direnv, mise and other tools here, without asking")
  private boolean importsAll;

  @Parameter(
      names = "--local",
      description = "Use setenv here alone: change nothing that 'git status' shows")
  private boolean local;

  @Parameter(
      names = {"--yes", "-y"},
      description =
          "Copy the example and generate secrets, but ask for no values. Never approves a clone")
  private boolean yes;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Init init = invocation.engine().init(local);
    boolean asks = invocation.canAsk() && !yes;
    boolean fills = asks || yes;
    if (init.isNew()) {
      start(invocation, init, fills);
    } else {
      init.review();
      if (invocation.canAsk() || !yes) {
        init.requireAllowed();
      }
      report(invocation, init.addApps(asks));
    }
    Readiness readiness = new Readiness(invocation);
    List<MissingValues> projects = init.projects().stream().filter(readiness::canRead).toList();
    if (fills) {
      projects.forEach(values -> copy(invocation, values));
      init.settle();
      projects.forEach(values -> fill(invocation, values, asks));
      readiness.addInvitations(projects);
      projects.forEach(MissingValues::markAsTold);
    }
    projects.forEach(readiness::add);
    init.advice().forEach(invocation::tell);
    readiness.print(init, fills);
    return 0;
  }

  private static void copy(Invocation invocation, MissingValues values) {
    values.copyExamples(copied -> {
      String file = invocation.shown(copied.file());
      String added = "Added " + Printable.count(copied.count(), "variable") + " to ";
      String from = " from " + invocation.shown(copied.example());
      invocation.out().line((copied.created() ? "Created " : added) + file + from);
    });
  }

  private static void fill(Invocation invocation, MissingValues values, boolean asks) {
    values
        .generate()
        .forEach((file, names) ->
            invocation
                .out()
                .line("Generated " + String.join(", ", names) + " in " + invocation.shown(file)));
    if (asks) {
      new Questions(invocation, values).ask();
    }
  }

  private void start(Invocation invocation, Init init, boolean fills) {
    Init.Written written =
        init.write(
            importsAll, fills, !yes, usual -> yes ? usual : ask(invocation.prompts(), usual));
    Output out = invocation.out();
    report(invocation, written);
    Optional<List<String>> allowed = init.allow(invocation.console().directory());
    if (allowed.isPresent()) {
      String profiles = String.join(", ", allowed.get());
      String with = profiles.isEmpty() ? "" : ", with the profiles: " + profiles;
      out.line("Allowed " + invocation.directory() + with);
    }
  }

  private static void report(Invocation invocation, Init.Written written) {
    Output out = invocation.out();
    written.created().forEach(each -> out.line("Created " + invocation.shown(each)));
    written.notes().forEach(out::lines);
    for (SetupImport.Summary each : written.imported()) {
      out.line("Imported " + each.what());
      each.notes().forEach(invocation::tell);
    }
    written.gitignores().forEach(file -> out.line("Updated " + invocation.shown(file)));
  }

  /** What to create: the user's defaults, which on a terminal can be changed. */
  private static InitSettings ask(Prompts prompts, InitSettings usual) {
    if (!prompts.canAsk()) {
      return usual;
    }
    InitSettings typed =
        new InitSettings(
            answer(prompts, "Profiles to create", usual.profiles()),
            answer(prompts, "Files to create for each, such as .env", usual.files()));
    Optional<String> problem = typed.problem();
    if (problem.isPresent()) {
      throw Failure.of(problem.get()).advise("Nothing was changed.");
    }
    return typed;
  }

  private static List<String> answer(Prompts prompts, String question, List<String> usual) {
    String shown = usual.isEmpty() ? NONE : String.join(" ", usual);
    String answer = prompts.ask(question + " [" + shown + "]: ").strip();
    if (answer.isEmpty()) {
      return usual;
    }
    return answer.equals(NONE) ? List.of() : Lines.words(answer.replace(',', ' '), ' ');
  }
}
