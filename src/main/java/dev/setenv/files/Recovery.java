package dev.setenv.files;

import dev.setenv.edit.Edit;
import dev.setenv.edit.Notice;
import dev.setenv.home.Home;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** Clears up after a change of files that was killed or could not be undone at the time. */
public final class Recovery {
  private Recovery() {}

  /**
   * Leaves the files of an unfinished change all old or all new. It costs one file test when there
   * is none, and never fails, so that it can precede any command.
   *
   * @return what the user should be told, a line each
   */
  public static List<String> finishPending(Home home) {
    if (!home.pending().toFile().exists()) {
      return List.of();
    }
    try {
      return home.locked(() -> finish(home, Checkpoint.UNWATCHED));
    } catch (Failure failure) {
      return List.of(String.valueOf(failure.getMessage()));
    }
  }

  /** Runs an edit of files, which starts only once no earlier one is left half done. */
  static <T> T edit(Scope scope, Function<Edit, T> change) {
    return edit(scope, notice -> {}, change);
  }

  /** The same for an edit that changes other files than targets, which have their backups. */
  static <T> T edit(Scope scope, Consumer<Notice> tell, Function<Edit, T> change) {
    return scope
        .home()
        .locked(() -> {
          finish(scope.home(), Checkpoint.UNWATCHED);
          return Edit.apply(scope, tell, change);
        });
  }

  static List<String> finish(Home home, Checkpoint checkpoint) {
    List<String> notes = new ArrayList<>();
    if (!Files.exists(home.pending())) {
      return notes;
    }
    Journal journal = Journal.read(home, checkpoint);
    try {
      if (journal.isArmed()) {
        notes.add("a 'file use' was interrupted, so its files were restored");
        notes.addAll(journal.undo());
      }
      journal.tidy();
    } catch (IOException e) {
      throw Disk.failure("undo the switch of files noted in", home.pending(), e)
          .advise("Make the files named there writable, or delete that folder.");
    }
    return notes;
  }
}
