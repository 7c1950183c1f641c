package dev.setenv.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Programs;
import dev.setenv.profile.Names;
import dev.setenv.testing.Cases;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.Shell;
import dev.setenv.text.Lines;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import tools.jackson.databind.JsonNode;

/** Reads exported text with the program that it is meant for. */
final class Readers {
  private static final String PYTHON = "/usr/bin/python3";

  private final Sandbox box;

  Readers(Sandbox box) {
    this.box = box;
  }

  /** What an expression of the open file {@code f} gives. */
  JsonNode python(String expression, String text) {
    String program =
        "import dotenv, json, sys, yaml\n"
            + "f = open(sys.argv[1], encoding='utf-8')\n"
            + ("print(json.dumps(" + expression + "))");
    return Cases.json(box.run(PYTHON, "-c", program, file(text)).ok().out());
  }

  Map<String, String> pythonDotenv(String text) {
    return strings(python("dotenv.dotenv_values(f.name)", text));
  }

  Map<String, String> npmDotenv(String text) {
    return node("console.log(JSON.stringify(require('dotenv').parse(text)))", text);
  }

  /** Node takes the types out, as it does for a .ts file. */
  Map<String, String> typeScript(String text) {
    return node(
        """
        const code = require('node:module').stripTypeScriptTypes(text);
        import('data:text/javascript,' + encodeURIComponent(code)).then((module) => {
          require('assert').ok(Object.isFrozen(module.env) && module.default === module.env);
          console.log(JSON.stringify(module.env));
        });
        """,
        text);
  }

  /** The variables that a script adds to a shell's environment. */
  Map<String, String> addedBy(Shell shell, String script) {
    Map<String, String> added = box.script(shell, script + "\n/usr/bin/env -0").ok().environment();
    added.keySet().removeAll(box.script(shell, "/usr/bin/env -0").ok().environment().keySet());
    return added;
  }

  /** A stand-in for Docker: a line is a name, {@code =} and the rest, less one final CR. */
  static Map<String, String> dockerEnvFile(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String line : Lines.words(text.replace("\r\n", "\n"), '\n')) {
      values.put(line.substring(0, line.indexOf('=')), line.substring(line.indexOf('=') + 1));
    }
    return values;
  }

  /** A stand-in for GitHub's runner: {@code NAME=value}, or {@code NAME<<END} up to a line END. */
  static Map<String, String> githubEnv(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    Iterator<String> lines = Lines.fields(text.substring(0, text.length() - 1), '\n').iterator();
    while (lines.hasNext()) {
      String head = lines.next();
      int end = Names.variableEnd(head, 0);
      StringJoiner value = new StringJoiner("\n");
      if (head.startsWith("<<", end)) {
        for (String line = lines.next();
            !line.equals(head.substring(end + 2));
            line = lines.next()) {
          value.add(line);
        }
      } else {
        assertThat(head.charAt(end)).isEqualTo('=');
        value.add(head.substring(end + 1));
      }
      values.put(head.substring(0, end), value.toString());
    }
    return values;
  }

  static Map<String, String> strings(JsonNode object) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      assertThat(field.getValue().isString()).as("%s is a string", field).isTrue();
      values.put(field.getKey(), field.getValue().asString());
    }
    return values;
  }

  private Map<String, String> node(String program, String text) {
    box.environment.put("NODE_PATH", Sandbox.NODE_MODULES.toString());
    String reading = "const text = require('fs').readFileSync(process.argv[1], 'utf8');\n";
    String node = Programs.find("node", System.getenv()).orElseThrow().toString();
    return strings(Cases.json(box.run(node, "-e", reading + program, file(text)).ok().out()));
  }

  private String file(String text) {
    return box.write(box.scratch("export"), text).toString();
  }
}
