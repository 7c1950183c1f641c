package dev.setenv.secret;

import dev.setenv.profile.Secret;
import dev.setenv.text.Lines;
import java.util.List;

/** The program through which a system's keychain is used. It gets a secret only as its input. */
enum KeychainProgram {
  /** It cuts a line of its input at 4096 bytes, and takes the rest for another command. */
  SECURITY("security", "the macOS Keychain", 3900),
  /** It stores only the first 8192 bytes. */
  SECRET_TOOL("secret-tool", "the Secret Service", 8191);

  private static final String SERVICE = "setenv";

  final String command;
  final String title;

  /** The most characters that it stores whole. */
  final int room;

  KeychainProgram(String command, String title, int room) {
    this.command = command;
    this.title = title;
    this.room = room;
  }

  static KeychainProgram ofThisSystem() {
    return System.getProperty("os.name", "").startsWith("Mac") ? SECURITY : SECRET_TOOL;
  }

  List<String> toStore(String account) {
    return words(this == SECURITY ? "-i" : "store --label=setenv-key " + item(account));
  }

  /** The input for {@link #toStore}. The text has no space or quote. */
  Secret input(String account, String text) {
    return new Secret(
        this == SECURITY
            ? "add-generic-password -U " + item(account) + " -w " + text + "\n"
            : text);
  }

  List<String> toRead(String account) {
    return words((this == SECURITY ? "find-generic-password -w " : "lookup ") + item(account));
  }

  List<String> toDelete(String account) {
    return words((this == SECURITY ? "delete-generic-password " : "clear ") + item(account));
  }

  private String item(String account) {
    return this == SECURITY
        ? "-s " + SERVICE + " -a " + account
        : "service " + SERVICE + " account " + account;
  }

  private static List<String> words(String line) {
    return Lines.words(line, ' ');
  }
}
