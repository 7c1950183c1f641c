package dev.setenv.cli.directory;

import dev.setenv.advice.ExampleWarnings;
import dev.setenv.advice.Need;
import dev.setenv.advice.Needs;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Output;
import dev.setenv.engine.directory.Init;
import dev.setenv.engine.directory.MissingValues;
import dev.setenv.project.AccessLists;
import dev.setenv.secret.UnreadableSecrets;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The report with which {@code init} ends: what is ready, and what is not. */
final class Readiness {
  private final Invocation invocation;
  private final List<String> ready = new ArrayList<>();
  private final List<String> left = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean lacksValues;
  private boolean blocked;

  Readiness(Invocation invocation) {
    this.invocation = invocation;
  }

  void add(MissingValues values) {
    Needs needs = values.needs();
    String where = where(needs);
    List<String> problems = new ArrayList<>();
    for (Warning missing : ExampleWarnings.missing(needs)) {
      problems.add(missing.problem() + where);
    }
    List<Need> all = needs.all();
    for (Need need : all) {
      if (need.isEssential() && (problems.isEmpty() || !need.isNew() || need.wantedBySchema())) {
        left.add(invocation.shown(need.location()) + ": " + need.name() + " " + need.state());
        lacksValues = true;
      }
    }
    left.addAll(problems);
    lacksValues |= !problems.isEmpty();
    List<Need> blank = all.stream().filter(need -> !need.isEssential() && !need.isNew()).toList();
    if (!blank.isEmpty()) {
      notes.add(
          "Left blank"
              + where
              + ", as nothing marks them as required: "
              + ExampleWarnings.names(blank));
    }
    if (needs.isUnknown() && !needs.examples().isEmpty()) {
      notes.add(
          "The example was not used" + where + ", as a locked file or a source has the values.");
    }
    List<String> unused = needs.unusedExamples();
    if (!unused.isEmpty()) {
      notes.add(
          "To use an example" + where + ", copy it to .env yourself: " + String.join(", ", unused));
    } else if (problems.isEmpty()
        && needs.isProfileDefined()
        && all.stream().noneMatch(Need::isEssential)) {
      ready.add("Ready: profile '" + needs.profile() + "'" + where);
    }
  }

  /** Says whether a project's files can be read. If not, the fault is among what is left. */
  boolean canRead(MissingValues values) {
    try {
      values.needs().all();
      return true;
    } catch (Failure failure) {
      left.add(failure.describe().replace("\n", "\n  "));
      return false;
    }
  }

  private String where(Needs needs) {
    Path root = needs.project().root();
    return root.equals(invocation.directory()) ? "" : " in " + invocation.shown(root);
  }

  /** The apps of a monorepo mostly share the root's list, so one command is enough to start. */
  void addInvitation(MissingValues values) {
    if (!blocked) {
      values.unreadableSecrets().ifPresent(secrets -> add(secrets, where(values.needs())));
    }
  }

  private void add(UnreadableSecrets secrets, String where) {
    String whose = "the secrets of " + AccessLists.title(secrets.profile());
    String command = where + ":\n    " + secrets.command();
    if (secrets.needed()) {
      blocked = true;
      left.add("You cannot read " + whose + ". Ask a teammate to run this" + command);
    } else if (where.isEmpty()) {
      notes.add(
          "You cannot read " + whose + ". If you need them, a teammate can run this" + command);
    }
  }

  /** The flag says whether this call could have filled in values. */
  void print(Init init, boolean filled) {
    if (!init.isAllowed()) {
      blocked = true;
      left.addFirst("The project is not allowed. Look over its files, then run: setenv allow");
    }
    Output out = invocation.out();
    if (!blocked) {
      ready.forEach(out::line);
    }
    if (!left.isEmpty()) {
      out.line("Not ready yet:");
      left.forEach(line -> out.lines("  " + line));
    }
    notes.forEach(out::lines);
    if (lacksValues) {
      out.line(
          filled
              ? "The other values are in place. Fill these in, or run 'setenv init' on a terminal."
              : "Run 'setenv init' on a terminal, or 'setenv init --yes' to do what needs no answer.");
    }
  }
}
