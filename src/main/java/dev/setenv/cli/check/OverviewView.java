package dev.setenv.cli.check;

import dev.setenv.cli.call.Columns;
import dev.setenv.engine.check.Overview;
import dev.setenv.export.Json;
import dev.setenv.profile.Comparison;
import dev.setenv.profile.Resolved;
import dev.setenv.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line for each profile: how it differs from the base, or with no base which names it lacks. */
final class OverviewView {
  private final Overview overview;
  private final @Nullable Resolved base;

  OverviewView(Overview overview) {
    this.overview = overview;
    base = overview.base();
  }

  String text() {
    List<List<String>> rows = new ArrayList<>();
    for (Overview.Row row : overview.rows()) {
      Resolved profile = row.profile();
      rows.add(
          profile == null
              ? List.of("  " + row.name(), "cannot be read: " + row.fault())
              : List.of((overview.isBase(profile) ? "* " : "  ") + row.name(), summary(profile)));
    }
    String heading = base == null ? "" : "Against " + Printable.line(base.name()) + ":\n";
    return heading + Columns.align(rows);
  }

  Map<String, @Nullable Object> report() {
    List<Object> entries = new ArrayList<>();
    for (Overview.Row row : overview.rows()) {
      Resolved profile = row.profile();
      entries.add(
          profile == null
              ? Json.object("name", row.name(), "error", row.fault())
              : Json.object(
                  "name", row.name(),
                  "count", profile.variables().size(),
                  "lacks", overview.lacking(profile),
                  "summary", base == null ? null : view(base, profile).counts()));
    }
    return Json.object("against", base == null ? null : base.name(), "profiles", entries);
  }

  private String summary(Resolved profile) {
    String count = Printable.count(profile.variables().size(), "variable");
    if (base != null) {
      return overview.isBase(profile) ? count : view(base, profile).summary();
    } else if (!profile.unopened().isEmpty()) {
      return count
          + " outside its "
          + (profile.unopened().get(0).line() == 0 ? "locked files" : "sources");
    }
    int lacking = overview.lacking(profile);
    return count + (lacking == 0 ? "" : ", lacks " + lacking + " that others have");
  }

  private static DiffView view(Resolved left, Resolved right) {
    return new DiffView(Comparison.of(left, right), false);
  }
}
