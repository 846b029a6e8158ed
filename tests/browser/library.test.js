// @ts-check
// The example service on SQLite, with its own sample and local pictures.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, it } from "node:test";
import { drawPages, PAGE_SIZE } from "./fixtures/book.js";
import { startImageServer } from "./fixtures/image-server.js";
import { startLibrary } from "./fixtures/sdk.js";
import { startHarness } from "./harness/index.js";
import { CLOVER, MIRADOR, TIFY, UNIVERSAL_VIEWER, VIEWERS } from "./harness/viewers.js";
import { eventually } from "./harness/wait.js";

/** @import { Visit } from "./harness/visit.js" */

const PART = "Harbour Library (201–250)";
const BOOK = "Harbour log, volume 203";
const CREDITS = /Harbour\sLibrary\W+Lent\sby\sthe\sExample\sMuseum/;

const root = mkdtempSync(join(tmpdir(), "iiif-library-"));
const images = await startImageServer(await drawPages(4));
const library = await startLibrary(sampleCatalogue());
const harness = await startHarness();

after(async () => {
  library.close();
  images.close();
  await harness.close();
  rmSync(root, { recursive: true });
});

/** A book's own pages get the pictures 1 and 2, and the lender's get 3 and 4. */
function sampleCatalogue() {
  const { width, height } = PAGE_SIZE;
  const sql = ["schema", "sample"].map((name) => readFileSync(new URL(`../../examples/library/${name}.sql`, import.meta.url), "utf8"));
  sql.push(`UPDATE pages SET service = '${images.origin}/level1/' || number, width = ${width}, height = ${height};`);
  for (const index of [0, 1]) {
    const [canvas, service] = [`$.items[${index}]`, `${images.origin}/level1/${index + 3}`];
    const body = `${canvas}.items[0].items[0].body`;
    const sizes = [canvas, body].map((place) => `'${place}.width', ${width}, '${place}.height', ${height}`);
    sql.push(`UPDATE sources SET manifest = json_set(manifest, ${sizes},
      '${body}.id', '${service}/full/max/0/default.jpg', '${body}.service[0].id', '${service}');`);
  }
  const file = join(root, "catalogue.db");
  const run = "import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.stdin.read())";
  execFileSync("python3", ["-c", run, file], { input: `BEGIN; ${sql.join("\n")} COMMIT;` });
  return file;
}

/**
 * @param {Visit} visit
 * @param {string} title
 */
async function assertBookShows(visit, title) {
  await visit.assertLabelShows(title);
  await visit.assertImageShows(1);
  assert.deepEqual(visit.traffic.blocked, []);
}

it("Mirador reaches a book through the Collection in version 3, and finds a word", async (t) => {
  const visit = await harness.open(t, MIRADOR, `${library.origin}/v3/collection`);
  const { page } = visit;
  await page.getByRole("button", { name: "show collection" }).click();
  for (const label of [PART, BOOK]) await page.getByRole("dialog").getByText(label).click();
  await assertBookShows(visit, BOOK);

  await page.locator(MIRADOR.infoButton ?? "").click();
  await page.getByRole("tab", { name: "Search" }).click();
  await page.getByRole("combobox", { name: "search terms" }).fill("herons");
  await page.keyboard.press("Enter");
  await page.locator('.MuiListItem-root:has-text("Two grey") strong:has-text("herons")').click();
  await visit.assertImageShows(2);
});

it("Universal Viewer reaches a book through the Collection in version 2, and finds a word", async (t) => {
  const visit = await harness.open(t, UNIVERSAL_VIEWER, `${library.origin}/v2/collection`);
  const { page } = visit;
  await assertBookShows(visit, "Harbour log, volume 1");
  for (const label of [PART, BOOK]) await page.locator(".treeView").getByText(label).click();
  await assertBookShows(visit, BOOK);

  await page.locator(".footerPanel input.searchText").fill("herons");
  await page.keyboard.press("Enter");
  await page.locator(".searchResultsInfo", { hasText: /1\s*result found for\W*herons/ }).waitFor();
});

for (const version of [3, 2]) {
  it(`TIFY reaches a book through the Collection in version ${version}`, async (t) => {
    const visit = await harness.open(t, TIFY, `${library.origin}/v${version}/collection`);
    for (const label of [PART, BOOK]) await visit.page.locator(".tify-collection").getByText(label).click();
    await assertBookShows(visit, BOOK);
  });
}

// It stays at "Loading" for a Collection of Collections, such as the top.
it("Clover opens a part of the Collection", async (t) => {
  const visit = await harness.open(t, CLOVER, `${library.origin}/v3/collection/part/3`);
  await visit.assertImageShows(1);
  await visit.page.getByRole("link", { name: `${library.origin}/v3/books/201` }).waitFor();
});

for (const viewer of VIEWERS) {
  it(`${viewer.name} shows the exhibition's credits, and the page that it borrows twice`, async (t) => {
    const visit = await harness.open(t, viewer, `${library.origin}/v3/books/251`);
    const { page } = visit;
    await assertBookShows(visit, "Exhibition: the town and its water");

    if (viewer === MIRADOR || viewer === TIFY) await page.locator(viewer.infoButton ?? "").click();
    if (viewer === MIRADOR) await page.getByRole("tab", { name: "Rights" }).click();
    await eventually(async () => assert.match(await page.innerText("body"), CREDITS));
    if (viewer === TIFY) await page.getByRole("button", { name: "Pages" }).click();

    // The fifth Canvas repeats the third, under a new id.
    await page.locator(viewer.thumbnail(5)).click();
    await visit.assertImageShows(3);
  });
}
