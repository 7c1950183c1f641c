package dev.setenv.cli.directory;

import dev.setenv.advice.ExampleWarnings;
import dev.setenv.advice.Need;
import dev.setenv.advice.Needs;
import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.Output;
import dev.setenv.engine.directory.Init;
import dev.setenv.engine.directory.MissingValues;
import dev.setenv.project.AccessLists;
import dev.setenv.secret.Invitation;
import dev.setenv.secret.UnreadableSecrets;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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

  /**
   * Gives one command for each list of recipients that the user needs to be on, however many apps
   * share it. If they need none, it gives the first for a profile that they may want later.
   */
  void addInvitations(List<MissingValues> projects) {
    List<UnreadableSecrets> all =
        projects.stream().flatMap(values -> values.unreadableSecrets().stream()).toList();
    Set<String> commands = new HashSet<>();
    for (UnreadableSecrets secrets : all) {
      if (secrets.needed() && commands.add(secrets.invitation().command())) {
        blocked = true;
        left.add(invitation(secrets, "Ask a teammate to run this"));
      }
    }
    if (commands.isEmpty() && !all.isEmpty()) {
      notes.add(invitation(all.getFirst(), "If you need them, a teammate can run this"));
    }
  }

  private String invitation(UnreadableSecrets secrets, String request) {
    Invitation invitation = secrets.invitation();
    boolean here = invitation.directory().equals(invocation.console().directory());
    return "You cannot read %s. %s%s:\n    %s"
        .formatted(
            AccessLists.secretsOf(secrets.profile()),
            request,
            here ? "" : invitation.where(),
            invitation.command());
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
