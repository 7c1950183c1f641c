package dev.setenv.cli.imports;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.Engine;
import dev.setenv.engine.imports.SetupImport;
import dev.setenv.engine.imports.ValueImport;
import dev.setenv.io.Disk;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Names;
import dev.setenv.project.ValueFormat;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Brings in a file of values, or another tool's set-up. The original stays as it is. */
public final class ImportCommand implements Command {
  @Parameter(
      names = "--into",
      description = "PROFILE: Put the variables in this profile, which is created if need be")
  private @Nullable String into;

  @Parameter(
      names = "--project",
      description = "Create a new profile in this project instead of your config.toml")
  private boolean inProject;

  @Parameter(
      names = "--format",
      description = "FORMAT: Read the file as dotenv, json or yaml, whatever its name")
  private @Nullable String format;

  @Parameter(
      names = "--secret",
      description = "Encrypt the values that are declared or look secret")
  private boolean secret;

  @Parameter(names = "--force", description = "Replace values that differ")
  private boolean force;

  @Parameter(names = "--dry-run", description = "Show what would be imported, and change nothing")
  private boolean dryRun;

  @Parameter(
      names = {"--yes", "-y"},
      description = "Do not ask before commands go into your config.toml")
  private boolean yes;

  @Override
  public int run(Invocation invocation, List<String> words) {
    ValueFormat named = format == null ? null : ValueFormat.named(format);
    Engine engine = invocation.engine();
    if (into != null && !engine.profiles().defines(into)) {
      Names.checkNewProfile(into);
    }
    if (words.get(0).equals("-")) {
      Path input = Path.of("standard input");
      byte[] content = Disk.read(invocation.console().in(), input);
      importValues(invocation, input, engine.valueImport(input, content, named));
      return 0;
    }
    Path file = inRealDirectory(invocation.file(words.get(0)));
    if (named == null && SetupImport.isNeedless(invocation.scope(), file)) {
      String shown = invocation.shown(file);
      invocation
          .out()
          .line("Nothing to import: " + shown + " is setenv's own file, and is read as it is");
      return 0;
    }
    Optional<SetupImport> setup = named == null ? engine.setupImport(file, into) : Optional.empty();
    if (setup.isPresent() && secret) {
      throw Failure.wrongCall("--secret is for a file of values, not for another tool's set-up")
          .advise("Import it without that option, then run 'setenv secret encrypt PROFILE'.");
    } else if (setup.isPresent()) {
      importSetup(invocation, setup.get());
    } else {
      importValues(invocation, file, engine.valueImport(file, Disk.read(file), named));
    }
    return 0;
  }

  /** A link keeps its name, which is what tells the tool, and its place, which is the project. */
  private static Path inRealDirectory(Path file) {
    Path plain = file.normalize();
    return plain.getParent() == null
        ? plain
        : Disk.real(plain.getParent()).resolve(plain.getFileName());
  }

  private void importSetup(Invocation invocation, SetupImport setup) {
    if (dryRun) {
      setup.preview(force).forEach(invocation.out()::line);
    }
    boolean changed = !dryRun && setup.apply(force, yes);
    for (SetupImport.Summary each : setup.summaries()) {
      invocation.out().line(verb() + each.what());
      each.notes().forEach(invocation::tell);
    }
    if (changed) {
      setup.offerApproval(invocation.console().directory());
    }
  }

  private void importValues(Invocation invocation, Path file, ValueImport values) {
    if (values.isReadAlready(into)) {
      String shown = invocation.shown(file);
      invocation.out().line("Nothing to import: the project reads " + shown + " as it is");
      invocation.note(
          secret
              ? "To encrypt its secrets, run 'setenv secret encrypt PROFILE'."
              : "To copy its variables to another profile, pass --into NAME.");
      if (values.hasAddresses()) {
        invocation.note(
            "Its op:// references are read as text. To move them to .setenv.toml as 'from' values:\n"
                + "  setenv import - --into PROFILE --force <"
                + shown);
      }
      return;
    }
    ValueImport.Imported done =
        (secret ? values.encrypting() : values).into(into, inProject, force, dryRun);
    done.listing().forEach(invocation.out()::line);
    for (Definition each : values.keptAsText()) {
      invocation.warn(
          "%s: %s stays text, as 'from' needs a fixed op://VAULT/ITEM/FIELD"
              .formatted(invocation.shown(each.location()), each.name()));
    }
    String count = Printable.count(done.changed(), "variable");
    String profile = (done.created() ? "the new profile '" : "profile '") + done.profile() + "'";
    String same = done.same() == 0 ? "" : "; " + done.same() + " had the same value already";
    String where = " into " + profile + " in " + invocation.shown(done.file());
    invocation.out().line(verb() + count + where + same);
    if (secret) {
      String names = done.encrypted().isEmpty() ? "none" : String.join(", ", done.encrypted());
      invocation.out().line((dryRun ? "Would encrypt: " : "Encrypted: ") + names);
    }
    if (!dryRun) {
      values.warnOfFaults(done.profile());
    }
  }

  private String verb() {
    return dryRun ? "Would import " : "Imported ";
  }
}
