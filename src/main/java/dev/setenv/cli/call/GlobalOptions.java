package dev.setenv.cli.call;

import com.beust.jcommander.Parameter;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options that every command takes. */
public final class GlobalOptions {
  /** Those that take a value. The wrappers skip the same ones to find the first word. */
  public static final Set<String> WITH_VALUE =
      Set.of("--config", "--path", "--shell", "--domain", "--encoding");

  @Parameter(names = "--config", description = "FILE: Read this file instead of your config.toml")
  @Nullable String config;

  @Parameter(
      names = "--path",
      description = "DIR: Run as if started in this directory, or in each that matches a wildcard")
  @Nullable String path;

  @Parameter(
      names = "--domain",
      description = "NAME: Use the profile that the project assigns to this domain")
  @Nullable String domain;

  @Parameter(
      names = "--encoding",
      description = "NAME: Use this encoding for files that are not Unicode")
  @Nullable String encoding;

  @Parameter(
      names = "--trust",
      description = "Trust the project's files for this call only, without 'setenv allow'")
  boolean trust;

  @Parameter(names = "--verbose", description = "Say which files are read")
  boolean verbose;

  @Parameter(names = "--debug", description = "Show the stack trace of an error")
  public boolean debug;

  @Parameter(
      names = {"--help", "-h"},
      description = "Show help")
  public boolean help;

  @Parameter(names = "--version", description = "Show the version")
  public boolean version;
}
