package dev.setenv.engine.call;

import dev.setenv.edit.Notice;
import dev.setenv.secret.Terminal;
import dev.setenv.text.Failure;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.List;

/** Whoever a front stands for. The engine reaches a person in no other way. */
public interface UserInteraction {
  /** A path as this user would name it. */
  String shown(Path path);

  /** One line that the user must see, such as where a backup went. */
  void tell(String line);

  /** Something that is amiss, but does not stop the work. */
  void warn(Object problem);

  /** A step of the work, for whoever asked to follow it. */
  void verbose(String step);

  boolean canAsk();

  /** Asks a question whose answer is no unless the user says yes. */
  boolean agrees(String question);

  /** Asks a question whose answer is yes unless the user says no. */
  default boolean accepts(String question) {
    return true;
  }

  /** How a command that gives a secret can ask for a password. */
  Terminal terminal();

  /** Hears which files an edit has written or deleted. */
  default void changed(List<Path> files) {}

  default String shown(Location location) {
    return shown(location.file()) + (location.line() == 0 ? "" : ":" + location.line());
  }

  default void tell(Notice notice) {
    tell(notice.text(this::shown));
  }

  /** Goes on only with a yes. Where nobody can be asked, it names the flag that gives one. */
  default void confirm(String situation, String flag) {
    if (!canAsk()) {
      throw Failure.of(situation)
          .advise("There is no terminal to ask on. Pass " + flag + " to go on.");
    } else if (!agrees(situation + ". Go on?")) {
      throw Failure.of("Stopped; nothing was changed");
    }
  }
}
