package dev.setenv.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.setenv.io.Disk;
import dev.setenv.io.TextFile;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import dev.setenv.testing.Tools;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What {@code self schema} prints, as judged by Taplo, which TOML editors are built on. */
class EditorSchemaTest extends SandboxTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^```toml(?: file=(\\S+))?\\n(.*?)^```$");
  private static final Pattern OWN_FILE =
      Pattern.compile("(.*/)?(\\.setenv(\\.local)?|\\.setenv/config)\\.toml");

  /** Examples that name no file and are another program's start so. */
  private static final List<String> OF_OTHERS = List.of("[env_var.");

  /** One fault each. */
  private static final List<String> WRONG =
      """
      [profile.dev]
      profiles = 1
      profiles.dev = 1
      profiles.dev.A = ["x"]
      profiles.dev."A-B" = "x"
      profiles.dev.1A = "x"
      profiles.dev.A = {}
      profiles.dev.A = { templte = "x" }
      profiles.dev.A = { template = 1 }
      profiles.dev.A = { template = "x", command = "y" }
      profiles.dev.A = { template = "x", key = "K" }
      profiles.dev.A = { template = "x", expires = "soon" }
      profiles.dev.A = { unset = false }
      profiles.dev.A = { prepend = [1] }
      profiles.dev.A = { port = "3000" }
      profiles.dev.A = { port = 0 }
      profiles.dev.A = { port = 65536 }
      profiles.dev.A = { port = 30.5 }
      profiles.dev.A = { port = 3000, step = 0 }
      profiles.dev.A = { step = 10 }
      profiles.dev.A = { path = "x", step = 10 }
      profiles.dev._ = "x"
      profiles.dev._.protekt = true
      profiles.dev._.protect = "yes"
      profiles.dev._.ttl = "soon"
      profiles.dev._.refresh = "often"
      profiles.dev._.secrets = "shell"
      profiles.dev._.source = ["vault://a"]
      profiles.dev._.source = [{}]
      profiles.dev._.source = [{ from = "vault://a", file = "b" }]
      profiles.dev._.source = [{ file = "b", key = "K" }]
      profiles.dev.A = { command = "x", default = "y" }
      vars._.protect = true
      project.defualt = "dev"
      project.branches = { main = 1 }
      project.framework = "vight"
      schema.A.type = "int"
      schema.A.min = "1"
      schema.A.requierd = true
      schema.A = "string"
      secrets.recipient = "x"
      """
          .lines()
          .toList();

  @Test
  void everyExampleInTheDocsPasses() {
    List<String> examples = new ArrayList<>();
    List<String> pages = new ArrayList<>(List.of("../README.md"));
    pages.addAll(Disk.list(Path.of("docs")).stream().filter(name -> name.endsWith(".md")).toList());
    for (String page : pages) {
      Matcher block = EXAMPLE.matcher(box.read(Sandbox.CHECKOUT.resolve("docs").resolve(page)));
      while (block.find()) {
        if (block.group(1) == null
            ? OF_OTHERS.stream().noneMatch(block.group(2)::startsWith)
            : OWN_FILE.matcher(block.group(1)).matches()) {
          examples.add(block.group(2));
        }
      }
    }
    assertThat(examples).hasSizeGreaterThan(10);
    examples.add(
        """
        [profiles."a:b"]
        _A = { prepend = "a", append = ["b"] }
        B = { file = "x", key = "K", expires = 2030-06-01 }
        C = 2030-06-01
        D = { port = 1, step = 1 }
        """);

    check(examples, schemaOption()).ok();
  }

  @Test
  void theSchemaAndTheParserRefuseTheSameFaults() {
    String schema = schemaOption();
    check(WRONG, "--no-schema").ok();
    check(List.of("profiles.dev.A = 1"), schema).ok();

    for (String text : WRONG) {
      // By status, one at a time: a busy Taplo exits before its report's last line is written.
      assertThat(check(List.of(text), schema).status()).as(text).isEqualTo(1);
      assertThatThrownBy(() -> readWhole(text), text).isInstanceOf(Failure.class);
    }
  }

  private static void readWhole(String text) {
    ConfigFile config = ConfigFile.ofProject(TextFile.of(Path.of("/p/x"), text), Path.of("/"));
    config.base();
    config.settings();
    config.schema();
    for (String profile : config.profiles()) {
      config.layers(profile);
      config.options(profile);
    }
  }

  private String schemaOption() {
    return "--schema=" + box.write("schema.json", box.setenv("self", "schema").ok().out()).toUri();
  }

  private Result check(List<String> texts, String option) {
    String taplo = Tools.program("taplo", "taplo").toString();
    List<String> command = new ArrayList<>(List.of(taplo, "check", "--colors=never", option));
    for (int i = 0; i < texts.size(); i++) {
      command.add(box.write(i + ".toml", texts.get(i) + "\n").toString());
    }
    return box.run(command, "");
  }
}
