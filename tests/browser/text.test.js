// @ts-check
// A plain string that looks like HTML, given to the builder, is shown as it was typed.
import assert from "node:assert/strict";
import { after, it } from "node:test";
import { drawPages } from "./fixtures/book.js";
import { startImageServer } from "./fixtures/image-server.js";
import { startManifestServer } from "./fixtures/manifest-server.js";
import { buildBook } from "./fixtures/sdk.js";
import { fetchJson } from "./harness/fetch-json.js";
import { startHarness } from "./harness/index.js";
import { VIEWERS } from "./harness/viewers.js";
import { eventually } from "./harness/wait.js";

const LABEL = "<b>x</b> & y";
const SUMMARY = "<b>summary</b> & y";
const VALUE = "<b>value</b> & y";
/** By the specification's test, the first and last characters, this one is HTML. */
const WHOLE_TAG = "<i>&lt; whole</i>";

const harness = await startHarness();
const images = await startImageServer(await drawPages(1));
const manifests = await startManifestServer();

after(async () => {
  images.close();
  manifests.close();
  await harness.close();
});

for (const viewer of VIEWERS) {
  it(`${viewer.name} shows markup in plain text literally`, async (t) => {
    const info = await fetchJson(`${images.origin}/level1/1/info.json`);
    const options = ["--summary", SUMMARY, "--metadata", "First", VALUE, "--metadata", "Second", WHOLE_TAG];
    const manifest = buildBook(manifests.newId(), LABEL, [info], options);
    const visit = await harness.open(t, viewer, manifests.publish(manifest));
    await visit.assertLabelShows(LABEL);
    await visit.assertFirstImageShows();

    if (viewer.infoButton) await visit.page.locator(viewer.infoButton).click();
    await eventually(async () => {
      const shown = (await visit.page.innerText("body")).replaceAll("\u00a0", " ");
      for (const text of [SUMMARY, VALUE, WHOLE_TAG]) assert.ok(shown.includes(text), `${text} is not in:\n${shown}`);
    });
    // The label shows in several places, and one of them could still take it for markup.
    assert.equal(await visit.page.locator('b:text-is("x")').count(), 0);
  });
}
