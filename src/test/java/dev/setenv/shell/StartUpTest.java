package dev.setenv.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import org.junit.jupiter.api.Test;

/** The calls that a prompt waits for use nothing that the class-data archive cannot hold. */
class StartUpTest extends SandboxTest {
  /** Starts the core as the launcher does, and fails if Java cannot use the archive. */
  private String classesInitializedBy(String call) {
    String script =
        """
        _setenv_lib=%1$s/shell _setenv_jar=%1$s/target/core/setenv-core.jar
        . "$_setenv_lib/lib/jvm.sh"
        _setenv_is_tuned %1$s/target/core/jvm || exit
        _setenv_hold
        _setenv_jvm -Xshare:on -XX:SharedArchiveFile="$_setenv_archive" -Xlog:class+init:file="$HOME/log" \\
          -Dsetenv.waiting=$PPID \\
          dev.setenv.cli.Main %2$s
        """;
    box.run("sh", "-c", script.formatted(Sandbox.CHECKOUT, call)).ok();
    return box.read("~/log");
  }

  private void allowProject() {
    box.launch("--version").ok();
    box.run("git", "init", "-q").ok();
    box.write(".gitignore", ".env.dev\n");
    box.write(".setenv.toml", "[project]\ndefault = 'dev'\n[profiles.dev]\nA = 'a'\n");
    box.run("sh", "-c", "git add -A && git -c user.name=a -c user.email=a@example.com commit -qm a")
        .ok();
    box.setenv("allow").ok();
  }

  @Test
  void anEditStartsNoSecurityProvider() {
    allowProject();
    box.write(".env.dev", "B=b\n");

    assertThat(classesInitializedBy("run -- true"))
        .contains("sun/security/provider/SHA'")
        .doesNotContain("java/security/Security'");
  }

  /** The approval was hashed through a provider, in the tests' JVM, and the object by git. */
  @Test
  void hashesMadeWithoutAProviderAreTheSame() {
    allowProject();
    box.write(".env.dev", "B=own\n");
    box.launch("run", "--", "true").ok();

    box.write(".env.dev", "B=left-by-git\n");
    box.run("git", "hash-object", "-w", ".env.dev").ok();
    assertThat(box.launch("run", "--", "true").err()).contains("since it was allowed");
  }

  @Test
  void anEditAndASecretGenerateNoClassAndSearchNoJar() {
    allowProject();
    box.setenv("add", "dev", "TOKEN", "example-token", "--secret").ok();
    box.write(".env.dev", "B=b\n");
    String wrapper = "--wrapper=" + Installation.PROTOCOL + ",bash,";

    for (String call :
        new String[] {
          wrapper + "project,$PWD switch", wrapper + "hook,$PWD switch -- @dev", "run -- true"
        }) {
      assertThat(classesInitializedBy(call).lines())
          .as(call)
          .anyMatch(line -> line.contains("dev/setenv/profile/"))
          .noneMatch(line -> line.matches(".*(SwitchBootstraps|ObjectMethods).*"))
          .noneMatch(line -> line.matches(".*(InnerClassLambdaMetafactory|jar/JarFile)'.*"));
    }
  }
}
