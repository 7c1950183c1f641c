package dev.setenv.secret;

import dev.setenv.dotenv.Dotenv;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.io.OnExit;
import dev.setenv.io.Programs;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Definition;
import dev.setenv.profile.ForeignCiphertext;
import dev.setenv.profile.Layer;
import dev.setenv.profile.Secret;
import dev.setenv.profile.Value;
import dev.setenv.project.SopsBinary;
import dev.setenv.project.ValueFormat;
import dev.setenv.text.Failure;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Has sops or dotenvx decrypt a file of theirs. The plain text comes back through a pipe. */
final class ForeignFile {
  private final Definition first;
  private final Value.Foreign file;
  private final Map<String, String> environment;
  private final Terminal terminal;

  /** Errors point at the first value that is encrypted. */
  ForeignFile(Definition first, Map<String, String> environment, Terminal terminal) {
    this.first = first;
    this.environment = environment;
    this.terminal = terminal;
    file = (Value.Foreign) first.value();
  }

  /** The whole file from sops, and JSON from dotenvx. */
  Secret decrypt() {
    String program =
        Programs.find(file.program(), environment).orElseThrow(this::missing).toString();
    TextFile text = TextFile.of(file.file(), file.content());
    if (file.program().equals(ForeignCiphertext.DOTENVX)) {
      return withDotenvx(program, Dotenv.parse(text).layer());
    }
    // sops goes by the end of a name, which says nothing in .env.staging.
    String type =
        SopsBinary.isWhole(first) ? "binary" : ValueFormat.of(text).name().toLowerCase(Locale.ROOT);
    return run(
        List.of(
            program,
            "--decrypt",
            "--input-type",
            type,
            "--output-type",
            type,
            file.file().toString()));
  }

  /**
   * dotenvx runs {@code $(…)} in every value that is not in single quotes, even to decrypt it. So
   * it is shown a copy with only the encrypted values, each in such quotes, under the same name, by
   * which it finds the key.
   */
  private Secret withDotenvx(String program, Layer layer) {
    StringBuilder quoted = new StringBuilder();
    for (Definition each : layer.definitions()) {
      if (each.value() instanceof Value.Literal literal
          && (ForeignCiphertext.DOTENVX.equals(ForeignCiphertext.programOf(literal))
              || (each.name().startsWith(ForeignCiphertext.PUBLIC_KEY)
                  && literal.text().matches("[0-9a-fA-F,]+|DOTENV-PUBLIC-KEY-[-\\w+/=,?&]+")))) {
        if (!literal.text().matches("[-\\w+/=:,?&]+")) {
          throw Failure.at(each.location(), "the ciphertext of " + each.name() + " is damaged");
        }
        quoted.append(each.name()).append("='").append(literal.text()).append("'\n");
      }
    }
    String given = environment.getOrDefault("TMPDIR", "");
    Path temporary = Path.of(given.startsWith("/") ? given : "/tmp");
    Path folder;
    try {
      folder = Files.createTempDirectory(temporary, "setenv-");
    } catch (IOException e) {
      throw Disk.failure("write to", temporary, e);
    }
    OnExit onExit = new OnExit(() -> Disk.deleteTree(folder));
    try {
      Path copy = folder.resolve(file.file().getFileName());
      AtomicFile.writeDisposable(copy, Utf8.encode(quoted.toString()), null);
      String keys = file.file().resolveSibling(".env.keys").toString();
      return run(
          List.of(program, "get", "--overload", "--strict", "-f", copy.toString(), "-fk", keys));
    } finally {
      Disk.deleteTree(folder);
      onExit.cancel();
    }
  }

  private Secret run(List<String> words) {
    String title = "cannot decrypt " + file.file().getFileName() + ": " + file.program();
    return new ValueCommand(
            title, first.location(), words, Disk.parent(file.file()), Disk.MAX_FILE_BYTES)
        .run(environment, terminal);
  }

  private Failure missing() {
    return Failure.at(
            first.location(),
            first.name() + " is encrypted by " + file.program() + ", which is not on the PATH")
        .advise("Install " + file.program() + ". If the project's own programs open the file,")
        .advise("add framework = \"dotenv\" under [project] to leave it to them.");
  }
}
