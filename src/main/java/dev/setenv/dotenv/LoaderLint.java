package dev.setenv.dotenv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.setenv.dotenv.LintProblem.Check;
import dev.setenv.framework.Framework;
import dev.setenv.framework.Loader;
import dev.setenv.framework.Spelling;
import dev.setenv.io.TextFile;
import dev.setenv.profile.Limits;
import dev.setenv.profile.TemplateParser;
import dev.setenv.profile.Value;
import dev.setenv.text.Lines;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the lines that a framework's loader reads otherwise than setenv does. */
final class LoaderLint {
  /** A reference with no other inside it, or an escape, which is matched to be passed over. */
  private static final Pattern REFERENCE =
      Pattern.compile(
          "\\\\[\\\\$]|\\$\\$|\\$([A-Za-z_]\\w*+)(?=([}$]?))|\\$\\{[A-Za-z_]\\w*+(?:(:?[-=+?])([^{}$]*+))?}");

  private final Dotenv dotenv;
  private final Framework framework;
  private final List<Loader> loaders;
  private final Set<String> defined = new HashSet<>();
  private final List<LintProblem> problems = new ArrayList<>();

  private LoaderLint(Dotenv dotenv, Framework framework) {
    this.dotenv = dotenv;
    this.framework = framework;
    // The old version of Ruby's lacks much that projects now rely on.
    loaders = framework == Framework.RAILS ? List.of(Loader.RUBY_3) : Loader.of(framework);
  }

  static List<LintProblem> of(Dotenv dotenv, Framework framework) {
    LoaderLint lint = new LoaderLint(dotenv, framework);
    lint.encoding(dotenv.file());
    for (Statement statement : dotenv.statements()) {
      if (statement instanceof Statement.Assignment assignment) {
        lint.separator(assignment);
        lint.value(assignment);
        lint.comment(assignment);
        lint.defined.add(assignment.name());
      }
    }
    return lint.problems;
  }

  private void encoding(TextFile file) {
    if (!file.charset().equals(UTF_8)) {
      String message =
          "the file is " + file.charset() + ", and " + framework.title() + " expects UTF-8";
      problems.add(new LintProblem(1, Check.ENCODING, message));
    } else if (file.marked()
        && (loaders.contains(Loader.SYMFONY) || loaders.contains(Loader.PYTHON))) {
      String message =
          framework.title() + " trips over the byte-order mark; save the file without one";
      problems.add(new LintProblem(1, Check.ENCODING, message));
    }
  }

  private void separator(Statement.Assignment assignment) {
    String head = assignment.name() + "=";
    List<Loader> strict = new ArrayList<>(loaders);
    strict.removeIf(Loader::takesColon);
    if (assignment.separator() == ':' && !strict.isEmpty()) {
      add(
          assignment,
          Check.SEPARATOR,
          "is set with a colon, which " + Loader.names(strict) + " cannot read; use =");
    } else if (!dotenv.file().text().startsWith(head, assignment.valueStart() - head.length())
        && (framework == Framework.SYMFONY
            || (framework == Framework.LARAVEL
                && assignment.definition().source().contains("\n")))) {
      add(
          assignment,
          Check.SEPARATOR,
          "has a space beside its =, which " + framework.title() + " rejects here");
    }
  }

  private void comment(Statement.Assignment assignment) {
    String text = dotenv.file().text();
    char before = text.charAt(Lines.skipBlanks(text, assignment.valueEnd()) - 1);
    boolean bare = assignment.quote().isEmpty() || assignment.quote().equals("`");
    boolean missed =
        framework == Framework.SYMFONY
            ? !Lines.isSpace(before)
            : bare
                && (framework == Framework.COMPOSE
                    ? before != ' '
                    : loaders.contains(Loader.PYTHON) && !Lines.isSpace(before));
    if (missed && !assignment.comment().isEmpty()) {
      add(
          assignment,
          Check.HASH,
          "has no space before its comment, so " + framework.title() + " adds that to the value");
    } else if (framework == Framework.LARAVEL
        && Lines.start(text, assignment.valueEnd()) == assignment.valueEnd() - 1
        && assignment.comment().isEmpty()
        && Lines.isSpace(before)) {
      add(
          assignment,
          Check.QUOTING,
          "has a space after its lone closing quote, so Laravel reads on");
    }
  }

  /** With each reference that the loader knows put out of the way, the rest is plain text. */
  private void value(Statement.Assignment assignment) {
    Spelling written = assignment.spelling();
    Value value = assignment.definition().value();
    if (value instanceof Value.Template) {
      written = written.withBody(withoutReferences(written.body()));
      // One stray dollar sign keeps Next.js from expanding anything before it.
      if (framework != Framework.NEXT || !written.body().replace("\\$", "").contains("$")) {
        value =
            TemplateParser.parse(
                written.body(), written.isDouble(), assignment.definition().location());
      }
    }
    if (!(value instanceof Value.Literal literal)) {
      boolean braced = written.body().contains("${");
      add(
          assignment,
          braced ? Check.REFERENCE : Check.DOLLAR,
          (braced ? "has a form of ${…}" : "has a $")
              + " that "
              + framework.title()
              + " and setenv do not read alike"
              + (braced ? "" : "; write ${NAME}, or set plain text with 'setenv add'"));
      return;
    }
    List<Loader> differing = DotenvQuoting.differing(loaders, written, literal.text());
    if (!differing.isEmpty()) {
      Check check = cause(written);
      String what =
          switch (check) {
            case HASH -> "has a #";
            case DOLLAR -> "has a $";
            case BACKSLASH -> "has a \\";
            default -> "has quotes, spaces or line breaks";
          };
      String verb = differing.size() == 1 ? " reads" : " read";
      add(
          assignment,
          check,
          what
              + " that "
              + Loader.names(differing)
              + verb
              + " differently; 'setenv add' writes what fits");
    }
  }

  private static Check cause(Spelling written) {
    if (written.quote().isEmpty() && (written.body().contains("#") || written.body().isEmpty())) {
      return Check.HASH;
    } else if (written.body().contains("$")) {
      return Check.DOLLAR;
    }
    return written.body().contains("\\") ? Check.BACKSLASH : Check.QUOTING;
  }

  private String withoutReferences(String body) {
    String before = "";
    String text = body;
    for (int depth = 0; depth < Limits.DEPTH && !text.equals(before); depth++) {
      before = text;
      text = REFERENCE.matcher(text).replaceAll(match -> Matcher.quoteReplacement(standIn(match)));
    }
    return text;
  }

  private String standIn(MatchResult match) {
    String unbraced = match.group(1);
    String operator = match.group(3);
    String form = unbraced != null ? "$" : operator == null ? "{}" : operator;
    // An unknown $word is usually part of a password, which setenv keeps and the loaders drop.
    boolean refers =
        unbraced == null
            ? match.group().startsWith("${")
            : defined.contains(unbraced) || unbraced.equals(unbraced.toUpperCase(Locale.ROOT));
    if (!refers || !loaders.stream().allMatch(loader -> loader.knows(form))) {
      return match.group();
    }
    if (unbraced == null) {
      return "." + (operator == null ? "" : match.group(4));
    }
    // These two take a closing brace even without an opening one, and Next.js the next value too.
    if (framework == Framework.NEXT && !match.group(2).isEmpty()) {
      return "$.";
    }
    return framework == Framework.RAILS && match.group(2).equals("}") ? match.group() : ".";
  }

  private void add(Statement.Assignment assignment, Check check, String problem) {
    problems.add(
        new LintProblem(assignment.span().line(), check, assignment.name() + " " + problem));
  }
}
