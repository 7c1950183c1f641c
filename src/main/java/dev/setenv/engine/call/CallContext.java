package dev.setenv.engine.call;

import static java.util.Objects.requireNonNull;

import dev.setenv.cache.CallRecording;
import dev.setenv.cache.ScriptCompiler;
import dev.setenv.edit.Edit;
import dev.setenv.home.Scope;
import dev.setenv.project.Discovery;
import dev.setenv.secret.FetchedSecretCache;
import dev.setenv.shell.Active;
import dev.setenv.shell.Installation;
import dev.setenv.workspace.Workspace;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the use cases of one call share: the request, the user, and the files as last read. */
public final class CallContext {
  private final Request request;
  private final UserInteraction user;
  private final CallRecording answer;
  private @Nullable Workspace workspace;

  public CallContext(Request request, UserInteraction user, CallRecording answer) {
    this.request = request;
    this.user = user;
    this.answer = answer;
  }

  Request request() {
    return request;
  }

  public Scope scope() {
    return request.scope();
  }

  public Active active() {
    return request.active();
  }

  /** Fails for the library, which has no launcher and no wrappers. */
  public Installation installation() {
    return requireNonNull(request.installation());
  }

  public Clock clock() {
    return request.clock();
  }

  public @Nullable String domain() {
    return request.domain();
  }

  public UserInteraction user() {
    return user;
  }

  public CallRecording answer() {
    return answer;
  }

  /** The profiles within reach of the directory, read once until a file is changed. */
  public Workspace workspace() {
    if (workspace == null) {
      workspace = Workspace.open(scope());
      answer.dependsOn(workspace);
    }
    return workspace;
  }

  /** In a git worktree, the same from the main checkout's files alone. */
  public Workspace workspace(boolean ofMainCheckout) {
    return ofMainCheckout ? Workspace.open(scope().withMainCheckout()) : workspace();
  }

  /** The same call in another directory, such as that of an app. */
  public CallContext in(Path directory) {
    Request there =
        new Request(
            scope().in(directory),
            active(),
            clock(),
            request.installation(),
            request.shells(),
            true,
            domain());
    return new CallContext(there, user, answer);
  }

  public Selector selector() {
    return new Selector(this);
  }

  /** See {@link Selector#select(List)}. */
  public Selection select(List<String> names) {
    return selector().select(names);
  }

  public ScriptCompiler compiler() {
    return new ScriptCompiler(scope().home(), installation(), clock());
  }

  /** Changes files under the lock, then drops what was compiled from them and compiles it anew. */
  public <T> T edit(List<String> profiles, Function<Edit, T> change) {
    List<String> cautions = new ArrayList<>();
    List<Path> files = new ArrayList<>();
    Function<Edit, T> noting =
        edit -> {
          T staged = change.apply(edit);
          cautions.addAll(edit.takeCautions());
          files.addAll(edit.changedFiles());
          return staged;
        };
    T result = Edit.apply(scope(), user::tell, noting);
    user.changed(files);
    cautions.forEach(user::warn);
    if (files.contains(scope().home().config())) {
      FetchedSecretCache.dropOf(scope().home(), "");
    }
    changed(profiles);
    return result;
  }

  /** To be called after files changed by other means than {@link #edit}. */
  public void changed(List<String> profiles) {
    workspace = null;
    Path directory = scope().directory();
    Optional<Path> place =
        directory == null ? Optional.empty() : Discovery.place(directory, scope().home());
    FetchedSecretCache.dropOf(scope().home(), place.map(Path::toString).orElse(""));
    if (request.installation() != null) {
      compiler().recompile(scope(), request.shells(), profiles);
    }
  }
}
