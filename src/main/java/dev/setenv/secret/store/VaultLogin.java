package dev.setenv.secret.store;

import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.io.StandardFiles;
import dev.setenv.io.TextFile;
import dev.setenv.text.Utf8;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The token that {@code vault login} or {@code bao login} left with its token helper. */
final class VaultLogin {
  /** The file has this one setting, in HCL or JSON. */
  private static final Pattern SETTING =
      Pattern.compile("(?m)^[\\s{]*\"?token_helper\"?\\s*[=:]\\s*(\"[^\\n]*?(?<!\\\\)\")");

  private VaultLogin() {}

  /** The family of variables tells whose configuration counts, as a token is for one server. */
  static Optional<String> token(String family, Map<String, String> environment) {
    Path home = Path.of(environment.getOrDefault("HOME", "/"));
    String program = family.equals("VAULT_") ? "vault" : "bao";
    String named = environment.getOrDefault(program.toUpperCase(Locale.ROOT) + "_CONFIG_PATH", "");
    Path config = named.isEmpty() ? home.resolve("." + program) : Path.of(named);
    Matcher setting = SETTING.matcher(text(config).replaceAll("(?sm)^\\s*/\\*.*?\\*/", ""));
    String helper = setting.find() ? Tree.parse(setting.group(1)).text() : "";
    String token =
        helper.isEmpty() ? text(home.resolve(".vault-token")) : ask(helper, config, environment);
    return Optional.of(token.strip()).filter(found -> !found.isEmpty());
  }

  private static String ask(String helper, Path config, Map<String, String> environment) {
    String name = "the token helper of " + config;
    Path program = Path.of(helper);
    // A relative path would run whatever the current directory has under that name.
    if (!program.isAbsolute() || !Files.isExecutable(program)) {
      throw new StoreFault(name + " is not the full path of a program");
    }
    ProcessBuilder builder =
        Programs.builder(List.of(helper, "get"), environment).redirectError(StandardFiles.error());
    try (Child child = new Child(name, builder, null, TimeLimit.of(environment))) {
      String token = child.await(() -> Utf8.decode(Disk.read(child.out(), program)));
      if (child.status() != 0) {
        throw new StoreFault(name + " failed with status " + child.status());
      }
      return token;
    }
  }

  private static String text(Path file) {
    return Files.isRegularFile(file)
        ? TextFile.decode(file, Disk.read(file), StandardCharsets.ISO_8859_1).text()
        : "";
  }
}
