package dev.setenv.profile;

import dev.setenv.text.Failure;
import java.util.Optional;

/** The copy of a project that a profile is resolved in. It is asked only if a value needs it. */
public interface Checkout {
  /** For values that belong to no project, and so are the same everywhere. */
  Checkout NONE =
      new Checkout() {
        @Override
        public Optional<String> root() {
          return Optional.empty();
        }

        @Override
        public int number() {
          return 0;
        }

        @Override
        public String name() {
          return "";
        }
      };

  /** The project's directory. */
  Optional<String> root();

  /** 0 for the main checkout; no two of a repository have the same. */
  int number();

  /** Empty for the main checkout; no two of a repository have the same. */
  String name();

  /** The value of one of setenv's own names, if a template may refer to it. */
  default Optional<String> variable(String name) {
    return switch (name) {
      case "SETENV_ROOT" -> root();
      case "SETENV_WORKTREE" -> Optional.of(name());
      default -> Optional.empty();
    };
  }

  /** This checkout's port for a definition. */
  default String port(Value.Port port, Definition definition) {
    long own = port.first() + (long) number() * port.step();
    if (own > Limits.PORT) {
      String problem = " would be past the last port, " + Limits.PORT + ", in worktree " + number();
      throw Failure.at(definition.location(), definition.name() + problem)
          .advise("Give it a lower port or step.");
    }
    return Long.toString(own);
  }
}
