package dev.setenv.export;

import static org.assertj.core.api.Assertions.assertThat;

import dev.setenv.io.Programs;
import dev.setenv.testing.Cases;
import dev.setenv.testing.Result;
import dev.setenv.testing.Sandbox;
import dev.setenv.testing.SandboxTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Typed exports and declarations, read by Python, Node, Vite and the TypeScript compiler. */
class TypesTest extends SandboxTest {
  private static final String TYPED =
      """
      {"PORT": 80, "RATE": 1000.0, "TINY": -1e-7, "DEBUG": false, "TAGS": ["a", "no", "007"],
       "NONE": [], "LEVEL": "info", "PIN": "007", "BASE_URL": "/", "TZ": "UTC", "VITE_OWN": "1",
       "EXTRA": {"1:30": [null, true, 1.5, {}], "__proto__": {"on": "off"}}, "NOTHING": null}
      """;

  @BeforeEach
  void makeProject() {
    box.write(
        ".setenv.toml",
        """
        [schema]
        PORT = { type = "integer", public = true, description = "Ends */ a\\ncomment" }
        RATE = { type = "number" }
        TINY = { type = "number" }
        DEBUG = { type = "boolean", public = true }
        TAGS = { type = "array", values = ["a", "no", "007"], public = true }
        NONE = { type = "array" }
        LEVEL = { values = ["info", "de\\"bug"], public = true }
        BASE_URL = { public = true }
        EXTRA = { type = "json" }
        NOTHING = { type = "json" }
        WORKERS = { type = "integer", required = true }
        LIMIT = { type = "integer" }
        """);
    box.write(
        ".env",
        """
        PORT=+080
        RATE=1e3
        TINY=-.0000001
        DEBUG=Off
        TAGS=a, no,007
        NONE=
        LEVEL=info
        PIN=007
        BASE_URL=/
        TZ=UTC
        VITE_OWN=1
        EXTRA='{"1:30": [null, true, 1.5, {}], "__proto__": {"on": "off"}}'
        NOTHING=null
        """);
    box.environment.put("WORKERS", "4");
    box.run("cp", "-R", Sandbox.CHECKOUT.resolve("src/vite").toString(), "tools").ok();
  }

  @Test
  void jsonAndYamlHoldWhatTheSchemaSays() {
    Readers readers = new Readers(box);
    JsonNode expected = Cases.json(TYPED);
    assertThat(readers.python("json.load(f)", export("json"))).isEqualTo(expected);
    assertThat(readers.python("yaml.safe_load(f)", export("yaml"))).isEqualTo(expected);
  }

  @Test
  void theCompilerHoldsCodeToTheModuleAndTheDeclarations() {
    box.write("env.ts", export("ts"));
    box.write("expected.json", TYPED);
    box.write("setenv.d.ts", box.setenv("export", "--format", "types").ok().out());
    box.write("package.json", "{\"type\": \"module\"}");
    box.write(
        "main.ts",
        """
        import assert from "node:assert/strict";
        import { readFileSync } from "node:fs";
        import env from "./env.js";
        import { loadEnv } from "./tools/node.js";

        const expected = JSON.parse(readFileSync("expected.json", "utf8"));
        assert.deepEqual({ ...env }, expected);
        assert.ok(Object.isFrozen(env.TAGS) && Object.isFrozen(env.EXTRA));

        const loaded = await loadEnv();
        assert.deepEqual(JSON.parse(JSON.stringify(loaded)), { ...expected, WORKERS: 4 });
        assert.ok(Object.isFrozen(loaded) && Object.isFrozen(loaded.TAGS));
        assert.ok(loaded.LIMIT === undefined && loaded.NOTHING === null);
        // @ts-expect-error
        assert.throws(() => loaded.PROT, /PROT is neither in the profile nor in its schema/);
        // @ts-expect-error
        assert.throws(() => (loaded.PORT = 1), TypeError);

        export function onlyCompiled() {
          const numbers: number[] = [env.PORT, env.RATE, loaded.PORT, loaded.WORKERS];
          const flags: boolean[] = [env.DEBUG, loaded.DEBUG];
          const tags: readonly ("a" | "no" | "007")[] = [...env.TAGS, ...loaded.TAGS];
          const texts: string[] = [process.env.PORT, process.env.PIN, import.meta.env.PORT];
          const levels: ("info" | 'de"bug')[] = [env.LEVEL, process.env.LEVEL];
          // @ts-expect-error: optional
          const limit: number = loaded.LIMIT;
          // @ts-expect-error: optional
          const text: string = process.env.LIMIT;
          // @ts-expect-error: not public
          import.meta.env.PIN;
        }
        """);

    compile("--types", "node", "setenv.d.ts", "main.ts").ok();
    box.run(node(), "main.js").ok();
  }

  @Test
  void thePluginGivesTypedValuesAndDeclarationsThatFitVitesOwn() {
    box.write("index.html", "<script type=module src=/main.ts></script>");
    box.write(
        "main.ts",
        """
        const next: number = import.meta.env.PORT + 1;
        const tags: readonly string[] = import.meta.env.TAGS;
        console.log(JSON.stringify([next, tags, import.meta.env.DEBUG]));
        // @ts-expect-error
        export const wrong: string = import.meta.env.DEBUG;
        """);
    box.write(
        "vite.config.mjs",
        """
        import setenv from "./tools/index.js";
        export default {
          plugins: [setenv({ typed: true, types: "src/setenv.d.ts" })],
          build: { modulePreload: false, rollupOptions: { output: { entryFileNames: "out.mjs" } } },
        };
        """);
    String vite = Sandbox.NODE_MODULES.resolve("vite/bin/vite.js").toString();
    box.run(node(), vite, "build").ok();

    assertThat(box.run(node(), "dist/out.mjs").ok().out())
        .isEqualTo("[81,[\"a\",\"no\",\"007\"],false]\n");
    String client = Sandbox.NODE_MODULES.resolve("vite/client.d.ts").toString();
    compile("--noEmit", "--module", "preserve", client, "src/setenv.d.ts", "main.ts").ok();

    box.write("src/setenv.d.ts", "// mine\n");
    assertThat(box.run(node(), vite, "build").err()).contains("setenv did not write");
    assertThat(box.read("src/setenv.d.ts")).isEqualTo("// mine\n");
  }

  @Test
  void declarationsHoldNoValueAndFetchNone() {
    box.config("[vars]\nTOKEN = { command = 'touch \"$HOME/ran\"' }\nWORD = 'hunter2'\n");
    box.environment.remove("WORKERS");
    assertThat(box.setenv("export", "--format", "types").ok().out())
        .contains(" TOKEN: string;", " WORD: string;", " WORKERS: number;", " VITE_OWN?: string;")
        .doesNotContain("hunter2", "touch", "1:30");
    assertThat(box.path("~/ran")).doesNotExist();
  }

  @Test
  void aNumberThatJavaScriptWouldRoundIsRefusedThereAndExactElsewhere() {
    box.write(".env.local", "LIMIT=9007199254740993\n");
    assertThat(export("json")).contains("\"LIMIT\": 9007199254740993");
    assertThat(box.setenv("export", "--typed", "--format", "ts").failed(1))
        .contains("LIMIT has a number that is too large");
    box.write("main.mjs", "import { loadEnv } from './tools/index.js';\nloadEnv();\n");
    assertThat(box.run(node(), "main.mjs").err()).contains("RangeError: LIMIT holds a number");
  }

  @Test
  void aMaskStaysTextAndWhatCannotBeTypedIsRefused() {
    box.config("[vars]\nCODES = '1,2'\n[schema]\nCODES = { type = 'array', secret = true }\n");
    assertThat(box.setenv("export", "--typed", "--json", "--mask").ok().out())
        .contains("\"CODES\": \"••••••\"");
    assertThat(box.setenv("export", "--typed").failed(2)).contains("--typed works only with");
    box.write(".env.local", "NOTHING='[1e99999999999]'\n");
    assertThat(box.setenv("export", "--typed", "--json").failed(1)).contains("NOTHING has");
  }

  private String export(String format) {
    return box.setenv("export", "--typed", "--format", format).ok().out();
  }

  private Result compile(String... arguments) {
    List<String> command =
        new ArrayList<>(List.of(node(), Sandbox.NODE_MODULES.resolve(".bin/tsc").toString()));
    command.addAll(List.of("--strict", "--target", "es2022", "--module", "nodenext"));
    command.addAll(List.of("--typeRoots", Sandbox.NODE_MODULES.resolve("@types").toString()));
    command.addAll(List.of(arguments));
    return box.run(command, "");
  }

  private static String node() {
    return Programs.find("node", System.getenv()).orElseThrow().toString();
  }
}
