package dev.setenv.export;

import dev.setenv.profile.Names;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Writes what JSON can hold as YAML that readers of versions 1.1 and 1.2 take alike. */
final class Yaml {
  /** The variable names that YAML 1.1 would read as booleans or null. */
  private static final Set<String> KEYWORDS =
      Set.of("y", "n", "yes", "no", "on", "off", "true", "false", "null");

  private Yaml() {}

  static String write(Map<String, ?> tree) {
    DumpSettings settings = DumpSettings.builder().setSplitLines(false).build();
    String text =
        new Present(settings)
            .emitToString(new Serialize(settings).serializeOne(node(tree)).iterator());
    // The emitter leaves DEL raw, which readers refuse. It stands in double quotes, so can be
    // escaped.
    return Printable.lines(text);
  }

  private static Node node(@Nullable Object value) {
    if (value == null || value instanceof Boolean) {
      return new ScalarNode(
          value == null ? Tag.NULL : Tag.BOOL, String.valueOf(value), ScalarStyle.PLAIN);
    } else if (value instanceof Number) {
      return number(value.toString());
    } else if (value instanceof List<?> items) {
      return new SequenceNode(Tag.SEQ, items.stream().map(Yaml::node).toList(), FlowStyle.BLOCK);
    }
    if (!(value instanceof Map<?, ?> map)) {
      return new ScalarNode(Tag.STR, String.valueOf(value), ScalarStyle.DOUBLE_QUOTED);
    }
    List<NodeTuple> entries = new ArrayList<>();
    map.forEach((key, each) -> entries.add(new NodeTuple(key(String.valueOf(key)), node(each))));
    return new MappingNode(Tag.MAP, entries, FlowStyle.BLOCK);
  }

  /** YAML 1.1 takes an exponent for a number only after a fraction. */
  private static Node number(String text) {
    String spelled = text.contains(".") ? text : text.replace("E", ".0E");
    return new ScalarNode(spelled.contains(".") ? Tag.FLOAT : Tag.INT, spelled, ScalarStyle.PLAIN);
  }

  private static Node key(String name) {
    return !Names.isVariable(name) || KEYWORDS.contains(name.toLowerCase(Locale.ROOT))
        ? node(name)
        : new ScalarNode(Tag.STR, name, ScalarStyle.PLAIN);
  }
}
