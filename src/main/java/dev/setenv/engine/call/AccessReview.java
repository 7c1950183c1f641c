package dev.setenv.engine.call;

import dev.setenv.approval.ApprovedReaders;
import dev.setenv.project.AccessLists;
import dev.setenv.project.Project;
import dev.setenv.secret.ReaderRecord;
import dev.setenv.secret.StoredSecret;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The part of a review that says who would gain which profile. */
final class AccessReview {
  private final Workspace workspace;
  private final Project project;
  private final AccessLists lists;
  private final ApprovedReaders approved;

  AccessReview(Workspace workspace, Project project) {
    this.workspace = workspace;
    this.project = project;
    lists = AccessLists.of(project, workspace.snapshot());
    approved = new ApprovedReaders(workspace.scope().home(), lists);
  }

  /** False at the first look at an app with no secret and no list, which would repeat the root. */
  boolean addsToTheRoots() {
    return approved.exist()
        || !StoredSecret.in(project, workspace.snapshot()).isEmpty()
        || lists.document().values().keySet().stream()
            .anyMatch(path -> path.contains("recipients") || path.contains("secrets"));
  }

  /** Lists are compared by the keys that they come to, so no name or parent hides a change. */
  List<String> lines() {
    List<StoredSecret> secrets = StoredSecret.in(project, workspace.snapshot());
    Map<String, Set<String>> gains = new LinkedHashMap<>();
    Map<String, Set<String>> losses = new LinkedHashMap<>();
    List<String> lines = new ArrayList<>();
    for (String profile : profiles(secrets)) {
      try {
        List<String> now = lists.of(profile).keys();
        Set<String> before = approved.of(profile);
        now.stream().filter(key -> !before.contains(key)).forEach(key -> note(gains, key, profile));
        before.stream()
            .filter(key -> !now.contains(key))
            .forEach(key -> note(losses, key, profile));
        lines.addAll(pending(profile, secrets, before));
      } catch (Failure broken) {
        lines.add("cannot be used: " + broken.getMessage());
      }
    }
    List<String> all = new ArrayList<>();
    gains.forEach(
        (key, profiles) -> all.add(line(key, approved.exist() ? "gains" : "reads", profiles)));
    losses.forEach((key, profiles) -> all.add(line(key, "loses", profiles)));
    lines.stream().distinct().forEach(all::add);
    return all;
  }

  /** What a reader who is already agreed to would get, the next time that it is encrypted. */
  private List<String> pending(String profile, List<StoredSecret> secrets, Set<String> agreed) {
    List<String> lines = new ArrayList<>();
    List<String> keys = lists.of(profile).keys();
    for (StoredSecret secret : secrets) {
      ReaderRecord record = secret.profile().equals(profile) ? secret.record().orElse(null) : null;
      List<String> gaining = new ArrayList<>(record == null ? List.of() : record.lacking(keys));
      if (!secret.gainedByMove(gaining, lists).isEmpty()) {
        lines.add(
            "%s was encrypted for %s, and will not be encrypted for more readers"
                .formatted(secret.title(), secret.madeFor(lists)));
      } else {
        gaining.retainAll(agreed);
        if (!gaining.isEmpty()) {
          lines.add(lists.describe(gaining) + " would gain " + secret.title());
        }
      }
    }
    return lines;
  }

  private Set<String> profiles(List<StoredSecret> secrets) {
    Set<String> profiles = new TreeSet<>(project.profiles());
    profiles.addAll(lists.tables());
    secrets.forEach(secret -> profiles.add(secret.profile()));
    try {
      // The project's list has to show, even where no profile has it yet.
      if (profiles.stream().allMatch(profile -> lists.of(profile).isRestricted())) {
        profiles.add(AccessLists.BASE);
      }
    } catch (Failure broken) {
      profiles.add(AccessLists.BASE);
    }
    return profiles;
  }

  private static void note(Map<String, Set<String>> changes, String key, String profile) {
    changes.computeIfAbsent(key, each -> new LinkedHashSet<>()).add(AccessLists.readable(profile));
  }

  /** Anyone can give a key any name, so the key is shown whole. */
  private String line(String key, String verb, Set<String> profiles) {
    String who = lists.nameOf(key).map(name -> name + " (" + key + ")").orElse(key);
    return who + " " + verb + " " + String.join(", ", profiles);
  }
}
