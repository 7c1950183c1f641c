package dev.setenv.cli.directory;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Output;
import dev.setenv.cli.call.Prompts;
import dev.setenv.config.InitSettings;
import dev.setenv.engine.directory.Init;
import dev.setenv.engine.imports.SetupImport;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.util.List;
import java.util.Optional;

/** Writes a {@code .setenv.toml} for the files in a directory, and allows the project. */
public final class InitCommand implements Command {
  private static final String NONE = "none";

  @Parameter(
      names = "--import",
      description = "Bring in the set-ups of other tools that are here, without asking")
  private boolean importsAll;

  @Override
  public Reach reach() {
    return Reach.EACH;
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    Init init = invocation.engine().init(importsAll);
    Init.Written written = init.write(usual -> ask(invocation.prompts(), usual));
    Output out = invocation.out();
    written.created().forEach(each -> out.line("Created " + invocation.shown(each)));
    written.notes().forEach(out::lines);
    for (SetupImport.Summary each : written.imported()) {
      out.line("Imported " + each.what());
      each.notes().forEach(invocation::tell);
    }
    if (written.gitignore()) {
      out.line("Updated " + invocation.shown(invocation.directory().resolve(".gitignore")));
    }
    Optional<Project> allowed = init.allow(invocation.console().directory());
    if (allowed.isPresent()) {
      String profiles = String.join(", ", allowed.get().profiles());
      out.line("Allowed " + invocation.directory() + ", with the profiles: " + profiles);
    }
    init.advice().forEach(invocation::tell);
    return 0;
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
