package dev.setenv.cli.setup;

import dev.setenv.edit.GuardedWriter;
import dev.setenv.home.Scope;
import dev.setenv.io.Disk;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Syntax;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import dev.setenv.text.Utf8;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** A shell's start-up file, and the one marked line that setenv keeps in it. */
public final class RcFile {
  private static final String MARK = " # added by 'setenv self install'";

  /** A login bash, as macOS's terminals start, reads the first of these that exists. */
  private static final List<String> LOGIN_FILES =
      List.of(".bash_profile", ".bash_login", ".profile");

  private static final String READS_BASHRC =
      "([^#]*[\\s;&])?(\\.|source)\\s+\\S*\\.bashrc([\"';\\s].*)?";

  /** Not indented: a block that lost its only line would be a syntax error. */
  private static final String READS_OLD_WRAPPER =
      "(\\.|source)\\s[^;&|]*wrappers/setenv\\.(bash|fish)[\"']?\\s*";

  private final Syntax dialect;
  private final Path path;

  /** The file that the shell reads whenever it is interactive; for bash, unless it is a login. */
  public RcFile(Syntax dialect, Scope scope) {
    this(dialect, usualPath(dialect, scope));
  }

  private RcFile(Syntax dialect, Path path) {
    this.dialect = dialect;
    this.path = path;
  }

  /** Every file in which our line may stand. */
  static List<RcFile> all(Syntax dialect, Scope scope) {
    List<RcFile> files = new ArrayList<>(List.of(new RcFile(dialect, scope)));
    if (dialect.equals(Dialects.BASH)) {
      LOGIN_FILES.forEach(
          name -> files.add(new RcFile(dialect, scope.home().user().resolve(name))));
    }
    return files;
  }

  /** The files that need our line, so that every way of starting the shell loads the wrapper. */
  public static List<RcFile> needed(Syntax dialect, Scope scope) {
    List<RcFile> all = all(dialect, scope);
    RcFile usual = all.get(0);
    if (all.size() == 1) {
      return all;
    }
    // With none there, the last is made: an earlier one would hide a .profile that comes later.
    RcFile login =
        all.stream()
            .skip(1)
            .filter(file -> Files.exists(file.path))
            .findFirst()
            .orElse(all.get(all.size() - 1));
    boolean covered =
        Disk.real(login.path).equals(Disk.real(usual.path))
            || (login.readsBashrc() && !login.hasOurLine());
    return covered ? List.of(usual) : List.of(usual, login);
  }

  private boolean readsBashrc() {
    return lines().stream().anyMatch(line -> line.matches(READS_BASHRC));
  }

  public boolean hasOurLine() {
    return lines().stream().anyMatch(line -> line.endsWith(MARK));
  }

  private static Path usualPath(Syntax dialect, Scope scope) {
    Path home = scope.home().user();
    Map<String, String> environment = scope.environment();
    Path config = folder(environment.get("XDG_CONFIG_HOME"), home.resolve(".config"));
    Path onMacOs = home.resolve("Library/Application Support");
    return switch (dialect.name()) {
      case "zsh" -> folder(environment.get("ZDOTDIR"), home).resolve(".zshrc");
      case "fish" -> config.resolve("fish/config.fish");
      case "nu" ->
          folder(environment.get("XDG_CONFIG_HOME"), Files.isDirectory(onMacOs) ? onMacOs : config)
              .resolve("nushell/config.nu");
      case "powershell" -> config.resolve("powershell/Microsoft.PowerShell_profile.ps1");
      default -> home.resolve(".bashrc");
    };
  }

  private static Path folder(@Nullable String set, Path otherwise) {
    return set == null || !set.startsWith("/") ? otherwise : Path.of(set);
  }

  public Path path() {
    return path;
  }

  /** Puts our line in, or corrects it where it stands. Says whether the file changed. */
  boolean install(Path wrapper) {
    String line = dialect.loadIfThere(wrapper.toString()) + MARK;
    if (path.endsWith(".profile")) {
      // Other shells read it too.
      line =
          line.replaceFirst("if ", Matcher.quoteReplacement("if [ -n \"${BASH_VERSION-}\" ] && "));
    }
    List<String> lines = lines();
    int at =
        lines.indexOf(lines.stream().filter(each -> each.endsWith(MARK)).findFirst().orElse(null));
    if (at >= 0) {
      lines.set(at, line);
    } else if (lines.get(lines.size() - 1).isEmpty()) {
      lines.add(lines.size() - 1, line);
    } else {
      lines.addAll(List.of(line, ""));
    }
    return write(lines);
  }

  /** Takes our line out. Says whether the file changed. */
  boolean uninstall() {
    List<String> lines = lines();
    return lines.removeIf(line -> line.endsWith(MARK)) && write(lines);
  }

  /** The line on which a wrapper starts that evaluates whatever setenv prints. */
  public Optional<Location> oldWrapper() {
    int start = oldWrapperStart(lines());
    return start < 0 ? Optional.empty() : Optional.of(new Location(path, start + 1));
  }

  /** Turns the old wrapper into comments, so that nothing of the user's is lost. */
  void retireOldWrapper() {
    List<String> lines = lines();
    int start = oldWrapperStart(lines);
    int end = lines.get(start).matches(READS_OLD_WRAPPER) ? start : functionEnd(lines, start);
    for (int at = start; at <= end; at++) {
      lines.set(at, "# " + lines.get(at));
    }
    write(lines);
  }

  private int oldWrapperStart(List<String> lines) {
    for (int at = 0; at < lines.size(); at++) {
      boolean starts = lines.get(at).matches("(setenv *\\(\\)|function +setenv([ (;]|$)).*");
      if (lines.get(at).matches(READS_OLD_WRAPPER)) {
        return at;
      } else if (starts && functionEnd(lines, at) >= 0) {
        String body = String.join("\n", lines.subList(at, functionEnd(lines, at) + 1));
        if (body.contains("eval") && body.contains("command setenv")) {
          return at;
        }
      }
    }
    return -1;
  }

  private int functionEnd(List<String> lines, int start) {
    String close = dialect.equals(Dialects.FISH) ? "end" : "}";
    for (int at = start; at < lines.size(); at++) {
      String line = lines.get(at).stripTrailing();
      if (line.equals(close) || (at == start && line.endsWith(" " + close))) {
        return at;
      }
    }
    return -1;
  }

  private List<String> lines() {
    return Lines.fields(text(), '\n');
  }

  private String text() {
    return Files.exists(path) ? Utf8.decode(Disk.read(path)) : "";
  }

  private boolean write(List<String> lines) {
    String text = String.join("\n", lines);
    if (text.equals(text())) {
      return false;
    }
    Disk.createPrivateDirectories(Disk.parent(path));
    GuardedWriter.amend(
        path,
        Utf8.encode(text),
        "rw-r--r--",
        line -> line.endsWith(MARK) || text.contains("# " + line));
    return true;
  }
}
