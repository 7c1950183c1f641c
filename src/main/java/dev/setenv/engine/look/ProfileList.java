package dev.setenv.engine.look;

import dev.setenv.engine.call.CallContext;
import dev.setenv.profile.Catalog;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Resolved;
import dev.setenv.project.Project;
import dev.setenv.shell.Dialect;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The profiles within reach of a directory, allowed or not. */
public final class ProfileList {
  /** A profile as a long list shows it. One that cannot be read has an error and no count. */
  public record Summary(
      @Nullable Integer variables,
      List<Path> files,
      String description,
      boolean protect,
      @Nullable String error) {}

  private final CallContext context;
  private final Workspace workspace;

  public ProfileList(CallContext context, boolean ofMainCheckout) {
    this.context = context;
    workspace = context.workspace(ofMainCheckout);
  }

  public List<String> names() {
    return List.copyOf(workspace.catalog().names());
  }

  public boolean defines(String name) {
    return workspace.catalog().defines(name);
  }

  /** Why the project here cannot be read, in which case only the user's profiles are listed. */
  public Optional<Failure> fault() {
    return workspace.fault();
  }

  public Path userConfig() {
    return workspace.user().path();
  }

  /** The directory of the project here, if there is one that can be read. */
  public Optional<Path> projectRoot() {
    return fault().isPresent() ? Optional.empty() : workspace.project().map(Project::root);
  }

  /** The choice that the last {@code file use} wrote into the files here. */
  public Optional<String> inFiles() {
    return new ChoiceRules(workspace).inFiles();
  }

  public boolean followBranches() {
    return !workspace.settings().branches().isEmpty();
  }

  public Summary summary(String name) {
    try {
      Catalog catalog = workspace.catalog();
      Resolved profile = workspace.reader().inspect(Choice.of(name));
      return new Summary(
          profile.values().size(),
          catalog.ownLayers(name).stream().map(Layer::file).toList(),
          Objects.toString(catalog.options(name).description(), ""),
          profile.plan().options().protect(),
          null);
    } catch (Failure failure) {
      return new Summary(null, List.of(), "", false, failure.getMessage());
    }
  }

  /** The names that a profile sets; none if it is broken. */
  public Set<String> variablesOf(String profile) {
    Set<String> names = new TreeSet<>();
    try {
      for (Layer layer : workspace.planner().plan(Choice.of(profile)).layers()) {
        layer.definitions().forEach(definition -> names.add(definition.name()));
      }
    } catch (Failure expected) {
      // A broken profile is still a name to complete, for 'edit' above all.
    }
    return names;
  }

  /** Stores the list, so that a wrapper can print it by itself. */
  public void compile(Dialect dialect) {
    context.compiler().list(workspace, dialect);
  }

  /** The same for the tables of completion that were made from it. */
  public void compileCompletions(List<String> lines) {
    context.compiler().completions(workspace, lines);
  }
}
