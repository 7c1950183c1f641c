package dev.setenv.cli.check;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.WholeValue;
import dev.setenv.engine.export.Extract;
import dev.setenv.engine.export.Filter;
import dev.setenv.engine.export.OutputFile;
import dev.setenv.export.Export;
import dev.setenv.export.Format;
import dev.setenv.export.Formats;
import dev.setenv.export.GithubFormat;
import dev.setenv.export.KubernetesFormat;
import dev.setenv.io.StandardFiles;
import dev.setenv.shell.Syntax;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a profile in another program's format. */
public final class ExportCommand implements Command {
  @Parameter(
      names = "--format",
      description =
          "FORMAT: dotenv (the default), json, yaml, shell, docker, docker-args, kubernetes,"
              + " github, systemd, ts or types")
  private String format = "dotenv";

  @Parameter(names = "--json", description = "The same as --format json")
  private boolean json;

  @Parameter(
      names = "--typed",
      description = "Write numbers, booleans, arrays and JSON as the types that the schema gives")
  private boolean typed;

  @Parameter(
      names = "--whole-schema",
      description = "Add required variables from the environment; list unset ones in SETENV_UNSET")
  private boolean wholeSchema;

  @Parameter(
      names = "--shell",
      description = "SHELL: The shell for --format shell: bash, zsh, fish, nu or powershell")
  private @Nullable String shell;

  @Parameter(names = "--name", description = "NAME: The name of the Kubernetes Secret")
  private @Nullable String secretName;

  @Parameter(
      names = "--base64",
      description = "Put the Kubernetes Secret's values under data, in base64")
  private boolean base64;

  @Parameter(
      names = "--public",
      description = "Export only the variables that the schema marks as public")
  private boolean onlyPublic;

  @Parameter(
      names = "--include",
      description = "NAMES: Export only these variables, such as 'DB_*,PORT'")
  private List<String> include = new ArrayList<>();

  @Parameter(names = "--exclude", description = "NAMES: Leave out these variables")
  private List<String> exclude = new ArrayList<>();

  @Parameter(names = "--mask", description = "Write a mask in place of each secret")
  private boolean mask;

  @Parameter(names = "--sort", description = "Sort by name")
  private boolean sort;

  @Parameter(
      names = {"--output", "-o"},
      description = "FILE: Write to this file, readable only by you")
  private String output = "-";

  @Parameter(
      names = "--force",
      description = "Let --output replace a file that setenv reads or manages")
  private boolean force;

  @Parameter(
      names = "--file",
      splitter = WholeValue.class,
      description = "FILE: Export this dotenv file instead of a profile; may be repeated")
  private List<String> files = new ArrayList<>();

  @Parameter(
      names = "--current",
      description = "Export the current environment instead of a profile")
  private boolean current;

  @Override
  public boolean isRepeatable() {
    return output.equals("-");
  }

  @Override
  public int run(Invocation invocation, List<String> words) {
    settleOptions(words);
    Syntax dialect = invocation.dialect(shell);
    OutputFile file =
        output.equals("-") ? null : invocation.engine().outputFile(invocation.file(output), force);
    Extract extract = extract(invocation, words);
    Export export = extract.export(secretName, dialect, typed);
    Format writer = base64 ? new KubernetesFormat(true) : Formats.named(format);
    String text = Formats.write(format, writer, export, invocation::warn);
    // No runner reads a terminal, and there the lines would only show the secrets.
    if (format.equals("github") && !mask && !invocation.console().err().isTerminal()) {
      invocation.console().err().exact(GithubFormat.masks(extract.sensitiveValues()));
    }
    if (file != null) {
      file.write(extract.profile(), format, text, export.values().size());
    } else if (invocation.out().isTerminal()) {
      invocation.out().exact(Printable.lines(text));
    } else {
      Redirection.print(invocation, extract.profile().name(), format, text);
    }
    return 0;
  }

  private Extract extract(Invocation invocation, List<String> words) {
    Filter filter =
        new Filter(include, exclude, onlyPublic, wholeSchema, format.equals("types"), mask, sort);
    if (current) {
      return invocation.engine().exportEnvironment(filter);
    } else if (files.isEmpty()) {
      return invocation.engine().exportProfile(words, filter);
    }
    List<Path> paths = new ArrayList<>();
    for (String name : files) {
      paths.add(name.equals("-") ? StandardFiles.input() : invocation.file(name));
    }
    return invocation.engine().exportFiles(paths, filter);
  }

  /** A wrong call is refused before any secret is fetched. */
  private void settleOptions(List<String> words) {
    if (json && !format.equals("json") && !format.equals("dotenv")) {
      throw Failure.wrongCall("--json and --format " + format + " contradict each other");
    }
    format = json ? "json" : format;
    Formats.named(format);
    if (current && (!words.isEmpty() || !files.isEmpty() || onlyPublic)) {
      throw Failure.wrongCall(
          "--current exports the environment, so it cannot be used with a profile, --file or --public");
    } else if (!files.isEmpty() && !words.isEmpty()) {
      throw Failure.wrongCall("Give either a profile or --file, not both");
    } else if (!files.isEmpty() && onlyPublic) {
      throw Failure.wrongCall("--public needs a profile's schema, and --file has none");
    } else if ((current || !files.isEmpty()) && (typed || wholeSchema)) {
      throw Failure.wrongCall(
          (typed ? "--typed" : "--whole-schema")
              + " needs a profile's schema, and "
              + (current ? "--current" : "--file")
              + " has none");
    } else if (typed && !Formats.TYPED.contains(format)) {
      throw Failure.wrongCall("--typed works only with --format json, yaml, ts or types");
    } else if (wholeSchema && !format.equals("json")) {
      throw Failure.wrongCall("--whole-schema works only with --format json");
    } else if (shell != null && !format.equals("shell") && !format.equals("docker-args")) {
      throw Failure.wrongCall("--shell works only with --format shell");
    } else if (base64 && !format.equals("kubernetes")) {
      throw Failure.wrongCall("--base64 works only with --format kubernetes");
    } else if (secretName != null && !format.equals("kubernetes")) {
      throw Failure.wrongCall("--name works only with --format kubernetes");
    } else if (secretName != null && !KubernetesFormat.isName(secretName)) {
      throw Failure.wrongCall("'" + secretName + "' is not a valid name for a Kubernetes Secret")
          .advise("Use lower-case letters and digits, with - and . between them.");
    }
  }
}
