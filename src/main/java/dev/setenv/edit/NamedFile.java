package dev.setenv.edit;

import dev.setenv.io.Disk;
import dev.setenv.project.EnvFiles;
import dev.setenv.project.Project;
import dev.setenv.text.Failure;
import dev.setenv.workspace.Workspace;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/** A project's file that the user names in place of a profile, as in {@code edit .env.local}. */
public final class NamedFile {
  private NamedFile() {}

  /**
   * The file that a word names, which need not exist; none if the word is a profile's name. A bare
   * name is looked for where the project keeps such files, from any of its directories.
   */
  public static Optional<Path> find(Workspace workspace, String word) {
    Path here = workspace.scope().directory();
    if (here == null
        || workspace.catalog().defines(word)
        || !(word.contains(".") || word.contains("/"))) {
      return Optional.empty();
    }
    Path typed = here.resolve(word).normalize();
    String name = String.valueOf(typed.getFileName());
    boolean config = Project.isConfig(typed);
    boolean dotenv = name.equals(".env") || name.startsWith(".env.") || name.endsWith(".env");
    if (EnvFiles.isLocked(typed)) {
      throw Failure.of(word + " is locked").advise("'setenv secret unlock PROFILE' opens it.");
    }
    Path real = Disk.real(Disk.parent(typed)).resolve(name);
    Path usual = config || dotenv ? here.resolve(name) : null;
    for (Project project : workspace.projects()) {
      usual = (config ? project.root() : project.envFiles().directory()).resolve(name);
      if (project.namedFiles().contains(real) || ((config || dotenv) && real.equals(usual))) {
        return Optional.of(real);
      }
    }
    if (usual == null || !(config || dotenv) || (word.contains("/") && !real.equals(usual))) {
      throw Failure.of(word + " is neither a profile nor a file of this project")
          .advise("Name a profile, or a file such as .env.local or " + Project.LOCAL_CONFIG + ".");
    }
    return Optional.of(usual);
  }

  /** Stages an empty file where there is none, and says whether it did. */
  public static boolean create(Edit edit, Path file) {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    if (edit.workspace().projects().isEmpty()) {
      edit.founds(Disk.parent(file));
    }
    edit.write(file, new byte[0]);
    return true;
  }
}
