package dev.setenv.cli.setup;

import dev.setenv.cli.call.Invocation;
import dev.setenv.cli.call.LoginShell;
import dev.setenv.engine.doctor.Diagnosis;
import dev.setenv.io.Disk;
import dev.setenv.io.Programs;
import dev.setenv.shell.Dialects;
import dev.setenv.shell.Installation;
import dev.setenv.shell.Syntax;
import dev.setenv.shell.WrapperCall;
import dev.setenv.text.Lines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Checks the wrapper, the hook and Java. */
final class InstallChecks {
  private static final String NEW_SHELL = "open a new shell";

  private final Invocation invocation;
  private final Installation installation;

  InstallChecks(Invocation invocation) {
    this.invocation = invocation;
    installation = invocation.console().installation();
  }

  List<Diagnosis> all() {
    List<Diagnosis> diagnoses = new ArrayList<>();
    WrapperCall wrapper = invocation.wrapper().orElse(null);
    if (wrapper == null) {
      diagnoses.add(
          new Diagnosis(
              "wrapper", "it is not loaded, so a switch only prints its script", howToLoad()));
    } else {
      // For this command a wrapper sends when it was loaded, and whether its hook is in place.
      List<String> facts = Lines.fields(wrapper.place() + " ", ' ');
      diagnoses.add(wrapper(wrapper.shell(), facts.get(0)));
      diagnoses.add(
          facts.get(1).equals("hooked")
              ? Diagnosis.fine("hook", "it runs before each prompt")
              : new Diagnosis(
                  "hook",
                  "something has overwritten it, so cd loads nothing",
                  "move setenv's line to the end of "
                      + new RcFile(wrapper.shell(), invocation.scope()).path()
                      + ", and "
                      + NEW_SHELL));
    }
    for (Syntax dialect : Dialects.WRAPPED) {
      new RcFile(dialect, invocation.scope())
          .oldWrapper()
          .ifPresent(at ->
              diagnoses.add(
                  new Diagnosis(
                      "wrapper",
                      at + " has setenv-cli's function, which runs any output as code",
                      "setenv self install --yes --shell " + dialect.name())));
    }
    diagnoses.add(java());
    return diagnoses;
  }

  private String howToLoad() {
    Syntax own = LoginShell.in(invocation.scope().environment()).orElse(null);
    if (own == null) {
      return "there is none for your SHELL; use 'setenv run', or 'setenv self install --shell NAME'";
    }
    for (RcFile rc : RcFile.needed(own, invocation.scope())) {
      if (!rc.hasOurLine()) {
        return "run 'setenv self install' to add it to " + rc.path() + ", and " + NEW_SHELL;
      }
    }
    return NEW_SHELL
        + "; if that is no help, "
        + new RcFile(own, invocation.scope()).path()
        + " ends before setenv's line, or a later line redefines setenv";
  }

  private Diagnosis wrapper(Syntax dialect, String loadedAt) {
    Path onPath =
        Programs.find("setenv", invocation.scope().environment()).orElse(installation.launcher());
    if (!Disk.real(onPath).equals(Disk.real(installation.launcher()))) {
      return new Diagnosis(
          "wrapper",
          "it is that of " + installation.launcher() + ", but scripts get " + onPath,
          "remove one of the two, then run 'setenv self install'");
    }
    boolean outdated =
        !loadedAt.matches("[0-9]{1,12}")
            || installedAt(installation.wrapper(dialect)) > Long.parseLong(loadedAt);
    return outdated
        ? new Diagnosis(
            "wrapper", "it is outdated: setenv was upgraded after this shell started", NEW_SHELL)
        : Diagnosis.fine("wrapper", "loaded in " + dialect.name());
  }

  /** Packages keep the time of their build as the modification time, so the change time counts. */
  private static long installedAt(Path file) {
    try {
      return ((FileTime) Files.getAttribute(file, "unix:ctime")).to(TimeUnit.SECONDS);
    } catch (IOException e) {
      throw Disk.failure("read", file, e);
    }
  }

  private Diagnosis java() {
    String java = "Java " + Runtime.version().feature() + " at " + installation.java();
    Path archive = installation.archive();
    if (archive.toFile().length() > 0) {
      return Diagnosis.fine("java", java + ", with a class-data archive");
    }
    return new Diagnosis(
        "java",
        java + " has no class-data archive, so the core starts slowly",
        Files.exists(archive)
            ? "delete " + Disk.parent(archive) + " to try again, or set SETENV_JAVA to an OpenJDK"
            : "make " + invocation.scope().home().cache() + " writable");
  }
}
