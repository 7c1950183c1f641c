package dev.setenv.config;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Names;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a variable of a TOML file, in whichever form it is written. */
final class ValueForms {

  private final Path directory;
  private final Path userHome;

  /** Relative paths start at the directory, and {@code ~} is the user's home. */
  ValueForms(Path directory, Path userHome) {
    this.directory = directory;
    this.userHome = userHome;
  }

  Definition definition(TomlNode node) {
    Names.checkVariable(node.key(), node.location());
    Value value;
    if (node.kind() == TomlNode.Kind.ARRAY) {
      throw Failure.at(node.location(), node.key() + " is a list, but a variable is text")
          .advise("Write it as one string, or as { prepend = [...] } to extend a path.");
    } else if (node.kind() == TomlNode.Kind.SCALAR) {
      value = new Value.Literal(node.literal());
    } else {
      value = form(node);
    }
    TomlNode expires = node.children.get("expires");
    LocalDate date = expires == null ? null : expires.date();
    TomlNode flag = node.children.get("as_file");
    boolean asFile = flag != null && flag.flag();
    return new Definition(node.key(), value, node.location(), node.source(), date, false, asFile);
  }

  /** One of a profile's sources, under the name by which messages know it. */
  Definition source(TomlNode node) {
    if (node.kind() != TomlNode.Kind.TABLE || node.table(Keys.SOURCES).size() != 1) {
      throw Failure.at(node.location(), "a source needs exactly one of from, command, file")
          .advise("For example: _.source = [{ from = \"vault://secret/shop\" }]");
    }
    TomlNode given = node.children.values().iterator().next();
    String name = given.key().equals("command") ? "<command>" : given.string();
    Value value = new Value.Source(form(node));
    return Definition.of(name, value, given.location(), node.source());
  }

  private Value form(TomlNode node) {
    TomlNode given = formOf(node);
    TomlNode beside = node.children.get("default");
    String fallback = beside == null ? null : beside.literal();
    return switch (given.key()) {
      case "prepend", "append" ->
          new Value.Entries(entries(node, "prepend"), entries(node, "append"));
      case "port" -> port(given, node.children.get("step"));
      case "path" -> new Value.AbsolutePath(path(given));
      case "template" -> TemplateParser.parse(given.string(), false, given.location());
      case "default" -> new Value.Default(given.literal());
      case "file" ->
          new Value.FromFile(
              path(given), node.child("key").map(TomlNode::string).orElse(null), fallback);
      case "command" -> new Value.FromCommand(given.string(), directory);
      case "from" -> new Value.FromStore(given.string(), fallback);
      case "age" -> new Value.Encrypted(given.string());
      default -> unset(given);
    };
  }

  private static TomlNode formOf(TomlNode node) {
    Map<String, TomlNode> keys = node.table(Keys.ofVariable());
    for (TomlNode each : keys.values()) {
      if (Key.isAmong(each.key(), Keys.FORMS)
          && Keys.besideForm(each.key()).containsAll(keys.keySet())) {
        return each;
      }
    }
    throw Failure.at(
            node.location(),
            node.key() + " needs one of " + String.join(", ", Key.names(Keys.FORMS)))
        .advise(
            "Use 'key' only with file, 'step' only with port, and 'default' only with file or from.")
        .advise(
            keys.containsKey("as_file")
                ? "Use 'as_file' only with age, command, from or template."
                : "");
  }

  private static Value port(TomlNode first, @Nullable TomlNode step) {
    return new Value.Port(
        portNumber(first), step == null ? Value.Port.USUAL_STEP : portNumber(step));
  }

  private static int portNumber(TomlNode node) {
    if ((node.value instanceof Integer || node.value instanceof Long)
        && node.number().signum() > 0
        && node.number().longValue() <= Limits.PORT) {
      return node.number().intValue();
    }
    throw Failure.at(
        node.location(),
        "'"
            + node.key()
            + "' must be a whole number from 1 to "
            + Limits.PORT
            + ", without quotes");
  }

  private static Value unset(TomlNode given) {
    if (!given.flag()) {
      throw Failure.at(given.location(), "'unset' can only be true").advise("Remove the line.");
    }
    return new Value.Unset();
  }

  private List<String> entries(TomlNode node, String side) {
    List<String> entries = new ArrayList<>();
    TomlNode given = node.children.get(side);
    for (TomlNode item : given == null ? List.<TomlNode>of() : given.oneOrMany()) {
      String resolved = path(item).toString();
      String entry = item.string().startsWith("/") ? item.string() : resolved;
      if (entry.indexOf(':') >= 0) {
        throw Failure.at(item.location(), "the entry '" + entry + "' contains a colon")
            .advise("A colon separates entries. Give several as a list: [\"a\", \"b\"].");
      }
      entries.add(entry);
    }
    return entries;
  }

  Path path(TomlNode node) {
    String text = node.string();
    if (text.isEmpty() || text.indexOf(0) >= 0) {
      throw Failure.at(node.location(), "a path cannot be empty or contain a NUL character");
    }
    boolean inHome = text.equals("~") || text.startsWith("~/");
    return (inHome ? Path.of(userHome + text.substring(1)) : directory.resolve(text)).normalize();
  }
}
