package dev.setenv.engine.check;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Delivery;
import dev.setenv.engine.check.ProfileChanges.Reader;
import dev.setenv.engine.check.ProfileChanges.Row;
import dev.setenv.engine.check.ProfileChanges.State;
import dev.setenv.git.GitObjects;
import dev.setenv.git.Revision;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.project.AccessLists;
import dev.setenv.project.Project;
import dev.setenv.secret.AccessCheck;
import dev.setenv.secret.AuditLog;
import dev.setenv.secret.Exposures;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.SecretComparison;
import dev.setenv.secret.StoredSecret;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares the project here with its version in a git revision, by what its profiles come to.
 *
 * <p>It is a review, so it works before {@code allow}. It runs no command and asks no store for
 * either version, and without the approval it shows nothing that it decrypts or that a file has.
 */
public final class RevisionDiff {
  private final CallContext context;
  private final String name;
  private final Revision revision;
  private final Workspace old;
  private final Workspace now;
  private final ProfileVersion.Reading reading;
  private final boolean reveals;

  /** With {@code reveal}, the caller is going to show values. */
  public RevisionDiff(CallContext context, String name, boolean resolve, boolean reveal) {
    this.context = context;
    this.name = name;
    reveals = resolve && reveal;
    Scope scope = context.scope();
    GitObjects objects = GitObjects.around(scope.requireDirectory(), scope.environment());
    revision = Revision.of(objects, name);
    Workspace here =
        reveals ? Delivery.approved(context.user(), context.workspace()) : context.workspace();
    if (here.project().isEmpty()) {
      throw Failure.of("There is no project at " + scope.requireDirectory() + " to compare");
    }
    // Which files are followed is decided below, for both versions alike.
    now = new Workspace(scope.trusting(), here.snapshot());
    old = new Workspace(scope.trusting(), new Snapshot(revision));
    if (old.fault().isPresent()) {
      throw old.fault().get().advise("That is the file as it is in " + name + ".");
    }
    SecretComparison secrets = new SecretComparison(new Keyring(here, context.user().terminal()));
    boolean allowed = here.trust().isAllowed();
    Set<Path> named = new HashSet<>();
    here.projects().forEach(project -> named.addAll(project.namedFiles()));
    reading =
        new ProfileVersion.Reading(
            secret -> resolve ? secrets.open(secret) : Optional.empty(),
            file -> allowed && (named.contains(file) || Disk.real(file).startsWith(objects.top())),
            objects.top());
  }

  public String commit() {
    return revision.commit();
  }

  /** The named profiles, or all that either version has. */
  public List<ProfileChanges> of(List<String> names) {
    Set<String> profiles = new TreeSet<>(names);
    for (String each : names) {
      if (!has(old, each)) {
        now.catalog().require(each);
      }
    }
    List<ProfileChanges> changes = new ArrayList<>();
    if (names.isEmpty()) {
      Stream.of(old, now).forEach(side -> profiles.addAll(new ChoiceRules(side).statedProfiles()));
      if (hasSecretVars(now)) {
        changes.add(changes(AccessLists.BASE));
      }
    }
    profiles.forEach(profile -> changes.add(changes(profile)));
    return changes;
  }

  /**
   * The secrets of the work tree that do not match their list, as a merge or a copy leaves them.
   */
  public List<AccessCheck.Problem> mismatches() {
    return AccessCheck.of(now).stream().filter(AccessCheck.Problem::isError).toList();
  }

  /** {@code [vars]} has only its readers compared, since each profile shows its values. */
  private ProfileChanges changes(String profile) {
    String title = AccessLists.title(profile);
    try {
      List<Row> rows = profile.equals(AccessLists.BASE) ? List.of() : rows(profile);
      List<Reader> gains = readersOnlyIn(now, old, profile);
      List<Reader> losses = readersOnlyIn(old, now, profile);
      List<String> dismissed = dismissed(profile);
      boolean changed =
          !dismissed.isEmpty()
              || !gains.isEmpty()
              || !losses.isEmpty()
              || rows.stream().anyMatch(row -> row.state().isChange());
      State both = changed ? State.CHANGED : State.SAME;
      State state = !has(old, profile) ? State.ADDED : !has(now, profile) ? State.REMOVED : both;
      return new ProfileChanges(title, state, rows, gains, losses, dismissed, "");
    } catch (Failure failure) {
      String problem = String.valueOf(failure.getMessage());
      return new ProfileChanges(
          title, State.UNKNOWN, List.of(), List.of(), List.of(), List.of(), problem);
    }
  }

  private List<String> dismissed(String profile) {
    Map<List<Object>, StoredSecret> before = secretsOf(old, profile);
    List<String> names = new ArrayList<>();
    secretsOf(now, profile)
        .forEach((place, secret) ->
            names.addAll(
                Exposures.dismissed(before.getOrDefault(place, secret), secret, reading.opener())));
    return names;
  }

  /** By file and name. */
  private static Map<List<Object>, StoredSecret> secretsOf(Workspace side, String profile) {
    Map<List<Object>, StoredSecret> secrets = new LinkedHashMap<>();
    for (Project project : side.projects()) {
      for (StoredSecret secret : StoredSecret.in(project, side.snapshot())) {
        if (secret.profile().equals(profile)) {
          secrets.put(List.of(secret.location().file(), secret.name()), secret);
        }
      }
    }
    return secrets;
  }

  private List<Row> rows(String profile) {
    List<Row> rows;
    try {
      rows = rows(profile, false);
    } catch (Failure perhapsForWantOfPersonalValues) {
      rows = rows(profile, true);
    }
    List<String> shown =
        rows.stream()
            .filter(
                row -> Stream.of(row.before(), row.after()).anyMatch(v -> v != null && v.secret()))
            .map(Row::name)
            .toList();
    if (reveals && !shown.isEmpty()) {
      new AuditLog(context.scope()).record("read", profile, name, shown);
    }
    return rows;
  }

  /** A personal override would hide the team's change of the same variable. */
  private List<Row> rows(String profile, boolean withPersonal) {
    Plan before = plan(old, profile, withPersonal);
    Plan after = plan(now, profile, withPersonal);
    Set<Path> shut = new HashSet<>();
    for (Plan plan : Stream.of(before, after).flatMap(Stream::ofNullable).toList()) {
      for (Layer layer : plan.layers()) {
        ProfileVersion.lockedFile(layer)
            .filter(file -> reading.opener().apply(file).isEmpty())
            .ifPresent(_ -> shut.add(layer.file()));
      }
    }
    ProfileVersion is = after == null ? null : new ProfileVersion(now, after, reading, shut);
    return ProfileChanges.between(
        before == null ? null : new ProfileVersion(old, before, reading, shut), is);
  }

  private @Nullable Plan plan(Workspace side, String profile, boolean withPersonal) {
    if (!has(side, profile)) {
      return null;
    }
    Plan plan = side.planner().plan(Choice.of(profile));
    return plan.withLayers(
        plan.layers().stream().filter(layer -> withPersonal || !isPersonal(layer.file())).toList());
  }

  private boolean isPersonal(Path file) {
    return (file.endsWith(Project.LOCAL_CONFIG) || file.toString().endsWith(".local"))
        && !revision.covers(file);
  }

  private static boolean has(Workspace side, String profile) {
    return profile.equals(AccessLists.BASE) || side.catalog().defines(profile);
  }

  private static boolean hasSecretVars(Workspace side) {
    return StoredSecret.in(side.project().orElseThrow(), side.snapshot()).stream()
        .anyMatch(secret -> secret.profile().equals(AccessLists.BASE));
  }

  private static List<Reader> readersOnlyIn(Workspace one, Workspace other, String profile) {
    List<Reader> readers = new ArrayList<>(readers(one, profile));
    List<String> others = readers(other, profile).stream().map(Reader::key).toList();
    readers.removeIf(reader -> others.contains(reader.key()));
    return readers;
  }

  private static List<Reader> readers(Workspace side, String profile) {
    if (side.project().isEmpty() || !has(side, profile)) {
      return List.of();
    }
    AccessLists lists = AccessLists.of(side.project().get(), side.snapshot());
    return lists.of(profile).keys().stream()
        .map(key -> new Reader(key, lists.nameOf(key).orElse(null)))
        .toList();
  }
}
