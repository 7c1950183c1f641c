package dev.setenv.engine.call;

import dev.setenv.approval.Approvals;
import dev.setenv.approval.Unapproved;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Plan;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.project.SourceText;
import dev.setenv.secret.Keyring;
import dev.setenv.secret.SecretComparison;
import dev.setenv.secret.SecretComparison.Verdict;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Printable;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Shows what a project would be allowed to do, and approves exactly what was shown. */
public final class Review {
  private static final int ENTRIES_SHOWN = 40;
  private static final int LONGEST_VALUE = 200;

  private final UserInteraction user;
  private final Workspace workspace;
  private final SecretComparison comparison;
  private final List<Review> below = new ArrayList<>();

  public Review(UserInteraction user, Workspace workspace) {
    this.user = user;
    this.workspace = workspace;
    comparison = new SecretComparison(new Keyring(workspace, user.terminal()));
  }

  /** Has it cover some projects that inherit from this one too. */
  public Review including(List<Workspace> apps) {
    apps.forEach(app -> below.add(new Review(user, app)));
    return this;
  }

  /** Lists what differs from the last approval; all of it if there was none. */
  public void show() {
    show(workspace.projects(), true);
    for (Review app : below) {
      Project project = app.workspace.projects().getLast();
      app.show(List.of(project), new AccessReview(app.workspace, project).addsToTheRoots());
    }
    List<String> merged = workspace.catalog().merged();
    if (!merged.isEmpty()) {
      user.tell(
          "Your own '%s' in %s is merged into this project's profile of the same name."
              .formatted(String.join("', '", merged), user.shown(workspace.user().path())));
      user.tell("To stop that, add user_profiles = false under [project].");
    }
  }

  /** The same without the projects that it inherits from. */
  public void showNearest() {
    show(List.of(workspace.projects().getLast()), true);
  }

  private void show(List<Project> projects, boolean withReaders) {
    Approvals approvals = workspace.trust().approvals();
    for (Project project : projects) {
      boolean holds = approvals.state(project).holds();
      SecretReview secrets = new SecretReview(comparison, workspace, project);
      for (Unapproved change : holds ? List.<Unapproved>of() : approvals.unapproved(project)) {
        Path file = change.file();
        String word = change.kind().word();
        user.tell(word + " ".repeat("changed ".length() - word.length()) + user.shown(file));
        if (project.files().contains(file)) {
          showFault(project, file);
          Approvals.Entries entries = approvals.compare(project, file);
          showEntries(Approvals.entries(project, file), entries, key -> secrets.of(file, key));
          secrets.ofLocked(file).forEach(line -> user.tell("    " + line));
        }
      }
      List<String> access = new AccessReview(workspace, project).lines();
      if (withReaders && !access.isEmpty()) {
        user.tell("readers " + user.shown(project.configPath()));
        access.forEach(line -> user.tell("    " + line));
      }
    }
  }

  /** On a terminal, shows the project and asks. Says whether it was approved. */
  public boolean offer() {
    if (!user.canAsk()) {
      return false;
    }
    show();
    String apps = below.isEmpty() ? "" : " and " + Printable.count(below.size(), "app");
    boolean agreed = user.agrees("Allow " + workspace.project().orElseThrow().root() + apps + "?");
    if (agreed) {
      workspace.projects().forEach(this::approve);
      below.forEach(app -> app.approve(app.workspace.projects().getLast()));
    }
    return agreed;
  }

  private void approve(Project project) {
    Approvals approvals = workspace.trust().approvals();
    if (approvals.state(project).holds()) {
      approvals.allowReaders(project);
    } else {
      approvals.allow(project, approvals.rule(project.root()));
    }
  }

  /** Lists variables that came from a file which no approval covers, each with its source. */
  public void showAdded(Map<String, String> sources) {
    showEntries(sources, new Approvals.Entries(Map.of(), sources), _ -> Verdict.UNKNOWN);
  }

  private void showFault(Project project, Path file) {
    try {
      if (project.configAt(file).isEmpty() && !EnvFiles.isLocked(file)) {
        SourceText.ofDotenv(project.dotenv(file));
      }
    } catch (Failure failure) {
      user.tell("    cannot be used: " + failure.getMessage());
    }
  }

  private void showEntries(
      Map<String, String> sources, Approvals.Entries entries, Function<String, Verdict> secret) {
    Map<String, String> before = entries.before();
    Map<String, String> now = entries.now();
    List<String> sameValue = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    List<String> namesOnly = new ArrayList<>();
    now.forEach((key, hash) -> {
      if (!hash.equals(before.get(key))) {
        Verdict verdict = secret.apply(key);
        if (verdict == Verdict.SAME) {
          sameValue.add(key.substring(0, key.lastIndexOf('.')));
        } else if (lines.size() < ENTRIES_SHOWN || isShownWhole(key)) {
          lines.add(
              (before.containsKey(key) ? "~ " : "+ ")
                  + key
                  + " = "
                  + shown(key, sources.getOrDefault(key, ""))
                  + (verdict == Verdict.DIFFERENT ? ", a new value" : ""));
        } else {
          namesOnly.add(key);
        }
      }
    });
    before.keySet().stream()
        .filter(key -> !now.containsKey(key))
        .forEach(key -> lines.add("- " + key));
    if (!namesOnly.isEmpty()) {
      // Every name is shown, so that none can hide behind a long list.
      lines.add("and " + String.join(", ", namesOnly));
    }
    if (!sameValue.isEmpty()) {
      lines.add("only encrypted again: " + String.join(", ", sameValue));
    }
    lines.forEach(line -> user.tell("    " + line));
  }

  /** What would be run or fetched, and who could read secrets, is never masked or cut. */
  private static boolean isShownWhole(String key) {
    return key.startsWith("secrets.keys.")
        || Stream.of(".command", ".from", ".file", "._.source", "._.secrets", ".recipients")
            .anyMatch(key::endsWith);
  }

  private String shown(String key, String source) {
    if (isShownWhole(key)) {
      return key.endsWith(".recipients") ? source.replaceAll("\\s+", " ") : source;
    } else if (key.endsWith(".age")) {
      return "<age>";
    } else if (key.startsWith("schema.") && !key.endsWith(".default") && !key.endsWith(".values")) {
      // A rule is about a secret, and is none itself.
      return shortened(source);
    } else if (Mask.looksSecretAsWritten(key.replace('.', '_'), source)
        || !Collections.disjoint(secretNames(), Lines.words(key, '.'))) {
      return Mask.TEXT;
    }
    return shortened(source);
  }

  private static String shortened(String source) {
    return source.length() > LONGEST_VALUE ? source.substring(0, LONGEST_VALUE) + "…" : source;
  }

  private Set<String> secretNames() {
    try {
      return workspace
          .planner()
          .schema(new Plan(new Choice(List.of()), List.of(), ProfileOptions.NONE, true))
          .secretNames();
    } catch (Failure broken) {
      return Set.of();
    }
  }
}
