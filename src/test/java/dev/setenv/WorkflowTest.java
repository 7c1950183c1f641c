package dev.setenv;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** No runner is at hand, so the workflow is only read. */
class WorkflowTest extends SandboxTest {
  private static final Path WORKFLOW = Sandbox.CHECKOUT.resolve(".github/workflows/build.yml");

  @Test
  void actionlintFindsNothing() {
    box.run(Tools.program("actionlint", "actionlint").toString(), WORKFLOW.toString()).ok();
  }

  @Test
  void theTestsThatItNamesExist() {
    List<String> named =
        Pattern.compile("\\b[A-Z]\\w+Test\\b")
            .matcher(box.read(WORKFLOW))
            .results()
            .map(name -> name.group() + ".java")
            .toList();
    List<String> files =
        box.run("find", Sandbox.CHECKOUT + "/src/test/java", "-printf", "%f\\n").ok().lines();

    assertThat(named).isNotEmpty().isSubsetOf(files);
  }
}
