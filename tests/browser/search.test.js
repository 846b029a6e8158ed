// @ts-check
// Tesseract reads a drawn page, and a reader finds a word of it in each viewer that can search.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, it } from "node:test";
import { drawPrintedPage, findHighlight, SCAN, WORD } from "./fixtures/printed-page.js";
import { iiif, serveSite } from "./fixtures/sdk.js";
import { startHarness } from "./harness/index.js";
import { CLOVER, MIRADOR, UNIVERSAL_VIEWER } from "./harness/viewers.js";
import { eventually } from "./harness/wait.js";

/** @import { Page } from "playwright-core" */
/** @import { Box } from "./fixtures/printed-page.js" */
/** @import { Viewer } from "./harness/viewers.js" */

const FORMATS = { ALTO: "page.xml", hOCR: "page.hocr" };
const TYPED = WORD.slice(0, 5);

/** @type {[Viewer, (page: Page) => Promise<void>][]} */
const SEARCHES = [
  [
    MIRADOR,
    async (page) => {
      await page.locator(MIRADOR.infoButton ?? "").click();
      await page.getByRole("tab", { name: "Search" }).click();
      await page.getByRole("combobox", { name: "search terms" }).pressSequentially(TYPED);
      await page.getByRole("option", { name: WORD, exact: true }).click();
      await page.locator(`.MuiListItem-root:has-text("ill little") strong:has-text("${WORD}")`).waitFor();
    },
  ],
  [
    UNIVERSAL_VIEWER,
    async (page) => {
      await page.locator(".footerPanel input.searchText").pressSequentially(TYPED);
      await page.locator(".footerPanel .autocomplete").getByText(WORD, { exact: true }).click();
      await page.locator(".searchResultsInfo", { hasText: new RegExp(`1\\s*result found for\\W*${WORD}`) }).waitFor();
    },
  ],
];

const root = mkdtempSync(join(tmpdir(), "iiif-search-"));
const { word, scan, forOcr } = await drawPrintedPage();
execFileSync("tesseract", ["-", join(root, "page"), "--psm", "6", "alto", "hocr"], { input: forOcr, stdio: "pipe" });
for (const [format, file] of Object.entries(FORMATS)) {
  const book = join(root, "scans", format);
  mkdirSync(book, { recursive: true });
  writeFileSync(join(book, "page.png"), scan);
  copyFileSync(join(root, file), join(book, file));
}
iiif("publish", "--search", "--base-url", "https://example.org/iiif", "--out", join(root, "site"), join(root, "scans"));
const server = await serveSite(join(root, "site"));
const harness = await startHarness();

after(async () => {
  server.close();
  await harness.close();
  rmSync(root, { recursive: true });
});

/**
 * @param {Box | undefined} box
 * @param {number} tolerance in the scan's pixels, of which a letter takes about 50
 */
function assertOnWord(box, tolerance) {
  const edges = (/** @type {Box} */ { x, y, width, height }) => [x, y, x + width, y + height];
  const isClose = box && edges(box).every((edge, side) => Math.abs(edge - edges(word)[side]) <= tolerance);
  assert.ok(isClose, `the word is at ${JSON.stringify(word)}, and its box at ${JSON.stringify(box)}`);
}

for (const [format, file] of Object.entries(FORMATS)) {
  it(`iiif import puts a word of Tesseract's ${format} where it was drawn`, () => {
    const size = `${SCAN.width}x${SCAN.height}`;
    const place = ["--id", "https://example.org/text", "--canvas", "https://example.org/canvas"];
    /** @type {{ items: { body: { value: string }, target: string }[] }} */
    const page = JSON.parse(iiif("import", ...place, "--size", size, "--words", join(root, file)));
    const target = page.items.find(({ body }) => body.value === WORD)?.target ?? assert.fail(`no ${WORD}`);
    const [x, y, width, height] = target.split("#xywh=")[1].split(",").map(Number);
    assertOnWord({ x, y, width, height }, 4);
  });

  for (const [viewer, search] of SEARCHES) {
    it(`${viewer.name} finds and highlights a word of ${format}`, async (t) => {
      const { page } = await harness.open(t, viewer, `${server.origin}/${format}/manifest.json`);
      await search(page);
      await eventually(async () => assertOnWord(await findHighlight(await page.screenshot(), word), 15));
    });
  }
}

// It cannot show the hit. Its reader refuses the `partOf` that Search 2 prescribes, and without that its web
// component crashes on any Annotation that it lists.
it("Clover asks the version 2 service, which has the hit", async (t) => {
  const { page } = await harness.open(t, CLOVER, `${server.origin}/ALTO/manifest.json`);
  await page.getByRole("tab", { name: "Search" }).click();
  await page.locator(".content-search-input input").fill(WORD);
  const answered = page.waitForResponse((response) => response.url().endsWith(`?q=${WORD}`));
  await page.keyboard.press("Enter");
  const answer = await (await answered).json();
  assert.equal(answer["@context"], "http://iiif.io/api/search/2/context.json");
  assert.equal(answer.items[0].body.value, WORD);
});
