package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.DotenvMerge;
import dev.setenv.io.TextFile;
import dev.setenv.project.AccessLists;
import dev.setenv.text.Failure;
import dev.setenv.text.KeyedMerge;
import dev.setenv.text.ThreeWay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Merges three versions of a locked file in memory. The result is always a locked file: it can have
 * no conflict markers, so a variable in conflict keeps our value.
 */
public final class LockedMerge {
  private final Path file;
  private final ThreeWay<byte[]> contents;
  private final ThreeWay<StoredSecret> versions;
  private final MergeRecipients recipients;
  private final Supplier<AccessLists> worktree;

  /** An empty base stands for none. The lists are those of the work tree, and may fail. */
  public LockedMerge(
      Path file,
      ThreeWay<byte[]> contents,
      MergeRecipients recipients,
      Supplier<AccessLists> worktree) {
    this.file = file;
    this.contents = contents;
    this.recipients = recipients;
    this.worktree = worktree;
    versions = contents.map(each -> StoredSecret.ofFile(file, each));
  }

  /** With a winner, a conflict takes that side's change and is none. */
  public MergedFile merge(KeyedMerge.@Nullable Side winner) {
    try {
      AccessLists lists = worktree.get();
      if (recipients.isSame(versions.theirs(), versions.ours()) || isUnchanged(versions.theirs())) {
        return whole(versions.ours(), contents.ours(), lists);
      }
      return isUnchanged(versions.ours())
          ? whole(versions.theirs(), contents.theirs(), lists)
          : byKey(winner, lists);
    } catch (Failure failure) {
      return unmerged("it cannot be merged by key: " + failure.getMessage());
    }
  }

  private boolean isUnchanged(StoredSecret side) {
    return hasBase() && recipients.isSame(versions.base(), side);
  }

  private boolean hasBase() {
    return contents.base().length > 0;
  }

  private MergedFile whole(StoredSecret side, byte[] content, AccessLists lists) {
    byte[] fitted = recipients.refit(side, wanted(lists), lists).orElse(content);
    return new MergedFile(fitted, List.of(), recipients.notes());
  }

  private MergedFile byKey(KeyedMerge.@Nullable Side winner, AccessLists lists) {
    List<StoredSecret> sides = List.of(versions.ours(), versions.theirs());
    List<String> keys = recipients.keys(versions.ours().profile(), wanted(lists), lists);
    for (StoredSecret side : sides) {
      Optional<String> objection = recipients.objection(side, keys, lists);
      if (objection.isPresent()) {
        return unmerged(objection.get());
      }
    }
    if (hasBase() && recipients.comparison().open(versions.base()).isEmpty()) {
      return unmerged("your key does not open the version that both sides started from.");
    }
    ThreeWay<TextFile> texts =
        versions.map(each ->
            TextFile.decode(
                file, recipients.comparison().open(each).orElse(new byte[0]), ISO_8859_1));
    KeyedMerge.Result result =
        DotenvMerge.of(texts.map(Dotenv::parse), winner == null ? KeyedMerge.Side.OURS : winner);
    TextFile merged = TextFile.modelOf(texts).withText(result.text());
    Dotenv.parse(merged).layer();
    byte[] content = recipients.encrypt(sides, merged.bytes(), wanted(lists), lists);
    List<String> conflicts = winner == null ? result.conflicts() : List.of();
    List<String> notes = new ArrayList<>(recipients.notes());
    if (!conflicts.isEmpty()) {
      notes.add("The file now has our value for that, and all other changes of both sides.");
      notes.add(MergedFile.PICK_A_SIDE);
    }
    return new MergedFile(
        content, conflicts.stream().map(MergedFile::changedTwice).toList(), notes);
  }

  /** The list is in another file, which git merges apart. The records show how it changed. */
  private Set<String> wanted(AccessLists lists) {
    String profile = versions.ours().profile();
    List<String> listed = lists.of(profile).keys();
    Set<String> unrecorded =
        ReaderRecord.tagsOf(listed.isEmpty() ? recipients.approved(lists, profile) : listed);
    if (versions.ours().record().isEmpty() && versions.theirs().record().isEmpty()) {
      return unrecorded;
    }
    // A side that has no record is taken to have kept the readers of the base.
    Set<String> kept = versions.base().record().map(ReaderRecord::tags).orElse(Set.of());
    return versions.merged(each -> each.record().map(ReaderRecord::tags).orElse(kept));
  }

  private MergedFile unmerged(String reason) {
    return new MergedFile(
        contents.ours(),
        List.of("both sides changed it, and " + reason.strip()),
        List.of("The file is our side's, without the other side's changes."));
  }
}
