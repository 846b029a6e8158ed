// @ts-check
// Books that the SDK built work in every viewer, and their thumbnails are cheap.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { after, before, describe, it } from "node:test";
import sharp from "sharp";
import { drawPages, PAGE_COUNT, PAGE_SIZE } from "./fixtures/book.js";
import { LISTED_SIZES } from "./fixtures/image-api.js";
import { startImageServer } from "./fixtures/image-server.js";
import { startManifestServer } from "./fixtures/manifest-server.js";
import { PageImages, withBodies, withoutThumbnails } from "./fixtures/manifests.js";
import { fetchBook } from "./fixtures/sdk.js";
import { serveBook } from "./fixtures/served-book.js";
import { ByteTable } from "./harness/byte-table.js";
import { startHarness } from "./harness/index.js";
import { outputPath } from "./harness/output.js";
import { SavingsTable } from "./harness/savings-table.js";
import { UNIVERSAL_VIEWER, VIEWERS } from "./harness/viewers.js";

/** @import { Manifest } from "./fixtures/manifests.js" */
/** @import { Thumbnail, Visit } from "./harness/visit.js" */

const LABEL = "Harbour atlas";
const LEAST_SAVING = 20;

const pages = await drawPages(PAGE_COUNT);
const images = await startImageServer(pages);
const harness = await startHarness();
const manifests = await startManifestServer();
const table = new ByteTable();
const savings = new SavingsTable();

after(async () => {
  images.close();
  manifests.close();
  await harness.close();
  writeFileSync(outputPath("thumbnail-bytes.md"), table.toMarkdown());
  console.log(`\nThumbnail bytes for ${PAGE_COUNT} pages\n\n${table.toMarkdown()}`);
  writeFileSync(outputPath("image-api-2.md"), savings.toMarkdown());
  console.log(`\nThe Image API 2 book, without and with auto_thumbnails()\n\n${savings.toMarkdown()}`);
});

describe("a book of plain files, with level 0 thumbnails", () => {
  /** @type {Manifest} */
  let book;
  before(async () => {
    // The SDK derives the thumbnails from the level 0 services, and the plain files then take the services' place.
    const onServer = pages.map((_, index) => new PageImages(images.origin, index + 1));
    const tiled = await fetchBook(manifests.newId(), LABEL, onServer.map((page) => page.service("level0").id));
    book = withBodies(tiled, onServer.map((page) => page.plainFile()));
  });

  it("every Canvas declares a thumbnail with a level 0 service", () => {
    const profiles = book.items.map(({ thumbnail }) => thumbnail?.[0].service?.[0].profile);
    assert.deepEqual(profiles, Array(PAGE_COUNT).fill("level0"));
  });

  const publishTwin = () => manifests.publish({ ...withoutThumbnails(book), id: manifests.newId() });

  for (const viewer of VIEWERS) {
    /** @type {number | undefined} */
    let served;

    it(`${viewer.name} shows the book of plain files`, async (t) => {
      served = totalBytes(await assertBookWorks(await harness.open(t, viewer, manifests.publish(book)), 1));
      table.record(viewer.name, "served", served);
    });

    if (viewer === UNIVERSAL_VIEWER) {
      it(`${viewer.name} shows no thumbnails unless they are declared`, async (t) => {
        const visit = await harness.open(t, viewer, publishTwin());
        for (const { status } of await visit.browseThumbnails(PAGE_COUNT)) assert.equal(status, 404);
        table.record(viewer.name, "undeclared", "broken");
      });
      continue;
    }

    it(`${viewer.name} downloads at least ${LEAST_SAVING} times more without thumbnails`, async (t) => {
      assert.ok(served, "the book with thumbnails was not measured");
      const visit = await harness.open(t, viewer, publishTwin());
      const undeclared = totalBytes(await visit.browseThumbnails(PAGE_COUNT));
      table.record(viewer.name, "undeclared", undeclared);
      assert.ok(undeclared >= LEAST_SAVING * served, `${undeclared} bytes without thumbnails, ${served} with them`);
    });
  }
});

describe("a book from the example service, whose first page is stored on its side", () => {
  const count = 3;
  /** @type {Awaited<ReturnType<typeof serveBook>>} */
  let book;
  before(async () => {
    const sideways = await sharp(pages[0]).rotate(270).withMetadata({ orientation: 6 }).toBuffer();
    book = await serveBook(LABEL, [sideways, ...pages.slice(1, count)]);
  });
  after(() => book?.close());

  for (const viewer of VIEWERS) {
    it(`${viewer.name} shows the served book upright`, async (t) => {
      await assertBookWorks(await harness.open(t, viewer, book.manifest.id), 0, count);
    });
  }
});

describe("a book on a level 1 server, with auto_thumbnails()", () => {
  for (const [version, folder] of /** @type {const} */ ([[3, "level1"], [2, "version2"]])) {
    /** @type {Manifest} */
    let manifest;
    before(async () => {
      const services = pages.map((_, index) => `${images.origin}/${folder}/${index + 1}`);
      manifest = await fetchBook(manifests.newId(), LABEL, services);
    });

    // Viewers fall back on a level 1 body, so the tests below would pass with no thumbnails at all.
    it(`every Canvas of the Image API ${version} book declares a thumbnail`, () => {
      assert.equal(manifest.items.filter(({ thumbnail }) => thumbnail?.length).length, PAGE_COUNT);
    });

    for (const viewer of VIEWERS) {
      it(`${viewer.name} shows the Image API ${version} book`, async (t) => {
        const visit = await harness.open(t, viewer, manifests.publish(manifest));
        const thumbnails = await assertBookWorks(visit, 0);
        if (version === 3) table.record(viewer.name, "level1", totalBytes(thumbnails));
        else savings.record(viewer.name, "derived", costOf(visit, thumbnails));
      });

      if (version === 3) continue;
      it(`${viewer.name} makes its own thumbnails for the Image API 2 book`, async (t) => {
        const twin = manifests.publish({ ...withoutThumbnails(manifest), id: manifests.newId() });
        const visit = await harness.open(t, viewer, twin);
        savings.record(viewer.name, "undeclared", costOf(visit, await assertBookWorks(visit, 0)));
      });
    }
  }
});

/**
 * @param {Visit} visit
 * @param {Thumbnail[]} thumbnails
 */
function costOf(visit, thumbnails) {
  const isReady = (/** @type {Thumbnail} */ { width }) => LISTED_SIZES.some((size) => size.width === width);
  const scaled = thumbnails.filter((thumbnail) => !isReady(thumbnail)).length;
  return { bytes: totalBytes(thumbnails), infos: visit.traffic.infos.size, scaled };
}

/**
 * @param {Visit} visit
 * @param {number} fullSizeImages how many the main image needs: one if it is a plain file, none if it is tiled
 * @param {number} [pageCount]
 */
async function assertBookWorks(visit, fullSizeImages, pageCount = PAGE_COUNT) {
  await visit.assertLabelShows(LABEL);
  await visit.assertFirstImageShows();

  const thumbnails = await visit.browseThumbnails(pageCount);
  for (const { url, width } of thumbnails) {
    assert.ok(width > 0 && width < PAGE_SIZE.width / 4, `the thumbnail ${url} is ${width} wide`);
  }

  const requests = await visit.traffic.images();
  assert.deepEqual(requests.filter(({ status }) => status !== 200), []);
  // By weight, so that a download which no thumbnail ends up showing is caught too.
  const heavy = new Set(requests.filter(({ bytes }) => bytes > pages[0].length / 2).map(({ url }) => url));
  assert.equal(heavy.size, fullSizeImages, `full-size downloads: ${[...heavy].join(", ")}`);
  return thumbnails;
}

/** @param {Thumbnail[]} thumbnails */
function totalBytes(thumbnails) {
  return thumbnails.reduce((sum, { bytes }) => sum + bytes, 0);
}
