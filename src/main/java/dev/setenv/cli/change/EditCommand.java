package dev.setenv.cli.change;

import dev.setenv.cli.Command;
import dev.setenv.cli.Invocation;
import dev.setenv.io.Disk;
import dev.setenv.io.Git;
import dev.setenv.io.Programs;
import dev.setenv.profile.Choice;
import dev.setenv.project.Edit;
import dev.setenv.project.NamedFile;
import dev.setenv.project.ProfileEditor;
import dev.setenv.project.Project;
import dev.setenv.project.Scope;
import dev.setenv.project.Workspace;
import dev.setenv.shell.Dialects;
import dev.setenv.text.Failure;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens a profile's file in the user's editor, and checks the result. */
public final class EditCommand implements Command {
  private static final List<String> FALLBACKS = List.of("vim", "vi", "nano");

  @Override
  public int run(Invocation invocation, List<String> words) {
    Edit edit = null;
    Path file;
    try {
      Optional<Path> named =
          words.stream().findFirst().flatMap(word -> NamedFile.find(invocation.workspace(), word));
      named.ifPresent(each -> create(invocation, each));
      edit = new Edit(invocation.scope());
      file = named.isPresent() ? named.get() : fileOf(edit, words);
      edit.opensInEditor(file);
    } catch (Failure failure) {
      // A file too broken to read is the one that most needs an editor.
      file = failure.location().orElseThrow(() -> failure).file();
    }
    while (true) {
      open(invocation, file);
      List<Failure> faults = check(invocation.scope(), file);
      faults.forEach(
          fault -> invocation.console().err().exact("Error: " + fault.describe() + "\n"));
      if (faults.isEmpty() || !invocation.prompts().agrees("Edit it again?")) {
        finish(invocation, edit, words);
        return faults.isEmpty() ? 0 : 1;
      }
    }
  }

  private static void create(Invocation invocation, Path file) {
    String name = String.valueOf(file.getFileName());
    if (Edit.apply(invocation.scope(), invocation::tell, edit -> NamedFile.create(edit, file))) {
      invocation.note("Created " + invocation.shown(file));
      if (name.contains(".local")
          && Git.in(Disk.parent(file), invocation.scope().environment()).wouldAdd(name)) {
        invocation.warn("git does not ignore " + invocation.shown(file) + "; add it to .gitignore");
      }
    }
  }

  private static Path fileOf(Edit edit, List<String> words) {
    Workspace workspace = edit.workspace();
    if (words.isEmpty()) {
      return workspace.project().flatMap(Project::config).orElse(workspace.user()).path();
    }
    return ProfileEditor.unlocked(new ProfileEditor(edit).mainFileOf(words.get(0)), words.get(0));
  }

  private static void open(Invocation invocation, Path file) {
    Map<String, String> environment = invocation.console().environment();
    // The editor's setting is a command line, as it is for git; the file stays an argument.
    String script = editor(invocation) + " \"$@\"";
    int status =
        Programs.run(Programs.shell(script, List.of(file.toString()), environment).inheritIO());
    if (status != 0) {
      throw Failure.of("The editor ended with status " + status)
          .advise("Set EDITOR to the one you want.");
    }
  }

  private static String editor(Invocation invocation) {
    for (String variable : List.of("EDITOR", "VISUAL")) {
      String editor = invocation.console().environment().getOrDefault(variable, "");
      if (!editor.isBlank()) {
        return editor.startsWith("/") && new File(editor).isFile()
            ? Dialects.SH.quote(editor)
            : editor;
      }
    }
    for (String name : FALLBACKS) {
      Optional<Path> found = Programs.find(name, invocation.scope().environment());
      if (found.isPresent()) {
        return Dialects.SH.quote(found.get().toString());
      }
    }
    throw Failure.of("No editor was found").advise("Set EDITOR, for example to 'code -w'.");
  }

  /** The distinct faults that lie in the edited file. */
  private static List<Failure> check(Scope scope, Path file) {
    Map<String, Failure> faults = new LinkedHashMap<>();
    try {
      Workspace workspace = Workspace.open(scope);
      workspace.fault().ifPresent(fault -> faults.put("", fault));
      for (String name : workspace.catalog().names()) {
        try {
          workspace.inspect(workspace.plan(Choice.of(name)));
        } catch (Failure failure) {
          faults.put(failure.describe(), failure);
        }
      }
    } catch (Failure failure) {
      return List.of(failure);
    }
    faults
        .values()
        .removeIf(fault -> fault.location().filter(at -> at.file().equals(file)).isEmpty());
    return List.copyOf(faults.values());
  }

  private static void finish(Invocation invocation, @Nullable Edit edit, List<String> words) {
    if (edit != null) {
      invocation
          .scope()
          .home()
          .locked(
              () -> {
                edit.finish();
                return edit;
              });
    }
    invocation.changed(words);
  }
}
