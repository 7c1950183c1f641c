package dev.setenv.cli.file;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.files.Options;
import dev.setenv.files.Switch;
import dev.setenv.files.TargetDirectory;
import dev.setenv.home.Scope;
import dev.setenv.profile.Choice;
import dev.setenv.testing.Cases;
import dev.setenv.workspace.Workspace;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileSaveTest extends FilesTest {
  @Test
  void unsavedChangesStopASwitchUntilTheyAreSaved() {
    box.setenv("allow").ok();
    file("use dev").ok();
    box.write(".env", "# above\n# setenv:dev\nWHO=me\nNEW=1\n");
    assertThat(file("use prod").failed(1)).contains("unsaved changes", "file save", "--force");
    assertThat(file("save --dry-run").ok().out()).startsWith("Would save 3 changes");
    assertThat(box.read(".env.dev")).isEqualTo(DEV);
    assertThat(file("save").ok().lines())
        .containsExactly("Saved 3 changes in .env to .env.dev", "  + NEW", "  ~ WHO", "  - PORT");
    assertThat(box.read(".env.dev")).isEqualTo("# above\nWHO=me\nNEW=1\n");
    assertThat(file("save").ok().out()).isEqualTo("Nothing to save\n");
    assertThat(box.setenv("run", "dev", "--", "printenv", "WHO").ok().out()).isEqualTo("me\n");
    file("use prod").ok();
  }

  @Test
  void aSourceThatChangedTooIsOverwrittenOnlyByForce() {
    file("use dev").ok();
    append(".env", "MINE=1\n");
    append(".env.dev", "THEIRS=1\n");
    assertThat(file("save").failed(1)).contains(".env.dev has changed too");
    assertThat(box.read(".env.dev")).isEqualTo(DEV + "THEIRS=1\n");
    file("save --force").ok();
    assertThat(box.read(".env.dev")).isEqualTo(DEV + "MINE=1\n");
    file("restore").ok();
    assertThat(box.read(".env.dev")).isEqualTo(DEV + "THEIRS=1\n");
  }

  @Test
  void aTargetThatWasReplacedWholeDoesNotTakeItsSourceWithIt() {
    file("use dev").ok();
    box.write(".env", PROD);
    assertThat(file("save").failed(1)).contains("another profile");
    box.write(".env", "OTHER=1\n");
    file("save").ok();
    assertThat(box.read(".env.dev")).isEqualTo("OTHER=1\n");
    file("restore").ok();
    assertThat(box.read(".env.dev")).isEqualTo(DEV);
  }

  @Test
  void changesToALockedProfileAreNotSavedInTheClear() {
    sh("setenv allow; setenv secret lock prod; setenv file use prod; sed -i /ONLY/d .env");
    assertThat(file("save --override").failed(1)).contains("locked");
  }

  @Test
  void aBrokenLineIsNotSaved() {
    file("use dev").ok();
    append(".env", "A=\"open\n");
    assertThat(file("save").failed(1)).contains(".env:5");
    assertThat(box.read(".env.dev")).isEqualTo(DEV);
  }

  @Test
  void aResolvedTargetSavesOnlyWhatHasOneClearPlace() {
    box.write(".env.base", "SHARED=1\n");
    file("use dev --resolved").ok();
    sh("sed -i 's/PORT=3000/PORT=4000/; /WHO/d' .env");
    file("save").ok();
    assertThat(box.read(".env.dev")).isEqualTo("# local stack\nPORT=4000\n");
    sh("sed -i 's/SHARED=1/SHARED=2/; s/4000/5000/' .env; echo NEW=1 >> .env");
    assertThat(file("save").failed(1))
        .contains("several layers", "SHARED comes from", ".env.base:1", "NEW is new");
    assertThat(box.read(".env.dev")).contains("4000");
    file("save --override").ok();
    assertThat(box.read(".env.dev")).isEqualTo("# local stack\nPORT=5000\nNEW=1\nSHARED=2\n");
    assertThat(box.read(".env.base")).isEqualTo("SHARED=1\n");
    append(".env", "NEW=2\n");
    append(".env.base", "MORE=1\n");
    assertThat(file("save").failed(1)).contains("has changed too");
  }

  @Test
  void aTableTakesItsChangesButNeverASecretInTheClear() {
    String table = "[profiles.ci]\nA = \"1\" # why\nTOKEN = { command = \"echo fetched\" }\n";
    box.write(".setenv.toml", table);
    assertThat(file("use ci").failed(1)).contains("setenv allow");
    file("use ci --trust").ok();
    sh("sed -i 's/A=1/A=2/' .env");
    file("save").ok();
    sh("sed -i 's/fetched/typed/' .env");
    assertThat(file("save --override").failed(1)).contains("TOKEN is not a plain value");
    assertThat(box.read(".setenv.toml")).isEqualTo(table.replace("1", "2"));
  }

  @Test
  void forcedChangesComeBackFromTheBackupStillUnsaved() {
    assertThat(file("restore").failed(1)).contains("no backup");
    file("use dev").ok();
    append(".env", "MINE=1\n");
    file("use prod --force").ok();
    assertThat(file("restore --list").ok().out())
        .matches("1  20\\S+Z  \\.env \\(dev, modified\\)\n");
    file("restore").ok();
    assertThat(box.read(".env")).isEqualTo("# setenv:dev\n" + DEV + "MINE=1\n");
    assertThat(file("restore").failed(1)).contains("unsaved changes");
    file("save").ok();
    file("use prod --no-backup").ok();
    assertThat(Cases.json(file("restore --json").ok().out())).hasSize(2);
    assertThat(box.run("find", box.home + "/.setenv/backups", "-perm", "/077").ok().out())
        .isEmpty();
  }

  @Test
  void twentyBackupsAreKeptAndTheHandWrittenFileBesides() {
    box.write(".env", "MINE=1\n");
    file("use dev --force --no-backup").ok();
    Options options = new Options(false, true, false, false, Clock.systemUTC());
    for (int i = 0; i < 25; i++) {
      TargetDirectory here =
          TargetDirectory.of(Workspace.open(Scope.of(box.directory(), box.environment)));
      new Switch(here, Choice.of(i % 2 == 0 ? "prod" : "dev"), List.of(), false, options)
          .run(here.workspace().reader()::inspect);
    }
    assertThat(file("restore --list").ok().lines())
        .hasSize(21)
        .last()
        .asString()
        .contains("hand-written");
    file("restore 21").ok();
    assertThat(box.read(".env")).isEqualTo("MINE=1\n");
    assertThat(targets()).isEmpty();
    assertThat(valuesOf("dev")).containsEntry("MINE", "1");
  }
}
