package dev.setenv.engine.call;

import dev.setenv.io.OnExit;
import dev.setenv.io.Programs;
import dev.setenv.io.SecretFolder;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.SecretFiles;
import dev.setenv.profile.Variable;
import dev.setenv.shell.DeliveredFiles;
import dev.setenv.text.Failure;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes the {@code as_file} values of a fetched profile to a {@link SecretFolder}, for the process
 * that is to own them.
 */
public final class FileDelivery {
  /** The wrapper or the launcher gives its process id in this variable. */
  private static final String OWNER = "SETENV_OWNER";

  private final CallContext context;
  private final Map<String, String> environment;

  public FileDelivery(CallContext context) {
    this.context = context;
    environment = context.scope().environment();
  }

  /** For a command, whose launcher deletes the folder when the command ends. */
  public DeliveredFiles toCommand(Resolved profile) {
    return watched(profile, caller().orElseGet(FileDelivery::self));
  }

  /**
   * For the calling shell. If it has the very same files already, they stay where they are, so that
   * an update of other variables does not take them from a program that is still running.
   */
  public DeliveredFiles toShell(Resolved profile) {
    long shell = caller().orElseThrow();
    for (Path path : context.active().allFiles()) {
      SecretFolder present = new SecretFolder(path);
      if (has(present, profile) && present.join(shell)) {
        return delivered(profile, present, shell);
      }
    }
    return watched(profile, shell);
  }

  /** Makes a new shell an owner of the files that it has inherited. None if they are gone. */
  public Optional<DeliveredFiles> inherit(Resolved inherited) {
    long shell = caller().orElseThrow();
    return context
        .active()
        .files()
        .filter(folder -> new SecretFolder(folder).join(shell))
        .map(folder -> new DeliveredFiles(inherited, folder, shell));
  }

  /** For this JVM, until it exits. A program that loads a profile again gets the same paths. */
  public Resolved toThisProcess(Resolved profile) {
    if (!profile.needsFiles()) {
      return profile;
    }
    synchronized (FileDelivery.class) {
      SecretFolder.sweep(environment);
      SecretFolder folder =
          SecretFolder.ownedBy(self(), environment).stream()
              .filter(each -> has(each, profile))
              .findFirst()
              .orElseGet(() -> untilExit(profile));
      return delivered(profile, folder, self()).profile();
    }
  }

  /** Fails if a profile has files, and the caller is no wrapper that would delete them again. */
  public void requireWrapper(Resolved profile, boolean isWaiting) {
    if (profile.needsFiles() && (!isWaiting || caller().isEmpty())) {
      Variable first = new SecretFiles(profile).users().getFirst();
      throw Failure.at(
              first.location(),
              first.name() + " needs a temporary file, and nothing here would delete it again")
          .advise("Start your program with: setenv run " + profile.name() + " -- COMMAND")
          .advise("To switch a shell, it needs the setenv function from 'setenv self install'.");
    }
  }

  static SecretFolder filled(SecretFolder folder, Resolved profile) {
    folder.write(new SecretFiles(profile).contentsIn(folder.path()));
    return folder;
  }

  static long self() {
    return ProcessHandle.current().pid();
  }

  private SecretFolder untilExit(Resolved profile) {
    SecretFolder folder = SecretFolder.create(environment, self());
    var _ = new OnExit(() -> folder.release(self()));
    return filled(folder, profile);
  }

  /** A shell cannot be relied on to say that it exits, so a small process waits for that. */
  private DeliveredFiles watched(Resolved profile, long owner) {
    SecretFolder folder = SecretFolder.create(environment, owner);
    Path script = context.installation().shellDirectory().resolve("lib/folder.sh");
    try {
      Programs.builder(
              List.of("/bin/sh", script.toString(), "watch", folder.path().toString()), Map.of())
          .directory(new File("/"))
          .redirectInput(new File("/dev/null"))
          .redirectOutput(Redirect.DISCARD)
          .redirectError(Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      folder.release(owner);
      throw Failure.of("Cannot start /bin/sh").causedBy(e);
    }
    return delivered(profile, filled(folder, profile), owner);
  }

  private static boolean has(SecretFolder folder, Resolved profile) {
    return folder.has(new SecretFiles(profile).contentsIn(folder.path()));
  }

  private static DeliveredFiles delivered(Resolved profile, SecretFolder folder, long owner) {
    return new DeliveredFiles(
        new SecretFiles(profile).placedIn(folder.path()), folder.path(), owner);
  }

  private Optional<Long> caller() {
    return Optional.ofNullable(environment.get(OWNER))
        .filter(text -> text.matches("[1-9][0-9]{0,9}"))
        .map(Long::parseLong);
  }
}
