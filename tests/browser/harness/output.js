// @ts-check
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const OUTPUT = fileURLToPath(new URL("../output", import.meta.url));

/**
 * The path for a screenshot or a report, in a folder that git ignores.
 * @param {string} name
 */
export function outputPath(name) {
  mkdirSync(OUTPUT, { recursive: true });
  return join(OUTPUT, name);
}
