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
    if (value instanceof Value.Literal literal && expires == null) {
      return string(literal.text());
    }
    return "{ " + form(value) + (expires == null ? "" : ", expires = " + expires) + " }";
  }

  private static String form(Value value) {
    if (value instanceof Value.Literal literal) {
      return "template = " + string(literal.text().replace("$", "\\$"));
    } else if (value instanceof Value.Template template) {
      return "template = " + string(TemplateParser.spell(template.parts()));
    } else if (value instanceof Value.Entries entries) {
      String prepend = "prepend = " + strings(entries.prepend());
      String append = "append = " + strings(entries.append());
      if (entries.append().isEmpty()) {
        return prepend;
      }
      return entries.prepend().isEmpty() ? append : prepend + ", " + append;
    } else if (value instanceof Value.Default fallback) {
      return "default = " + string(fallback.text());
    } else if (value instanceof Value.Port port) {
      String step = port.step() == Value.Port.USUAL_STEP ? "" : ", step = " + port.step();
      return "port = " + port.first() + step;
    } else if (value instanceof Value.AbsolutePath absolute) {
      return "path = " + string(absolute.path().toString());
    } else if (value instanceof Value.FromFile file) {
      String key = file.key() == null ? "" : ", key = " + string(file.key());
      return "file = " + string(file.file().toString()) + key + fallback(file.fallback());
    } else if (value instanceof Value.Encrypted encrypted) {
      return "age = " + string(encrypted.base64());
    } else if (value instanceof Value.FromCommand command) {
      return "command = " + string(command.command());
    } else if (value instanceof Value.FromStore store) {
      return "from = " + string(store.uri()) + fallback(store.fallback());
    } else if (value instanceof Value.Source source) {
      return form(source.of());
    } else if (value instanceof Value.Foreign foreign) {
      throw Failure.of(
              "Cannot copy values out of "
                  + foreign.file()
                  + ": "
                  + foreign.form()
                  + " opens them only there")
          .advise("Extend its profile with _.extends, or name the file in _.source.");
    }
    return "unset = true";
  }

  private static String fallback(@Nullable String text) {
    return text == null ? "" : ", default = " + string(text);
  }
}
