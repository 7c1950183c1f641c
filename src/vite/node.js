import { exportValues } from "./export.js";

// What `await`, JSON.stringify and module loaders look for in any object.
const PROBES = new Set(["then", "toJSON", "__esModule"]);

/** The profile's variables, typed by its schema and frozen. Reading an unknown name throws. */
export function loadEnv(options = {}) {
  const { SETENV_UNSET: unset, ...variables } = exportValues(["--typed", "--whole-schema"], options);
  const optional = new Set(unset.split(","));
  return new Proxy(Object.freeze(variables), {
    get(target, name) {
      if (typeof name === "symbol" || name in target || optional.has(name) || PROBES.has(name)) {
        return target[name];
      }
      throw new ReferenceError(`${name} is neither in the profile nor in its schema`);
    },
  });
}
