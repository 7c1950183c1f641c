package dev.setenv.engine.call;

import dev.setenv.approval.ApprovedCiphertexts;
import dev.setenv.project.Project;
import dev.setenv.secret.SecretComparison;
import dev.setenv.secret.SecretComparison.Verdict;
import dev.setenv.secret.StoredSecret;
import dev.setenv.text.Location;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The part of a review that says whether a changed ciphertext has a new value in it. */
final class SecretReview {
  private final SecretComparison comparison;
  private final Path config;
  private final Map<String, String> before;
  private final Map<String, String> now;

  SecretReview(SecretComparison comparison, Workspace workspace, Project project) {
    this.comparison = comparison;
    config = project.configPath();
    before = ApprovedCiphertexts.approved(workspace.scope().home(), project.root());
    now = before.isEmpty() ? Map.of() : ApprovedCiphertexts.present(project, workspace.snapshot());
  }

  /** For an entry of one of the project's files, such as {@code profiles.dev.TOKEN.age}. */
  Verdict of(Path file, String entry) {
    String old = before.get(entry);
    String current = now.get(entry);
    if (old == null || current == null || !file.equals(config)) {
      return Verdict.UNKNOWN;
    }
    Location place = new Location(file, 0);
    return comparison.compare(
        StoredSecret.ofValue(entry, place, old), StoredSecret.ofValue(entry, place, current));
  }

  /** What changed inside a locked file; nothing if the user's key does not tell. */
  List<String> ofLocked(Path file) {
    String old = before.get(String.valueOf(file.getFileName()));
    String current = now.get(String.valueOf(file.getFileName()));
    if (old == null || current == null) {
      return List.of();
    }
    StoredSecret was = StoredSecret.ofFile(file, old);
    StoredSecret is = StoredSecret.ofFile(file, current);
    return switch (comparison.compare(was, is)) {
      case SAME -> List.of("only encrypted again");
      case UNKNOWN -> List.of();
      case DIFFERENT ->
          comparison.changedNames(was, is).entrySet().stream()
              .map(change -> change.getValue() + " " + change.getKey())
              .toList();
    };
  }
}
