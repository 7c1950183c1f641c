package dev.setenv.cli.secret;

import dev.setenv.cli.call.Invocation;
import dev.setenv.project.AccessLists;
import dev.setenv.secret.Reencryption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Prints what a change of keys did. */
final class SharingReport {
  static final String USER_OPTION = "Use the list in your own configuration, not the project's";

  private SharingReport() {}

  static void print(Invocation invocation, List<Reencryption> all) {
    for (Reencryption each : all) {
      if (!each.names().isEmpty()) {
        String file = invocation.shown(each.list().config());
        invocation.out().line("Encrypted " + each.summary() + " of " + file + " again");
      }
    }
    printGains(invocation, all);
    all.forEach(each -> printLeft(invocation, each));
    printExposed(invocation, all);
  }

  static void printLeft(Invocation invocation, Reencryption done) {
    for (Reencryption.Left left : done.left()) {
      String place = invocation.shown(left.secret().location());
      invocation.warn(place + ": " + left.secret().title() + " is left as it is: " + left.reason());
    }
  }

  private static void printGains(Invocation invocation, List<Reencryption> all) {
    Map<String, Set<String>> gains = new LinkedHashMap<>();
    for (Reencryption each : all) {
      each.gains()
          .forEach((key, profiles) ->
              gains
                  .computeIfAbsent(
                      each.list().lists().describe(List.of(key)), who -> new TreeSet<>())
                  .addAll(profiles));
    }
    gains.forEach(
        (who, profiles) -> invocation.tell(who + " can now read " + String.join(", ", profiles)));
  }

  private static void printExposed(Invocation invocation, List<Reencryption> all) {
    List<List<String>> rows = new ArrayList<>();
    for (Reencryption each : all) {
      for (Reencryption.Exposed exposed : each.exposed()) {
        String what = AccessLists.title(exposed.secret().profile()) + " " + exposed.name();
        rows.add(List.of("  " + what, invocation.shown(exposed.secret().location().file())));
      }
    }
    if (!rows.isEmpty()) {
      invocation.tell(
          "A removed key still opens the older versions in git. Change these secrets too:");
      invocation.console().err().table(rows);
    }
  }
}
