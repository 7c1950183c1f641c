package dev.setenv.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The imported project is held against what the real tool gives. */
class ImportDirenvAndMiseTest extends SandboxTest {
  private static final Path MISE = Tools.MISE;

  @BeforeEach
  void setOutsideVariables() {
    box.environment.putAll(
        Map.of(
            "OUTSIDE",
            "out",
            "GONE",
            "here",
            "MISE_OFFLINE",
            "1",
            "MISE_DISABLE_UPDATE_WARNING",
            "1",
            "MISE_TRUSTED_CONFIG_PATHS",
            box.root.toString()));
  }

  private static Map<String, String> withoutBookkeeping(Result result) {
    Map<String, String> environment = result.ok().environment();
    environment
        .keySet()
        .removeIf(name -> name.matches("_*(DIRENV|MISE|SETENV)_.*|_|PWD|OLDPWD|SHLVL"));
    return environment;
  }

  private Map<String, String> ours(String... profile) {
    List<String> words = new ArrayList<>(List.of("run", "--trust"));
    words.addAll(List.of(profile));
    words.addAll(List.of("--", "env", "-0"));
    return withoutBookkeeping(box.setenv(words.toArray(new String[0])));
  }

  private Map<String, String> direnvs() {
    box.run("direnv", "allow").ok();
    return withoutBookkeeping(box.run("direnv", "exec", ".", "env", "-0"));
  }

  private Map<String, String> mises(String name) {
    return withoutBookkeeping(
        box.run("env", "MISE_ENV=" + name, MISE.toString(), "exec", "--", "env", "-0"));
  }

  @Test
  void anEnvrcGivesTheSameVariablesAsInDirenv() {
    box.write(
        ".env", "FROM_ENV=base\nEARLY=dotenv\nLATE=dotenv\nDERIVED=${LATE}-x\nAPI_TOKEN=hunter2\n");
    box.write(".env.local", "NEVER_LOADED=1\n");
    box.write("conf/more.env", "DB_PASSWORD='hunter2 $x'\nMORE=${FROM_ENV}-more\n");
    String envrc =
        """
        # a comment
        export EARLY=envrc PLAIN=007 EMPTY=
        dotenv
        export LATE=envrc; export API_TOKEN=${API_TOKEN:-none}
        dotenv conf/more.env
        dotenv_if_exists .env.missing
        export QUOTED='a $b "c"'" \\$d \\"e\\" \\f"$'\\t'g\\ h # why
        export LINES_2="one
        two" \\
          JOINED=$PLAIN/${OUTSIDE}/$NOT_SET/${NOT_SET:-"d e"}/a#b
        export A=1
        export B=$A A=2 C=$A
        export A+=3
        stem=local
        export USES=${stem}x HERE=$PWD/data THERE=~/data
        later=1
        export later
        unset GONE EMPTY
        PATH_add bin
        PATH_add "$HOME/tools" node_modules/.bin
        export PATH="$PATH:/opt/last"
        """;
    box.write(".envrc", envrc);

    assertThat(box.setenv("import", ".envrc").ok().err())
        .contains(".envrc:6: there is no file", ".env.local:");

    assertThat(ours())
        .isEqualTo(direnvs())
        .containsEntry("A", "23")
        .containsEntry("DERIVED", "dotenv-x");
    assertThat(box.read(".setenv.toml"))
        .doesNotContain("hunter2")
        .contains("prepend = [\"~/tools\", \"./node_modules/.bin\", \"./bin\"]");
    assertThat(box.read(".envrc")).isEqualTo(envrc);
    assertThat(box.setenv("import", ".envrc").status()).as("a second import").isZero();
  }

  @Test
  void pathsStayRelativeAndAVirtualEnvironmentIsActivated() {
    box.write("old/.venv/pyvenv.cfg", "");
    box.write(
        "old/.venv/bin/activate", "export VIRTUAL_ENV=$PWD/.venv\nPATH=$VIRTUAL_ENV/bin:$PATH\n");
    box.write(
        "old/.envrc",
        """
        source .venv/bin/activate
        export ROOT=$PWD DATA=$(expand_path ./a/../data) UP="$(expand_path '../x')" ALL=$(expand_path .)
        export URL=sqlite:///$PWD/db SLASH=$(pwd)/dir/ ABS=$(expand_path /opt//x) OWN=$(expand_path ~/x)
        export FLAGS="-L$PWD/lib ${NOT_SET:-$PWD/none}" TWO=$(expand_path a /base)
        export PYTHONPATH=$PWD/src:$OUTSIDE
        PATH_add "$(expand_path bin)"
        env_vars_required OUTSIDE
        """);
    String report = box.cd("old").setenv("import", ".envrc").ok().err();
    assertThat(report).contains("TWO runs a command").containsOnlyOnce(".envrc:");
    assertThat(box.read(".setenv.toml"))
        .doesNotContain(box.root.toString())
        .contains("DATA = { path = \"./data\" }", "VIRTUAL_ENV = { path = \"./.venv\" }");

    box.run("mv", "../old", "../new").ok();
    box.cd("../new");

    Map<String, String> theirs = direnvs();
    theirs.remove("TWO");
    assertThat(ours()).isEqualTo(theirs);
    box.environment.put("OUTSIDE", "");
    assertThat(box.setenv("run", "--trust", "--", "true").failed(1)).contains("OUTSIDE");
  }

  @Test
  void eachDotenvLineThatDirenvReadsOtherwiseIsPointedOut() {
    List<String> alike =
        List.of(
            "a",
            "'a $b #c'",
            "\"a\\nb \\\"c\\\" $OUTSIDE ${NOT_SET:-d}\" # note",
            "a$/b\\n",
            "${V0}");
    List<String> otherwise =
        List.of(
            "a#b",
            "pa$word",
            "\"a\\tb\"",
            "\"\\$a\"",
            "`a`",
            "a$1",
            "${NOT_SET-d}",
            "${LATER}",
            "'a' # 'b'");
    List<String> values = new ArrayList<>(alike);
    values.addAll(otherwise);
    StringBuilder dotenv = new StringBuilder();
    for (int i = 0; i < values.size(); i++) {
      dotenv.append("V" + i + "=" + values.get(i) + "\n");
    }
    box.write(".env", dotenv + "LATER=1\n");
    box.write(".envrc", "dotenv\n");

    String report = box.setenv("import", ".envrc").ok().err();

    Map<String, String> ours = ours();
    Map<String, String> theirs = direnvs();
    for (int i = 0; i < values.size(); i++) {
      String name = "V" + i;
      assertThat(report.contains("direnv reads " + name + " "))
          .as(values.get(i))
          .isEqualTo(i >= alike.size())
          .isEqualTo(!ours.get(name).equals(theirs.get(name)));
    }
    box.write(".env", "A=a b\n");
    assertThat(box.setenv("import", ".envrc").ok().err()).contains(".env:1: direnv reads A ");
  }

  @Test
  void aReferenceAndAFilesPathAreNotCalledSecrets() {
    box.write(
        ".envrc",
        """
        export DB_URL="postgres://app:${PW}@host" TLS_KEY=/etc/ssl/shop.key
        export GOOGLE_APPLICATION_CREDENTIALS=keys/dev.json TOKEN_FILE=/run/secrets/token
        export SSH_KEY=~/.ssh/id_ed25519 SIGNING_KEY=$PWD/signing
        export REAL_URL="postgres://app:hunter2@$HOST" API_KEY=/9fK2x/Qm7Lp0Zr4Tb8Wc1Vd5Ne3
        """);
    assertThat(box.setenv("import", ".envrc").ok().err().lines())
        .filteredOn(line -> line.contains("looks secret"))
        .map(line -> line.split(" +", -1)[2])
        .containsExactlyInAnyOrder("REAL_URL", "API_KEY");
  }

  @Test
  void misesBlocksDefaultsAndPatternsGiveTheSameVariablesInAnotherDirectory() {
    box.write("old/conf/a.env", "FROM_A=1\n");
    box.write("old/conf/deep/b.env", "FROM_B=1\n");
    box.write("old/conf/other.txt", "NOT_MATCHED=1\n");
    box.write("old/mise.prod.toml", "[[env]]\n_.path = 'p1'\n[[env]]\n_.path = 'p2'\n");
    box.write(
        "old/mise.toml",
        """
        [[env]]
        _.path = "one"
        _.file = "conf/**/*.env"
        [[env]]
        _.path = { paths = ["two", "three"] }
        LEVEL = { default = "info" }
        OUTSIDE = { default = "unused" }
        CACHE = { default = "{{config_root}}/cache" }
        GONE = { required = "Ask for one" }
        DATA = "{{config_root}}/data"
        URL = "file://{{config_root}}/{{env.LEVEL}}"
        """);
    assertThat(box.cd("old").setenv("import", "mise.toml").ok().err())
        .doesNotContain("Not carried");
    assertThat(box.read(".setenv.toml"))
        .doesNotContain(box.root.toString())
        .contains("LEVEL = { default = \"info\" }", "required = true", "Ask for one");

    box.run("mv", "../old", "../new").ok();
    box.cd("../new");

    assertThat(ours()).isEqualTo(mises("")).containsKeys("FROM_A", "FROM_B");
    assertThat(ours("prod")).isEqualTo(mises("prod"));
  }

  @Test
  void aParentsDirectoryStaysTheParentsUnderInherit() {
    box.write(".envrc", "export DATA=$PWD/data URL=file://$PWD/db\n");
    box.setenv("import", ".envrc").ok();
    Path parent = box.directory();
    box.cd("api").write(".envrc", "source_up\n");
    box.setenv("import", ".envrc").ok();

    assertThat(box.read(".setenv.toml")).contains("inherit = true").doesNotContain("DATA");
    assertThat(ours())
        .containsEntry("DATA", parent + "/data")
        .containsEntry("URL", "file://" + parent + "/api/../db");
  }

  @Test
  void everyAwkwardValueSurvivesAnEnvrc() {
    StringBuilder envrc = new StringBuilder();
    Map<String, String> values = Cases.values();
    // A carriage return in a file is a line ending to setenv.
    values.values().removeIf(value -> value.contains("\r"));
    values.forEach(
        (name, value) -> envrc.append("export " + name + "=" + Shell.BASH.quote(value) + "\n"));
    box.write(".envrc", envrc.toString());
    box.setenv("import", ".envrc").ok();
    assertThat(ours()).containsAllEntriesOf(values);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sourceUpInheritsFromAnImportedParentAndCopiesAnyOther(boolean parentFirst) {
    box.write(".envrc", "export TOP=1 BOTH=top\nexport SEEN=$BOTH\nPATH_add bin\ndotenv\n");
    box.write(".env", "TOP_ENV=1\n");
    if (parentFirst) {
      box.setenv("import", ".envrc").ok();
    }
    box.cd("api").write(".envrc", "source_up\nexport BOTH=api URL=x$TOP\nPATH_add bin\n");
    box.setenv("import", ".envrc").ok();

    assertThat(ours()).isEqualTo(direnvs()).containsEntry("SEEN", "top");
    assertThat(box.read(".setenv.toml").contains("inherit = true")).isEqualTo(parentFirst);
    assertThat(box.read(".setenv.toml").contains("TOP = ")).isEqualTo(!parentFirst);
  }

  @Test
  void shellCodeIsListedByLineAndNeverRun() {
    box.write(
        ".envrc",
        """
        export RAN=$(touch ran; echo ")") KEPT=1
        export NEEDS=x$RAN
        if true; then
          case a in a) export INSIDE=1 ;; esac
        fi
        use nix
        cat > ran <<'END'
        export INSIDE=it's
        END
        build() {
          export INSIDE=1
        }
        [ -f x ] &&
          export INSIDE=1
        export DICE=$RANDOM SETENV_X=1
        export LAST=1
        return
        export INSIDE=1
        """);

    String report = box.setenv("import", ".envrc").ok().err();

    for (int line : List.of(1, 2, 3, 6, 7, 10, 13, 15, 17, 18)) {
      assertThat(report).contains(".envrc:" + line + ": ");
    }
    for (int line : List.of(4, 11, 14, 18)) {
      assertThat(report).contains(".envrc:" + line + ": INSIDE is changed in code that is skipped");
    }
    assertThat(report).doesNotContain(".envrc:8:");
    assertThat(ours())
        .containsKeys("KEPT", "LAST")
        .doesNotContainKeys("RAN", "NEEDS", "INSIDE", "DICE");
    assertThat(box.path("ran")).doesNotExist();
  }

  @Test
  void eachOfMisesEnvironmentsGivesTheSameVariablesAsInMise() {
    box.write(".env", "FROM_ENV=base\nLATE=dotenv\nEARLY=dotenv\n");
    box.write(".env.prod", "DB_PASSWORD=hunter2\n");
    box.write("more.json", "{\"FROM_JSON\": \"1\"}");
    box.write(
        "mise.toml",
        """
        [env]
        EARLY = "mise"
        _.file = [".env", "more.json"]
        _.path = ["./bin", "{{config_root}}/tools", "~/own"]
        LATE = "mise"
        HOST = "localhost"
        URL = "{{ env.HOST }}:${OUTSIDE}:$HOST:$$HOST:${NOT_SET:-d}"
        HERE = "{{config_root}}/data"
        PORT = 0x10
        FLAG = true
        GONE = false
        HIDDEN = { value = "x", redact = true }

        [tasks.build]
        run = "make"
        """);
    box.write(
        "mise.prod.toml",
        "[env]\nHOST = \"db\"\nFLAG = false\n_.path = \"prod-bin\"\n_.file = \".env.prod\"\n");
    box.write("mise.test.toml", "[env]\nPORT = \"{{env.PORT}}0\"\n");

    assertThat(box.setenv("import", "mise.toml").ok().err()).contains("mise.toml:14: 'tasks'");

    assertThat(ours()).isEqualTo(mises("")).containsEntry("PORT", "16");
    assertThat(ours("prod")).isEqualTo(mises("prod")).containsEntry("HOST", "db");
    assertThat(ours("test")).isEqualTo(mises("test")).containsEntry("PORT", "160");
    assertThat(box.read(".setenv.toml"))
        .doesNotContain("hunter2")
        .contains("_.extends = \"default\"", "secret = true");
  }

  @Test
  void everyPlaceThatMiseReadsIsCarriedInItsOrderOrListed() {
    String places =
        ".config/mise/conf.d/a .config/mise/conf.d/b .config/mise/config .config/mise/mise .config/mise .mise/conf.d/a .mise/config mise/conf.d/a mise/config mise .mise .config/mise/config.prod .config/mise.prod mise/config.prod mise.prod .mise/config.prod .mise.prod";
    box.cd("api");
    for (String place : places.split(" ")) {
      box.write(place + ".toml", "[env]\nORDER = '{{env.ORDER}} " + place + "={{config_root}}'\n");
    }
    box.environment.put("ORDER", "outside");
    Map<String, String> plain = mises("");
    Map<String, String> prod = mises("prod");
    box.write("../mise.toml", "[env]\nABOVE = 'hunter2'\n[tools]\n");
    box.write("~/.config/mise/config.toml", "[env]\nGLOBAL = 'hunter2'\n");
    box.write(".config/mise.local.toml", "[env]\nMINE = 'hunter2'\n");

    assertThat(box.setenv("import", ".config/mise.toml").ok().err())
        .contains("mise.toml:2: ABOVE is set above", "config.toml:2: GLOBAL", "local.toml:2: MINE")
        .doesNotContain("hunter2", "tools");
    assertThat(box.read(".setenv.toml")).doesNotContain("hunter2");
    assertThat(ours()).isEqualTo(plain);
    assertThat(ours("prod")).isEqualTo(prod);
  }

  @Test
  void whatOnlyMiseCanWorkOutIsListed() {
    box.write(
        "mise.toml",
        "[[env]]\nA = \"{{ exec(command='touch ran') }}\"\n_.source = \"x.sh\"\n[[env]]\nB = \"1\"\n");
    box.write("mise.local.toml", "[env]\nMINE = \"hunter2\"\n");

    assertThat(box.setenv("import", "mise.toml").ok().err())
        .contains("mise.toml:2: A", "mise.toml:3: _.source", "mise.local.toml:2: MINE");

    assertThat(ours()).containsKey("B").doesNotContainKeys("A", "MINE");
    assertThat(box.path("ran")).doesNotExist();
  }
}
