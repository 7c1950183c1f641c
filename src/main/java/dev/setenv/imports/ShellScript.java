package dev.setenv.imports;

import dev.setenv.io.TextFile;
import dev.setenv.text.Failure;
import dev.setenv.text.Lines;
import dev.setenv.text.Location;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts a bash script into its top-level statements, so that a block is never half read. */
final class ShellScript {
  /**
   * A top-level statement.
   *
   * @param simple whether it is only words: no condition, loop, pipe or redirection
   * @param commands the commands in it, however deep
   */
  record Statement(
      Location location,
      int lastLine,
      List<ShellWord> words,
      boolean simple,
      List<Command> commands) {}

  /** The words of one command, without those of the block round it. */
  record Command(Location location, List<ShellWord> words) {}

  private static final Map<String, String> CLOSERS =
      Map.of(
          "if", "fi", "case", "esac", "for", "done", "while", "done", "until", "done", "select",
          "done", "{", "}");
  private static final Set<String> BEFORE_COMMAND =
      Set.of("if", "then", "elif", "else", "while", "until", "do", "{", "!");

  private final Path file;
  private final String text;
  private final List<Statement> statements = new ArrayList<>();
  private final Deque<String> awaited = new ArrayDeque<>();
  private final Deque<String> hereDocuments = new ArrayDeque<>();
  private List<ShellWord> words = new ArrayList<>();
  private List<Command> commands = new ArrayList<>();
  private int at;
  private int line = 1;
  private int firstLine;
  private boolean simple = true;
  private boolean atCommand = true;
  private boolean continued;

  private ShellScript(TextFile file) {
    this.file = file.path();
    text = Lines.normalize(file.text());
  }

  static List<Statement> read(TextFile file) {
    ShellScript script = new ShellScript(file);
    while (script.at < script.text.length()) {
      script.step();
    }
    if (!script.awaited.isEmpty()) {
      throw Failure.at(
          new Location(file.path(), script.firstLine),
          "the block that starts here has no " + script.awaited.peek());
    }
    script.finish();
    return script.statements;
  }

  private void step() {
    char c = text.charAt(at);
    if (c == ' ' || c == '\t') {
      at++;
    } else if (text.startsWith("\\\n", at)) {
      moveTo(at + 2);
    } else if (c == '#') {
      at = Lines.end(text, at);
    } else if (c == '\n' || c == ';') {
      atCommand = true;
      if (awaited.isEmpty() && !continued) {
        finish();
      }
      moveTo(at + 1);
      if (c == '\n') {
        skipHereDocuments();
      }
    } else {
      firstLine = firstLine == 0 ? line : firstLine;
      continued = false;
      if (ShellWord.ends(c)) {
        operator(c);
      } else {
        Location location = new Location(file, line);
        ShellWord word = word();
        if (atCommand || commands.isEmpty()) {
          commands.add(new Command(location, new ArrayList<>()));
        }
        commands.get(commands.size() - 1).words().add(word);
        keyword(word);
      }
    }
  }

  private ShellWord word() {
    ShellWord word = new ShellWord(text, at, new Location(file, line));
    moveTo(at + word.raw.length());
    return word;
  }

  private void keyword(ShellWord word) {
    words.add(word);
    String closer = CLOSERS.get(word.raw);
    boolean functionBody = word.raw.equals("{") && words.get(0).raw.equals("function");
    if (closer != null && (atCommand || functionBody)) {
      awaited.push(closer);
      simple = false;
    } else if (atCommand && word.raw.equals(awaited.peek())) {
      awaited.pop();
    }
    atCommand = (atCommand || functionBody) && BEFORE_COMMAND.contains(word.raw);
  }

  private void operator(char c) {
    simple = false;
    atCommand = c != '<' && c != '>';
    continued = c == '|' || text.startsWith("&&", at - 1);
    if (text.startsWith("<<<", at)) {
      at += 3;
    } else if (text.startsWith("<<", at)) {
      at = Lines.skipBlanks(text, at + (text.startsWith("<<-", at) ? 3 : 2));
      hereDocuments.add(word().raw.replaceAll("['\"\\\\]", ""));
    } else {
      at++;
    }
    if (c == '(') {
      awaited.push(")");
    } else if (c == ')' && ")".equals(awaited.peek())) {
      awaited.pop();
    }
  }

  private void skipHereDocuments() {
    while (!hereDocuments.isEmpty() && at < text.length()) {
      if (text.substring(at, Lines.end(text, at)).strip().equals(hereDocuments.peek())) {
        hereDocuments.remove();
      }
      moveTo(Lines.next(text, at));
    }
  }

  private void moveTo(int offset) {
    line += Lines.breaks(text, at, offset);
    at = offset;
  }

  private void finish() {
    if (firstLine != 0) {
      statements.add(new Statement(new Location(file, firstLine), line, words, simple, commands));
    }
    commands = new ArrayList<>();
    words = new ArrayList<>();
    firstLine = 0;
    simple = true;
  }
}
