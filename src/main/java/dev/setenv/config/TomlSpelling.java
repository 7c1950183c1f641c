package dev.setenv.config;

import dev.setenv.profile.Names;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.text.Failure;
import dev.setenv.text.Printable;
import java.time.LocalDate;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes keys and values as TOML. */
public final class TomlSpelling {
  private TomlSpelling() {}

  static boolean isBare(int c) {
    return c == '-' || Names.continuesVariable((char) c);
  }

  public static String key(String key) {
    return !key.isEmpty() && key.chars().allMatch(TomlSpelling::isBare) ? key : string(key);
  }

  public static String path(List<String> keys) {
    StringJoiner path = new StringJoiner(".");
    for (String key : keys) {
      path.add(key(key));
    }
    return path.toString();
  }

  public static String string(String text) {
    return '"' + Printable.line(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  public static String strings(List<String> texts) {
    StringJoiner array = new StringJoiner(", ", "[", "]");
    for (String text : texts) {
      array.add(string(text));
    }
    return array.toString();
  }

  /** A value in the form that reads back as it. */
  public static String value(Value value, @Nullable LocalDate expires) {
    return value(value, expires, false);
  }

  /** The same for a value that may be delivered as a file. */
  public static String value(Value value, @Nullable LocalDate expires, boolean asFile) {
    String details =
        (asFile ? ", as_file = true" : "") + (expires == null ? "" : ", expires = " + expires);
    return value instanceof Value.Literal literal && details.isEmpty()
        ? string(literal.text())
        : "{ " + form(value) + details + " }";
  }

  private static String form(Value value) {
    return switch (value.form()) {
      case LITERAL -> "template = " + string(((Value.Literal) value).text().replace("$", "\\$"));
      case TEMPLATE ->
          "template = " + string(TemplateParser.spell(((Value.Template) value).parts()));
      case ENTRIES -> entries((Value.Entries) value);
      case DEFAULT -> "default = " + string(((Value.Default) value).text());
      case PORT -> {
        Value.Port port = (Value.Port) value;
        String step = port.step() == Value.Port.USUAL_STEP ? "" : ", step = " + port.step();
        yield "port = " + port.first() + step;
      }
      case PATH -> "path = " + string(((Value.AbsolutePath) value).path().toString());
      case UNSET -> "unset = true";
      case FILE -> {
        Value.FromFile file = (Value.FromFile) value;
        String key = file.key() == null ? "" : ", key = " + string(file.key());
        yield "file = " + string(file.file().toString()) + key + fallback(file.fallback());
      }
      case AGE -> "age = " + string(((Value.Encrypted) value).base64());
      case COMMAND -> "command = " + string(((Value.FromCommand) value).command());
      case FROM -> {
        Value.FromStore store = (Value.FromStore) value;
        yield "from = " + string(store.uri()) + fallback(store.fallback());
      }
      case SOURCE -> form(((Value.Source) value).of());
      case FOREIGN -> {
        Value.Foreign foreign = (Value.Foreign) value;
        throw Failure.of(
                "Cannot copy values out of %s: %s opens them only there"
                    .formatted(foreign.file(), foreign.program()))
            .advise("Extend its profile with _.extends, or name the file in _.source.");
      }
    };
  }

  private static String entries(Value.Entries entries) {
    String prepend = "prepend = " + strings(entries.prepend());
    String append = "append = " + strings(entries.append());
    if (entries.append().isEmpty()) {
      return prepend;
    }
    return entries.prepend().isEmpty() ? append : prepend + ", " + append;
  }

  private static String fallback(@Nullable String text) {
    return text == null ? "" : ", default = " + string(text);
  }
}
