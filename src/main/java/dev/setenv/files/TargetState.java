package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A target as it is on disk now, beside what is remembered of it. */
public final class TargetState {

  /** How a managed file stands. */
  public enum Condition {
    CLEAN,
    MODIFIED,
    MISSING;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final TargetDirectory here;
  private final String name;
  private final @Nullable Target target;
  private final byte @Nullable [] content;

  private TargetState(TargetDirectory here, String name, @Nullable Target recorded) {
    this.here = here;
    this.name = name;
    content = read(file());
    target = recorded == null && content != null ? marked() : recorded;
  }

  static TargetState of(TargetDirectory here, String name) {
    return new TargetState(here, name, recorded(here).get(name));
  }

  /** The recorded targets, and the usual files where they are marked as output. */
  public static List<TargetState> managed(TargetDirectory here) {
    Map<String, Target> recorded = recorded(here);
    Set<String> names = new TreeSet<>(recorded.keySet());
    for (String usual : List.of(TargetDirectory.DEFAULT_TARGET, ".env.local")) {
      if (!here.isLayer(usual)) {
        names.add(usual);
      }
    }
    List<TargetState> managed = new ArrayList<>();
    for (String name : names) {
      TargetState state = new TargetState(here, name, recorded.get(name));
      if (state.target != null) {
        managed.add(state);
      }
    }
    return managed;
  }

  /** The profile that the files of a directory were last switched to, if they agree on one. */
  public static Optional<String> activeProfile(TargetDirectory here) {
    Set<String> profiles = new HashSet<>();
    for (TargetState state : managed(here)) {
      if (state.content != null) {
        profiles.add(state.profile());
      }
    }
    return profiles.size() == 1 ? profiles.stream().findFirst() : Optional.empty();
  }

  static Map<String, Target> recorded(TargetDirectory here) {
    return GeneratedFiles.recorded(here.root(), here.home(), new Snapshot());
  }

  static byte @Nullable [] read(Path file) {
    return Files.isRegularFile(file) ? Disk.read(file) : null;
  }

  public String name() {
    return name;
  }

  public Path file() {
    return here.root().resolve(name);
  }

  public String profile() {
    return requireNonNull(target).profile();
  }

  /** The file that it is a copy of; none if it holds a resolved profile. */
  public Optional<Path> source() {
    return target().map(known -> known.source().file());
  }

  public Condition condition() {
    if (content == null) {
      return Condition.MISSING;
    }
    boolean clean =
        isRecorded() ? Sha256.of(content).equals(requireNonNull(target).hash()) : equalsSource();
    return clean ? Condition.CLEAN : Condition.MODIFIED;
  }

  /** Whether the source has changed since the target was written or saved. */
  public boolean isOutdated() {
    if (!isRecorded()) {
      return false;
    }
    Target.Source source = requireNonNull(target).source();
    try {
      if (source.file() == null) {
        Scope scope = here.workspace().scope();
        Workspace workspace =
            source.mainCheckout() ? Workspace.open(scope.withMainCheckout()) : here.workspace();
        return !Rendering.hash(workspace.planner().plan(Choice.of(profile())))
            .equals(source.hash());
      }
      byte[] now = read(source.file());
      return now == null || !Sha256.of(now).equals(source.hash());
    } catch (Failure broken) {
      return true;
    }
  }

  Optional<Target> target() {
    return Optional.ofNullable(target);
  }

  byte @Nullable [] content() {
    return content;
  }

  /** False for a file that only its header or another tool's state marks as output. */
  boolean isRecorded() {
    return target != null && !target.hash().isEmpty();
  }

  boolean isHandWritten() {
    return target == null && content != null;
  }

  boolean hasUnsavedChanges() {
    return target != null && condition() == Condition.MODIFIED && !isCopy();
  }

  /** Whether some profile's file holds the very same, so that nothing would be lost with it. */
  boolean isCopy() {
    byte[] body = body();
    return equalsSource() || here.sourcesOf(name).stream().anyMatch(source -> holds(source, body));
  }

  /** The content without our header. */
  byte[] body() {
    return Header.remove(name, target == null ? "" : target.profile(), requireNonNull(content));
  }

  boolean equalsSource() {
    return source().filter(source -> holds(source, body())).isPresent();
  }

  private static boolean holds(Path file, byte[] bytes) {
    return file.toFile().length() == bytes.length
        && Files.isReadable(file)
        && Arrays.equals(read(file), bytes);
  }

  private @Nullable Target marked() {
    String profile =
        EnvFileNames.isDotenv(name)
            ? GeneratedFiles.markedProfile(file(), new Snapshot()).orElse(null)
            : null;
    if (profile == null) {
      return null;
    }
    Path source =
        Names.isProfile(profile)
            ? here.sourceOf(name, profile)
                .or(() -> here.sourceOf(TargetDirectory.DEFAULT_TARGET, profile))
                .orElse(null)
            : null;
    Target.NamedBy namedBy =
        name.equals(TargetDirectory.DEFAULT_TARGET)
            ? Target.NamedBy.PROJECT
            : Target.NamedBy.OPTION;
    return new Target(
        name, profile, namedBy, "", new Target.Source(source, "", Map.of(), false, false), "");
  }
}
