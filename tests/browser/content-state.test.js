// @ts-check
// A Content State link that the SDK made opens a viewer at the right Canvas.
import assert from "node:assert/strict";
import { after, it } from "node:test";
import { drawPages } from "./fixtures/book.js";
import { startImageServer } from "./fixtures/image-server.js";
import { startManifestServer } from "./fixtures/manifest-server.js";
import { buildBook, contentStateLink } from "./fixtures/sdk.js";
import { fetchJson } from "./harness/fetch-json.js";
import { startHarness } from "./harness/index.js";
import { measurePage } from "./harness/pixels.js";
import { UNIVERSAL_VIEWER } from "./harness/viewers.js";
import { eventually } from "./harness/wait.js";

const LABEL = "Harbour atlas";
const PAGES = [1, 2, 3];

const harness = await startHarness();
const images = await startImageServer(await drawPages(PAGES.length));
const manifests = await startManifestServer();

after(async () => {
  images.close();
  manifests.close();
  await harness.close();
});

const infos = await Promise.all(PAGES.map((page) => fetchJson(`${images.origin}/level1/${page}/info.json`)));
const manifest = buildBook(manifests.newId(), LABEL, infos);
manifests.publish(manifest);

// Universal Viewer goes to the Canvas only if the link has a region.
const REGION = ["--part", "xywh=100,100,900,900"];

for (const [form, page, args] of /** @type {const} */ ([
  ["the URI of a Manifest", 1, []],
  ["a region of a Canvas as the target", 3, ["3", ...REGION]],
  ["a whole Annotation", 2, ["2", ...REGION, "--id", manifests.newId()]],
])) {
  it(`Universal Viewer opens ${form}`, async (t) => {
    const link = contentStateLink(manifest, [`${harness.addressOf(UNIVERSAL_VIEWER)}#?`, ...args]);
    const visit = await harness.openLink(t, UNIVERSAL_VIEWER, link);
    await visit.assertLabelShows(LABEL);
    await eventually(async () => {
      const screenshot = await visit.page.locator(".openseadragon-canvas").first().screenshot();
      const sizes = await Promise.all(PAGES.map((shown) => measurePage(screenshot, shown)));
      assert.deepEqual(PAGES.filter((_, index) => sizes[index].height > 200), [page]);
    });
  });
}
