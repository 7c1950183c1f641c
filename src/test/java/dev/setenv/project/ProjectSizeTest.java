package dev.setenv.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.testing.Result;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Shell;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A project is read or refused within 256 MB, however its files multiply. */
class ProjectSizeTest extends SandboxTest {
  private static final int EIGHT_MIB = 8 << 20;
  private static final String MANY_LINES = "A=1\n".repeat(EIGHT_MIB / 4);

  @Test
  void millionsOfShortLinesAreRefused() {
    box.write(".env", MANY_LINES);
    box.write(".env.dev", MANY_LINES);
    assertThat(small("export", "dev").failed(1)).contains(".env: ", "limit of 100,000 lines");
    box.cd("../other").write("references", "A=" + "$B".repeat(EIGHT_MIB / 2 - 1));
    assertThat(small("export", "--file", "references").failed(1)).contains("100,000 lines");
    box.write(".setenv.toml", "[vars]\nA = [" + "1,".repeat(EIGHT_MIB / 4) + "]\n");
    assertThat(small("validate").out()).contains("100,000 TOML values");
  }

  @Test
  void enteringAnUnapprovedProjectOfLinksSaysWhyAndEndsWhenTheyAreGone() {
    box.write("p/.setenv.toml", "");
    box.write("p/large", "#".repeat(EIGHT_MIB));
    box.run("sh", "-c", "for i in $(seq 150); do ln -s large p/.env.p$i; done").ok();
    assertThat(small("allow", "--path", "p").failed(1)).contains("limit of 16 MiB", "exclude");
    String script =
        "eval \"$(setenv hook bash)\"; cd p; eval \"$PROMPT_COMMAND\"\n: >large; eval \"$PROMPT_COMMAND\"";
    assertThat(box.wrapped(Shell.BASH, script).err())
        .containsSubsequence("limit of 16 MiB", "not allowed");
  }

  @Test
  void namedFilesAndInheritedProjectsCountToo() {
    box.write("large", "#".repeat(EIGHT_MIB - 1_000));
    box.run("sh", "-c", "mkdir below; ln -s large a; ln -s large b; ln -s ../large below/.env")
        .ok();
    box.write(".setenv.toml", "[profiles.p]\nA = { file = 'a' }\nB = { file = 'b' }\n");
    small("allow").ok();
    box.cd("below").write(".setenv.toml", "[project]\ninherit = true\n");
    assertThat(small("allow").failed(1)).contains("limit of 16 MiB");
  }

  @Test
  void aProjectAtTheLimitIsRead() {
    box.write(".env", ("A=" + "x".repeat(160) + "\n").repeat(50_000));
    box.write(".env.dev", ("A=" + "y".repeat(160) + "\n").repeat(49_999) + "A=last\n");
    assertThat(small("export", "dev").ok().out()).isEqualTo("A=last\n");
  }

  /** Runs a command, and holds it to the bound on memory. */
  private Result small(String... arguments) {
    String peak = box.scratch("peak").toString();
    List<String> command =
        new ArrayList<>(List.of("/usr/bin/time", "-q", "-f", "%M", "-o", peak, "setenv"));
    command.addAll(List.of(arguments));
    Result result = box.run(command, "");
    assertThat(Long.parseLong(box.read(peak).strip()) * 1024).isLessThan(256_000_000);
    return result;
  }
}
