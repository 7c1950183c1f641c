package dev.setenv.engine.check;

import dev.setenv.profile.Definition;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.schema.Schema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Finds the names that some profiles set and others lack. It keeps no values, which are large. */
final class Gaps {
  private record Member(String profile, Set<String> names, Schema schema) {}

  private final Set<Path> uncomparedFiles;
  private final Map<String, Definition> expected = new LinkedHashMap<>();
  private final Map<String, Definition> elsewhere = new LinkedHashMap<>();
  private final List<Member> members = new ArrayList<>();

  Gaps(Set<Path> uncomparedFiles) {
    this.uncomparedFiles = uncomparedFiles;
  }

  /**
   * Takes a profile that is checked. A name with a rule is the schema's business, required or not.
   */
  void add(Resolved profile, Schema schema) {
    expect(profile, schema, expected);
    // A locked file may hold any name.
    if (profile.unopened().isEmpty()) {
      members.add(new Member(profile.name(), Set.copyOf(profile.variables().keySet()), schema));
    }
  }

  /** Takes a profile that is not checked itself. What only it has gives a warning at most. */
  void addOther(Resolved profile, Schema schema) {
    expect(profile, schema, elsewhere);
  }

  private void expect(Resolved profile, Schema schema, Map<String, Definition> names) {
    for (Variable variable : profile.variables().values()) {
      Definition lowest = variable.definitions().get(0);
      if (variable.isSet()
          && !schema.rules().containsKey(variable.name())
          && !uncomparedFiles.contains(lowest.location().file())) {
        names.putIfAbsent(variable.name(), lowest);
      }
    }
  }

  /**
   * Gives each gap with a profile that has it.
   *
   * @param level that of a gap among the checked profiles
   */
  void report(Finding.Level level, BiConsumer<Finding, String> findings) {
    elsewhere.keySet().removeAll(expected.keySet());
    expected.values().forEach(each -> report(each, level, findings));
    elsewhere.values().forEach(each -> report(each, Finding.Level.WARNING, findings));
  }

  private void report(
      Definition definition, Finding.Level level, BiConsumer<Finding, String> findings) {
    String name = definition.name();
    for (Member member : members) {
      if (!member.names().contains(name) && !member.schema().rules().containsKey(name)) {
        findings.accept(finding(level, definition), member.profile());
      }
    }
  }

  static Finding finding(Finding.Level level, Definition definition) {
    return Finding.about(level, "missing", definition, "is set here, but is missing");
  }
}
