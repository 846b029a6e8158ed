// @ts-check
// Upgrades the book in the given file with @iiif/parser, from text to text, and prints the median time.

import { equal } from "node:assert";
import { readFileSync } from "node:fs";
import { convertPresentation2 } from "@iiif/parser/presentation-2";

const text = readFileSync(process.argv[2], "utf8");
const upgrade = () => JSON.stringify(convertPresentation2(JSON.parse(text)));

// This run also lets the JIT compiler warm up.
equal(JSON.parse(upgrade()).items.length, JSON.parse(text).sequences[0].canvases.length);
const times = Array.from({ length: 9 }, () => {
  const start = performance.now();
  upgrade();
  return performance.now() - start;
});
console.log(`@iiif/parser: ${times.sort((a, b) => a - b)[4].toFixed(0)} ms`);
