package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import dev.setenv.testing.ShellScript;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An npm workspace with two Vite apps, in real shells and under the real npm and Vite. */
class WorkspaceBuildTest extends SandboxTest {
  private static final List<String> APPS = List.of("admin", "web");

  @BeforeEach
  void workspace() {
    box.write("package.json", "{\"workspaces\": [\"apps/*\"], \"private\": true}");
    box.write(".env", "VITE_API=from-root\n");
    box.write(".env.dev", "VITE_TITLE=from-root\nVITE_SHARED=shared-by-root\n");
    for (String app : APPS) {
      box.write(
          "apps/" + app + "/package.json",
          """
          {"name": "%s", "scripts": {"build": "vite build"}, "devDependencies": {"vite": "8"}}
          """
              .formatted(app));
      box.write(
          "apps/" + app + "/index.html",
          "<p>%VITE_API% %VITE_TITLE% %VITE_SHARED% %VITE_KEY%</p>\n");
      box.write("apps/" + app + "/.env", "VITE_TITLE=title-of-" + app + "\n");
      box.write("apps/" + app + "/.env.production", "VITE_API=api-of-" + app + "\n");
    }
    box.setenv("init").ok();
  }

  @Test
  void bothAppsAreBuiltFromTheRootWithTheirOwnValuesAndTheRootsSecret() {
    box.setenv("add", "--secret", "dev", "VITE_KEY", "key-of-root").ok();
    box.environment.merge("PATH", ":" + Sandbox.NODE_MODULES.resolve(".bin"), String::concat);
    new ShellScript(box, Shell.BASH)
        .prompt()
        .line("npm run build --workspaces --offline --no-update-notifier || exit")
        .run()
        .ok();
    for (String app : APPS) {
      assertThat(box.read("apps/" + app + "/dist/index.html"))
          .contains("<p>api-of-%s title-of-%1$s shared-by-root key-of-root</p>".formatted(app));
    }
  }

  @ParameterizedTest
  @EnumSource(Shell.class)
  void theHookFollowsTheAppsFilesAndStartsNoProcessWhileTheyStay(Shell shell) {
    box.ageFiles();
    ShellScript script = new ShellScript(box, shell);
    script.prompt().picture("root").cd("apps/web").picture("app").cd(".");
    script.quietFrom().prompt().cd("apps/web").cd(".").quietUntil();
    script.write("apps/admin/.env.test", "VITE_SHARED=own\n").prompt().picture("later");
    assertThat(script.runWatchingProcesses()).isEmpty();
    assertThat(script.profiles("root", "app")).containsExactly("dev", "development");
    for (String picture : List.of("root", "app")) {
      assertThat(script.plain(picture))
          .containsKey("VITE_SHARED")
          .doesNotContainKeys("VITE_API", "VITE_TITLE");
    }
    assertThat(script.plain("later")).doesNotContainKey("VITE_SHARED");
  }
}
