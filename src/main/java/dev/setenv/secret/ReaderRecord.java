package dev.setenv.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.exceptionfactory.jagged.RecipientStanza;
import dev.setenv.io.Sha256;
import dev.setenv.project.AccessLists;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What an encrypted value says of itself, in a stanza of its header that age skips.
 *
 * <p>Anyone can read it. The header's MAC covers it, so whoever opens the value knows that it was
 * written by someone who knew the plain text: a committer cannot relabel a value that they cannot
 * read. Without a key it is only a claim, which serves to find mistakes and grants nothing.
 *
 * @param place the project that it was made for; see {@link AccessLists#place}
 * @param profile the profile that it was made for, which encrypting it again never changes
 * @param restricted whether that profile had a list other than the project's
 * @param tags a short hash of each reader's key
 * @param id random, and kept for as long as the plain text is the same
 * @param exposed what a removed key could read: 0 for a value, or which variables of a locked file
 */
public record ReaderRecord(
    String place,
    String profile,
    boolean restricted,
    Set<String> tags,
    String id,
    SortedSet<Integer> exposed) {
  static final String TYPE = "setenv/readers";

  /** A tag and the comma after it. */
  static final int BYTES_PER_KEY = 17;

  private static final String VERSION = "1";
  private static final int TAG_BYTES = 12;
  private static final int ID_BYTES = 6;
  private static final Map<String, String> TAGS = new ConcurrentHashMap<>();

  /** The record of a new plain text. */
  static ReaderRecord fresh(AccessLists lists, String profile, Collection<String> keys) {
    byte[] id = new byte[ID_BYTES];
    new SecureRandom().nextBytes(id);
    return new ReaderRecord(
        lists.place(),
        profile,
        lists.of(profile).isRestricted(),
        tagsOf(keys),
        HexFormat.of().formatHex(id),
        new TreeSet<>());
  }

  /** None for what an earlier release or the age program made, and for what is damaged. */
  static Optional<ReaderRecord> of(Ciphertext ciphertext) {
    try {
      String text = new String(ciphertext.binary(), ISO_8859_1);
      String start = "\n-> " + TYPE + " " + VERSION + " ";
      int at = text.lastIndexOf(start, text.indexOf("\n---"));
      if (at < 0) {
        return Optional.empty();
      }
      int end = Lines.end(text, at + 1);
      byte[] id = Base64.getDecoder().decode(text.substring(end + 1, Lines.end(text, end + 1)));
      return Optional.of(parse(text.substring(at + start.length(), end), id));
    } catch (Failure | IllegalArgumentException | IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  private static ReaderRecord parse(String arguments, byte[] id) {
    Map<String, String> fields = new HashMap<>();
    for (String word : Lines.words(arguments, ' ')) {
      fields.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
    }
    BitSet exposed = BitSet.valueOf(Base64.getDecoder().decode(fields.getOrDefault("exposed", "")));
    return new ReaderRecord(
        URLDecoder.decode(fields.getOrDefault("project", AccessLists.PERSONAL), UTF_8),
        URLDecoder.decode(fields.getOrDefault("profile", AccessLists.BASE), UTF_8),
        !"project".equals(fields.get("list")),
        new LinkedHashSet<>(Lines.words(fields.getOrDefault("for", ""), ',')),
        HexFormat.of().formatHex(id),
        new TreeSet<>(exposed.stream().boxed().toList()));
  }

  RecipientStanza stanza() {
    List<String> arguments = new ArrayList<>(List.of(VERSION));
    arguments.add("project=" + URLEncoder.encode(place, UTF_8));
    arguments.add("profile=" + URLEncoder.encode(profile, UTF_8));
    arguments.add("list=" + (restricted ? "profile" : "project"));
    arguments.add("for=" + String.join(",", tags));
    if (!exposed.isEmpty()) {
      BitSet bits = new BitSet();
      exposed.forEach(bits::set);
      arguments.add("exposed=" + Base64.getEncoder().encodeToString(bits.toByteArray()));
    }
    return new SshRecipient.Stanza(TYPE, arguments, HexFormat.of().parseHex(id));
  }

  /** The id of a value that has no record, which its first record takes over. */
  static String idOf(Ciphertext ciphertext) {
    return Sha256.of(ciphertext.binary()).substring(0, 2 * ID_BYTES);
  }

  static String tagOf(String key) {
    return TAGS.computeIfAbsent(
        key,
        unknown ->
            Base64.getEncoder()
                .encodeToString(HexFormat.of().parseHex(Sha256.of(key), 0, 2 * TAG_BYTES)));
  }

  static Set<String> tagsOf(Collection<String> keys) {
    Set<String> tags = new LinkedHashSet<>();
    keys.forEach(key -> tags.add(tagOf(key)));
    return tags;
  }

  public boolean isFor(Collection<String> keys) {
    return tags.equals(tagsOf(keys));
  }

  /** Those of some keys that can read it. */
  public List<String> among(Collection<String> keys) {
    return keys.stream().filter(key -> tags.contains(tagOf(key))).toList();
  }

  /** Those of some keys that cannot. */
  public List<String> lacking(Collection<String> keys) {
    return keys.stream().filter(key -> !tags.contains(tagOf(key))).toList();
  }

  /** How many of its readers are not among some keys. */
  int countBeyond(Collection<String> keys) {
    Set<String> others = new HashSet<>(tags);
    others.removeAll(tagsOf(keys));
    return others.size();
  }

  /** The same but for where it was made, which is taken from another. */
  ReaderRecord madeFor(ReaderRecord origin) {
    return new ReaderRecord(origin.place, origin.profile, origin.restricted, tags, id, exposed);
  }

  ReaderRecord withContent(String newId, SortedSet<Integer> newExposed) {
    return new ReaderRecord(place, profile, restricted, tags, newId, newExposed);
  }
}
