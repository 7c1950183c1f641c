package dev.setenv.cli.change;

import com.beust.jcommander.Parameter;
import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.cli.secret.SecretEdit;
import dev.setenv.config.ConfigFile;
import dev.setenv.files.PlainCopies;
import dev.setenv.io.Disk;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.profile.Secret;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.project.Consequences;
import dev.setenv.project.Edit;
import dev.setenv.project.ProfileEditor;
import dev.setenv.project.Project;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.Sealer;
import dev.setenv.secret.store.Stores;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds or updates a variable, in the file that defines its profile. */
public final class AddCommand implements Command {
  @Parameter(names = "--secret", description = "Store the value encrypted, safe to commit")
  private boolean secret;

  @Parameter(
      names = "--expires",
      description = "DATE: When the value stops working, as 2030-06-01 or 90d from today")
  private @Nullable String expires;

  @Parameter(names = "--command", description = "COMMAND: Take the value from this command, on use")
  private @Nullable String command;

  @Parameter(names = "--from", description = "URI: Take the value from this secret store, on use")
  private @Nullable String from;

  @Parameter(
      names = "--template",
      description = "TEXT: Fill in the ${NAME} references of this text")
  private @Nullable String template;

  /** How it went; the list is there if the value was encrypted. */
  private record Stored(Path file, boolean updated, @Nullable RecipientList list) {}

  @Override
  public int run(Invocation invocation, List<String> words) {
    String profile = words.get(0);
    String name = words.get(1);
    boolean typed = words.size() > 2;
    checkCall(name, typed);
    LocalDate date = expires == null ? null : date(expires, invocation);
    Edit before = new Edit(invocation.scope());
    Location place = new Location(new ProfileEditor(before).fileFor(profile, name), 0);
    Consequences consequences = new Consequences(before.workspace(), profile, name);
    String given = command != null ? command : from != null ? from : template;
    String value = given != null ? given : typed ? words.get(2) : readValue(invocation, name);
    Limits.checkVariable(name, value, place);
    if (!Utf8.isText(value)) {
      throw Failure.of("The value of " + name + " is not UTF-8 text")
          .advise("Encode it first, with base64 for example.");
    }
    Value form = form(name, value, place);
    // As when the command before the pipe failed.
    boolean nothingCame = given == null && !typed && value.isEmpty();
    SecretEdit secretEdit = new SecretEdit(invocation);
    Stored stored =
        secretEdit.apply(
            List.of(profile),
            edit -> {
              Sealer sealer = new Sealer(edit, secretEdit.keyring());
              boolean known = sealer.defines(profile, name);
              // A new value for a secret is a secret too, with or without the flag.
              boolean sealed = sealer.isSealed(profile, name);
              if (nothingCame && (consequences.hadValue() || (sealed && known))) {
                throw Failure.of("No value was given, so " + name + " keeps the one it has")
                    .advise("To make it empty, give '' as the VALUE.");
              } else if (!(form instanceof Value.Literal literal)) {
                return new Stored(sealer.setForm(profile, name, form, date), known, null);
              } else if (secret || sealed) {
                edit.keepNoCopies();
                Path file = sealer.set(profile, name, new Secret(literal.text()), date);
                return new Stored(file, known, sealer.listOf(file));
              } else {
                edit.keepNoCopies();
                return new Stored(setPlain(edit, profile, name, literal.text(), date), known, null);
              }
            });
    invocation.verbose("writing " + stored.file());
    String done = stored.updated() ? "Updated " + name + " in" : "Added " + name + " to";
    invocation.out().line(done + " profile '" + profile + "'");
    if (stored.list() != null) {
      secretEdit.audit("set", profile, stored.file(), List.of(name));
      secretEdit.tellReaders(stored.list(), stored.file());
      new PlainCopies(invocation.workspace(), Map.of(name, value))
          .report()
          .forEach(invocation::tell);
      if (typed && invocation.prompts().canAsk()) {
        invocation.note(
            "Your shell's history may hold the value. Leave it out to be asked for it.");
      }
    } else if (given == null
        && value.contains("$(")
        && value.lastIndexOf(')') > value.indexOf("$(")) {
      invocation.note(
          "The $(…) is stored as text, and never run. To run it, pass --command instead.");
    }
    if (nothingCame) {
      invocation.warn("no value was given, so " + name + " is empty");
    }
    consequences
        .in(invocation.workspace(), stored.list() == null ? null : value)
        .forEach(invocation::tell);
    return 0;
  }

  private void checkCall(String name, boolean typed) {
    String problem = Names.variableProblem(name).orElse(null);
    int forms = (command == null ? 0 : 1) + (from == null ? 0 : 1) + (template == null ? 0 : 1);
    if (name.contains("=")) {
      // What follows an = is a value, and may be a secret.
      throw Failure.wrongCall(
          "Give the name and the value as two words: setenv add PROFILE KEY VALUE");
    } else if (problem != null) {
      throw Failure.of(problem);
    } else if (name.equals(ConfigFile.OPTIONS)) {
      throw Failure.of("'_' cannot be a variable: it holds a profile's options")
          .advise("Change those with 'setenv edit'.");
    } else if (forms + (typed ? 1 : 0) > 1) {
      throw Failure.wrongCall("Give only one of VALUE, --command, --from and --template");
    } else if (forms > 0 && secret) {
      throw Failure.wrongCall("--secret encrypts a value, not a command, an address or a template")
          .advise("What a command or a store gives is a secret anyway, and is never stored.");
    } else if (command != null && command.isBlank()) {
      throw Failure.wrongCall("--command is empty");
    }
  }

  private Value form(String name, String text, Location place) {
    if (command != null) {
      return new Value.FromCommand(text, Disk.parent(place.file()));
    } else if (from != null) {
      Value address = new Value.FromStore(text);
      Stores.check(Definition.of(name, address, place, ""));
      return address;
    }
    return template == null ? new Value.Literal(text) : TemplateParser.parse(text, false, place);
  }

  private static Path setPlain(
      Edit edit, String profile, String name, String value, @Nullable LocalDate date) {
    ProfileEditor editor = new ProfileEditor(edit);
    Path file = editor.fileFor(profile, name);
    if (date != null && !editor.isToml(file)) {
      // It would move in the clear from a file that git ignores to one that is committed.
      throw Failure.of(file + " has no place for a date")
          .advise("Add --secret, and the value goes encrypted into " + Project.CONFIG + ".");
    }
    return editor.set(profile, name, new Value.Literal(value), date);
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

  /** As a shell's {@code $(…)} would be used: {@code echo x | setenv add} stores x. */
  private static String readValue(Invocation invocation, String name) {
    if (invocation.console().inIsTerminal()) {
      return invocation.prompts().askHidden("Value of " + name + ": ");
    }
    String text = Utf8.decode(Disk.read(invocation.console().in(), Path.of("standard input")));
    return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
  }
}
