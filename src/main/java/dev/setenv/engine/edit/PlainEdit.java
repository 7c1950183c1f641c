package dev.setenv.engine.edit;

import dev.setenv.edit.ProfileEditor;
import dev.setenv.engine.call.CallContext;
import dev.setenv.engine.call.UserInteraction;
import dev.setenv.profile.Definition;
import dev.setenv.profile.Limits;
import dev.setenv.profile.Value;
import dev.setenv.profile.Variable;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.List;

/**
 * A plain value that was changed in place, as the browser does it.
 *
 * @param file where it went
 * @param cautions what the user is to know of it
 */
public record PlainEdit(Path file, List<String> cautions) {
  /** The text to start an edit from. Fails for a value that plain text must not replace. */
  public static String textOf(Variable variable, String profile, UserInteraction user) {
    String name = variable.name();
    Definition definition = variable.definition();
    if (definition.secret() || definition.value() instanceof Value.Encrypted) {
      throw Failure.of(name + " is encrypted: setenv add " + profile + " " + name + " --secret");
    } else if (definition.value() instanceof Value.Literal literal) {
      return literal.text();
    }
    throw Failure.of(name + " is not plain text: change it at " + user.shown(variable.location()));
  }

  /** Writes a value to a profile, or to its default variant if that is what defines the name. */
  public static PlainEdit save(
      CallContext context, String profile, String variant, String name, String value) {
    return context.edit(
        List.of(profile),
        edit -> {
          ProfileEditor editor = new ProfileEditor(edit);
          String owner = editor.defines(variant, name) ? variant : profile;
          Limits.checkVariable(name, value, new Location(editor.fileFor(owner, name), 0));
          Path file = editor.set(owner, name, new Value.Literal(value), null);
          return new PlainEdit(file, edit.takeCautions());
        });
  }
}
