package dev.setenv.files;

import static java.util.Objects.requireNonNull;

import dev.setenv.edit.Edit;
import dev.setenv.edit.GitIgnore;
import dev.setenv.edit.GuardedWriter;
import dev.setenv.io.Disk;
import dev.setenv.project.GeneratedFiles;
import dev.setenv.project.Target;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** New contents for some targets, written together with their backup and their record. */
final class Replacement {
  private final TargetDirectory here;
  private final Options options;
  private final Path backupFolder;
  private final Map<String, Target> record;
  private final Map<Path, Slot> slots = new LinkedHashMap<>();
  private final List<Outcome.Change> changes = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private List<String> ignored = List.of();

  /** One file, before and after. */
  private static final class Slot {
    final TargetState before;
    final byte @Nullable [] content;
    final @Nullable String mode;

    Slot(TargetState before, byte @Nullable [] content, @Nullable String mode) {
      this.before = before;
      this.content = content;
      this.mode = mode;
    }

    boolean differs() {
      return !Arrays.equals(before.content(), content);
    }
  }

  Replacement(TargetDirectory here, Options options) {
    this.here = here;
    this.options = options;
    backupFolder = new Backups(here).next(options.clock());
    record = TargetState.recorded(here);
  }

  /** Stops at changes that exist nowhere else. */
  static void requireSaved(TargetState state, Options options) {
    if (!options.force() && state.hasUnsavedChanges()) {
      throw Failure.of(
              state.file()
                  + (state.isRecorded()
                      ? " has unsaved changes"
                      : " may have unsaved changes: it was written for '"
                          + state.profile()
                          + "' elsewhere or by another tool, and differs from the profile's file"))
          .advise("'setenv file save' keeps them; --force moves them to a backup.");
    }
  }

  /**
   * Gives a file new content, or with null removes it.
   *
   * @param target what to remember of it; null to leave it unmanaged
   */
  void put(
      String name,
      byte @Nullable [] content,
      @Nullable Target target,
      @Nullable String mode,
      String detail) {
    Path file = here.target(name);
    Slot slot = new Slot(TargetState.of(here, name), content, mode);
    Slot twin = slots.put(file, slot);
    if (twin != null) {
      throw Failure.of(twin.before.name() + " and " + name + " are the same file")
          .advise("Make only one of them a target.");
    } else if (content != null && content.length > Disk.MAX_FILE_BYTES) {
      throw Failure.of(file + " would grow past the limit of 8 MiB");
    } else if (slot.differs()) {
      requireSaved(slot.before, options);
      if (slot.before.isHandWritten()) {
        GuardedWriter.requireReplaceable(
            here.workspace(), file, content == null ? new byte[0] : content);
      }
    }
    if (target == null) {
      record.remove(name);
    } else if (slot.before.isHandWritten()) {
      record.put(name, target.withOriginal(String.valueOf(backupFolder.getFileName())));
    } else {
      record.put(name, target.withOriginal(slot.before.target().orElse(target).original()));
    }
    if (content != null || slot.differs()) {
      changes.add(new Outcome.Change(slot.before.file(), actionOn(slot), detail));
    }
  }

  /**
   * Takes away the files that only an earlier profile had, so that none of production's stays under
   * another. The hand-written file that one displaced comes back.
   */
  void retireAllBut(Collection<String> names) {
    for (Target target : List.copyOf(record.values())) {
      if (names.contains(target.name())) {
        continue;
      } else if (target.namedBy() != Target.NamedBy.PROFILE) {
        if (!Files.exists(here.root().resolve(target.name()))) {
          record.remove(target.name());
        }
        continue;
      }
      Backup backup = new Backups(here).withId(target.original()).orElse(null);
      Backup.Item item =
          backup == null
              ? null
              : backup.items().stream()
                  .filter(each -> each.name().equals(target.name()))
                  .findFirst()
                  .orElse(null);
      if (backup == null || item == null) {
        put(target.name(), null, null, null, "only '" + target.profile() + "' has it");
      } else {
        byte[] content = Disk.read(backup.copyOf(item.name()));
        put(item.name(), content, null, item.mode(), "as it was before setenv wrote it");
      }
    }
  }

  void ignore(List<String> names) {
    ignored = names;
  }

  void note(String text) {
    notes.add(text);
  }

  /**
   * Writes everything, unless this is a dry run.
   *
   * @param vouched whether new layers among the files are the user's own, and so stay approved
   */
  Outcome apply(Edit edit, Checkpoint checkpoint, boolean vouched) {
    Transaction transaction = new Transaction(here.home(), checkpoint);
    backUp(transaction);
    Path gitignore = here.root().resolve(GitIgnore.NAME);
    List<String> lines = ignored.stream().map(GitIgnore::lineFor).toList();
    byte[] extended = GitIgnore.extended(here.root(), lines).orElse(null);
    if (extended != null) {
      boolean exists = Files.exists(gitignore);
      transaction.write(gitignore, extended, exists ? null : "rw-r--r--");
      Outcome.Action action = exists ? Outcome.Action.REPLACED : Outcome.Action.CREATED;
      changes.add(new Outcome.Change(gitignore, action, "ignores " + String.join(", ", ignored)));
    }
    boolean layersChanged = false;
    for (Map.Entry<Path, Slot> each : slots.entrySet()) {
      Slot slot = each.getValue();
      if (slot.content == null) {
        transaction.delete(each.getKey());
      } else if (slot.differs()) {
        transaction.write(each.getKey(), slot.content, slot.mode);
      }
      layersChanged |= slot.before.isHandWritten() || !record.containsKey(slot.before.name());
    }
    writeRecord(transaction);
    if (!options.dryRun()) {
      transaction.commit();
      new Backups(here).prune();
      if (vouched && layersChanged) {
        slots.values().forEach(slot -> edit.touched(slot.before.file()));
      }
    }
    return new Outcome(changes, notes, layersChanged && !options.dryRun());
  }

  private void writeRecord(Transaction transaction) {
    Path file = GeneratedFiles.recordOf(here.root(), here.home());
    byte[] content = GeneratedFiles.recordFor(here.root(), here.home(), record.values());
    if (record.isEmpty()) {
      transaction.delete(file);
    } else if (!Arrays.equals(content, TargetState.read(file))) {
      transaction.write(file, content, null);
    }
  }

  private void backUp(Transaction transaction) {
    List<Backup.Item> items = new ArrayList<>();
    boolean needed = false;
    for (Slot slot : slots.values()) {
      TargetState before = slot.before;
      Backup.Kind kind = kindOf(before);
      boolean there = kind != Backup.Kind.ABSENT;
      if (!there && slot.content != null && !record.containsKey(before.name())) {
        // A file that becomes the user's own is not for a later restore to remove.
        continue;
      }
      String mode = there ? Transaction.modeOf(before.file()) : Transaction.PRIVATE;
      items.add(
          new Backup.Item(before.name(), kind, mode, there ? before.target().orElse(null) : null));
      boolean displaced =
          before.isHandWritten() && (slot.differs() || record.containsKey(before.name()));
      needed |= displaced || (there && slot.differs() && options.backup());
      if (displaced && !options.dryRun()) {
        note(
            "The hand-written "
                + before.name()
                + " is in a backup that is never deleted; see 'setenv file restore --list'.");
      }
    }
    if (!needed) {
      return;
    }
    Workspace workspace = here.workspace();
    Backup backup = new Backup(backupFolder, workspace.trust().state().holds(), items);
    for (Backup.Item item : items) {
      if (item.kind().hasCopy()) {
        byte[] content = requireNonNull(slots.get(here.target(item.name()))).before.content();
        transaction.write(backup.copyOf(item.name()), requireNonNull(content), null);
      }
    }
    transaction.write(Backup.manifestIn(backupFolder), backup.manifest(here.root()), null);
  }

  private static Backup.Kind kindOf(TargetState state) {
    if (state.content() == null) {
      return Backup.Kind.ABSENT;
    } else if (state.isHandWritten()) {
      return Backup.Kind.HAND_WRITTEN;
    } else if (state.condition() == TargetState.Condition.MODIFIED) {
      return Backup.Kind.MODIFIED;
    }
    return state.target().orElseThrow().source().confidential()
        ? Backup.Kind.SECRET
        : Backup.Kind.CLEAN;
  }

  private static Outcome.Action actionOn(Slot slot) {
    if (!slot.differs()) {
      return Outcome.Action.UNCHANGED;
    } else if (slot.content == null) {
      return Outcome.Action.REMOVED;
    }
    return slot.before.content() == null ? Outcome.Action.CREATED : Outcome.Action.REPLACED;
  }
}
