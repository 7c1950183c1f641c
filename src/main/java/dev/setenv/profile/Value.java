package dev.setenv.profile;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variable's value as its file gives it, before anything is looked up. */
public sealed interface Value {
  /** Text that means only itself. */
  record Literal(String text) implements Value {}

  /** Text with references to other variables. */
  record Template(List<Part> parts) implements Value {}

  /** Entries to put round those of a colon-separated list. */
  record Entries(List<String> prepend, List<String> append) implements Value {}

  /** Text for where the environment has no value. */
  record Default(String text) implements Value {}

  /** The main checkout's port; each further worktree's is one step higher. */
  record Port(int first, int step) implements Value {
    public static final int USUAL_STEP = 10;
  }

  /** An absolute path, which its file may give as a relative one. */
  record AbsolutePath(Path path) implements Value {}

  /** No value, even if the environment has one. */
  record Unset() implements Value {}

  /** A value that a {@link Lookup} has to fetch. */
  sealed interface External extends Value {
    /** The word that introduces this form in a file. */
    String form();
  }

  /**
   * A file's text, or one variable of a dotenv file.
   *
   * @param fallback serves where there is no such file or variable
   */
  record FromFile(Path file, @Nullable String key, @Nullable String fallback) implements External {
    public FromFile(Path file, @Nullable String key) {
      this(file, key, null);
    }

    @Override
    public String form() {
      return "file";
    }
  }

  /** An age file in base64. */
  record Encrypted(String base64) implements External {
    @Override
    public String form() {
      return "age";
    }
  }

  /** The output of a shell command. */
  record FromCommand(String command, Path directory) implements External {
    @Override
    public String form() {
      return "command";
    }
  }

  /**
   * A value in a secret store.
   *
   * @param fallback serves where the store says that there is no such entry
   */
  record FromStore(String uri, @Nullable String fallback) implements External {
    public FromStore(String uri) {
      this(uri, null);
    }

    @Override
    public String form() {
      return "from";
    }
  }

  /**
   * A value that another program encrypted in its place in a file.
   *
   * @param form the program's name
   * @param content all of the file, which is opened as a whole
   */
  record Foreign(String form, Path file, String content) implements External {}

  /** All the variables of a store's address, a command's output or a file, as one text. */
  record Source(External of) implements External {
    @Override
    public String form() {
      return "source";
    }
  }
}
