package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.Tmux;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Finding a monorepo's apps, and writing their projects. */
class MonorepoInitTest extends SandboxTest {
  private static final String VITE = "{\"devDependencies\": {\"vite\": \"8\"}}";

  private List<String> initAndListApps() {
    box.setenv("init").ok();
    return box.read(".setenv.toml")
        .lines()
        .dropWhile(line -> !line.startsWith("apps"))
        .takeWhile(line -> !line.isEmpty())
        .flatMap(line -> List.of(line.split("\"", -1)).stream().skip(1))
        .filter(word -> word.matches("[\\w /-]+"))
        .toList();
  }

  @Test
  void eachAppWithEnvFilesOrAnExampleGetsAProjectWithItsFramework() {
    box.write(
        "package.json", "{\"workspaces\": [\"apps/*\"], \"devDependencies\": {\"vite\": \"8\"}}");
    box.write("apps/web/package.json", "{\"scripts\": {\"build\": \"vite build\"}}");
    box.write("apps/web/.env.production", "VITE_API=prod\n");
    box.write("apps/site/package.json", "{\"dependencies\": {\"next\": \"16\"}}");
    box.write("apps/site/.env.example", "PORT=\n");
    box.write("apps/lib/package.json", "{}");
    Result init = box.setenv("init").ok();
    assertThat(init.err())
        .contains("Found 2 apps", "apps/site/.setenv.toml: inherit = true, framework = \"next\"");
    assertThat(box.read("apps/web/.setenv.toml"))
        .isEqualTo("[project]\ninherit = true\nframework = \"vite\"\n");
    assertThat(box.read(".setenv.toml")).contains("apps = [\"apps/site\", \"apps/web\"]");
    assertThat(box.path("apps/lib/.setenv.toml")).doesNotExist();
    assertThat(box.cd("apps/web").setenv("run", "production", "--", "printenv", "VITE_API").out())
        .isEqualTo("prod\n");
  }

  @Test
  void aFrameworkThatNoManifestListsShowsByItsScriptAndItsConfiguration() {
    box.write("apps/web/package.json", "{\"scripts\": {\"build\": \"npx vite build\"}}");
    box.write("apps/web/vite.config.ts", "");
    box.write("apps/web/.env", "A=1\n");
    box.setenv("init").ok();
    assertThat(box.read("apps/web/.setenv.toml")).contains("framework = \"vite\"");
  }

  @Test
  void aBrokenAppDoesNotKeepTheOthersFromGettingReady() {
    box.write("apps/api/.env", "A='open\n");
    box.write("apps/web/.env.example", "A=1\n");
    assertThat(box.setenv("init", "--yes").ok().err()).contains("apps/api was skipped");
    assertThat(box.read("apps/web/.env")).isEqualTo("A=1\n");
  }

  @Test
  void aLocalInitGivesTheAppsProjectsThatGitDoesNotSee() {
    box.write(".env", "A=root\nB=root\n");
    box.write("apps/web/.env", "A=web\n");
    box.run("sh", "-ec", "git init -q; git add .; git commit -qm start").ok();
    box.setenv("init", "--local").ok();
    assertThat(box.run("git", "status", "--short").out()).isEmpty();
    assertThat(box.setenv("run", "--", "env").out()).contains("B=root").doesNotContain("A=root");
    assertThat(box.cd("apps/web").setenv("run", "--", "printenv", "A", "B").ok().out())
        .isEqualTo("web\nroot\n");
  }

  @Test
  void initAgainOnlyNamesANewAppUnlessItCanAsk() {
    box.setenv("init").ok();
    box.write("apps/web/.env", "A=1\n");
    assertThat(box.setenv("init", "--yes").ok().err()).contains("setenv init --path apps/web");
    assertThat(box.path("apps/web/.setenv.toml")).doesNotExist();
  }

  @Test
  void besideTheMembersOfAWorkspaceOnlyPackagesOfTheirOwnAreApps() {
    box.write("package.json", "{}");
    box.write("pnpm-workspace.yaml", "packages: ['examples/*', 'libs/**', '!**/test/**']\n");
    for (String app : List.of("examples/a", "libs/x/y", "libs/x/test/z", "node_modules/m")) {
      box.write(app + "/package.json", "{}");
      box.write(app + "/.env", "A=1\n");
    }
    box.write("backend/pyproject.toml", "");
    for (String each : List.of("backend", "backend/prisma", "libs/x/y/lib", "docker", "my api")) {
      box.write(each + "/.env", "A=1\n");
    }
    box.write("my api/go.mod", "");
    assertThat(initAndListApps()).containsExactly("backend", "examples/a", "libs/x/y", "my api");
  }

  @Test
  void withNoManifestTheEnvFilesTellButNotInAnotherRepositoryOrAnIgnoredDirectory() {
    for (String each : List.of("backend", "frontend", "config", "clone", "out")) {
      box.write(each + "/.env", "A=1\n");
    }
    box.run(
            "sh",
            "-ec",
            "git init -q; git init -q clone; echo out/ >.gitignore; ln -s backend link")
        .ok();
    assertThat(initAndListApps()).containsExactly("backend", "frontend");
  }

  @Test
  void theRootsIgnoreRulesSpareTheFilesThatAnAppCommits() {
    box.write("apps/web/package.json", VITE);
    box.write("apps/web/.env.production", "A=1\n");
    box.write("apps/api/.env", "A=1\n");
    box.run("git", "init", "-q").ok();
    box.setenv("init").ok();
    String ask = "git check-ignore .env apps/web/.env.production apps/web/.env.local apps/api/.env";
    assertThat(box.run("sh", "-c", ask).lines())
        .containsExactly(".env", "apps/web/.env.local", "apps/api/.env");
    assertThat(box.path("apps/web/.gitignore")).doesNotExist();
  }

  @Test
  void aNewAppInheritsAndJoinsTheRootsListWhichStaysAllowed() {
    box.setenv("init").ok();
    box.setenv("add", "dev", "TOKEN", "from-root").ok();
    box.write("web/package.json", VITE);
    box.write("web/.env", "A=1\n");
    assertThat(box.setenv("doctor").out()).contains("setenv init --path web");
    assertThat(box.setenv("init", "--path", "web").ok().out()).contains("inherits", "Listed web");
    assertThat(box.cd("web").setenv("run", "--", "printenv", "TOKEN").ok().out())
        .isEqualTo("from-root\n");
  }

  @Test
  void initAllowsNoProjectThatWasThereBefore() {
    String command = "[vars]\nX = { command = 'touch ran' }\n";
    box.write("one/.setenv.toml", command);
    assertThat(box.cd("one/web").setenv("init").ok().err()).contains("setenv allow");
    assertThat(box.setenv("run", "--", "true").failed(1)).contains("not allowed");

    box.cd("../../two").write("web/.setenv.toml", "project.inherit = true\n" + command);
    box.write("web/.env", "A=1\n");
    box.setenv("init").ok();
    assertThat(box.cd("web").setenv("run", "--", "true").failed(1)).contains("not allowed");
  }

  @Test
  void aRepositoryBelowAProjectIsOnlyToldHowToInherit() {
    box.setenv("init").ok();
    String root = box.read(".setenv.toml");
    box.cd("clone").run("git", "init", "-q").ok();
    assertThat(box.setenv("init").ok().out()).contains("add inherit = true");
    assertThat(box.read(".setenv.toml")).doesNotContain("inherit");
    assertThat(box.read("../.setenv.toml")).isEqualTo(root);
  }

  @Test
  void onATerminalTheAppsAreWrittenOnlyIfWanted() {
    box.write(".env", "A=1\n");
    box.write("apps/web/.env", "A=2\n");
    try (Tmux terminal = new Tmux(box, Shell.BASH, "")) {
      terminal.type("setenv init");
      assertThat(terminal.await("Write these files? [Y/n]")).contains("apps/web/.setenv.toml");
      assertThat(Files.exists(box.path(".setenv.toml"))).isFalse();
      terminal.type("n");
      terminal.await("setenv init --path apps/web");
    }
    assertThat(box.path("apps/web/.setenv.toml")).doesNotExist();
  }
}
