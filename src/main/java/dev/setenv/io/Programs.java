package dev.setenv.io;

import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Starts other programs, in the user's environment and not in the one the JVM was given. */
public final class Programs {
  private Programs() {}

  /** The executable that a shell would find for a name. */
  public static Optional<Path> find(String name, Map<String, String> environment) {
    for (String directory : Lines.words(environment.getOrDefault("PATH", ""), ':')) {
      File file = new File(directory, name);
      if (file.isAbsolute() && file.isFile() && file.canExecute()) {
        return Optional.of(file.toPath());
      }
    }
    return Optional.empty();
  }

  /** The executables whose names have a prefix, by the rest of their names. */
  public static SortedMap<String, Path> withPrefix(String prefix, Map<String, String> environment) {
    SortedMap<String, Path> programs = new TreeMap<>();
    for (String directory : Lines.words(environment.getOrDefault("PATH", ""), ':')) {
      for (String name : Disk.list(Path.of(directory))) {
        if (name.startsWith(prefix)) {
          find(name, environment)
              .ifPresent(path -> programs.put(name.substring(prefix.length()), path));
        }
      }
    }
    return programs;
  }

  /** A process of {@code sh -c script}, whose arguments are {@code $1} and on. */
  public static ProcessBuilder shell(
      String script, List<String> arguments, Map<String, String> environment) {
    List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", script, "sh"));
    command.addAll(arguments);
    return builder(command, environment);
  }

  public static ProcessBuilder builder(List<String> command, Map<String, String> environment) {
    ProcessBuilder builder = StandardFiles.inDirectory(new ProcessBuilder(command));
    builder.environment().clear();
    builder.environment().putAll(environment);
    return builder;
  }

  /** Runs a process to its end and gives its exit status. */
  public static int run(ProcessBuilder builder) {
    try {
      return builder.start().waitFor();
    } catch (IOException e) {
      throw Failure.of("Cannot start " + builder.command().get(0)).causedBy(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Failure.of("Interrupted").causedBy(e);
    }
  }
}
