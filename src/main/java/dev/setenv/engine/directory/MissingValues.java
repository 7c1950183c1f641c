package dev.setenv.engine.directory;

import dev.setenv.advice.Need;
import dev.setenv.advice.Needs;
import dev.setenv.cache.NeedsNotice;
import dev.setenv.dotenv.Dotenv;
import dev.setenv.dotenv.Statement;
import dev.setenv.edit.Edit;
import dev.setenv.edit.GitExclude;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Review;
import dev.setenv.engine.edit.Addition;
import dev.setenv.engine.secret.SecretEdit;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Value;
import dev.setenv.project.ExampleEntry;
import dev.setenv.project.Project;
import dev.setenv.project.ProjectExample;
import dev.setenv.schema.Generator;
import dev.setenv.secret.UnreadableSecrets;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Gives one project the values that its examples and its schema ask for, in files that git ignores.
 * Each step is an edit of its own, so whatever was done before an interruption is kept.
 */
public final class MissingValues {
  /** How many variables of an example went into a file. */
  public record Copied(Path example, Path file, boolean created, int count) {}

  private final CallContext context;
  private final Set<String> arrived = new HashSet<>();

  MissingValues(CallContext context) {
    this.context = context;
  }

  /** Opened anew each time, since an edit of a monorepo's root changes what its apps have. */
  private Workspace workspace() {
    return Workspace.open(context.scope());
  }

  /** As the files are now. */
  public Needs needs() {
    return Needs.of(workspace()).orElseThrow();
  }

  /** Creates each example's copy, or adds to it the variables that are new. */
  public void copyExamples(Consumer<Copied> report) {
    for (ProjectExample example : needs().examples()) {
      Needs needs = needs();
      if (needs.isUnknown() && example.isForLayer()) {
        continue;
      }
      Set<String> lacking = lacking(needs, example);
      arrived.addAll(lacking);
      boolean onlyComments = example.entries().isEmpty() && !needs.hasCopy(example);
      if (!lacking.isEmpty() || onlyComments) {
        new PersonalFiles(context.scope(), needs)
            .copyOf(example)
            .ifPresentOrElse(
                file -> copy(needs, example, file, lacking, report),
                () -> context.user().warn(nowhere(context.user().shown(example.file()))));
      }
    }
  }

  /** Whether the user had no line for a variable before {@link #copyExamples}. */
  public boolean hasJustArrived(Need need) {
    return arrived.contains(need.name());
  }

  private static String nowhere(String what) {
    return "there is no file to keep "
        + what
        + " in: those that the app reads are tracked by git, generated, or links";
  }

  /** An app's own sample counts for more than a plain file of the monorepo's root. */
  private Set<String> lacking(Needs needs, ProjectExample example) {
    Set<String> names = new LinkedHashSet<>();
    for (Need need : needs.among(example.entries().keySet(), example)) {
      if (need.isNew()) {
        names.add(need.name());
      }
    }
    Set<String> inherited = new HashSet<>();
    Set<String> other = new HashSet<>();
    List<Path> rootFiles =
        workspace().projects().stream()
            .filter(project -> !project.root().equals(needs.project().root()))
            .flatMap(project -> project.envFiles().all().stream())
            .toList();
    for (Layer layer : needs.layersFor(example)) {
      boolean above = rootFiles.contains(layer.file());
      layer.definitions().forEach(each -> (above ? inherited : other).add(each.name()));
    }
    inherited.removeAll(other);
    for (ExampleEntry entry : example.entries().values()) {
      if (inherited.contains(entry.name()) && Needs.isFilled(entry.definition())) {
        names.add(entry.name());
      }
    }
    return names;
  }

  private void copy(
      Needs needs,
      ProjectExample example,
      Path file,
      Set<String> lacking,
      Consumer<Copied> report) {
    boolean created = !Files.exists(file);
    Set<String> added = new LinkedHashSet<>(lacking);
    Set<String> active = new LinkedHashSet<>(lacking);
    active.removeAll(heldBack(needs, example));
    edit(
        file,
        edit -> {
          Dotenv before = edit.dotenv(file);
          added.removeAll(ExampleCopy.mentioned(before));
          String text =
              before.file().text().isBlank()
                  ? ExampleCopy.whole(example, active)
                  : ExampleCopy.extended(before, example, added, active);
          if (created || !added.isEmpty()) {
            edit.write(file, before.file().withText(text).bytes());
          }
        });
    if (created || !added.isEmpty()) {
      report.accept(new Copied(example.file(), file, created, added.size()));
      active.retainAll(added);
      show(example, active);
    }
  }

  /** No approval covers an example, so the user sees what has come of it. */
  private void show(ProjectExample example, Set<String> copied) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Statement statement : example.text().statements()) {
      if (statement instanceof Statement.Broken broken) {
        context.user().warn(broken.failure().getMessage() + ", so the copy has it as a comment");
      } else if (statement instanceof Statement.Assignment line
          && copied.contains(line.name())
          && !ExampleEntry.textOf(line.definition()).isEmpty()) {
        values.put(line.name(), line.definition().source());
      }
    }
    new Review(context.user(), workspace()).showAdded(values);
  }

  /**
   * The variables whose sample must not become their value: it is public where a secret is to be
   * generated, or it is no value and would hide one or pass for one with the schema.
   */
  private Set<String> heldBack(Needs needs, ProjectExample example) {
    Set<String> given = givenElsewhere(example);
    Set<String> names = new HashSet<>();
    for (Need need : needs.among(example.entries().keySet(), example)) {
      boolean filled = Needs.isFilled(need.entry().orElseThrow().definition());
      if (generatorOf(need).isPresent()
          || (!filled && (need.rule() != null || given.contains(need.name())))) {
        names.add(need.name());
      }
    }
    return names;
  }

  /** The names that any profile of the project or the user's environment has a value for. */
  private Set<String> givenElsewhere(ProjectExample example) {
    Set<String> names = new HashSet<>(context.scope().environment().keySet());
    for (Project project : workspace().projects()) {
      for (String profile : project.profiles()) {
        try {
          project.layers(profile).stream()
              .filter(layer -> !layer.file().equals(example.file()))
              .flatMap(layer -> layer.definitions().stream())
              .filter(Needs::isFilled)
              .forEach(each -> names.add(each.name()));
        } catch (Failure expected) {
          // A broken profile gives no value, and says why when it is used.
        }
      }
    }
    return names;
  }

  /** Only a blank or the example's own placeholder is replaced unasked. */
  private static Optional<Generator> generatorOf(Need need) {
    Definition current = need.current();
    String text = current == null ? "" : ExampleEntry.textOf(current);
    boolean untouched =
        text.isEmpty() || need.entry().filter(entry -> entry.sample().equals(text)).isPresent();
    return need.generator().filter(_ -> untouched && !need.isSampleRepeated());
  }

  /** Makes the secrets that are the app's own, and gives their names by the file that has them. */
  public Map<Path, List<String>> generate() {
    Map<Path, List<String>> made = new LinkedHashMap<>();
    Map<String, String> values = new LinkedHashMap<>();
    for (Need need : needs().all()) {
      Generator generator = generatorOf(need).orElse(null);
      if (generator != null) {
        String value = values.computeIfAbsent(need.name(), _ -> generator.next().reveal());
        List<String> violations = need.violations(value);
        if (violations.isEmpty()) {
          made.computeIfAbsent(store(need, value, true), _ -> new ArrayList<>()).add(need.name());
        } else {
          context
              .user()
              .warn(
                  need.name()
                      + " "
                      + violations.getFirst()
                      + ", which "
                      + generator
                      + " does not give");
        }
      }
    }
    return made;
  }

  /** Stores the user's answer, and gives the file that has it. */
  public Path answer(Need need, String value) {
    return store(need, value, need.isSecret());
  }

  private Path store(Need need, String value, boolean secret) {
    Needs needs = needs();
    Path file = new PersonalFiles(context.scope(), needs).fileFor(need).orElse(null);
    if (file == null && !needs.isProfileDefined()) {
      throw Failure.of(nowhere(need.name()));
    } else if (file == null) {
      Addition.Form form = secret ? Addition.Form.SECRET : Addition.Form.PLAIN;
      Addition addition = new Addition(context, needs.profile(), need.name()).personal();
      return addition.set(form, value, null, false).file();
    }
    Limits.checkVariable(need.name(), value, new Location(file, 0));
    if (!Utf8.isText(value)) {
      throw Failure.of("The value of " + need.name() + " is not UTF-8 text");
    }
    edit(
        file,
        edit -> {
          // All that the file loses is a blank or a placeholder.
          edit.keepNoCopies();
          ProjectExample example = need.example();
          if (example != null) {
            edit.write(ExampleCopy.reopened(edit.dotenv(file), example, need.name()));
          }
          edit.setInDotenv(file, need.name(), new Value.Literal(value));
        });
    return file;
  }

  private void edit(Path file, Consumer<Edit> change) {
    GitExclude.ensureIgnored(file, context.scope().environment(), context.user()::tell);
    context.edit(
        List.of(),
        edit -> {
          change.accept(edit);
          return file;
        });
  }

  /** The team's secrets that the user cannot read, if there are any. This makes the user's key. */
  public List<UnreadableSecrets> unreadableSecrets() {
    SecretEdit secrets = new SecretEdit(context);
    List<UnreadableSecrets> found =
        UnreadableSecrets.in(workspace(), needs().plan(), secrets.keyring());
    secrets.tellIfKeyIsNew();
    return found;
  }

  /** Spares the next prompt its notice of what the user has just been shown. */
  public void markAsTold() {
    NeedsNotice.of(workspace()).forEach(NeedsNotice::markAsTold);
  }
}
