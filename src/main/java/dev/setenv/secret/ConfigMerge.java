package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.setenv.config.TomlDocument;
import dev.setenv.config.TomlMerge;
import dev.setenv.config.TomlNode;
import dev.setenv.config.TomlStrings;
import dev.setenv.io.Sha256;
import dev.setenv.io.Snapshot;
import dev.setenv.io.TextFile;
import dev.setenv.project.AccessLists;
import dev.setenv.project.ReaderList;
import dev.setenv.text.Failure;
import dev.setenv.text.KeyedMerge;
import dev.setenv.text.ThreeWay;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Merges three versions of a {@code .setenv.toml}. A value that was only encrypted again counts as
 * unchanged, and one that a side added or changed is then encrypted for the merged list.
 */
public final class ConfigMerge {
  private final MergeRecipients recipients;
  private final ThreeWay<TomlDocument> versions;

  /** For the projects above, as the work tree has them. */
  private final Snapshot disk = new Snapshot();

  private ConfigMerge(MergeRecipients recipients, ThreeWay<TomlDocument> versions) {
    this.recipients = recipients;
    this.versions = versions;
  }

  /**
   * An empty version stands for none.
   *
   * @param winner whose change a conflict takes; null for both between git's markers
   */
  public static MergedFile of(
      Path file,
      ThreeWay<byte[]> contents,
      MergeRecipients recipients,
      KeyedMerge.@Nullable Side winner) {
    try {
      return new ConfigMerge(
              recipients,
              contents.map(each -> TomlDocument.parse(TextFile.decode(file, each, ISO_8859_1))))
          .merge(winner);
    } catch (Failure failure) {
      // git would show our side alone, and 'git add' would then drop theirs.
      String both = KeyedMerge.marked(Utf8.decode(contents.ours()), Utf8.decode(contents.theirs()));
      String why = "it cannot be merged by key (" + failure.problem() + ")";
      return new MergedFile(Utf8.encode(both), List.of(why), List.of());
    }
  }

  private MergedFile merge(KeyedMerge.@Nullable Side winner) {
    KeyedMerge.Result result = TomlMerge.of(versions, this::meaning, winner);
    TextFile model = TextFile.modelOf(versions.map(TomlDocument::file));
    List<String> conflicts = result.conflicts().stream().map(MergedFile::changedTwice).toList();
    if (winner == null && !conflicts.isEmpty()) {
      return new MergedFile(
          model.withText(result.text()).bytes(), conflicts, List.of(MergedFile.PICK_A_SIDE));
    }
    TomlDocument merged = TomlDocument.parse(model.withText(result.text()));
    List<String> doubts = doubts(merged, result.conflicts().isEmpty());
    TomlDocument fitted = doubts.isEmpty() ? refitted(merged) : merged;
    return new MergedFile(fitted.file().bytes(), doubts, recipients.notes());
  }

  /** A version in which each secret is named after the first version that has its value. */
  private TomlDocument meaning(TomlDocument document) {
    Map<TomlNode, String> names = new HashMap<>();
    for (StoredSecret secret : StoredSecret.in(document)) {
      StoredSecret first =
          versionsOf(secret).all().stream()
              .flatMap(Optional::stream)
              .filter(each -> recipients.isSame(each, secret))
              .findFirst()
              .orElse(secret);
      names.put(secret.nodeIn(document), Sha256.of(first.ciphertext().base64()));
    }
    return TomlStrings.replace(document, names);
  }

  private ThreeWay<Optional<StoredSecret>> versionsOf(StoredSecret secret) {
    return versions.map(each -> StoredSecret.at(each, secret.path()));
  }

  /** Changes to different lines can still break a list, or put back someone who was removed. */
  private List<String> doubts(TomlDocument merged, boolean undecided) {
    List<String> doubts = new ArrayList<>();
    try {
      AccessLists lists = AccessLists.of(merged, disk);
      ThreeWay<AccessLists> sides = versions.map(each -> AccessLists.of(each, disk));
      Set<String> profiles = new TreeSet<>(lists.tables());
      profiles.add(AccessLists.BASE);
      for (String profile : profiles) {
        List<String> back = new ArrayList<>(lists.of(profile).keys());
        back.retainAll(sides.base().of(profile).keys());
        back.removeAll(sides.merged(side -> side.of(profile).keys()));
        if (undecided && !back.isEmpty()) {
          doubts.add(
              "one side took %s off the readers of %s, and the other lists them anew"
                  .formatted(lists.describe(back), AccessLists.title(profile)));
        }
      }
    } catch (Failure broken) {
      doubts.add("the merged recipients cannot be used: " + broken.problem());
    }
    return doubts;
  }

  private TomlDocument refitted(TomlDocument merged) {
    AccessLists lists = AccessLists.of(merged, disk);
    Map<TomlNode, String> changed = new HashMap<>();
    Map<ReaderList, Optional<Set<String>>> wanted = new HashMap<>();
    for (StoredSecret secret : StoredSecret.in(merged)) {
      ThreeWay<Optional<StoredSecret>> sides = versionsOf(secret);
      // A value that is the same on both sides is not out of step because of this merge.
      if (sides.ours().flatMap(one -> sides.theirs().filter(one::hasSameBytes)).isEmpty()) {
        wanted
            .computeIfAbsent(lists.of(secret.profile()), list -> wanted(list, lists))
            .flatMap(tags -> recipients.refit(secret, tags, lists))
            .ifPresent(text -> changed.put(secret.nodeIn(merged), Utf8.decode(text)));
      }
    }
    return TomlStrings.replace(merged, changed);
  }

  /**
   * git merges one file at a time, so an inherited list may be about to change. A secret that all
   * three versions have shows how: whoever changed the list encrypted that one again.
   */
  private Optional<Set<String>> wanted(ReaderList list, AccessLists lists) {
    if (list.isIn(lists.config())) {
      return Optional.of(ReaderRecord.tagsOf(list.keys()));
    }
    return StoredSecret.in(versions.base()).stream()
        .filter(secret -> lists.of(secret.profile()).equals(list))
        .map(secret -> versionsOf(secret).map(each -> each.flatMap(StoredSecret::record)))
        .filter(records -> records.all().stream().allMatch(Optional::isPresent))
        .map(records -> records.merged(record -> record.orElseThrow().tags()))
        .findFirst();
  }
}
