package dev.setenv.advice;

import dev.setenv.framework.ComposeFile;
import dev.setenv.framework.ComposeFile.Service;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.ChoiceRules;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the Compose services that miss a secret. A service with {@code env_file} gets only what is
 * in that file, and a secret is in the environment instead.
 */
public final class ComposeGaps {
  /**
   * What some services of one Compose file miss.
   *
   * @param envFile the file that they read
   * @param locked whether that whole file is gone, and not only these names
   * @param listsNames whether their {@code environment} is a list
   */
  public record Gap(
      Path composeFile,
      List<String> services,
      Path envFile,
      boolean locked,
      List<String> names,
      boolean listsNames) {

    /** Who reads what, as the start of a sentence. */
    public String readers(String shownComposeFile) {
      return "the %s '%s' in %s %s %s through env_file"
          .formatted(
              services.size() == 1 ? "service" : "services",
              String.join("', '", services),
              shownComposeFile,
              services.size() == 1 ? "reads" : "read",
              envFile.getFileName());
    }

    /** The lines to put under {@code environment}. */
    public List<String> lines() {
      String form = listsNames ? "- %1$s=${%1$s}" : "%1$s: ${%1$s}";
      return names.stream().map(form::formatted).toList();
    }
  }

  private final Workspace workspace;
  private final List<Service> services;

  public ComposeGaps(Workspace workspace) {
    this.workspace = workspace;
    services =
        workspace.project().map(each -> ComposeFile.servicesAround(each.root())).orElse(List.of());
  }

  /** The gaps if these names of a profile are secrets. */
  public List<Gap> ofSecrets(String profile, Collection<String> names) {
    Set<Path> files = new LinkedHashSet<>();
    for (Layer layer : services.isEmpty() ? List.<Layer>of() : layersOf(profile)) {
      files.add(layer.file());
    }
    return gaps(files, names, false);
  }

  /** The gaps if a file with these names is locked. */
  public List<Gap> ofLocking(Path plain, Collection<String> names) {
    return gaps(Set.of(plain), names, true);
  }

  /** The gaps that the project has now. */
  public static List<ProjectAdvice.Advice> advice(Workspace workspace) {
    ComposeGaps search = new ComposeGaps(workspace);
    Project project = workspace.project().orElse(null);
    Set<Gap> gaps = new LinkedHashSet<>();
    if (project != null && !search.services.isEmpty()) {
      for (String profile : project.profiles()) {
        gaps.addAll(search.ofSecrets(profile, search.secretsOf(profile)));
      }
      for (Path file : project.envFiles().all()) {
        if (EnvFiles.isLocked(file)) {
          Path plain = Path.of(file.toString().replaceFirst("\\.age$", ""));
          gaps.addAll(search.ofLocking(plain, List.of()));
        }
      }
    }
    return gaps.stream().map(gap -> advice(gap, workspace.place().orElseThrow())).toList();
  }

  private static ProjectAdvice.Advice advice(Gap gap, Path root) {
    String readers = gap.readers(root.relativize(gap.composeFile()).toString());
    if (gap.locked()) {
      String fix =
          "remove it from env_file, and add NAME: ${NAME} under environment for each of its variables";
      return new ProjectAdvice.Advice("compose", readers + ", but that file is locked", fix, false);
    }
    return new ProjectAdvice.Advice(
        "compose",
        readers + ", which does not pass on " + String.join(", ", gap.names()),
        "add this under environment in each such service: " + String.join("  ", gap.lines()),
        false);
  }

  /** Another profile's secrets matter only to a service that reads that profile's own file. */
  private List<Layer> layersOf(String profile) {
    try {
      Optional<Choice> chosen = new ChoiceRules(workspace).wanted();
      return profile.equals(Project.IMPLIED)
              || chosen.map(Choice::profiles).orElse(List.of()).contains(profile)
          ? workspace.planner().plan(Choice.of(profile)).layers()
          : workspace.catalog().ownLayers(profile);
    } catch (Failure reportedOnUse) {
      return List.of();
    }
  }

  private Set<String> secretsOf(String profile) {
    Set<String> names = new TreeSet<>();
    for (Layer layer : layersOf(profile)) {
      for (Definition each : layer.definitions()) {
        if (each.isConfidential()) {
          names.add(each.name());
        } else {
          names.remove(each.name());
        }
      }
    }
    return names;
  }

  private List<Gap> gaps(Set<Path> files, Collection<String> names, boolean locked) {
    // Services that miss the same are reported together.
    Map<Gap, List<String>> grouped = new LinkedHashMap<>();
    for (Service service : services) {
      List<String> missed = names.stream().filter(name -> !isPassed(name, service)).toList();
      Path read = service.envFiles().stream().filter(files::contains).findFirst().orElse(null);
      if (read != null && (locked || !missed.isEmpty())) {
        Gap kind = new Gap(service.file(), List.of(), read, locked, missed, service.listsNames());
        grouped.computeIfAbsent(kind, _ -> new ArrayList<>()).add(service.name());
      }
    }
    List<Gap> gaps = new ArrayList<>();
    grouped.forEach((kind, who) ->
        gaps.add(
            new Gap(
                kind.composeFile(), who, kind.envFile(), locked, kind.names(), kind.listsNames())));
    return gaps;
  }

  /** An override file beside the main one adds to the service of the same name. */
  private boolean isPassed(String name, Service service) {
    return services.stream()
        .anyMatch(each ->
            each.name().equals(service.name())
                && Disk.parent(each.file()).equals(Disk.parent(service.file()))
                && each.names().contains(name));
  }
}
