package dev.setenv.cli.call;

import com.beust.jcommander.Parameter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;

/**
 * An option as it is declared on a field. A description such as {@code FILE: Read this} names the
 * value before it explains the option.
 */
public record Option(
    List<String> names, boolean takesValue, String placeholder, String description) {
  public static List<Option> of(Class<?> type) {
    List<Option> options = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      Parameter parameter = field.getAnnotation(Parameter.class);
      if (parameter != null) {
        boolean takesValue = field.getType() != boolean.class;
        String text = parameter.description();
        int colon = takesValue ? text.indexOf(": ") : -1;
        String placeholder = colon < 0 ? "VALUE" : text.substring(0, colon);
        options.add(
            new Option(
                List.of(parameter.names()),
                takesValue,
                takesValue ? placeholder : "",
                colon < 0 ? text : text.substring(colon + 2)));
      }
    }
    if (type.getSuperclass() != null) {
      options.addAll(of(type.getSuperclass()));
    }
    return options;
  }

  /** {@code --config FILE}. */
  public String usage() {
    return (String.join(", ", names) + " " + placeholder).strip();
  }
}
