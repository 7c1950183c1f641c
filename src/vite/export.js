import { spawnSync } from "node:child_process";

// A profile may hold 1 MiB, and indented JSON spells some bytes with many.
const LARGEST_OUTPUT = 64 << 20;

/** What `setenv export` prints. Throws its error, and passes its warnings on. */
export function exportText(options, { profile = [], command = "setenv", cwd }) {
  const { error, status, stdout, stderr } = spawnSync(
    command,
    ["export", ...options, "--", ...[profile].flat()],
    { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"], maxBuffer: LARGEST_OUTPUT },
  );
  if (error) {
    const where = cwd ? ` in ${cwd}` : "";
    throw new Error(
      `Cannot run ${command}${where} (${error.code}). Install setenv, or set "command".`,
    );
  }
  if (status !== 0) {
    throw new Error(`setenv export failed: ${stderr.trim().replace(/^Error: /, "")}`);
  }
  process.stderr.write(stderr);
  return stdout;
}

/** The exported variables, with each array and object in them frozen. */
export function exportValues(options, call) {
  const variables = JSON.parse(exportText(["--format", "json", ...options], call));
  Object.entries(variables).forEach(([name, value]) => settle(name, value));
  return variables;
}

function settle(name, value) {
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new RangeError(
      `${name} holds a number that is too large for JavaScript to keep exactly. ` +
        "Give it the type string.",
    );
  }
  if (typeof value === "object" && value !== null) {
    Object.values(Object.freeze(value)).forEach((item) => settle(name, item));
  }
}
