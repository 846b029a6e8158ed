// @ts-check
// A site from `iiif publish`, on a host that serves nothing but its files, works in every viewer.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { after, before, describe, it } from "node:test";
import { promisify } from "node:util";
import sharp from "sharp";
import { drawPages, PAGE_SIZE } from "./fixtures/book.js";
import { startHarness } from "./harness/index.js";
import { listen } from "./harness/loopback.js";
import { galleryThumbnail, MIRADOR, UNIVERSAL_VIEWER, VIEWERS } from "./harness/viewers.js";
import { eventually } from "./harness/wait.js";

/** @import { Visit } from "./harness/visit.js" */

const LABEL = "Harbour atlas";
const BOOK = "Häfen #1";
const PAGE_COUNT = 3;
const GRATING_SIDE = 1200;
const TYPES = new Map([[".json", "application/json"], [".jpg", "image/jpeg"], [".html", "text/html"]]);

const root = await mkdtemp(join(tmpdir(), "iiif-publish-"));
const harness = await startHarness();

/** @type {string[]} */
const missed = [];
const host = await listen(async ({ pathname }) => {
  const body = await readFile(join(root, decodeURIComponent(pathname))).catch(() => void missed.push(pathname));
  return body ? { status: 200, type: TYPES.get(extname(pathname)), body } : { status: 404 };
});
const base = `${host.origin}/site`;
const manifest = `${base}/box/${encodeURIComponent(BOOK)}/manifest.json`;

after(async () => {
  host.close();
  await harness.close();
  await rm(root, { recursive: true });
});

describe("a published site", () => {
  before(async () => {
    const book = join(root, "scans", "box", BOOK);
    const [first, second, third] = await drawPages(PAGE_COUNT);
    await mkdir(book, { recursive: true });
    await writeFile(join(book, "page 1.jpg"), await withGrating(first));
    await sharp(second).rotate(270).withMetadata({ orientation: 6 }).toFile(join(book, "page 2.jpg"));
    await sharp(third).resize(750).tiff({ compression: "lzw" }).toFile(join(book, "page 10.tif"));
    await writeFile(join(root, "scans", "metadata.csv"), `path;label\nbox\\${BOOK};${LABEL}\n`);
    await iiif("publish", "--base-url", base, "--out", "site", "scans");
  });

  it("gives `iiif check --follow --map` nothing to report", async () => {
    const follow = ["check", "--follow", "--map", `${base}=site`];
    const { stdout } = await iiif(...follow, "--format", "json", "site/collection.json");
    assert.equal(stdout, "");
    assert.match((await iiif(...follow, "site/collection.json")).stderr, /checked 3 files/);
  });

  for (const viewer of VIEWERS) {
    it(`${viewer.name} lists its pages and zooms to full size`, async (t) => {
      missed.length = 0;
      const visit = await harness.open(t, viewer, manifest);
      await visit.assertLabelShows(LABEL);
      await visit.assertFirstImageShows();
      for (const { url, width } of await visit.browseThumbnails(PAGE_COUNT)) {
        assert.ok(width > 0 && width < PAGE_SIZE.width / 4, `the thumbnail ${url} is ${width} wide`);
      }

      assert.ok((await contrastInTheMiddle(visit)) < 4, "the grating shows before any zoom");
      await eventually(async () => {
        await visit.page.locator(".openseadragon-canvas").first().press("=");
        await visit.page.keyboard.press("=");
        const contrast = await contrastInTheMiddle(visit);
        assert.ok(contrast > 15, `the grating has a contrast of ${contrast}`);
      });

      if (viewer === UNIVERSAL_VIEWER) {
        await visit.page.locator("button.gallery").click();
        await visit.browseThumbnails(PAGE_COUNT, galleryThumbnail);
      }
      assert.deepEqual((await visit.traffic.images()).filter(({ status }) => status !== 200), []);
      assert.deepEqual(missed, []);
    });
  }

  it("has a page with thumbnails and links to viewers", async (t) => {
    const { page } = await harness.openLink(t, MIRADOR, `${base}/index.html`);
    const thumbnail = page.getByRole("img", { name: LABEL });
    await eventually(async () => {
      assert.ok(await thumbnail.evaluate((image) => /** @type {HTMLImageElement} */ (image).naturalWidth >= 100));
    });
    const link = await page.getByRole("link", { name: "Mirador" }).getAttribute("href");
    assert.equal(new URL(link ?? "").searchParams.get("iiif-content"), manifest);
  });
});

/**
 * Fails unless the command exits with 0.
 * @param {string[]} args
 */
function iiif(...args) {
  assert.ok(process.env.IIIF_CLI, "IIIF_CLI is not set: use ./run");
  return promisify(execFile)(process.env.IIIF_CLI, args, { cwd: root });
}

/**
 * Puts lines of one pixel in the middle of the page. Every level but the full size averages them away.
 * @param {Buffer} page
 */
async function withGrating(page) {
  const colour = (await sharp(page).stats()).channels.map(({ mean }) => mean);
  const raw = /** @type {const} */ ({ width: GRATING_SIDE, height: GRATING_SIDE, channels: 3 });
  const samples = new Uint8Array(3 * GRATING_SIDE ** 2).map((_, at) => colour[at % 3] + (at % 6 < 3 ? 50 : -50));
  return sharp(page).composite([{ input: Buffer.from(samples), raw }]).jpeg({ quality: 90 }).toBuffer();
}

/**
 * The standard deviation of the green in the middle of the main image.
 * @param {Visit} visit
 */
async function contrastInTheMiddle({ page }) {
  const box = await page.locator(".openseadragon-canvas").first().boundingBox();
  assert.ok(box, "the main image is not visible");
  const clip = { x: box.x + box.width / 2 - 30, y: box.y + box.height / 2 - 30, width: 60, height: 60 };
  return (await sharp(await page.screenshot({ clip })).stats()).channels[1].stdev;
}
