package dev.setenv.secret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.edit.GuardedWriter;
import dev.setenv.io.Disk;
import dev.setenv.testing.Result;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import dev.setenv.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a user wrote is refused, or copied, before it is replaced or deleted. */
class NothingLostTest extends SecretTest {
  @Test
  void removingAProfileKeepsAllOfItFromEachPlaceAndNothingElse() {
    Key key = ownKey();
    String table =
        "[profiles.\"é\"]\n_.protect = true\nMINE = 'mine' # why\nTOKEN = %s\n"
            .formatted(ageValue("only copy", key));
    box.config(table + "[profiles.other]\nOTHER = '" + PLANTED + "'\n");
    box.write(".env.é", "# notes\nFILE=1\n");
    project("[profiles]\n\"é\".SHARED = 'shared'\nrest = { A = '1' }\n");
    assertThat(box.setenv("rm", "é").ok().err())
        .contains(
            "the lines that ~/.setenv/config.toml lost is kept as ~/.setenv/removed/",
            "the lines that .setenv.toml lost is kept as ~/.setenv/removed/",
            "A copy of .env.é is kept as ~/.setenv/removed/");
    assertThat(copies())
        .containsExactly(table, "[profiles]\n\"é\".SHARED = 'shared'\n", "# notes\nFILE=1\n");
    box.run("sh", "-c", "cat ~/.setenv/removed/*config.toml >>~/.setenv/config.toml").ok();
    assertThat(values("é")).containsEntry("MINE", "mine").containsEntry("TOKEN", "only copy");
  }

  @Test
  void aTerminalIsAskedBeforeAProfileGoesAsWhenTheKeyIsEmpty() {
    String config = "[profiles.dev]\nA = '1'\n";
    box.config(config);
    project("[profiles.dev]\nB = '2'\n");
    assertThat(box.setenv("rm", "dev", "").failed(1)).contains("A KEY is empty");
    try (Tmux terminal = new Tmux(box, Shell.BASH, Shell.BASH.loadWrapper())) {
      terminal.type("setenv rm dev $KEY");
      terminal.await("all of 'dev' from ~/.setenv/config.toml and .setenv.toml");
      terminal.type("n");
      assertThat(terminal.awaitPrompt()).contains("nothing was changed");
      assertThat(box.read("~/.setenv/config.toml")).isEqualTo(config);
      terminal.run("setenv rm dev --yes");
    }
    assertThat(copies()).containsExactly(config, "[profiles.dev]\nB = '2'\n");
  }

  @Test
  void noCommandWritesOverAKeyOrAnotherFileOfSetenvsOwn() {
    Key key = ownKey();
    box.write(".env.dev", "A=1\n");
    box.write("backup-key.txt", box.read(key.file()));
    String identity = box.path(IDENTITY).toString();
    box.run("ln", "-s", identity, "link").ok();
    for (String name : List.of(identity, "link", box.path("~/.setenv/audit.log").toString())) {
      assertThat(box.setenv("export", "dev", "-o", name, "--force").failed(1))
          .contains("one of setenv's own files");
    }
    box.setenv("file", "template", "-o", identity, "--force").failed(1);
    box.write("utf-16.txt", box.read(key.file()).getBytes(StandardCharsets.UTF_16));
    for (String name : List.of("backup-key.txt", "utf-16.txt")) {
      assertThat(box.setenv("export", "dev", "-o", name).failed(1)).contains("a private key");
    }
    assertThat(List.of(box.read(IDENTITY), box.read("backup-key.txt")))
        .containsOnly(box.read(key.file()));
  }

  @Test
  void anExportPutsNoPlainTextOverAnEncryptedValue() {
    Key key = ownKey();
    box.write(".env.prod", "A=1\n");
    String toml = "[profiles.dev]\nTOKEN = " + ageValue(PLANTED, key) + "\n";
    project(toml);
    box.setenv("secret", "lock", "prod").ok();
    String locked = box.read(".env.prod.age");
    for (String name : List.of(".env.dev", ".env.prod", ".env.prod.age", ".setenv.toml")) {
      assertThat(box.setenv("export", "dev", "-o", name, "--force").failed(1))
          .containsAnyOf("encrypted", "is locked");
    }
    assertThat(box.setenv("file", "use", "dev", "--target", ".env.prod.age", "--force").status())
        .isOne();
    assertThat(box.read(".env.prod.age")).isEqualTo(locked);
    assertThat(box.filesHolding(PLANTED, box.directory())).isEmpty();
  }

  @Test
  void aSavePutsNoPlainTextOverAnEncryptedValue() {
    box.write(".env.dev", "TOKEN=old\nA=1\n");
    project("");
    box.setenv("file", "use", "dev").ok();
    box.setenv("add", "dev", "TOKEN", "new", "--secret").ok();
    box.write(".env", box.read(".env") + "B=2\n");
    assertThat(box.setenv("file", "save", "--force").failed(1))
        .contains("plain text would take the place of TOKEN");
    assertThat(values("dev")).containsEntry("TOKEN", "new");
    box.setenv("secret", "lock", "dev").ok();
    assertThat(box.setenv("file", "save", "--force").failed(1)).contains("is locked");
    assertThat(box.path(".env.dev")).doesNotExist();
  }

  @Test
  void anExportKeepsAHandWrittenFileButNoSecretAndNoEarlierExport() {
    project("[profiles.dev]\nTOKEN = " + ageValue(PLANTED, ownKey()) + "\n");
    box.write("out.env", "# mine\nTOKEN=" + PLANTED + "\n");
    assertThat(box.setenv("export", "dev", "-o", "out.env").ok().err())
        .contains("A copy of out.env is kept as");
    box.setenv("export", "dev", "-o", "out.env", "--json").ok();
    box.setenv("file", "use", "dev").ok();
    box.setenv("export", "dev", "-o", ".env", "--force", "--mask").ok();
    assertThat(copies()).containsExactly("# mine\nTOKEN=••••••\n");
  }

  @Test
  void anExportWithAReadOnlyHomeGoesOnAndSaysThatItKeptNoCopy() {
    box.write(".env.dev", "A=1\n");
    box.write("out.txt", "mine\n");
    String script = "mount -t tmpfs -o ro none ~ && setenv export dev -o out.txt";
    assertThat(box.run("unshare", "-rm", "sh", "-c", script).ok().err())
        .contains("Warning: no copy of the earlier out.txt is kept");
    assertThat(box.read("out.txt")).isEqualTo("A=1\n");
  }

  @Test
  void forcedImportsTemplatesAndSavesKeepWhatTheyReplace() {
    box.write(".env.dev", "A=old\nSAME=1\nB=saved-over\n");
    box.write(".env.example", "# written with care\n");
    project("[profiles.default]\nM = 'mine'\nSAME = '1'\n");
    box.setenvWithInput("A=new\n", "import", "-", "--into", "dev", "--force").ok();
    box.setenv("file", "template", "--force").ok();
    box.setenv("file", "use", "dev").ok();
    box.write(".env", box.read(".env").replace("saved-over", "2"));
    assertThat(box.setenv("file", "save").ok().err()).contains("the lines that .env.dev lost");
    box.write("mise.toml", "[env]\nM = \"theirs\"\n");
    box.setenv("import", "mise.toml", "--force").ok();
    assertThat(copies())
        .containsExactly(
            "A=old\n",
            "# written with care\n",
            "B=saved-over\n",
            "[profiles.default]\nM = 'mine'\n");
  }

  @Test
  void anEditThatEncryptsKeepsItsCopyEncrypted() {
    Key key = ownKey();
    box.write(".env.dev", "TOKEN=" + PLANTED + "\nOTHER=1\n");
    project("[profiles.dev]\nTOKEN = " + ageValue("hidden", key) + "\n");
    Result result = box.setenvWithInput("TOKEN=new\n", "import", "-", "--into", "dev", "--force");
    assertThat(result.ok().err()).contains("An encrypted copy of the lines that .env.dev lost");
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(copyFiles().stream().map(copy -> ageDecrypt(Disk.read(copy), key.file()).out()))
        .contains("TOKEN=" + PLANTED + "\n");
  }

  @Test
  void aPullKeepsTheValueThatItReplaces() {
    Key key = ownKey();
    box.config("[profiles.dev]\nTOKEN = '" + PLANTED + "'\n");
    // A plugin stands in for a store.
    box.program(
        "~/bin/setenv-plugin-demo", "cat >/dev/null; echo '{\"key\":\"TOKEN\",\"value\":\"new\"}'");
    box.environment.merge("PATH", ":" + box.path("~/bin"), String::concat);
    box.setenv("secret", "pull", "demo://shop", "dev").ok();
    assertThat(box.filesHolding(PLANTED, box.root)).isEmpty();
    assertThat(ageDecrypt(Disk.read(copyFiles().get(0)), key.file()).out())
        .isEqualTo("[profiles.dev]\nTOKEN = '" + PLANTED + "'\n");
  }

  @Test
  void whatIsNamedOrOnlyTidiedLeavesNoCopy() {
    box.write(".env.dev", "A = 1\nB=2\n\n\n\nC=3\n");
    project("");
    box.script(
            Shell.BASH,
            "set -e; setenv file format .env.dev; setenv add dev A 2; setenv rm dev B\n"
                + "setenv secret lock dev; setenv secret key rotate; setenv secret unlock dev")
        .ok();
    assertThat(copies()).isEmpty();
  }

  @Test
  void emptyInputBlanksNoValueAndNoVariableTakesThePlaceOfTheOptions() {
    String config = "[vars]\nBASE = 'b'\n[profiles.dev]\n_.protect = true\nOWN = 'a'\n";
    box.config(config);
    for (String name : List.of("OWN", "BASE")) {
      assertThat(box.setenv("add", "dev", name).failed(1)).contains("keeps the one it has");
    }
    assertThat(box.setenv("add", "dev", "_", "x").failed(1)).contains("a profile's options");
    box.setenvWithInput("_=/usr/bin/env\n", "import", "-", "--into", "dev", "--force").failed(1);
    assertThat(box.read("~/.setenv/config.toml")).isEqualTo(config);
    assertThat(box.setenv("add", "dev", "NEW").ok().err()).contains("NEW is empty");
  }

  @Test
  void anAddThatBreaksTheSchemaSaysSoOnce() {
    project(
        "[project]\ndefault = 'dev'\n[profiles.dev]\nPORT = '1'\n[schema.PORT]\ntype = 'integer'\n");
    assertThat(box.setenv("add", "dev", "PORT", "eighty").ok().err().lines())
        .filteredOn(line -> !line.equals("Wrote .setenv.toml"))
        .singleElement()
        .asString()
        .startsWith("Warning: 'dev' now fails its schema: PORT ")
        .doesNotContain("eighty");
    assertThat(box.setenv("add", "dev", "OTHER", "1").ok().err()).doesNotContain("Warning");
    assertThat(box.setenv("add", "dev", "PORT", "ninety", "--secret").ok().err())
        .containsOnlyOnce("fails its schema");
  }

  @Test
  void aFileThatOnlyGainsLinesIsLeftAloneIfItHasOneThatTheWriterDidNotSee() {
    Path rc = box.write("~/.bashrc", "old\nadded meanwhile\n");
    assertThatThrownBy(() -> GuardedWriter.amend(rc, Utf8.encode("old\nours\n"), "rw-r--r--"))
        .hasMessageContaining("lines that would be lost");
    assertThat(box.read(rc)).isEqualTo("old\nadded meanwhile\n");
  }

  private List<Path> copyFiles() {
    Path folder = box.path("~/.setenv/removed");
    return Disk.list(folder).stream().map(folder::resolve).toList();
  }

  private List<String> copies() {
    return copyFiles().stream().map(box::read).toList();
  }
}
