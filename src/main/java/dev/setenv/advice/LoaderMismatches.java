package dev.setenv.advice;

import dev.setenv.dotenv.DotenvLint;
import dev.setenv.dotenv.LintProblem;
import dev.setenv.framework.Framework;
import dev.setenv.framework.References;
import dev.setenv.framework.References.Habit;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Part;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.text.Location;
import dev.setenv.text.Warning;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values of a profile that the app gets otherwise when its framework loads the files.
 *
 * <p>The parser has already read each line as the framework does. What is left is where a reference
 * leads: setenv takes the definition that wins, and a loader only one that it has loaded so far.
 */
public final class LoaderMismatches {
  private final Resolved profile;
  private final String who;
  private final References rules;

  /** The framework's files in this profile, lowest first. */
  private final List<Path> files;

  private final Set<Location> checked = new HashSet<>();
  private final List<Warning> warnings = new ArrayList<>();

  private LoaderMismatches(Resolved profile, Framework framework, List<Path> files) {
    this.profile = profile;
    this.files = files;
    who = framework.title();
    rules = framework.loaders().getFirst().references();
  }

  public static List<Warning> in(Workspace workspace, Resolved profile) {
    Framework framework = workspace.framework().orElse(null);
    if (framework == null || framework.loaders().isEmpty()) {
      return List.of();
    }
    Project project = workspace.project().orElseThrow();
    List<Path> files = new ArrayList<>();
    for (Layer layer : profile.plan().layers()) {
      if (project.isFrameworksFile(layer)) {
        files.add(layer.file());
      }
    }
    LoaderMismatches search = new LoaderMismatches(profile, framework, files);
    if (framework.has(Framework.Trait.UNKNOWN_PARSER)) {
      search.lint(project, framework);
    } else {
      for (Variable variable : profile.variables().values()) {
        search.check(variable.definition());
      }
    }
    return search.warnings;
  }

  /** Files that were read in setenv's own dialect may differ from the loader's in any line. */
  private void lint(Project project, Framework framework) {
    Set<Location> winning = new HashSet<>();
    for (Variable variable : profile.variables().values()) {
      winning.add(variable.location());
    }
    for (Path file : files) {
      for (LintProblem problem : DotenvLint.ofLoader(project.dotenv(file), framework)) {
        Location line = new Location(file, problem.line());
        if (winning.contains(line)) {
          warnings.add(new Warning(line, problem.message()));
        }
      }
    }
  }

  private void check(Definition owner) {
    if (owner.value() instanceof Value.Template template
        && rank(owner) >= 0
        && checked.add(owner.location())) {
      check(owner, template.parts());
    }
  }

  private void check(Definition owner, List<Part> parts) {
    boolean afterDollar = false;
    for (Part part : parts) {
      if (part instanceof Part.Reference reference) {
        Variable target = profile.variables().get(reference.name());
        String value = target == null ? TemplateParser.spell(reference.argument()) : target.value();
        String problem = target == null ? "" : problem(owner, reference, target);
        boolean fragile =
            (afterDollar && !value.isEmpty())
                || value.endsWith("\\")
                || (target != null && value.contains("$"));
        if (problem.isEmpty() && fragile && rules.has(Habit.RESCANS)) {
          problem =
              "and "
                  + who
                  + " expands the result once more, which a $ or \\ in it does not survive";
        }
        if (!problem.isEmpty()) {
          String start = owner.name() + " refers to " + reference.name() + ", ";
          warnings.add(new Warning(owner.location(), start + problem));
        }
        check(owner, reference.argument());
      }
      afterDollar = part instanceof Part.Text(String text) && text.endsWith("$");
    }
  }

  private String problem(Definition owner, Part.Reference reference, Variable target) {
    Definition ours = takenBySetenv(owner, target);
    if (ours == null) {
      return "";
    }
    check(ours);
    Definition theirs = takenByLoader(owner, reference, target);
    if (theirs == null) {
      boolean empty = reference.operator().isEmpty() && !reference.keptIfUnset();
      return "which %s has not loaded at that point. setenv fills it in, but the app alone sees it %s"
          .formatted(who, empty ? "empty" : "unset");
    } else if (!theirs.location().equals(ours.location()) && !isSameText(ours, theirs)) {
      return "which setenv takes from %s, but the app alone may take from %s"
          .formatted(place(ours), place(theirs));
    } else if (ours.value() instanceof Value.Template && losesChain(owner, reference, target)) {
      return "which has a reference of its own, and " + who + " may not follow such a chain";
    }
    return "";
  }

  private boolean losesChain(Definition owner, Part.Reference reference, Variable target) {
    if (rules.has(Habit.RESCANS) && !reference.operator().isEmpty() && target.value().isEmpty()) {
      // It decides on the default before it finds that the value is empty.
      return true;
    }
    Variable own = profile.require(owner.name());
    int byFile = Integer.compare(firstRank(target), firstRank(own));
    boolean yetToCome = byFile > 0 || (byFile == 0 && target.name().compareTo(own.name()) > 0);
    return rules.has(Habit.STOPS_EARLY)
        && yetToCome
        && (isOneReference(owner) || refersToItself(target.definition()));
  }

  private int firstRank(Variable variable) {
    return variable.definitions().stream()
        .mapToInt(this::rank)
        .filter(rank -> rank >= 0)
        .min()
        .orElse(-1);
  }

  private static boolean isOneReference(Definition definition) {
    return definition.value() instanceof Value.Template(List<Part> parts) && parts.size() == 1;
  }

  private static boolean refersToItself(Definition definition) {
    return definition.value() instanceof Value.Template(List<Part> parts)
        && parts.getFirst() instanceof Part.Reference first
        && first.name().equals(definition.name());
  }

  /**
   * In its own file a definition above beats a later one, and a variable itself is what it hides.
   */
  private static @Nullable Definition takenBySetenv(Definition owner, Variable target) {
    List<Definition> all = target.definitions();
    if (target.name().equals(owner.name())) {
      int at = all.indexOf(owner);
      return at > 0 ? all.get(at - 1) : null;
    }
    Definition taken = target.definition();
    for (Definition each : isInFileOf(owner, taken) ? all : List.<Definition>of()) {
      taken = isInFileOf(owner, each) && isAbove(owner, each) ? each : taken;
    }
    return taken;
  }

  private @Nullable Definition takenByLoader(
      Definition owner, Part.Reference reference, Variable target) {
    if (rank(target.definition()) < 0) {
      // setenv exports it, and the environment beats the files.
      return target.definition();
    }
    Definition taken = null;
    for (Definition each : target.definitions()) {
      taken = rank(each) >= 0 && sees(owner, reference, each) ? each : taken;
    }
    return owner.equals(taken) ? null : taken;
  }

  private boolean sees(Definition owner, Part.Reference reference, Definition other) {
    References.Sight sight = rules.sight();
    if (!isInFileOf(owner, other)) {
      return rank(other) < rank(owner) ? sight.seesLowerFiles() : sight.seesHigherFiles();
    }
    return (isAbove(owner, other) || sight.seesLinesBelow())
        && !(rules.has(Habit.PREFERS_DEFAULT) && !reference.argument().isEmpty());
  }

  /** The place of its file among the framework's; -1 if the framework does not read it. */
  private int rank(Definition definition) {
    return files.indexOf(definition.location().file());
  }

  private static boolean isInFileOf(Definition owner, Definition other) {
    return other.location().file().equals(owner.location().file());
  }

  private static boolean isAbove(Definition owner, Definition other) {
    return other.location().line() < owner.location().line();
  }

  private static boolean isSameText(Definition one, Definition other) {
    return one.value() instanceof Value.Literal && one.value().equals(other.value());
  }

  private static String place(Definition definition) {
    return definition.location().file().getFileName() + ":" + definition.location().line();
  }
}
