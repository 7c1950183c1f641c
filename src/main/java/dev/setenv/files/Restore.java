package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.io.Disk;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import java.util.Arrays;
import java.util.List;

/** Brings back the files of a backup. What they replace goes to a backup of its own. */
public final class Restore {
  private Restore() {}

  public static Outcome run(TargetDirectory here, Backup backup, Options options) {
    return run(here, backup, options, Checkpoint.UNWATCHED);
  }

  static Outcome run(TargetDirectory here, Backup backup, Options options, Checkpoint checkpoint) {
    return Recovery.edit(
        here.workspace().scope(),
        edit -> {
          TargetDirectory now = TargetDirectory.of(edit.workspace());
          Replacement replacement = new Replacement(now, options);
          List<String> names = backup.items().stream().map(Backup.Item::name).toList();
          for (Backup.Item item : backup.items()) {
            put(now, backup, item, replacement);
          }
          if (backup.profile().isPresent() || backup.items().size() > 1 || !isSource(now, names)) {
            replacement.retireAllBut(names);
          }
          return replacement.apply(edit, checkpoint, backup.approved());
        });
  }

  /** A forced save backs up a source alone, and bringing that back is no switch. */
  private static boolean isSource(TargetDirectory here, List<String> names) {
    return TargetState.managed(here).stream()
        .flatMap(state -> state.source().stream())
        .anyMatch(source -> names.contains(here.root().relativize(source).toString()));
  }

  private static void put(
      TargetDirectory here, Backup backup, Backup.Item item, Replacement replacement) {
    Target target = item.target();
    if (item.kind() == Backup.Kind.ABSENT) {
      if (!TargetState.of(here, item.name()).isHandWritten()) {
        replacement.put(item.name(), null, null, null, "it did not exist then");
      }
      return;
    } else if (item.kind() == Backup.Kind.SECRET) {
      throw Failure.of(item.name() + " contained secrets, so it was not backed up")
          .advise("'setenv file use " + requireNonNull(target).profile() + "' writes it again.");
    }
    byte[] content = Disk.read(backup.copyOf(item.name()));
    String detail =
        target == null
            ? "hand-written"
            : "'"
                + target.profile()
                + "'"
                + (item.kind() == Backup.Kind.MODIFIED ? " with unsaved changes" : "");
    replacement.put(item.name(), content, target, item.mode(), detail);
    if (target == null
        && item.name().equals(TargetDirectory.DEFAULT_TARGET)
        && backup.items().stream().noneMatch(other -> other.name().equals(Switch.BASE))
        && Arrays.equals(content, TargetState.read(here.root().resolve(Switch.BASE)))) {
      replacement.put(Switch.BASE, null, null, null, "it is .env again");
    }
  }
}
