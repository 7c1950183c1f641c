package dev.setenv;

import dev.setenv.engine.call.UserInteraction;
import dev.setenv.secret.Terminal;
import dev.setenv.text.Failure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A program that calls the library. It cannot be asked, and keeps the warnings for its result. */
final class LibraryUser implements UserInteraction {
  private final List<String> warnings = new ArrayList<>();

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public String shown(Path path) {
    return path.toString();
  }

  @Override
  public void tell(String line) {}

  @Override
  public void warn(Object problem) {
    warnings.add(problem.toString());
  }

  @Override
  public void verbose(String step) {}

  @Override
  public boolean canAsk() {
    return false;
  }

  @Override
  public boolean agrees(String question) {
    return false;
  }

  /** The library asks only before it writes a protected profile to files. */
  @Override
  public void confirm(String situation, String flag) {
    throw Failure.of(situation).advise("Pass Option.ALLOW_PROTECTED to use it.");
  }

  @Override
  public Terminal terminal() {
    return Terminal.NONE;
  }
}
