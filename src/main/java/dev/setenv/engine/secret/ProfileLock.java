package dev.setenv.engine.secret;

import static java.util.Objects.requireNonNull;

import dev.setenv.advice.ModeLeakCheck;
import dev.setenv.advice.MonorepoAdvice;
import dev.setenv.advice.ProjectAdvice;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.files.PlainCopies;
import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.profile.Choice;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.secret.Locking;
import dev.setenv.secret.RecipientList;
import dev.setenv.secret.UnlockedFiles;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Turns the dotenv files of a profile into encrypted ones, and back. */
public final class ProfileLock {
  /** A file that was locked or unlocked, by its plain name, and what else the user should know. */
  public record Turned(Path plain, List<String> notes) {}

  private static final String CHANGES =
      " gets another value now, as setenv reads a locked file in its own dialect and not the framework's. Set it again with 'setenv add'";

  private final CallContext context;
  private final UserInteraction user;
  private final SecretEdit secrets;
  private final Choice choice;

  public ProfileLock(CallContext context, Choice choice) {
    this.context = context;
    this.choice = choice;
    user = context.user();
    secrets = new SecretEdit(context);
  }

  public List<Turned> lock() {
    files(context.workspace(), false)
        .keySet()
        .forEach(new ComposeGuard(context, false)::beforeLocking);
    Map<Path, RecipientList> lists = new HashMap<>();
    Map<Path, PlainCopies> copies = new HashMap<>();
    Map<Path, List<ProjectAdvice.Advice>> beaten = new HashMap<>();
    Map<Path, String> files =
        secrets.apply(
            choice.profiles(),
            edit -> {
              Locking locking = new Locking(edit, secrets.keyring());
              Map<Path, String> plain = files(edit.workspace(), false);
              for (Path file : plain.keySet()) {
                beaten.put(file, ModeLeakCheck.beatenOnceLocked(edit.workspace(), file));
                edit.dotenv(file)
                    .changedByOwnDialect()
                    .forEach(name -> edit.caution(name + CHANGES));
                lists.put(file, locking.lock(file));
                copies.put(file, PlainCopies.of(edit.workspace(), file));
              }
              files(edit.workspace(), true).keySet().forEach(Locking::tidy);
              return plain;
            });
    List<Turned> turned = new ArrayList<>();
    files.forEach((plain, profile) -> {
      Path locked = Locking.counterpart(plain);
      UnlockedFiles.forget(context.scope().home(), locked);
      secrets.audit("lock", profile, locked, List.of(nameOf(plain)));
      List<String> notes = new ArrayList<>();
      notes.add(secrets.readers(requireNonNull(lists.get(plain)), locked));
      requireNonNull(copies.get(plain)).report().forEach(each -> notes.add(each.text(user::shown)));
      notes.addAll(gitWarnings(plain, locked));
      MonorepoAdvice.onlySetenvDelivers(context.workspace(), "these values").ifPresent(notes::add);
      requireNonNull(beaten.get(plain)).forEach(advice -> notes.add("Warning: " + advice));
      turned.add(new Turned(plain, notes));
    });
    return turned;
  }

  public List<Turned> unlock(boolean yes) {
    Consumer<String> confirm = yes ? user::warn : situation -> user.confirm(situation, "--yes");
    Map<Path, String> files =
        secrets.apply(
            choice.profiles(),
            edit -> {
              Map<Path, String> locked = files(edit.workspace(), true);
              Locking locking = new Locking(edit, secrets.keyring());
              locked.keySet().forEach(file -> locking.unlock(file, confirm));
              return locked;
            });
    List<Turned> turned = new ArrayList<>();
    files.forEach((locked, profile) -> {
      Path plain = Locking.counterpart(locked);
      secrets.audit("unlock", profile, locked, List.of(nameOf(plain)));
      String warning =
          "Warning: git does not ignore " + user.shown(plain) + "; lock it again before you commit";
      boolean exposed = gitBeside(plain).wouldAdd(nameOf(plain));
      turned.add(new Turned(plain, exposed ? List.of(warning) : List.of()));
    });
    return turned;
  }

  /** Each locked, or each plain, file of the choice, with its profile. */
  private Map<Path, String> files(Workspace workspace, boolean locked) {
    Map<Path, String> files = new LinkedHashMap<>();
    Project project = workspace.project().orElse(null);
    boolean other = false;
    for (String profile : choice.profiles()) {
      workspace.catalog().require(profile);
      for (Path file :
          project == null
              ? List.<Path>of()
              : project.envFiles().of(workspace.catalog().nearestName(profile))) {
        if (EnvFiles.isLocked(file) == locked) {
          files.put(file, profile);
        } else {
          other = true;
        }
      }
    }
    if (files.isEmpty() && !other) {
      throw Failure.of("Profile '" + choice + "' has no .env file of its own here")
          .advise("Only a file such as .env.prod can be locked. 'setenv add --secret' encrypts")
          .advise("single values of any profile.");
    }
    return files;
  }

  private List<String> gitWarnings(Path plain, Path locked) {
    List<String> warnings = new ArrayList<>();
    Git git = gitBeside(plain);
    if (git.tracks(nameOf(plain))) {
      warnings.add(
          "Warning: git still has " + user.shown(plain) + " in the clear; change its secrets");
    }
    String name = nameOf(locked);
    if (git.ignores(name) && !git.tracks(name)) {
      warnings.add(
          "Warning: git ignores %s; to commit it, add !%s to .gitignore"
              .formatted(user.shown(locked), name));
    }
    return warnings;
  }

  private Git gitBeside(Path file) {
    return Git.in(Disk.parent(file), context.scope().environment());
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
