package dev.setenv.profile;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A variable's value as its file gives it, before anything is looked up.
 *
 * <p>Code that treats several forms differently asks for the {@link Origin}, or switches over the
 * {@link Form} with no default branch. A new form then does not compile until each such place
 * handles it. {@code instanceof} is for taking the parts of one form.
 *
 * <p>A switch over the records themselves would be as safe. But the JVM generates a class for each
 * such switch at run time, and the first adds about 5 ms to every start of the core.
 */
public sealed interface Value {
  /** Where the text of a value comes from. */
  enum Origin {
    /** Its own file, and the environment. */
    WRITTEN,
    OTHER_FILE,
    /** Decryption with the user's key. */
    KEY,
    /** Decryption by another program. */
    OTHER_PROGRAM,
    COMMAND,
    STORE,
    /** A whole layer that is yet to be read. */
    SOURCE;

    /** Whether a {@link Lookup} has to fetch it. */
    public boolean isExternal() {
      return this != WRITTEN;
    }

    /** Whether it is nowhere on disk in the clear. */
    boolean isConfidential() {
      return this != WRITTEN && this != OTHER_FILE;
    }
  }

  /** One constant for each record below. */
  enum Form {
    LITERAL(Origin.WRITTEN),
    TEMPLATE(Origin.WRITTEN),
    ENTRIES(Origin.WRITTEN),
    DEFAULT(Origin.WRITTEN),
    PORT(Origin.WRITTEN),
    PATH(Origin.WRITTEN),
    UNSET(Origin.WRITTEN),
    FILE(Origin.OTHER_FILE),
    AGE(Origin.KEY),
    FOREIGN(Origin.OTHER_PROGRAM),
    COMMAND(Origin.COMMAND),
    FROM(Origin.STORE),
    SOURCE(Origin.SOURCE);

    private final Origin origin;

    Form(Origin origin) {
      this.origin = origin;
    }
  }

  Form form();

  default Origin origin() {
    return form().origin;
  }

  /** What is shown in place of an external value that was not fetched, such as {@code <age>}. */
  default String placeholder() {
    return "<" + form().name().toLowerCase(Locale.ROOT) + ">";
  }

  /** Text that means only itself. */
  record Literal(String text) implements Value {
    @Override
    public Form form() {
      return Form.LITERAL;
    }
  }

  /** Text with references to other variables. */
  record Template(List<Part> parts) implements Value {
    @Override
    public Form form() {
      return Form.TEMPLATE;
    }
  }

  /** Entries to put round those of a colon-separated list. */
  record Entries(List<String> prepend, List<String> append) implements Value {
    @Override
    public Form form() {
      return Form.ENTRIES;
    }
  }

  /** Text for where the environment has no value. */
  record Default(String text) implements Value {
    @Override
    public Form form() {
      return Form.DEFAULT;
    }
  }

  /** The main checkout's port; each further worktree's is one step higher. */
  record Port(int first, int step) implements Value {
    public static final int USUAL_STEP = 10;

    @Override
    public Form form() {
      return Form.PORT;
    }
  }

  /** An absolute path, which its file may give as a relative one. */
  record AbsolutePath(Path path) implements Value {
    @Override
    public Form form() {
      return Form.PATH;
    }
  }

  /** No value, even if the environment has one. */
  record Unset() implements Value {
    @Override
    public Form form() {
      return Form.UNSET;
    }
  }

  /**
   * A file's text, or one variable of a dotenv file.
   *
   * @param fallback serves where there is no such file or variable
   */
  record FromFile(Path file, @Nullable String key, @Nullable String fallback) implements Value {
    public FromFile(Path file, @Nullable String key) {
      this(file, key, null);
    }

    @Override
    public Form form() {
      return Form.FILE;
    }
  }

  /** An age file in base64. */
  record Encrypted(String base64) implements Value {

    @Override
    public Form form() {
      return Form.AGE;
    }
  }

  /** The output of a shell command. */
  record FromCommand(String command, Path directory) implements Value {

    @Override
    public Form form() {
      return Form.COMMAND;
    }
  }

  /**
   * A value in a secret store.
   *
   * @param fallback serves where the store says that there is no such entry
   */
  record FromStore(String uri, @Nullable String fallback) implements Value {
    public FromStore(String uri) {
      this(uri, null);
    }

    @Override
    public Form form() {
      return Form.FROM;
    }
  }

  /**
   * A value that another program encrypted in its place in a file.
   *
   * @param content all of the file, which is opened as a whole
   */
  record Foreign(String program, Path file, String content) implements Value {
    @Override
    public Form form() {
      return Form.FOREIGN;
    }

    @Override
    public String placeholder() {
      return "<" + program + ">";
    }
  }

  /** All the variables of a store's address, a command's output or a file, as one text. */
  record Source(Value of) implements Value {

    @Override
    public Form form() {
      return Form.SOURCE;
    }
  }
}
