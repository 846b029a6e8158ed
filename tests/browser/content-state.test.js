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
import { CLOVER } from "./harness/viewers.js";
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

for (const [form, page, args] of /** @type {const} */ ([
  ["the URI of a Manifest", 1, []],
  ["a Canvas as the target", 3, ["3"]],
  ["a whole Annotation", 2, ["2", "--id", manifests.newId()]],
  ["a whole Annotation with a region", 3, ["3", "--part", "xywh=100,100,900,900", "--id", manifests.newId()]],
])) {
  it(`Clover opens ${form}`, async (t) => {
    const link = new URL(contentStateLink(manifest, ["http://127.0.0.1/viewer", ...args]));
    // Clover is a component, so the page around it hands it the link's parameter.
    const visit = await harness.open(t, CLOVER, link.searchParams.get("iiif-content") ?? "");
    await visit.assertLabelShows(LABEL);
    await eventually(async () => {
      const screenshot = await visit.page.locator(".openseadragon-canvas").first().screenshot();
      const sizes = await Promise.all(PAGES.map((shown) => measurePage(screenshot, shown)));
      assert.deepEqual(PAGES.filter((_, index) => sizes[index].height > 200), [page]);
    });
  });
}
