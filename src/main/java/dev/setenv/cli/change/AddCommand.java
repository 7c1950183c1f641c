package dev.setenv.cli.change;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.call.Command;
import dev.setenv.cli.call.Invocation;
import dev.setenv.engine.edit.Addition;
import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds or updates a variable, in the file that defines its profile. */
public final class AddCommand implements Command {
  @Parameter(names = "--secret", description = "Store the value encrypted, safe to commit")
  private boolean secret;

  @Parameter(names = "--local", description = "Store it in .setenv.local.toml, which git ignores")
  private boolean local;

  @Parameter(
      names = "--as-file",
      description = "Store the exact bytes, and give programs the path of a temporary file")
  private boolean asFile;

  @Parameter(
      names = "--expires",
      description = "DATE: When the value stops working, as 2030-06-01 or 90d from today")
  private @Nullable String expires;

  @Parameter(
      names = "--command",
      description = "COMMAND: Run this command to get the value, each time it is needed")
  private @Nullable String command;

  @Parameter(
      names = "--from",
      description = "URI: Fetch the value from this secret store, each time it is needed")
  private @Nullable String from;

  @Parameter(
      names = "--template",
      description = "TEXT: Build the value from other variables, written as ${NAME}")
  private @Nullable String template;

  @Override
  public int run(Invocation invocation, List<String> words) {
    String profile = words.get(0);
    String name = words.get(1);
    boolean typed = words.size() > 2;
    checkCall(name, typed);
    LocalDate date = expires == null ? null : date(expires, invocation);
    Addition usual = invocation.engine().addition(profile, name);
    Addition placed = local ? usual.personal() : usual;
    Addition addition = asFile ? placed.asFile() : placed;
    String given = command != null ? command : from != null ? from : template;
    String value =
        given != null
            ? given
            : typed ? words.get(2) : readValue(invocation, name, addition.isFile());
    boolean nothingCame = given == null && !typed && value.isEmpty();

    Addition.Added added = addition.set(form(), value, date, nothingCame);

    String done =
        added.unchanged()
            ? name + " is unchanged in"
            : added.updated() ? "Updated " + name + " in" : "Added " + name + " to";
    invocation
        .out()
        .line(done + " profile '" + profile + "'" + (addition.isFile() ? ", as a file" : ""));
    added.readers().forEach(invocation::tell);
    if (added.encrypted() && typed && invocation.canAsk()) {
      invocation.note(
          "Your shell's history may now contain the value. Leave it out to be asked for it.");
    } else if (!added.encrypted() && given == null && looksLikeCommand(value)) {
      invocation.note(
          "The $(…) is stored as text, and never run. To run it, pass --command instead.");
    }
    if (given == null
        && !addition.isFile()
        && value.startsWith("-----BEGIN ")
        && !value.endsWith("\n")) {
      invocation.note(
          "It is stored without a final newline. To keep a key file exact, add --as-file.");
    }
    if (typed && !local && value.equals("--local")) {
      invocation.warn(
          "the text --local is now the value. For a personal value: setenv add --local %s %s"
              .formatted(profile, name));
    } else if (nothingCame) {
      invocation.warn("no value was given, so " + name + " is empty");
    }
    added.warnings().forEach(invocation::tell);
    return 0;
  }

  private void checkCall(String name, boolean typed) {
    int forms = (command == null ? 0 : 1) + (from == null ? 0 : 1) + (template == null ? 0 : 1);
    if (name.contains("=")) {
      // What follows an = is a value, and may be a secret.
      throw Failure.wrongCall(
          "Give the name and the value as two words: setenv add PROFILE KEY VALUE");
    }
    Addition.checkName(name);
    if (forms + (typed ? 1 : 0) > 1) {
      throw Failure.wrongCall("Give only one of VALUE, --command, --from and --template");
    } else if (forms > 0 && secret) {
      throw Failure.wrongCall("--secret encrypts a value, not a command, an address or a template")
          .advise("What a command or a store gives is a secret anyway, and is never stored.");
    } else if (command != null && command.isBlank()) {
      throw Failure.wrongCall("--command is empty");
    }
  }

  private Addition.Form form() {
    if (command != null) {
      return Addition.Form.COMMAND;
    } else if (from != null) {
      return Addition.Form.ADDRESS;
    } else if (template != null) {
      return Addition.Form.TEMPLATE;
    }
    return secret ? Addition.Form.SECRET : Addition.Form.PLAIN;
  }

  private static boolean looksLikeCommand(String value) {
    return value.contains("$(") && value.lastIndexOf(')') > value.indexOf("$(");
  }

  private static LocalDate date(String text, Invocation invocation) {
    LocalDate today = LocalDate.now(invocation.console().clock());
    if (text.matches("[0-9]{1,5}d")) {
      return today.plusDays(Integer.parseInt(text.substring(0, text.length() - 1)));
    }
    try {
      if (text.matches("[0-9]{4}-[0-9]{2}-[0-9]{2}")) {
        LocalDate date = LocalDate.parse(text);
        if (date.isBefore(today)) {
          invocation.warn(date + " is already past");
        }
        return date;
      }
    } catch (DateTimeParseException expected) {
      // Such as the 30th of February.
    }
    // Not quoted: with the date left out, it is the value.
    throw Failure.wrongCall("--expires takes a date such as 2030-06-01, or days such as 90d");
  }

  /**
   * As a shell's {@code $(…)} would be used: {@code echo x | setenv add} stores x. A file stays
   * whole.
   */
  private static String readValue(Invocation invocation, String name, boolean exact) {
    if (invocation.console().inIsTerminal() && exact) {
      // Only the first of several pasted lines would be read, and the shell would run the rest.
      throw Failure.wrongCall(name + " is a file, so its content cannot be typed")
          .advise("Add <FILE to the command, or pipe the content in.");
    } else if (invocation.console().inIsTerminal()) {
      return invocation.prompts().askHidden("Value of " + name + ": ");
    }
    String text = Utf8.decode(Disk.read(invocation.console().in(), Path.of("standard input")));
    return !exact && text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
  }
}
