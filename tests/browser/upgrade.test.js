// @ts-check
// A book in Presentation 2 and its upgrade show the same pages and the same table of contents.
import assert from "node:assert/strict";
import { after, it } from "node:test";
import { drawPages } from "./fixtures/book.js";
import { startImageServer } from "./fixtures/image-server.js";
import { startImage2Server, upgrade, version2Book } from "./fixtures/version-2-book.js";
import { startHarness } from "./harness/index.js";
import { listen } from "./harness/loopback.js";
import { MIRADOR, TIFY, UNIVERSAL_VIEWER, VIEWERS } from "./harness/viewers.js";
import { eventually } from "./harness/wait.js";

/** @import { Visit } from "./harness/visit.js" */

const LABEL = "Harbour atlas";
const PAGE_COUNT = 4;
const CHAPTERS = ["North quay", "South quay"];

/** What to click to open a viewer's table of contents, and its entries. Clover has none. */
const CONTENTS = new Map([
  [MIRADOR, { buttons: [MIRADOR.infoButton ?? "", '[role="tab"][aria-label="Index"]'], entry: '[role="treeitem"]' }],
  [UNIVERSAL_VIEWER, { buttons: [".leftPanel .tab.index"], entry: ".treeView li > a" }],
  [TIFY, { buttons: ['.tify-header-button:has-text("Contents")'], entry: ".tify-toc-label" }],
]);

const harness = await startHarness();
const pixels = await startImageServer(await drawPages(PAGE_COUNT));
const images = await startImage2Server(pixels.origin);
/** @type {Map<string, object>} */
const published = new Map();
const manifests = await listen((url) => {
  const manifest = published.get(url.href);
  return manifest ? { status: 200, type: "application/json", body: JSON.stringify(manifest) } : { status: 404 };
});

after(async () => {
  for (const server of [pixels, images, manifests]) server.close();
  await harness.close();
});

/**
 * Publishes a book and its upgrade, and returns their addresses.
 * @param {string} name
 * @param {string} [topLabel]
 */
function publish(name, topLabel) {
  const [oldUrl, newUrl] = ["v2", "v3"].map((version) => `${manifests.origin}/${version}/${name}`);
  const book = version2Book(oldUrl, LABEL, images.origin, topLabel);
  published.set(oldUrl, book).set(newUrl, upgrade(book, newUrl));
  return [oldUrl, newUrl];
}

/**
 * @param {Visit} visit
 * @param {string[]} expected
 */
async function assertContents(visit, expected) {
  const contents = CONTENTS.get(visit.viewer);
  if (!contents) return;
  for (const button of contents.buttons) await visit.page.locator(button).filter({ visible: true }).first().click();
  await eventually(async () => {
    const entries = await visit.page.locator(contents.entry).filter({ visible: true }).allInnerTexts();
    assert.deepEqual(entries.map((entry) => entry.replaceAll("\u00a0", " ").trim()), expected);
  });
}

for (const [index, url] of publish("book").entries()) {
  for (const viewer of VIEWERS) {
    it(`${viewer.name} shows the pages and chapters of the book in version ${index + 2}`, async (t) => {
      const visit = await harness.open(t, viewer, url);
      await visit.assertLabelShows(LABEL);
      await visit.assertFirstImageShows();
      // Each thumbnail must have its own page's colour, so this also checks the order.
      for (const { width } of await visit.browseThumbnails(PAGE_COUNT)) assert.ok(width > 0);
      await assertContents(visit, CHAPTERS);
    });
  }
}

// These viewers ignore `no-nav` directly in `structures`, so they still list the former `top` Range.
const [, withTop] = publish("with-top", "Contents");
for (const viewer of CONTENTS.keys()) {
  it(`${viewer.name} shows the entries of a top Range at the first level`, async (t) => {
    await assertContents(await harness.open(t, viewer, withTop), [...CHAPTERS, "Contents"]);
  });
}
