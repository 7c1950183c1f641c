package dev.setenv.ui;

import dev.setenv.engine.look.ProfileViews;
import dev.setenv.profile.Mask;
import dev.setenv.profile.Variable;
import dev.setenv.text.Failure;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The full-screen view of all profiles: what each key does there. */
public final class Browser {
  private static final String KEYS =
      "Enter switch  / search  r reveal  e edit  a add  c compare  Tab pane  q quit";

  /** Why the screen is given back. */
  private enum Exit {
    SWITCH,
    FETCH,
    QUIT,
    INTERRUPT
  }

  /** Something that is being typed on the message line. */
  private record Question(String label, Field field, boolean hidden, Consumer<String> answered) {}

  private final Map<String, String> environment;
  private final Consumer<String> err;
  private final Browsing state;
  private @Nullable Question question;
  private @Nullable Exit exit;
  private boolean searching;
  private String message;

  /** It draws on standard error, and restores the terminal through the given writer of that. */
  public Browser(ProfileViews profiles, Map<String, String> environment, Consumer<String> err) {
    this.err = err;
    this.environment = environment;
    state = new Browsing(profiles);
    message = profiles.fault().map(fault -> "Error: " + fault.getMessage()).orElse("");
  }

  /** Browses until the user leaves, and gives the profile to switch to, if any. */
  public Optional<String> run() {
    while (browse() == Exit.FETCH) {
      // Off the screen, because an approval, a passphrase or a login may be asked for.
      attempt(() -> {
        state.all.fetch(state.profiles.current().orElseThrow());
        message = "Fetched; r reveals";
      });
    }
    return exit == Exit.SWITCH ? state.profiles.current() : Optional.empty();
  }

  public boolean wasInterrupted() {
    return exit == Exit.INTERRUPT;
  }

  private Exit browse() {
    exit = null;
    try (Screen screen = Screen.open(environment, err)) {
      while (exit == null) {
        state.refresh();
        screen.draw(lines(screen.columns(), screen.rows()));
        Keystroke key = screen.read();
        attempt(() -> press(key));
      }
      return exit;
    }
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (Failure failure) {
      message = "Error: " + failure.getMessage();
    }
  }

  private List<Line> lines(int columns, int rows) {
    List<Line> lines = new Panes(state, columns, rows).lines();
    if (question != null) {
      lines.add(
          question.hidden()
              ? Line.of(
                  question.label() + (question.field().text().isEmpty() ? "" : Mask.TEXT),
                  Line.STRONG)
              : question.field().line(question.label(), columns));
      lines.add(Line.of("Enter save  Ctrl-U clear  Esc cancel", Line.FAINT));
    } else if (searching) {
      lines.add(state.search.line("Search: ", columns));
      lines.add(Line.of("Enter keep  Esc clear", Line.FAINT));
    } else {
      String filter = state.search.text().isEmpty() ? "" : "Search: " + state.search.text();
      lines.add(new Line().cell(message.isEmpty() ? filter : message, columns, Line.STRONG));
      lines.add(Line.of(KEYS, Line.FAINT));
    }
    return lines;
  }

  private void press(Keystroke key) {
    if (key.kind() == Keystroke.Kind.OTHER) {
      return;
    }
    message = "";
    if (key.kind() == Keystroke.Kind.INTERRUPT) {
      exit = Exit.INTERRUPT;
    } else if (question != null) {
      answer(question, key);
    } else if (state.focused().press(key.kind())) {
      return;
    } else if (searching) {
      searching = key.kind() != Keystroke.Kind.ENTER && key.kind() != Keystroke.Kind.ESCAPE;
      state.search.press(
          key.kind() == Keystroke.Kind.ESCAPE ? Keystroke.of(Keystroke.Kind.CLEAR) : key);
      state.refresh();
      if (state.profiles.items().contains(state.search.text()) && searching) {
        state.profiles.select(state.search.text());
      }
    } else {
      command(key);
    }
  }

  private void answer(Question asked, Keystroke key) {
    asked.field().press(key);
    if (key.kind() == Keystroke.Kind.ENTER || key.kind() == Keystroke.Kind.ESCAPE) {
      question = null;
    }
    if (key.kind() == Keystroke.Kind.ENTER) {
      asked.answered().accept(asked.field().text());
    }
  }

  private void command(Keystroke key) {
    switch (key.kind()) {
      case TAB -> state.inVariables = !state.inVariables;
      case LEFT, RIGHT -> state.inVariables = key.kind() == Keystroke.Kind.RIGHT;
      case HOME -> state.focused().move(-state.focused().items().size());
      case END -> state.focused().move(state.focused().items().size());
      case ENTER -> state.profiles.current().ifPresent(profile -> exit = Exit.SWITCH);
      case ESCAPE -> back();
      case TYPED -> letter(key.text());
      default -> {}
    }
  }

  private void letter(String letter) {
    Optional<String> profile = state.profiles.current();
    switch (letter) {
      case "j" -> state.focused().move(1);
      case "k" -> state.focused().move(-1);
      case "h", "l" -> state.inVariables = letter.equals("l");
      case "/" -> searching = true;
      case "r" -> state.revealed = !state.revealed;
      case "f" -> profile.ifPresent(name -> exit = Exit.FETCH);
      case "c" -> profile.ifPresent(this::compare);
      case "e" -> profile.ifPresent(this::editCurrent);
      case "a" -> profile.ifPresent(this::add);
      case "q" -> exit = Exit.QUIT;
      default -> {}
    }
  }

  private void back() {
    if (!state.search.text().isEmpty()) {
      state.search.press(Keystroke.of(Keystroke.Kind.CLEAR));
    } else if (state.compared != null) {
      state.compared = null;
    } else {
      exit = Exit.QUIT;
    }
  }

  private void compare(String profile) {
    state.compared = state.compared == null ? profile : null;
    if (state.compared != null) {
      state.inVariables = false;
      message = "Move to the profile to compare '" + profile + "' with; c again ends it";
    }
  }

  private void editCurrent(String profile) {
    if (state.inVariables) {
      state.variables.current().ifPresent(name -> edit(profile, name));
    } else {
      state.inVariables = true;
      message = "Move to a variable, and press e again";
    }
  }

  private void add(String profile) {
    question = new Question("New variable: ", new Field(""), false, name -> edit(profile, name));
  }

  private void edit(String profile, String name) {
    String text = state.all.editableText(profile, name);
    boolean sensitive = state.variable(profile, name).map(Variable::sensitive).orElse(false);
    boolean hidden = !state.revealed && (sensitive || Mask.hasSecretName(name));
    boolean exists = state.variable(profile, name).isPresent();
    String start = hidden ? "" : text;
    question =
        new Question(
            name + (hidden ? " (hidden) = " : " = "),
            new Field(start),
            hidden,
            value -> {
              message =
                  exists && value.equals(start)
                      ? name + " is unchanged"
                      : state.all.save(profile, name, value);
              state.refresh();
              state.variables.select(name);
            });
  }
}
