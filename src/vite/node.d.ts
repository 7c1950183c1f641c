declare global {
  /** `setenv export --format types` fills this in. */
  interface SetenvEnv {}
}

export interface LoadOptions {
  /** The profile, or several to stack. Without it setenv chooses, as `setenv export` does. */
  profile?: string | string[];
  /** The setenv program, where it is not on `PATH`. */
  command?: string;
  /** A directory of the project, if not the current one. */
  cwd?: string;
}

export type Env = [keyof SetenvEnv] extends [never] ? Readonly<Record<string, unknown>> : SetenvEnv;

/** The profile's variables, typed by its schema and frozen. Reading an unknown name throws. */
export function loadEnv(options?: LoadOptions): Env;
