import type { Plugin } from "vite";

export { loadEnv } from "./node.js";

export interface Options {
  /** The profile, or several to stack. Without it setenv chooses, as `setenv export` does. */
  profile?: string | string[];
  /** The setenv program, where it is not on `PATH`. */
  command?: string;
  /** Gives numbers, booleans, arrays and JSON by the schema, instead of strings. */
  typed?: boolean;
  /** A `.d.ts` file, from Vite's root, in which to keep the variables' declarations. */
  types?: string;
}

/** Puts the profile's public variables in `import.meta.env`, and stops Vite if it is invalid. */
export default function setenv(options?: Options): Plugin;
