package dev.setenv.framework;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.advice.LoaderMismatches;
import dev.setenv.dotenv.Statement;
import dev.setenv.home.Scope;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.project.Project;
import dev.setenv.testing.Loaders;
import dev.setenv.testing.QuickRun;
import dev.setenv.testing.SandboxTest;
import dev.setenv.text.Failure;
import dev.setenv.text.Warning;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Writes random projects, and compares each value with the one that the real loader gives. */
class RealLoadersTest extends SandboxTest {
  private static final int ROUNDS =
      Integer.parseInt(System.getenv().getOrDefault("TEST_ROUNDS", "80"));

  /**
   * A project as setenv reads it.
   *
   * @param warned the names of which a warning says that the app may get something else
   * @param unsure whether a warning says so of a line that may take others with it
   */
  private record Case(
      Loaders.Load load,
      Map<String, String> files,
      Map<String, String> values,
      Set<String> warned,
      boolean unsure) {}

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"DOTENV", "OTHER_DOTENV"})
  void eachValueIsTheLoadersOrHasAWarning(Framework framework) {
    QuickRun.leavesOut("the real loader");
    List<Case> cases = new ArrayList<>();
    for (int seed = 0; seed < ROUNDS; seed++) {
      read(framework, framework.ordinal() * 1_000_000L + seed).ifPresent(cases::add);
    }
    // Such a line may make a loader reject the file, or never finish.
    List<Case> sure = cases.stream().filter(each -> !each.unsure()).toList();
    List<Optional<Map<String, String>>> readings =
        new Loaders(box).tryAll(framework, sure.stream().map(Case::load).toList());

    List<String> silent = new ArrayList<>();
    int compared = 0;
    for (int i = 0; i < sure.size(); i++) {
      Case ours = sure.get(i);
      Map<String, String> theirs = readings.get(i).orElse(Map.of());
      Set<String> names = new TreeSet<>(ours.values().keySet());
      theirs.keySet().stream().filter(name -> name.matches("\\w+")).forEach(names::add);
      names.removeAll(ours.warned());
      names.remove(framework.order().modeVariable());
      for (String name : names) {
        compared++;
        if (!String.valueOf(ours.values().get(name)).equals(String.valueOf(theirs.get(name)))) {
          String line = "%s is <%s>, to the loader <%s>, in %s %s";
          silent.add(
              line.formatted(
                      name,
                      ours.values().get(name),
                      theirs.get(name),
                      ours.load().mode(),
                      ours.files())
                  .replace("\n", "⏎")
                  .replace("\r", "␍"));
        }
      }
    }
    silent.sort((one, other) -> one.length() - other.length());
    assertThat(silent.stream().limit(8))
        .as("%d differences without a warning", silent.size())
        .isEmpty();
    assertThat(compared).as("values that no warning excuses").isGreaterThan(ROUNDS / 2);
  }

  /** None if setenv refuses the project with an error. */
  private Optional<Case> read(Framework framework, long seed) {
    List<String> modes = framework.order().modes();
    String mode = modes.isEmpty() ? "" : modes.get((int) (seed % modes.size()));
    List<String> others =
        mode.isEmpty()
            ? List.of()
            : List.of(".env.local", ".env." + mode, ".env." + mode + ".local");
    Map<String, String> files = new RandomProject(seed).files(others);
    files.forEach((name, text) -> box.write(seed + "/" + name, text));
    String config = "project.framework = '" + framework.key() + "'\n";
    Path directory = box.write(seed + "/.setenv.toml", config).getParent();
    try {
      Workspace workspace = Workspace.open(Scope.of(directory, box.environment));
      Resolved profile = workspace.reader().inspect(Choice.of(mode.isEmpty() ? "default" : mode));
      List<Warning> warnings = new ArrayList<>(profile.warnings());
      warnings.addAll(LoaderMismatches.in(workspace, profile));
      warnings.removeIf(RealLoadersTest::promisesTheSameValue);
      boolean unsure =
          warnings.stream().anyMatch(RealLoadersTest::concernsOtherLines)
              || needsNewerLoader(framework, workspace.project().orElseThrow());
      return Optional.of(
          new Case(
              new Loaders.Load(directory, mode),
              files,
              profile.values(),
              warned(profile, warnings),
              unsure));
    } catch (Failure error) {
      return Optional.empty();
    }
  }

  /** These warn of a value that is odd, but that setenv claims to share with the loader. */
  private static boolean promisesTheSameValue(Warning warning) {
    return warning
            .problem()
            .matches(
                ".* (is cut short|which is not set|stays as typed$|as part of the value|ignores).*")
        && !warning.problem().contains("${");
  }

  private static boolean concernsOtherLines(Warning warning) {
    return warning
        .problem()
        .matches(".*(read alike|misreads|is skipped|read differently|such a chain).*");
  }

  /** Where the loader that is installed is older than the one that setenv follows. */
  private static boolean needsNewerLoader(Framework framework, Project project) {
    Loader newest = framework.loaders().getFirst();
    return project.envFiles().all().stream()
        .flatMap(file -> project.dotenv(file).statements().stream())
        .anyMatch(each ->
            each instanceof Statement.Assignment line
                && !Objects.equals(
                    newest.value(line.spelling()),
                    Loaders.installed(framework).value(line.spelling())));
  }

  /** The names that have a warning on one of their lines, and those that refer to them. */
  private static Set<String> warned(Resolved profile, List<Warning> warnings) {
    Set<String> names = new HashSet<>();
    for (int size = -1; size < names.size(); ) {
      size = names.size();
      for (Variable variable : profile.variables().values()) {
        for (Definition each : variable.definitions()) {
          boolean refers =
              names.stream()
                  .anyMatch(name -> each.source().matches("(?s).*\\$\\{?" + name + "\\b.*"));
          if (refers
              || warnings.stream()
                  .anyMatch(warning -> warning.location().equals(each.location()))) {
            names.add(variable.name());
          }
        }
      }
    }
    return names;
  }
}
