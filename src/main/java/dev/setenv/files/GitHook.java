package dev.setenv.files;

import dev.setenv.io.AllOrNone;
import dev.setenv.io.AtomicFile;
import dev.setenv.io.Disk;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Utf8;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Our lines in one of git's hooks, beside whatever else the hook does. */
final class GitHook {
  private static final String BEGIN = "# >>> setenv 1 >>>\n";
  private static final String END = "# <<< setenv <<<\n";
  private static final String SHEBANG = "#!/bin/sh\n";
  private static final String EARLIER = ".before-setenv";
  private static final String CHAIN =
      "[ ! -x \"$0" + EARLIER + "\" ] || exec \"$0" + EARLIER + "\" \"$@\"\n";
  private static final Pattern SHELL_SCRIPT =
      Pattern.compile("#![^\r\n]*[/ ](sh|bash|dash|zsh|ksh)( [^\r\n]*)?\n");

  private final Path file;

  /** husky hands its scripts to sh, so they need no first line and no mode. */
  private final boolean runBySh;

  private GitHook(Path file, boolean runBySh) {
    this.file = file;
    this.runBySh = runBySh;
  }

  static GitHook at(Path file) {
    return new GitHook(file, false);
  }

  static GitHook ofHusky(Path file) {
    return new GitHook(file, true);
  }

  boolean isInstalled() {
    return text().contains(BEGIN);
  }

  Path file() {
    return file;
  }

  /** Where a hook that we cannot add lines to is moved, to be run after ours. */
  Path earlier() {
    return file.resolveSibling(file.getFileName() + EARLIER);
  }

  /** The lines between our marks. */
  List<String> lines() {
    String text = text();
    int begin = text.indexOf(BEGIN);
    return begin < 0
        ? List.of()
        : Lines.words(text.substring(begin + BEGIN.length(), endOf(text)), '\n');
  }

  /** Puts lines of sh at the top, since the rest of a hook may well end in exit or exec. */
  void install(String lines, AllOrNone files) {
    String block = BEGIN + lines + END;
    String text = text();
    Matcher shebang = SHELL_SCRIPT.matcher(text);
    try {
      Files.createDirectories(Disk.parent(file));
      if (text.contains(BEGIN)) {
        write(files, splice(text, block));
        if (!runBySh && !Files.isExecutable(file) && !file.toFile().setExecutable(true)) {
          throw Failure.of("Cannot make " + file + " executable");
        }
      } else if (runBySh) {
        installForSh(files, block, text);
      } else if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        write(
            files,
            SHEBANG + block + (Files.exists(earlier(), LinkOption.NOFOLLOW_LINKS) ? CHAIN : ""));
      } else if (shebang.lookingAt() && Files.isExecutable(file)) {
        write(files, shebang.group() + block + text.substring(shebang.end()));
      } else {
        if (Files.exists(earlier(), LinkOption.NOFOLLOW_LINKS)) {
          throw new FileAlreadyExistsException(earlier().toString());
        }
        files.move(file, earlier());
        write(files, SHEBANG + block + CHAIN);
      }
    } catch (IOException e) {
      throw Disk.failure("install the hook", file, e);
    }
  }

  /** Leaves the hook as it was before, and says whether our lines were there. */
  boolean uninstall(AllOrNone files) {
    String text = text();
    if (!text.contains(BEGIN)) {
      return false;
    }
    String rest = splice(text, "");
    if (rest.equals(SHEBANG + CHAIN) && Files.exists(earlier(), LinkOption.NOFOLLOW_LINKS)) {
      try {
        files.move(earlier(), file);
      } catch (IOException e) {
        throw Disk.failure("bring back", earlier(), e);
      }
    } else if (rest.isEmpty() || rest.equals(SHEBANG) || rest.equals(SHEBANG + CHAIN)) {
      files.include(file);
      Disk.delete(file);
    } else {
      write(files, rest);
    }
    return true;
  }

  private void installForSh(AllOrNone files, String block, String text) {
    if (text.isEmpty() && (Files.isSymbolicLink(file) || file.toFile().length() > 0)) {
      throw Failure.of(file + " is not a plain script, so setenv cannot add its lines")
          .advise("Put a script in its place that calls it, then try again.");
    }
    int top = text.startsWith("#!") ? text.indexOf('\n') + 1 : 0;
    write(files, text.substring(0, top) + block + text.substring(top));
  }

  private String splice(String text, String block) {
    return text.substring(0, text.indexOf(BEGIN))
        + block
        + text.substring(endOf(text) + END.length());
  }

  private int endOf(String text) {
    int end = text.indexOf(END, text.indexOf(BEGIN));
    if (end < 0) {
      throw Failure.of(file + " has the start of setenv's lines, but not their end")
          .advise("Remove those lines by hand.");
    }
    return end;
  }

  /** A link leads to a script that others share, so it is never read as ours to change. */
  private String text() {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            && file.toFile().length() <= Disk.MAX_FILE_BYTES
        ? Utf8.decode(Disk.read(file))
        : "";
  }

  private void write(AllOrNone files, String text) {
    files.include(file);
    AtomicFile.replaceOrCreate(file, Utf8.encode(text), "rwxr-xr-x");
  }
}
