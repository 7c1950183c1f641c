package dev.setenv.project;

import dev.setenv.text.Lines;
import java.util.Set;

/** Tells by its name that a {@code .env.*} file is an old copy, or belongs to another tool. */
final class NonProfileFiles {
  private static final Set<String> COPIES = words("old bak bk bkp backup copy orig disabled");

  private static final Set<String> OTHER_FILES =
      words(
          "gpg pgp asc enc encrypted sops me"
              + " json json5 jsonc yaml yml toml ini xml js mjs cjs ts mts cts php py rb sh md txt"
              + " schema defaults examples samples tpl tmpl j2 jinja erb"
              + " lock log patch diff zip tar gz");

  private NonProfileFiles() {}

  /** Whether the file of this profile would be one. */
  static boolean include(String profile) {
    for (String word : Lines.words(profile, ':')) {
      if (OTHER_FILES.contains(word) || COPIES.contains(withoutNumber(word))) {
        return true;
      }
    }
    return false;
  }

  /** Copies get a count or a date, as in {@code old2} and {@code backup-2025-01-31}. */
  private static String withoutNumber(String word) {
    int end = word.length();
    while (end > 0 && "0123456789-_".indexOf(word.charAt(end - 1)) >= 0) {
      end--;
    }
    return word.substring(0, end);
  }

  private static Set<String> words(String text) {
    return Set.copyOf(Lines.words(text, ' '));
  }
}
