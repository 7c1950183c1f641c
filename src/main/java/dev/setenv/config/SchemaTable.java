package dev.setenv.config;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Names;
import dev.setenv.profile.Value;
import dev.setenv.schema.Generator;
import dev.setenv.schema.Rule;
import dev.setenv.schema.Schema;
import dev.setenv.schema.Supply;
import dev.setenv.schema.Type;
import dev.setenv.schema.ValuePattern;
import dev.setenv.text.Failure;
import dev.setenv.text.Suggestion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Reads the {@code [schema]} table. */
final class SchemaTable {

  private SchemaTable() {}

  static Schema read(TomlNode table) {
    Map<String, Rule> rules = new LinkedHashMap<>();
    for (TomlNode node : table.table().values()) {
      Names.checkVariable(node.key(), node.location());
      rules.put(node.key(), rule(node).checked());
    }
    return new Schema(rules);
  }

  private static Rule rule(TomlNode node) {
    node.table(Keys.RULE);
    List<String> values = new ArrayList<>();
    for (TomlNode value : node.child("values").map(TomlNode::oneOrMany).orElse(List.of())) {
      values.add(value.literal());
    }
    Type type =
        node.child("type")
            .map(SchemaTable::type)
            .orElse(values.isEmpty() ? Type.STRING : Type.ENUM);
    return new Rule(
        node.key(),
        node.location(),
        type,
        supply(node),
        node.child("default").map(given -> fallback(node.key(), type, given)).orElse(null),
        node.child("pattern").map(SchemaTable::pattern).orElse(null),
        values,
        node.child("min").map(TomlNode::number).orElse(null),
        node.child("max").map(TomlNode::number).orElse(null),
        node.child("description").map(TomlNode::string).orElse(""),
        node.child("secret").map(TomlNode::flag).orElse(false),
        node.child("public").map(TomlNode::flag).orElse(false));
  }

  private static Supply supply(TomlNode rule) {
    TomlNode required = rule.child("required").orElse(null);
    boolean listed = required != null && required.kind() == TomlNode.Kind.ARRAY;
    List<String> profiles = required != null && listed ? required.strings() : List.of();
    for (String profile : profiles) {
      if (!Names.isProfile(profile)) {
        throw Failure.at(rule.location(), Names.notAProfile(profile));
      }
    }
    return new Supply(
        required != null && !listed && required.flag(),
        profiles,
        rule.child("personal").map(TomlNode::flag).orElse(false),
        rule.child("generate").map(SchemaTable::generator).orElse(null));
  }

  private static Generator generator(TomlNode node) {
    return Generator.parse(node.string())
        .orElseThrow(
            () -> Failure.at(node.location(), "'generate' must be " + Generator.SPELLINGS));
  }

  private static Type type(TomlNode node) {
    List<String> names = new ArrayList<>();
    for (Type type : Type.values()) {
      if (type.word().equals(node.string())) {
        return type;
      }
      names.add(type.word());
    }
    throw Failure.at(node.location(), "unknown type '" + node.string() + "'")
        .advise(Suggestion.of(node.string(), names))
        .advise("Types: " + String.join(", ", names) + ".");
  }

  private static ValuePattern pattern(TomlNode node) {
    return ValuePattern.compile(node.string(), node.location());
  }

  private static Definition fallback(String name, Type type, TomlNode given) {
    if (given.kind() == TomlNode.Kind.ARRAY && type != Type.ARRAY) {
      throw Failure.at(given.location(), name + " has a list as its default")
          .advise("Set type = \"array\", or write the default as one string.");
    }
    StringJoiner text = new StringJoiner(",");
    for (TomlNode item : given.oneOrMany()) {
      text.add(item.literal());
    }
    return Definition.of(
        name, new Value.Literal(text.toString()), given.location(), given.source());
  }
}
