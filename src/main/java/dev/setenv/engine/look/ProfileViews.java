package dev.setenv.engine.look;

import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.edit.PlainEdit;
import dev.setenv.profile.Choice;
import dev.setenv.profile.Names;
import dev.setenv.profile.ProfileOptions;
import dev.setenv.profile.Resolved;
import dev.setenv.profile.Variable;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The profiles that the browser shows, each worked out when it is first looked at. */
public final class ProfileViews {
  /**
   * A profile as far as it is known.
   *
   * @param name with its default variant spelled out
   * @param remark why it is broken or incomplete, else its description
   */
  public record View(String name, Map<String, Variable> variables, String remark) {}

  private final CallContext context;
  private final Map<String, View> views = new HashMap<>();

  public ProfileViews(CallContext context) {
    this.context = context;
  }

  public List<String> names() {
    return List.copyOf(context.workspace().catalog().names());
  }

  public Optional<Failure> fault() {
    return context.workspace().fault();
  }

  public String active() {
    return context.active().profile().orElse("");
  }

  public String source(Variable variable) {
    return context.user().shown(variable.location());
  }

  /** Runs nothing and decrypts nothing. */
  public View view(String name) {
    return views.computeIfAbsent(name, this::inspect);
  }

  private View inspect(String name) {
    Workspace workspace = context.workspace();
    try {
      return viewOf(workspace.reader().inspect(Choice.of(name)));
    } catch (Failure failure) {
      return new View(name, new TreeMap<>(), "Error: " + failure.getMessage());
    }
  }

  /** Decrypts a profile's values, runs their commands and asks their stores. It may ask, too. */
  public void fetch(String name) {
    views.put(name, viewOf(context.select(List.of(name)).resolve()));
  }

  private View viewOf(Resolved profile) {
    ProfileOptions options = profile.plan().options();
    List<String> remarks = new ArrayList<>();
    if (options.protect()) {
      remarks.add("protected");
    }
    if (profile.plan().usesProject() && !context.workspace().trust().isAllowed()) {
      remarks.add(context.workspace().trust().state().words());
    }
    if (!profile.unopened().isEmpty()
        || !profile.variables().values().stream().allMatch(Variable::evaluated)) {
      remarks.add("f fetches the values not shown");
    }
    if (options.description() != null) {
      remarks.add(options.description());
    }
    return new View(profile.name(), new TreeMap<>(profile.variables()), String.join("; ", remarks));
  }

  /** The text to start an edit from. Fails for a value that plain text must not replace. */
  public String editableText(String profile, String name) {
    Names.variableProblem(name)
        .ifPresent(problem -> {
          throw Failure.of(name.contains("=") ? "Give the name alone first" : problem);
        });
    Variable variable = view(profile).variables().get(name);
    return variable == null ? "" : PlainEdit.textOf(variable, profile, context.user());
  }

  /** Writes a value, and says where it went. */
  public String save(String profile, String name, String value) {
    PlainEdit saved = PlainEdit.save(context, profile, view(profile).name(), name, value);
    views.clear();
    Variable now = view(profile).variables().get(name);
    boolean shadowed = now != null && !now.location().file().equals(saved.file());
    return "Saved "
        + name
        + " in "
        + context.user().shown(saved.file())
        + (now != null && shadowed ? ", but " + source(now) + " wins" : "")
        + (saved.cautions().isEmpty() ? "" : "; " + String.join("; ", saved.cautions()));
  }
}
