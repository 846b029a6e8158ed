// @ts-check
// A book shows the same pages and the same table of contents in both versions, whichever it was written in.
import assert from "node:assert/strict";
import { after, it } from "node:test";
import { drawPages } from "./fixtures/book.js";
import { startImageServer } from "./fixtures/image-server.js";
import { buildBook } from "./fixtures/sdk.js";
import { downgrade, startImage2Server, upgrade, version2Book } from "./fixtures/version-2-book.js";
import { fetchJson } from "./harness/fetch-json.js";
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

/** Publishes a built book, with Image API 3 and a section inside a chapter, and its downgrade. */
async function publishBuilt() {
  const [oldUrl, newUrl] = ["v2", "v3"].map((version) => `${manifests.origin}/${version}/built`);
  const infos = await Promise.all([1, 2, 3, 4].map((page) => fetchJson(`${pixels.origin}/level1/${page}/info.json`)));
  const built = buildBook(newUrl, LABEL, infos);
  const [first, second, third, fourth] = [1, 2, 3, 4].map((page) => ({ id: `${newUrl}/canvas/${page}`, type: "Canvas" }));
  /** @type {(label: string, items: object[]) => object} */
  const range = (label, items) => ({ id: `${newUrl}/${encodeURI(label)}`, type: "Range", label: { en: [label] }, items });
  const structures = [range(CHAPTERS[0], [first, second]), range(CHAPTERS[1], [range("Sheds", [third]), fourth])];
  const book = { ...built, structures };
  published.set(newUrl, book).set(oldUrl, downgrade(book, oldUrl));
  return [oldUrl, newUrl];
}

for (const url of [...publish("book"), ...(await publishBuilt())]) {
  for (const viewer of VIEWERS) {
    it(`${viewer.name} shows the pages and chapters of ${new URL(url).pathname}`, async (t) => {
      const visit = await harness.open(t, viewer, url);
      await visit.assertLabelShows(LABEL);
      await visit.assertFirstImageShows();
      // Each thumbnail must have its own page's colour, so this also checks the order.
      for (const { width } of await visit.browseThumbnails(PAGE_COUNT)) assert.ok(width > 0);
      await assertContents(visit, CHAPTERS);
    });
  }
}

const [, withTop] = publish("with-top", "Contents");
for (const viewer of CONTENTS.keys()) {
  it(`${viewer.name} shows the entries of a top Range at the first level`, async (t) => {
    await assertContents(await harness.open(t, viewer, withTop), CHAPTERS);
  });
}
