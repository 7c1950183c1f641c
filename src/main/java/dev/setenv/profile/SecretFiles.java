package dev.setenv.profile;

import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code as_file} values of a profile. Until it is delivered, such a variable has the file's
 * content as its value, so that it is compared, masked and printed like any other secret. A
 * reference to it stands for the path, which is a {@link Piece} with a placeholder for text.
 *
 * <p>Given a folder, this class says what the files hold and what each variable becomes.
 */
public final class SecretFiles {
  /** One file, under the name that it has in its folder. */
  public record Content(String name, List<Piece> pieces) {}

  private final Resolved profile;

  public SecretFiles(Resolved profile) {
    this.profile = profile;
  }

  /** The variables that a program would get a path in. */
  public List<Variable> users() {
    return profile.variables().values().stream().filter(Variable::needsFile).toList();
  }

  /** The content of each file by its name, for the values that are fetched. */
  public Map<String, String> contentsIn(Path folder) {
    Map<String, String> contents = new LinkedHashMap<>();
    for (Variable variable : users()) {
      if (variable.evaluated()) {
        collect(delivered(variable), folder, contents);
      }
    }
    return contents;
  }

  /** The profile as a program gets it, with paths in place of contents and placeholders. */
  public Resolved placedIn(Path folder) {
    Map<String, Variable> variables = new LinkedHashMap<>(profile.variables());
    for (Variable variable : users()) {
      List<Piece> pieces = delivered(variable);
      variables.put(variable.name(), variable.with(text(pieces, folder), pieces));
    }
    return profile.withVariables(variables);
  }

  /** Why a variable cannot go into output that lasts longer than its file would. */
  public static Failure cannotOutlast(Variable variable, String profile) {
    String name = variable.name();
    String problem = " needs a temporary file, which would be gone before its path is used";
    return Failure.at(variable.location(), name + problem)
        .advise("To give it to a program: setenv run " + profile + " -- COMMAND")
        .advise(
            !variable.refersToFile()
                ? "To save the file for good: (umask 077; setenv get %s %s >FILE)"
                    .formatted(profile, name)
                : "");
  }

  private static List<Piece> delivered(Variable variable) {
    return variable.isFile()
        ? List.of(Piece.pathOf(new Content(variable.name(), variable.pieces())))
        : variable.pieces();
  }

  private static void collect(List<Piece> pieces, Path folder, Map<String, String> contents) {
    for (Piece piece : pieces) {
      Content file = piece.file();
      if (file != null && !contents.containsKey(file.name())) {
        contents.put(file.name(), text(file.pieces(), folder));
        collect(file.pieces(), folder, contents);
      }
    }
  }

  private static String text(List<Piece> pieces, Path folder) {
    StringBuilder text = new StringBuilder();
    for (Piece piece : pieces) {
      text.append(piece.file() == null ? piece.text() : folder.resolve(piece.file().name()));
    }
    return text.toString();
  }
}
