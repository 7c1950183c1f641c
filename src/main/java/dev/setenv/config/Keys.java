package dev.setenv.config;

import dev.setenv.config.Key.Shape;
import java.util.ArrayList;
import java.util.List;

/**
 * Every key of a configuration file. The parser refuses any other, and the schema for editors is
 * made from the same lists, so a new key is one line here.
 */
final class Keys {
  /** The ways to give a variable its value. */
  static final List<Key> FORMS =
      List.of(
          new Key("template", Shape.TEXT, "Text with references such as ${NAME}"),
          new Key("prepend", Shape.TEXTS, "Entries to put before a colon-separated list"),
          new Key("append", Shape.TEXTS, "Entries to put after a colon-separated list"),
          new Key(
              "default",
              Shape.LITERAL,
              "The value if the environment, or the file or store, has none"),
          new Key("unset", Shape.TRUE, "Removes the variable"),
          new Key("port", Shape.PORT, "The main checkout's port; each worktree gets its own"),
          new Key("path", Shape.TEXT, "A path, made absolute from this file's directory"),
          new Key("file", Shape.TEXT, "A file whose text is the value"),
          new Key("command", Shape.TEXT, "A shell command whose output is the value"),
          new Key("from", Shape.TEXT, "The address of a value in a secret store"),
          new Key("age", Shape.TEXT, "An encrypted value, as 'setenv add --secret' writes it"));

  /** What may stand beside a form. */
  static final List<Key> FORM_DETAILS =
      List.of(
          new Key("key", Shape.TEXT, "With file: the variable to take from a dotenv file"),
          new Key("step", Shape.PORT, "With port: how far apart worktrees are; 10 if not given"),
          new Key(
              "as_file", Shape.FLAG, "Programs get the path of a temporary file with the value"),
          new Key("expires", Shape.DATE, "The day after which 'setenv validate' fails"));

  /** The ways to give a profile a whole layer. */
  static final List<Key> SOURCES =
      List.of(
          new Key("from", Shape.TEXT, "The address of entries in a secret store"),
          new Key("command", Shape.TEXT, "A shell command that prints dotenv or JSON"),
          new Key("file", Shape.TEXT, "A dotenv, JSON or YAML file; sops or dotenvx may guard it"));

  /** The {@code _} table of a profile. */
  static final List<Key> OPTIONS =
      List.of(
          new Key("description", Shape.TEXT, "Shown by 'setenv list --long'"),
          new Key("command", Shape.TEXT, "What 'setenv run' starts when given no command"),
          new Key("extends", Shape.TEXTS, "The profiles whose layers come first"),
          new Key("protect", Shape.FLAG, "Asks before a switch, and keeps the hook from it"),
          new Key(
              "recipients", Shape.TEXTS, "Who reads its secrets, in place of the project's list"),
          new Key("ttl", Shape.DURATION, "How long a shell keeps it: 90s, 30m, 1h30m, 2d"),
          new Key("keep", Shape.FLAG, "In config.toml: the profile stays when you enter a project"),
          new Key(
              "source",
              Shape.ALTERNATIVES,
              "Stores, commands or files that give it more variables",
              SOURCES),
          new Key("refresh", Shape.DURATION, "How long fetched values are used again"),
          new Key("secrets", Shape.RUN, "Secrets reach 'setenv run', and never the shell"),
          new Key("default", Shape.TEXT, "The variant that the plain name means"),
          new Key("files", Shape.TEXTS, "Further targets of 'setenv file use'"));

  static final List<Key> PROJECT =
      List.of(
          new Key("default", Shape.TEXT, "The profile when no rule applies"),
          new Key("dir", Shape.TEXT, "Where the .env files are"),
          new Key("inherit", Shape.FLAG, "Layers this project over the one above"),
          new Key("apps", Shape.TEXTS, "The directories of a monorepo's apps, such as apps/*"),
          new Key(
              "user_profiles",
              Shape.FLAG,
              "false: your own profile of the same name is not merged"),
          new Key("exclude", Shape.TEXTS, "The .env files to ignore"),
          new Key("encoding", Shape.TEXT, "The encoding of files that are not Unicode"),
          new Key("detect", Shape.TEXTS, "Variables whose value names the profile"),
          new Key("branches", Shape.TEXT_BY_PATTERN, "The profile for each git branch"),
          new Key("domains", Shape.TEXT_BY_PATTERN, "The profile for each --domain"),
          new Key("files", Shape.TEXTS, "The targets of 'setenv file use'"),
          new Key("framework", Shape.FRAMEWORK, "The program that loads the .env files itself"),
          new Key("shell", Shape.TEXTS, "Names to deliver although the framework reads them"));

  /** What {@code [schema]} may say of a variable. */
  static final List<Key> RULE =
      List.of(
          new Key("type", Shape.TYPE, "What the value has to look like"),
          new Key(
              "required",
              Shape.FLAG_OR_TEXTS,
              "It must be set: in every profile, or in those listed"),
          new Key("personal", Shape.FLAG, "Each user supplies it, outside the team's files"),
          new Key("generate", Shape.TEXT, "How to make a random value, such as hex:32 or uuid"),
          new Key("default", Shape.LITERALS, "The value to use if no profile sets one"),
          new Key("pattern", Shape.TEXT, "An RE2 expression that must occur in the value"),
          new Key("values", Shape.LITERALS, "The allowed values, or an array's allowed items"),
          new Key("min", Shape.NUMBER, "The least number, count of items or length"),
          new Key("max", Shape.NUMBER, "The greatest number, count of items or length"),
          new Key("description", Shape.TEXT, "What the variable is for"),
          new Key("secret", Shape.FLAG, "Masks it, and all that derives from it"),
          new Key("public", Shape.FLAG, "Lets it out through 'setenv export --public'"));

  static final List<Key> SECRETS =
      List.of(
          new Key("recipients", Shape.TEXTS, "Who reads the secrets: names, or public keys"),
          new Key("keys", Shape.TEXTS_BY_NAME, "The public key, or keys, of each name"),
          new Key("key_command", Shape.TEXT, "In config.toml: a command that prints your key"));

  static final List<Key> INIT =
      List.of(
          new Key(
              "profiles", Shape.TEXTS, "The profiles that 'setenv init' makes where it finds none"),
          new Key("files", Shape.TEXTS, "The files to create for each of them, such as .env"));

  /** The top of a file. */
  static final List<Key> FILE =
      List.of(
          new Key("vars", Shape.VARIABLES, "Variables of every profile"),
          new Key("profiles", Shape.PROFILES, "Named sets of variables", OPTIONS),
          new Key("project", Shape.TABLE, "In .setenv.toml: the project's settings", PROJECT),
          new Key("schema", Shape.TABLE_BY_VARIABLE, "Rules for variables", RULE),
          new Key("init", Shape.TABLE, "In config.toml: the defaults of 'setenv init'", INIT),
          new Key("secrets", Shape.TABLE, "Keys for encrypted values", SECRETS));

  private Keys() {}

  /** The keys of a variable that is written as a table. */
  static List<Key> ofVariable() {
    List<Key> keys = new ArrayList<>(FORMS);
    keys.addAll(FORM_DETAILS);
    return keys;
  }

  /** The keys that a variable of one form may have, the form's own among them. */
  static List<String> besideForm(String form) {
    return switch (form) {
      case "prepend", "append" -> List.of("prepend", "append", "expires");
      case "file" -> List.of(form, "key", "default", "expires");
      case "from" -> List.of(form, "default", "as_file", "expires");
      case "age", "command", "template" -> List.of(form, "as_file", "expires");
      case "port" -> List.of(form, "step", "expires");
      default -> List.of(form, "expires");
    };
  }
}
