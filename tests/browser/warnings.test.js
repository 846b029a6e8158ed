// @ts-check
// What a warning says about a viewer is what that viewer does.
import assert from "node:assert/strict";
import { after, describe, it } from "node:test";
import { drawPages } from "./fixtures/book.js";
import { downloads } from "./fixtures/effects.js";
import { LISTED_SIZES } from "./fixtures/image-api.js";
import { startImageServer } from "./fixtures/image-server.js";
import { startManifestServer } from "./fixtures/manifest-server.js";
import { PageImages, SMALL, writeManifest } from "./fixtures/manifests.js";
import { OFFENCES, withThumbnailService } from "./fixtures/offences.js";
import { check } from "./fixtures/sdk.js";
import { startHarness } from "./harness/index.js";
import { MIRADOR, TIFY } from "./harness/viewers.js";

/** @import { Content, Manifest } from "./fixtures/manifests.js" */

/** Enough for every viewer to show thumbnails. */
const PAGE_COUNT = 3;

const pages = await drawPages(PAGE_COUNT);
const harness = await startHarness();
const images = await startImageServer(pages);
const manifests = await startManifestServer();

after(async () => {
  images.close();
  manifests.close();
  await harness.close();
});

for (const { rule, fault, content, effects } of OFFENCES) {
  const manifest = bookOf(content);

  for (const [viewers, effect] of effects) {
    for (const viewer of viewers) {
      it(`${rule}, ${fault}: ${viewer.name} ${effect.description}`, async (t) => {
        await effect.assertIn(await harness.open(t, viewer, manifests.publish(manifest)), PAGE_COUNT);
        assert.match(warning(manifest, rule), new RegExp(viewer.name));
      });
    }
  }
}

describe("where the claims stop", () => {
  it("a sound book raises none of these warnings", () => {
    const raised = check(bookOf((page) => withThumbnailService(page, {})));
    assert.deepEqual(raised.filter(({ rule }) => OFFENCES.some((offence) => offence.rule === rule)), []);
  });

  it("Mirador survives a missing profile when the service lists sizes", async (t) => {
    const manifest = bookOf((page) => withThumbnailService(page, { profile: undefined }));
    const visit = await harness.open(t, MIRADOR, manifests.publish(manifest));
    await downloads(LISTED_SIZES[0]).assertIn(visit, PAGE_COUNT);
    assert.doesNotMatch(warning(manifest, "thumbnail-service-without-profile"), /Mirador/);
  });

  it("Mirador uses the id when a level 0 service has no sizes, width or height", async (t) => {
    const manifest = bookOf((page) => withThumbnailService(page, { sizes: undefined }));
    const visit = await harness.open(t, MIRADOR, manifests.publish(manifest));
    await downloads(SMALL).assertIn(visit, PAGE_COUNT);
    assert.doesNotMatch(warning(manifest, "thumbnail-level0-without-sizes"), /Mirador/);
  });

  it("TIFY uses a thumbnail that lacks only its height", async (t) => {
    const manifest = bookOf((page) => ({
      body: page.plainFile(),
      thumbnail: [{ ...page.soundThumbnail(), height: undefined }],
    }));
    await downloads(SMALL).assertIn(await harness.open(t, TIFY, manifests.publish(manifest)), PAGE_COUNT);
    assert.doesNotMatch(warning(manifest, "thumbnail-missing-size"), /TIFY/);
  });

  it("Mirador avoids a thumbnail that is too large when its service lists sizes", async (t) => {
    const manifest = bookOf((page) => ({ body: page.plainFile(), thumbnail: [page.full("level0")] }));
    const visit = await harness.open(t, MIRADOR, manifests.publish(manifest));
    await downloads(LISTED_SIZES[0]).assertIn(visit, PAGE_COUNT);
  });
});

/** @param {(page: PageImages) => Content} content */
function bookOf(content) {
  const contents = pages.map((_, index) => content(new PageImages(images.origin, index + 1)));
  return writeManifest(manifests.newId(), "Three pages", contents);
}

/**
 * The message of the first warning of this rule, which the manifest must raise.
 * @param {Manifest} manifest
 * @param {string} rule
 */
function warning(manifest, rule) {
  const findings = check(manifest);
  const found = findings.find((finding) => finding.rule === rule && finding.severity === "warning");
  assert.ok(found, `no ${rule} warning among: ${findings.map((finding) => finding.rule).join(", ")}`);
  return found.message;
}
