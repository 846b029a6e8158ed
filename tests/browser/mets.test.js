// @ts-check
// A volume that is imported from METS shows its pages and its nested contents.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, it } from "node:test";
import { fileURLToPath } from "node:url";
import { drawPages } from "./fixtures/book.js";
import { startImageServer } from "./fixtures/image-server.js";
import { startManifestServer } from "./fixtures/manifest-server.js";
import { startHarness } from "./harness/index.js";
import { measurePage } from "./harness/pixels.js";
import { MIRADOR, TIFY, UNIVERSAL_VIEWER, VIEWERS } from "./harness/viewers.js";
import { eventually } from "./harness/wait.js";

const PAGE_COUNT = 6;

/** What to click to open the contents and then the section "Charts", and the entries. Clover has no contents. */
const CONTENTS = new Map([
  [
    MIRADOR,
    {
      buttons: [MIRADOR.infoButton ?? "", '[role="tab"][aria-label="Index"]', '[role="treeitem"] >> text=Charts'],
      entry: ".MuiTreeItem-label",
    },
  ],
  [UNIVERSAL_VIEWER, { buttons: [".leftPanel .tab.index", ".treeView li li .toggle"], entry: ".treeView li > a" }],
  [TIFY, { buttons: ['.tify-header-button:has-text("Contents")', ".tify-toc-toggle-all"], entry: ".tify-toc-label" }],
]);

const harness = await startHarness();
const images = await startImageServer(await drawPages(PAGE_COUNT));
const manifests = await startManifestServer();

after(async () => {
  images.close();
  manifests.close();
  await harness.close();
});

const mets = fileURLToPath(new URL("../fixtures/mets.xml", import.meta.url));
const options = ["--id", manifests.newId(), "--image-service", `${images.origin}/level1/{stem}`];
const imported = execFileSync(process.env.IIIF_CLI ?? "iiif", ["import", ...options, mets], { stdio: "pipe" });
const url = manifests.publish(JSON.parse(imported.toString()));

/**
 * Only the height is judged: beside an attribution, Universal Viewer opens a page slightly zoomed in.
 * @param {import("./harness/visit.js").Visit} visit
 * @param {number} page
 */
function assertPageShows(visit, page) {
  return eventually(async () => {
    const clip = await visit.page.locator(".openseadragon-canvas").first().boundingBox();
    assert.ok(clip);
    const { height } = await measurePage(await visit.page.screenshot({ clip }), page);
    assert.ok(height > 300, `page ${page} shows ${height} pixels high`);
  });
}

for (const viewer of VIEWERS) {
  it(`${viewer.name} shows a volume from METS`, async (t) => {
    const visit = await harness.open(t, viewer, url);
    await visit.assertLabelShows("Harbour atlas, Volume 2");
    await assertPageShows(visit, 1);
    for (const { width } of await visit.browseThumbnails(PAGE_COUNT)) assert.ok(width > 0);

    const contents = CONTENTS.get(viewer);
    if (!contents) return;
    for (const button of contents.buttons) await visit.page.locator(button).filter({ visible: true }).first().click();
    const entries = visit.page.locator(contents.entry).filter({ visible: true });
    await eventually(async () => {
      const labels = (await entries.allInnerTexts()).map((label) => label.replaceAll("\u00a0", " ").trim());
      // TIFY also lists a section's own page beside its subsections.
      const charts = viewer === TIFY ? ["Charts", "1"] : ["Charts"];
      assert.deepEqual(labels, ["Contents", "Front cover", "Title page", ...charts, "North quay", "South quay"]);
    });
    await entries.last().click();
    await assertPageShows(visit, 5);
  });
}
