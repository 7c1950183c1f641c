package dev.setenv.secret;

import static java.util.Objects.requireNonNull;

import dev.setenv.io.Snapshot;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.project.AccessLists;
import dev.setenv.project.Project;
import dev.setenv.project.ReaderList;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Printable;
import dev.setenv.text.StrayText;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares what a project's values record with what its lists say. It needs no key. */
public final class AccessCheck {
  /** What is amiss. */
  public enum Kind {
    /** A list cannot be used, or a reader of a profile cannot read what lies beneath it. */
    LIST,
    /** A value's readers are not those of its list. */
    READERS,
    /** A removed key could read a value. */
    EXPOSED,
    /** A value does not say who its readers are. */
    UNRECORDED
  }

  /**
   * One finding.
   *
   * @param variable null unless it is about one
   */
  public record Problem(
      Kind kind,
      Location location,
      String profile,
      @Nullable String variable,
      String text,
      String fix) {
    public boolean isError() {
      return kind == Kind.LIST || kind == Kind.READERS;
    }
  }

  private static final String EXPOSED = "can be read in git's history by a key that was removed";

  static final String SYNC = "setenv secret recipients sync";

  private final Workspace workspace;
  private final List<StoredSecret> secrets = new ArrayList<>();
  private final Map<StoredSecret, AccessLists> owners = new HashMap<>();
  private final Set<Problem> problems = new LinkedHashSet<>();

  private AccessCheck(Workspace workspace) {
    this.workspace = workspace;
  }

  /** For the project here, and those that it inherits from. */
  public static List<Problem> of(Workspace workspace) {
    return of(workspace, true);
  }

  private static List<Problem> of(Workspace workspace, boolean evenWithoutSecrets) {
    AccessCheck check = new AccessCheck(workspace);
    for (Project project : workspace.readableProjects()) {
      List<StoredSecret> stored = StoredSecret.in(project, workspace.snapshot());
      if (stored.isEmpty() && check.secrets.isEmpty() && !evenWithoutSecrets) {
        continue;
      }
      AccessLists lists = AccessLists.of(project, workspace.snapshot());
      for (StoredSecret secret : stored) {
        check.secrets.add(secret);
        check.owners.put(secret, lists);
        check.guarded(secret.profile(), () -> check.value(secret, lists));
      }
      if (project.equals(workspace.project().orElseThrow())) {
        for (String profile : workspace.catalog().names()) {
          check.guarded(profile, () -> check.profile(profile, lists));
        }
      }
    }
    return List.copyOf(check.problems);
  }

  /** One line for the hook to say, if there is an error to find. */
  public static Optional<String> reminder(Workspace workspace) {
    try {
      for (Problem problem : of(workspace, false)) {
        if (problem.isError()) {
          String root = Printable.line(workspace.project().orElseThrow().root().toString());
          return Optional.of(
              "Warning: the secrets in %s do not match their recipients. Run: setenv validate"
                  .formatted(root));
        }
      }
    } catch (Failure expected) {
      // A file that cannot be read says so when it is used.
    }
    return Optional.empty();
  }

  private void guarded(String profile, Runnable check) {
    try {
      check.run();
    } catch (Failure failure) {
      Location location = failure.location().orElseThrow(() -> failure);
      List<String> lines = failure.describe().lines().toList();
      String fix = lines.size() > 1 ? lines.get(lines.size() - 1) : "";
      problems.add(new Problem(Kind.LIST, location, profile, null, failure.problem(), fix));
    }
  }

  private void value(StoredSecret secret, AccessLists lists) {
    List<String> keys = lists.of(secret.profile()).keys();
    ReaderRecord record = secret.record().orElse(null);
    if (record == null && secret.isFile() && secret.ciphertext().hasConflictMarkers()) {
      add(Kind.READERS, secret, "has git's conflict markers in it", StrayText.RESOLVE);
      return;
    } else if (record == null) {
      add(Kind.UNRECORDED, secret, "does not record its readers", "Run '" + SYNC + "'.");
      return;
    } else if (!keys.isEmpty() && !secret.gainedByMove(keys, lists).isEmpty()) {
      add(Kind.READERS, secret, moved(secret, lists), movedFix(secret));
    } else if (!keys.isEmpty() && !record.isFor(keys)) {
      add(Kind.READERS, secret, difference(record, keys, lists), repair(record, lists));
    }
    if (!record.exposed().isEmpty() && secret.isFile()) {
      add(
          Kind.EXPOSED,
          secret,
          "has " + Printable.count(record.exposed().size(), "value") + " that " + EXPOSED,
          "'setenv validate --resolve' shows which.");
    } else if (!record.exposed().isEmpty()) {
      problems.add(exposed(secret.location(), secret.profile(), secret.name()));
    }
  }

  /** The same variable by variable, for a locked file that a plan has open. */
  public static List<Problem> inDetail(Problem problem, Plan plan, Snapshot snapshot) {
    Path file = problem.location().file();
    for (Layer layer : plan.layers()) {
      if (problem.kind() == Kind.EXPOSED
          && problem.variable() == null
          && layer.file().equals(file)
          && layer.locked() == null) {
        List<String> names = layer.definitions().stream().map(Definition::name).distinct().toList();
        StoredSecret secret = StoredSecret.ofFile(file, snapshot.read(file).orElseThrow());
        return secret.record().orElseThrow().exposed().headSet(names.size()).stream()
            .map(index -> exposed(problem.location(), problem.profile(), names.get(index)))
            .toList();
      }
    }
    return List.of(problem);
  }

  private static Problem exposed(Location location, String profile, String name) {
    String fix =
        "Change it, or run 'setenv secret dismiss " + (profile + " " + name).strip() + "'.";
    return new Problem(Kind.EXPOSED, location, profile, name, name + " " + EXPOSED, fix);
  }

  static String moved(StoredSecret secret, AccessLists lists) {
    return "was encrypted for " + secret.madeFor(lists) + ", and more people can read this profile";
  }

  static String movedFix(StoredSecret secret) {
    return secret.isFile()
        ? "If it belongs here, unlock it and lock it again."
        : "If it belongs here, set it again with 'setenv add'.";
  }

  static String repair(ReaderRecord record, AccessLists lists) {
    List<String> readers = record.among(lists.allKeys());
    return readers.isEmpty()
        ? "No listed key opens it, so give it a new value."
        : "Have one of its readers (" + lists.describe(readers) + ") run '" + SYNC + "'.";
  }

  private static String difference(ReaderRecord record, List<String> keys, AccessLists lists) {
    List<String> parts = new ArrayList<>();
    if (!record.lacking(keys).isEmpty()) {
      parts.add("cannot be read by " + lists.describe(record.lacking(keys)));
    }
    Set<String> known = lists.allKeys();
    List<String> others = new ArrayList<>(record.among(known));
    others.removeAll(keys);
    List<String> extra =
        new ArrayList<>(others.isEmpty() ? List.of() : List.of(lists.describe(others)));
    if (record.countBeyond(known) > 0) {
      extra.add(Printable.count(record.countBeyond(known), "unlisted key"));
    }
    if (!extra.isEmpty()) {
      parts.add("can also be read by " + String.join(" and ", extra));
    }
    return String.join(", and ", parts);
  }

  /** A profile cannot be loaded by someone who lacks a key for any of its layers. */
  private void profile(String profile, AccessLists lists) {
    ReaderList list = lists.of(profile);
    if (list.isEmpty() || !workspace.catalog().isProjects(profile)) {
      return;
    }
    List<String> beneath = new ArrayList<>(List.of(AccessLists.BASE, profile));
    for (int i = 1; i < beneath.size(); i++) {
      lists.parentsOf(beneath.get(i)).stream()
          .filter(each -> !beneath.contains(each))
          .toList()
          .forEach(beneath::add);
    }
    for (StoredSecret secret : secrets) {
      if (beneath.contains(secret.profile())) {
        AccessLists owner = requireNonNull(owners.get(secret));
        List<String> lower = owner.of(secret.profile()).keys();
        List<String> shutOut = list.keys().stream().filter(key -> !lower.contains(key)).toList();
        if (!lower.isEmpty() && !shutOut.isEmpty()) {
          String part =
              AccessLists.secretsOf(secret.profile())
                  + (owner.equals(lists) ? "" : " in " + owner.place());
          problems.add(
              new Problem(
                  Kind.LIST,
                  requireNonNull(list.location()),
                  profile,
                  null,
                  "%s may read %s, but not %s, which it extends"
                      .formatted(lists.describe(shutOut), profile, part),
                  "Add them to that list too, or move those secrets."));
        }
      }
    }
  }

  private void add(Kind kind, StoredSecret secret, String text, String fix) {
    String variable = secret.isFile() ? null : secret.name();
    problems.add(
        new Problem(
            kind, secret.location(), secret.profile(), variable, secret.name() + " " + text, fix));
  }
}
