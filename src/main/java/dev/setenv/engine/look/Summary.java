package dev.setenv.engine.look;

import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Plan;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A profile as a long list shows it. One that cannot be read has an error and no count. */
public record Summary(
    @Nullable Integer variables,
    List<Path> files,
    String description,
    boolean protect,
    @Nullable String error) {

  public static Summary of(Workspace workspace, String name) {
    try {
      Catalog catalog = workspace.catalog();
      Plan plan = workspace.planner().plan(Choice.of(name));
      return new Summary(
          workspace.reader().inspect(plan).values().size(),
          catalog.ownLayers(name).stream().map(Layer::file).toList(),
          Objects.toString(catalog.options(name).description(), ""),
          plan.options().protect(),
          null);
    } catch (Failure failure) {
      return new Summary(null, List.of(), "", false, failure.getMessage());
    }
  }
}
