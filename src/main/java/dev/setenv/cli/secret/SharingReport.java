package dev.setenv.cli.secret;

import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.secret.Sharing;
import dev.setenv.secret.Reencryption;
import dev.setenv.text.Printable;
import java.util.List;

/** Prints what a change of keys did. */
final class SharingReport {
  static final String USER_OPTION = "Use the list in your own configuration, not the project's";

  private SharingReport() {}

  /** The format takes the number of keys and the file that lists them. */
  static void print(Invocation invocation, String format, Sharing.Changed changed) {
    String keys = Printable.count(changed.keys(), "key");
    invocation.out().line(format.formatted(keys, invocation.shown(changed.file())));
    print(invocation, changed.moved());
  }

  static void print(Invocation invocation, List<Reencryption> moved) {
    for (Reencryption each : moved) {
      String file = invocation.shown(each.list().config());
      invocation.out().line("Encrypted " + each.summary() + " of " + file + " again");
    }
  }
}
