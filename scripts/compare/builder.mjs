// @ts-check
// Builds and writes the book in the given file with @iiif/builder, and prints the median time.

import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { IIIFBuilder } from "@iiif/builder";

const text = readFileSync(process.argv[2], "utf8");

/**
 * Takes each id and size from `book`, so that making them costs this library nothing.
 * @param {any} book
 * @returns {string}
 */
function write(book) {
  const builder = new IIIFBuilder();
  builder.createManifest(book.id, (manifest) => {
    manifest.setLabel(book.label);
    for (const facts of book.items) {
      manifest.createCanvas(facts.id, (canvas) => {
        const [page] = facts.items;
        canvas.setLabel(facts.label);
        canvas.width = facts.width;
        canvas.height = facts.height;
        canvas.addThumbnail(facts.thumbnail[0]);
        canvas.createAnnotationPage(page.id, (paintings) => paintings.createAnnotation(page.items[0]));
      });
    }
  });
  return JSON.stringify(builder.toPresentation3({ id: book.id, type: "Manifest" }));
}

deepStrictEqual(JSON.parse(write(JSON.parse(text))), JSON.parse(text));
const times = [1, 2, 3].map(() => {
  const book = JSON.parse(text);
  const start = performance.now();
  write(book);
  return performance.now() - start;
});
console.log(`@iiif/builder: ${times.sort((a, b) => a - b)[1].toFixed(0)} ms`);
