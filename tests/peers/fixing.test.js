// @ts-check
// Whoever read a file before `iiif fix` still reads it after, and finds the same in it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { readers } from "./readers.js";

/** @typedef {import("./readers.js").Fact} Fact */

const { IIIF_CLI: command, IIIF_CORPUS: corpus } = process.env;
assert(command && corpus, "IIIF_CLI and IIIF_CORPUS are not set: use ./run");

const names = readdirSync(corpus, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".json"));

/** @type {{ flags: string[], promise: string, compared: (fact: Fact) => string }[]} */
const runs = [
  { flags: [], promise: "the same Canvases, images and contents", compared: (fact) => JSON.stringify(fact) },
  // A guess may change an id. One is meant to take Canvases out: it makes an embedded Manifest a reference.
  { flags: ["--unsafe", "--allow", "embedded-manifest"], promise: "as many Canvases, images and contents", compared: ([kind]) => kind },
];

for (const { flags, promise, compared } of runs) {
  describe(["after fix", ...flags].join(" "), () => {
    const copy = mkdtempSync(join(tmpdir(), "iiif-peers-"));
    after(() => rmSync(copy, { recursive: true }));
    for (const name of names) {
      cpSync(join(corpus, name), join(copy, name));
      chmodSync(join(copy, name), 0o644);
    }
    spawnSync(command, ["fix", "--write", ...flags, copy], { stdio: "ignore" });
    const changed = names
      .map((name) => ({ name, old: readFileSync(join(corpus, name), "utf8"), fixed: readFileSync(join(copy, name), "utf8") }))
      .filter(({ old, fixed }) => old !== fixed);

    for (const [reader, read] of Object.entries(readers)) {
      test(`${reader} sees ${promise}`, (context) => {
        const taken = changed.map((file) => ({ ...file, before: attempt(read, file.old) })).filter(({ before }) => before);
        const harmed = taken.flatMap(({ name, before, fixed }) => {
          const facts = attempt(read, fixed);
          if (!facts) return [`${name} is refused`];
          const lost = firstLost(before?.map(compared) ?? [], facts.map(compared));
          return lost ? [`${name} has lost ${lost}`] : [];
        });
        context.diagnostic(`it took ${taken.length} of the ${changed.length} files that changed`);
        assert(taken.some(({ before }) => before?.length), "it saw nothing in any file that changed");
        assert.deepEqual(harmed, []);
      });
    }
  });
}

/**
 * @param {(json: string) => Fact[]} read
 * @param {string} json
 */
function attempt(read, json) {
  try {
    return read(json);
  } catch {
    return undefined;
  }
}

/**
 * A fix may let a reader see more, but never less.
 * @param {string[]} before
 * @param {string[]} now
 */
function firstLost(before, now) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  now.forEach((fact) => counts.set(fact, (counts.get(fact) ?? 0) + 1));
  return before.find((fact) => {
    const left = counts.get(fact) ?? 0;
    counts.set(fact, left - 1);
    return left === 0;
  });
}
