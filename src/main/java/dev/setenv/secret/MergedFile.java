package dev.setenv.secret;

import java.util.List;

/**
 * What the merge of a configuration or a locked file comes to.
 *
 * @param conflicts what a person has to decide; empty if the merge is clean
 * @param notes what else that person should know
 */
@SuppressWarnings("ArrayRecordComponent") // It is handed on, and never compared.
public record MergedFile(byte[] content, List<String> conflicts, List<String> notes) {
  static final String PICK_A_SIDE =
      "To take one side's value, run 'setenv git resolve --ours' or 'setenv git resolve --theirs'.";

  static String changedTwice(String value) {
    return "both sides changed " + value;
  }
}
