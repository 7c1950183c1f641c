import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { exportText, exportValues } from "./export.js";

export { loadEnv } from "./node.js";

// No profile can set a name that starts so.
const NO_VARIABLE = "SETENV_VITE_";

const DECLARATIONS_START = "// Written by 'setenv export --format types'.";

/** Puts the profile's public variables in `import.meta.env`, and stops Vite if it is invalid. */
export default function setenv({ profile, command, typed = false, types } = {}) {
  return {
    name: "setenv",
    apply: (_config, { isPreview }) => !isPreview,
    config(config) {
      const call = { profile, command, cwd: resolve(config.root ?? ".") };
      const typing = typed ? ["--typed"] : [];
      const define = {};
      for (const [name, value] of Object.entries(exportValues(["--public", ...typing], call))) {
        define[`import.meta.env.${name}`] = JSON.stringify(value);
      }
      if (types) {
        declare(resolve(call.cwd, types), exportText(["--format", "types", ...typing], call));
      }
      // Left alone, Vite would publish every VITE_ name of the .env files and of the shell.
      return config.envPrefix ? { define } : { define, envPrefix: NO_VARIABLE };
    },
  };
}

function declare(file, text) {
  const old = existsSync(file) ? readFileSync(file, "utf8") : "";
  if (old && !old.includes(DECLARATIONS_START)) {
    throw new Error(`setenv did not write ${file}, so it stays. Name a new file as "types".`);
  }
  // Writing the same text again would wake every watcher.
  if (old !== text) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  }
}
