package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No runner is at hand, so the workflow is only read. */
class WorkflowTest extends SandboxTest {
  private static final Path WORKFLOW = Sandbox.CHECKOUT.resolve(".github/workflows/build.yml");

  @Test
  void actionlintFindsNothing() {
    box.run(Tools.program("actionlint", "actionlint").toString(), WORKFLOW.toString()).ok();
  }

  /** Debian's bsdtar stands in for the tar of macOS, and refuses the same options. */
  @ParameterizedTest
  @ValueSource(strings = {"tar", "bsdtar"})
  void eitherTarPacksABundleThatBelongsToRoot(String tar) {
    box.program("~/bin/tar", "exec /usr/bin/" + tar + " \"$@\"");
    box.write("in/setenv/file", "");
    String pack = "PATH=~/bin:$PATH " + Sandbox.CHECKOUT + "/src/build/pack.sh in/setenv a.tar.xz";

    box.run("unshare", "--map-user=1000", "--map-group=1000", "sh", "-c", pack).ok();

    box.run("sha256sum", "-c", "a.tar.xz.sha256").ok();
    assertThat(box.run("tar", "-tvJf", "a.tar.xz").ok().lines())
        .hasSize(2)
        .allMatch(line -> line.matches(".* 0/0 .* setenv/(file)?"));
  }

  @Test
  void theTestsThatItNamesForMacOsExistAndCallNothingThatOnlyLinuxHas() {
    List<String> named =
        Pattern.compile("\\b[A-Z]\\w+Test\\b")
            .matcher(box.read(WORKFLOW))
            .results()
            .map(name -> name.group() + ".java")
            .toList();

    assertThat(named).isNotEmpty();
    for (String name : named) {
      String file = box.run("find", Sandbox.CHECKOUT + "/src/test/java", "-name", name).out();
      assertThat(box.read(file.strip()))
          .as(name)
          .doesNotContainPattern("strace|traced|unshare|useShell|ageFiles|Tools\\.|Tmux|sed -i");
    }
  }
}
