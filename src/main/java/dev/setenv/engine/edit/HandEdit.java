package dev.setenv.engine.edit;

import dev.setenv.approval.Approvals;
import dev.setenv.edit.Edit;
import dev.setenv.edit.NamedFile;
import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.git.Git;
import dev.setenv.io.Disk;
import dev.setenv.io.Snapshot;
import dev.setenv.profile.Choice;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that the user changes in an editor, which keeps its approval as after any other edit. */
public final class HandEdit {
  private final CallContext context;
  private final List<String> words;
  private final Path file;
  private final String hashBefore;

  /** Null if the files were too broken to read. */
  private @Nullable Edit edit;

  /** Finds the file of a profile, or by its own name; with no word, the configuration. */
  public HandEdit(CallContext context, List<String> words) {
    this.context = context;
    this.words = words;
    file = open();
    hashBefore = Approvals.hash(file, new Snapshot());
  }

  public Path file() {
    return file;
  }

  /** The distinct faults that lie in the edited file. */
  public List<Failure> faults() {
    Map<String, Failure> faults = new LinkedHashMap<>();
    try {
      Workspace workspace = Workspace.open(context.scope());
      workspace.fault().ifPresent(fault -> faults.put("", fault));
      for (String name : workspace.catalog().names()) {
        try {
          workspace.reader().inspect(Choice.of(name));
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

  /** To be called once the editor is done with the file. */
  public void finish() {
    if (!Approvals.hash(file, new Snapshot()).equals(hashBefore)) {
      context.user().changed(List.of(file));
    }
    Edit open = edit;
    if (open != null) {
      context
          .scope()
          .home()
          .locked(() -> {
            open.finish();
            return open;
          });
    }
    context.changed(words);
  }

  private Path open() {
    try {
      Optional<Path> named =
          words.stream().findFirst().flatMap(word -> NamedFile.find(context.workspace(), word));
      named.ifPresent(this::create);
      edit = new Edit(context.scope(), context.user()::tell);
      Path found = named.isPresent() ? named.get() : mainFile(edit);
      edit.opensInEditor(found);
      return found;
    } catch (Failure failure) {
      // A file too broken to read is the one that most needs an editor.
      return failure.location().orElseThrow(() -> failure).file();
    }
  }

  private void create(Path named) {
    UserInteraction user = context.user();
    String name = String.valueOf(named.getFileName());
    if (Edit.apply(context.scope(), user::tell, creating -> NamedFile.create(creating, named))) {
      user.tell("Created " + user.shown(named));
      if (name.contains(".local")
          && Git.in(Disk.parent(named), context.scope().environment()).wouldAdd(name)) {
        user.warn("git does not ignore " + user.shown(named) + "; add it to .gitignore");
      }
    }
  }

  private Path mainFile(Edit edit) {
    Workspace workspace = edit.workspace();
    if (words.isEmpty()) {
      return workspace.project().flatMap(Project::config).orElse(workspace.user()).path();
    }
    return ProfileEditor.unlocked(new ProfileEditor(edit).mainFileOf(words.get(0)), words.get(0));
  }
}
