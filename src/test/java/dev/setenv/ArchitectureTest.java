package dev.setenv;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.InstanceofCheck;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.setenv.approval.Trust;
import dev.setenv.cache.Refresh;
import dev.setenv.cli.Commands;
import dev.setenv.edit.Edit;
import dev.setenv.engine.Engine;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.Delivery;
import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Names;
import dev.setenv.profile.Value;
import dev.setenv.schema.Schema;
import dev.setenv.secret.Secrets;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import dev.setenv.workspace.Workspace;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Data flows one way. */
class ArchitectureTest {
  private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

  /** The layout of docs/architecture.md. A package uses only what follows it here. */
  private static final List<String> LAYOUT =
      Lines.words(
          "cli ui engine cache files secret imports edit advice workspace approval project export"
              + " config dotenv shell framework schema profile home git io text",
          ' ');

  @ParameterizedTest
  @FieldSource("LAYOUT")
  void eachPackageUsesOnlyThoseBeneathIt(String name) {
    String allowed = String.join("|", LAYOUT.subList(LAYOUT.indexOf(name), LAYOUT.size()));
    noClasses()
        .that()
        .resideInAPackage("dev.setenv." + name + "..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("dev\\.setenv\\.(?!(" + allowed + ")\\.).*")
        .check(MAIN);
  }

  @Test
  void everyPackageHasAPlaceInTheLayout() {
    assertThat(MAIN.getPackage("dev.setenv").getSubpackages())
        .extracting(JavaPackage::getRelativeName)
        .containsExactlyInAnyOrderElementsOf(LAYOUT);
  }

  @Test
  void noPackageOrSubpackageIsInACycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void noGroupOfCommandsKnowsAnothersTable() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.setenv.cli")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("dev\\.setenv\\.cli\\..*Commands")
        .check(MAIN);
  }

  @Test
  void theEngineNeitherPrintsNorReadsTheTerminal() {
    noClasses()
        .that()
        .resideInAPackage("dev.setenv.engine..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            System.class, PrintStream.class, PrintWriter.class, FileDescriptor.class, Console.class)
        .check(MAIN);
  }

  @Test
  void oneNameIsOneClass() {
    assertThat(
            MAIN.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void onlyTheFrontsParseOptionsOrDrawAndNothingElseKnowsThem() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.setenv.cli..", "dev.setenv.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.setenv.cli..", "dev.setenv.ui..", "com.beust..", "org.jline..")
        .check(MAIN);
  }

  @Test
  void resolvingDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.setenv.schema", "dev.setenv.profile", "dev.setenv.text")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class, File.class, System.class, ProcessBuilder.class)
        .check(MAIN);
  }

  @Test
  void onlyEntryPointsTouchTheProcess() {
    Set<String> members = Set.of("in", "out", "err", "exit", "getenv", "console");
    Set<String> users = new TreeSet<>();
    MAIN.forEach(type ->
        type.getAccessesFromSelf().stream()
            .filter(access ->
                access.getTargetOwner().isEquivalentTo(System.class)
                    && members.contains(access.getName()))
            .forEach(access -> users.add(type.getSimpleName())));
    assertThat(users)
        .contains("Main")
        .isSubsetOf(
            "Main", "RedactingFilter", "Setenv", "DotenvFile", "StoreProcess", "CloudStores");
  }

  @Test
  void onlyOneClassPutsScriptsIntoTheCacheAndOneDecidesWhatTheyMayCopy() {
    assertThat(callersOf(inCache("Cache"), "store")).containsExactly("CacheWriter");
    assertThat(callersOf(inCache("Copy"), "whole")).containsExactly("CacheContentPolicy");
  }

  private static Class<?> inCache(String name) {
    return MAIN.get("dev.setenv.cache." + name).reflect();
  }

  @Test
  void oneClassTurnsTheRecordOfWhatWasConsultedIntoChecks() {
    for (String part : List.of("others", "listings", "variables")) {
      assertThat(callersOf(Snapshot.class, part)).containsExactly("Freshness");
    }
  }

  @Test
  void approvalIsCheckedOnTheOneRoute() {
    // A plan for a shell, the values of any plan, and the list of keys to encrypt for.
    assertThat(callersOf(Trust.class, "requireAllowed"))
        .containsExactlyInAnyOrder("Planner", "Delivery", "RecipientList");
    assertThat(usersOf(Secrets.class)).containsExactly("Fetcher");
    assertThat(usersOf(MAIN.get("dev.setenv.engine.call.Fetcher").reflect()))
        .containsExactly("Delivery");
    assertThat(callersOf(Refresh.class, "cache")).containsExactly("Delivery");
    // The others fetch nothing: a script for the cache, a copied file, and a file of the library.
    assertThat(callersOf(Schema.class, "enforce"))
        .containsExactlyInAnyOrder("Delivery", "ScriptCompiler", "CopyCheck", "DotenvFile");
  }

  @Test
  void theFrontsCallUseCasesAndNeverReadAWorkspace() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.setenv", "dev.setenv.cli..", "dev.setenv.ui")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Workspace.class, CallContext.class, Delivery.class, Trust.class, Edit.class)
        .check(MAIN);
    assertThat(MAIN.get(Engine.class).getFields())
        .allMatch(field -> field.getModifiers().contains(JavaModifier.FINAL));
  }

  private static Set<String> usersOf(Class<?> type) {
    return MAIN.get(type).getAccessesToSelf().stream()
        .map(access -> access.getOriginOwner().getName().replaceAll(".*\\.|\\$.*", ""))
        .filter(name -> !name.equals(type.getSimpleName()))
        .collect(Collectors.toSet());
  }

  private static Set<String> callersOf(Class<?> type, String method) {
    return MAIN.get(type).getMethodCallsToSelf().stream()
        .filter(call -> call.getName().equals(method))
        .map(call -> call.getOriginOwner().getSimpleName())
        .collect(Collectors.toSet());
  }

  @Test
  void eachRecordOfAValueHasAFormOfItsOwn() {
    // A record that borrowed another's form would get past every switch.
    assertThat(Value.class.getPermittedSubclasses()).hasSameSizeAs(Value.Form.values());
  }

  @Test
  void noMethodTellsTheFormsOfAValueApartByAChainOfInstanceof() {
    for (JavaClass type : MAIN) {
      for (JavaCodeUnit method : type.getCodeUnits()) {
        assertThat(
                method.getInstanceofChecks().stream()
                    .map(InstanceofCheck::getRawType)
                    .filter(form -> form.isAssignableTo(Value.class))
                    .distinct())
            .as(method.getFullName())
            .hasSizeLessThan(3);
      }
    }
  }

  @Test
  void gitIsStartedByOneClass() {
    // The word alone follows its tag and length in a class file; in a script it starts a command.
    Pattern call = Pattern.compile("\\x01\\x00\\x03git|\\bgit (-|ls-files|rev-parse|check-|diff )");
    DescribedPredicate<JavaClass> namesGit =
        DescribedPredicate.describe(
            "name git",
            type -> {
              Path file = Path.of(type.getSource().orElseThrow().getUri());
              return call.matcher(new String(Disk.read(file), ISO_8859_1)).find();
            });
    assertThat(namesGit.test(MAIN.get(Git.class))).isTrue();
    noClasses()
        .that(namesGit)
        .and()
        .doNotBelongToAnyOf(Git.class)
        .or()
        .haveNameMatching(
            "dev.setenv.(files|secret.scan|edit|advice|workspace|approval|project)\\..*")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Programs.class, ProcessBuilder.class, Process.class)
        .check(MAIN);
  }

  @Test
  void onlyTheGuardedWriterReplacesOrDeletesWhatAUserWrote() {
    Pattern writes =
        Pattern.compile(
            "AtomicFile\\.(replace|write).*|(Disk|File)\\.delete.*|Drafts\\.remove|File\\.renameTo"
                + "|Files\\.(write.*|delete.*|move|copy|new(OutputStream|BufferedWriter|ByteChannel))"
                + "|FileChannel\\.open|(FileOutputStream|FileWriter|RandomAccessFile)\\.<init>");
    Set<String> writers = new TreeSet<>();
    for (JavaClass type : MAIN) {
      // The one is how to write, and the other writes nothing but the cache.
      if (!type.getPackageName().matches("dev\\.setenv\\.(io|cache)")) {
        type.getAccessesFromSelf().stream()
            .map(access -> access.getTargetOwner().getSimpleName() + "." + access.getName())
            .filter(call -> writes.matcher(call).matches())
            .forEach(call -> writers.add(type.getName().replaceAll(".*\\.|\\$.*", "")));
      }
    }
    String ownFiles =
        "Approvals AuditLog Backups Bindings ExportedFiles Home FetchedSecretCache Keyring GeneratedFiles"
            + " Telemetry Training ForeignFile HookRecord UserAuthoredFiles OwnFileRecord SharedApprovals WorktreeNumbers"
            + " ApprovedCiphertexts ApprovedReaders UnlockedFiles HookedCheckouts LauncherLink Keychain";
    String standardStreams = "Main RedactingFilter StoreProcess";
    // A switch asks that class, and has backups of its own. Another's hook is only moved aside.
    // The merge driver asks it too, and writes git's temporary file.
    String guarded = "GitMerge GuardedWriter Transaction Journal GitHook";
    assertThat(writers)
        .contains("GuardedWriter", "Transaction")
        .isSubsetOf(Lines.words(String.join(" ", ownFiles, standardStreams, guarded), ' '));
  }

  @Test
  void everyFirstWordOfACommandIsKnownToTheWrappersToo() {
    assertThat(
            Commands.all().stream()
                .map(spec -> spec.name().split(" ")[0])
                .collect(Collectors.toSet()))
        .isEqualTo(Names.COMMANDS);
    for (String file : List.of("words.sh", "words.fish")) {
      String text = Utf8.decode(Disk.read(Path.of("shell/lib", file)));
      assertThat(Names.COMMANDS)
          .allMatch(word -> Pattern.compile(" " + word + "[ )\n]").matcher(text).find());
    }
  }
}
