package dev.setenv.text;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something that the user can put right. Its message is shown without a stack trace. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What a caller may want to treat apart. */
  public enum Kind {
    GENERAL,
    WRONG_CALL,
    UNKNOWN_PROFILE,
    NOT_ALLOWED,
    FAILS_SCHEMA
  }

  private final Kind kind;
  private final transient @Nullable Location location;
  private final String problem;
  private final String advice;

  private Failure(Kind kind, @Nullable Location location, String problem, String advice) {
    super(location == null ? problem : location + ": " + problem);
    this.kind = kind;
    this.location = location;
    this.problem = problem;
    this.advice = advice;
  }

  public static Failure of(String problem) {
    return of(Kind.GENERAL, problem);
  }

  public static Failure of(Kind kind, String problem) {
    return new Failure(kind, null, problem, "");
  }

  public static Failure at(Location location, String problem) {
    return new Failure(Kind.GENERAL, location, problem, "");
  }

  public static Failure wrongCall(String problem) {
    return of(Kind.WRONG_CALL, problem);
  }

  /** Adds lines that say what to do about it. */
  public Failure advise(String lines) {
    String all = advice.isEmpty() || lines.isEmpty() ? advice + lines : advice + "\n" + lines;
    Failure advised = new Failure(kind, location, problem, all);
    return getCause() == null ? advised : advised.causedBy(getCause());
  }

  public Failure causedBy(Throwable cause) {
    initCause(cause);
    return this;
  }

  public Kind kind() {
    return kind;
  }

  public Optional<Location> location() {
    return Optional.ofNullable(location);
  }

  /** The message without its location. */
  public String problem() {
    return problem;
  }

  public int status() {
    return kind == Kind.WRONG_CALL ? 2 : 1;
  }

  /** The message and the advice, safe to write to a terminal. */
  public String describe() {
    String message = Printable.line(String.valueOf(getMessage()));
    return advice.isEmpty() ? message : message + "\n" + Printable.lines(advice);
  }
}
