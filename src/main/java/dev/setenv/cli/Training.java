package dev.setenv.cli;

import static java.util.Objects.requireNonNull;

import dev.setenv.cli.call.Console;
import dev.setenv.cli.call.Output;
import dev.setenv.project.Project;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Runs once for each install. With no argument it names its Java; given an empty directory, it runs
 * the common commands there, so that the launcher learns which classes to archive.
 */
public final class Training {
  private static final String PROJECT =
      """
      # A comment
      [project]
      default = "dev"
      detect = ["APP_ENV"]
      branches = { "release/*" = "prod" }

      [profiles.dev]
      _.ttl = "1h"
      URL = { template = "http://${HOST}:${PORT}/${HOME}" }
      PATH = { prepend = ["./bin"] }
      LEVEL = { default = 1.5 }
      COPY = { file = ".env", key = "HOST" }

      [profiles.prod]
      _.extends = "dev"
      ON = true
      LATER = { command = "echo later", expires = 2030-01-01 }

      # Enough secrets to be packed.
      [profiles.many]
      A = "a"
      B = "b"
      C = "c"
      D = "d"
      E = "e"
      F = "f"
      G = "g"
      H = "h"

      [schema.PORT]
      type = "integer"
      min = 1
      pattern = "^[0-9]+(-ms)?$"
      """;

  private Training() {}

  public static void main(String[] args) throws IOException {
    Console real = Main.console();
    if (args.length == 0) {
      real.out().exact(real.installation().java() + "\n");
      return;
    }
    Path home = Path.of(args[0]);
    Path project = Files.createDirectories(home.resolve("project"));
    Files.createDirectories(project.resolve(".git/objects"));
    Files.createDirectories(project.resolve(".git/refs"));
    Files.writeString(project.resolve(".git/HEAD"), "ref: refs/heads/main\n");
    Files.writeString(project.resolve(".gitignore"), ".env.local\n");
    Files.writeString(project.resolve(Project.CONFIG), PROJECT);
    Files.writeString(project.resolve(".env"), "HOST=localhost\nPORT=\"80\" # web\n");
    Files.writeString(project.resolve(".env.test"), "NAME=${HOST:-none}\n");
    Files.writeString(project.resolve("values.yaml"), "FROM_YAML: no\nSECOND: 2\n");
    Files.writeString(project.resolve("values.json"), "{\"FROM_JSON\": 1}");
    Path app = Files.createDirectories(home.resolve("app"));
    Files.writeString(app.resolve(Project.CONFIG), "project.framework = 'vite'\n");
    Files.writeString(
        app.resolve(".env"), "HOST=localhost # web\nURL=\"${HOST:-a}/$HOST\"\nA=a#b\n");
    Map<String, String> environment = Map.of("HOME", home.toString(), "PATH", "/usr/bin:/bin");
    try (InputStream calls = requireNonNull(Training.class.getResourceAsStream("training.txt"))) {
      for (String call : Lines.words(Utf8.decode(calls.readAllBytes()), '\n')) {
        if (call.equals("EDIT")) {
          // The user's own file, about which git is asked.
          Files.writeString(project.resolve(".env.local"), "OWN=1\n");
          continue;
        }
        Output nowhere = new Output(OutputStream.nullOutputStream(), false);
        InputStream empty = InputStream.nullInputStream();
        new Cli(
                new Console(
                    empty,
                    nowhere,
                    nowhere,
                    false,
                    environment,
                    project,
                    real.clock(),
                    real.installation()))
            .run(Lines.words(call.replace("PROJECT", project.toString()).replace(' ', '\0'), '\0'));
      }
    }
    Main.main(new String[] {"--version"});
  }
}
