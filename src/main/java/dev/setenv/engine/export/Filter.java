package dev.setenv.engine.export;

import dev.setenv.schema.Schema;
import dev.setenv.text.Wildcard;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What of a profile is to be exported.
 *
 * @param include wildcards; with none, every name is included
 * @param wholeSchema whether to add required names from the environment, and to list the rest
 * @param onlyNames whether the format has no values
 * @param mask whether to write a mask in place of each secret
 */
public record Filter(
    List<String> include,
    List<String> exclude,
    boolean onlyPublic,
    boolean wholeSchema,
    boolean onlyNames,
    boolean mask,
    boolean sort) {

  boolean wants(String name, Schema schema) {
    return passes(name) && (!onlyPublic || schema.isPublic(name));
  }

  boolean passes(String name) {
    return (include.isEmpty() || matchesAny(include, name)) && !matchesAny(exclude, name);
  }

  <T> Map<String, T> newMap() {
    return sort ? new TreeMap<>() : new LinkedHashMap<>();
  }

  private static boolean matchesAny(List<String> patterns, String name) {
    return patterns.stream().anyMatch(pattern -> Wildcard.matches(pattern.strip(), name));
  }
}
