// @ts-check
// The instruments can say no: otherwise the other tests would pass whatever the viewers did.
import assert from "node:assert/strict";
import { after, it } from "node:test";
import sharp from "sharp";
import { drawPages, PAGE_SIZE } from "./fixtures/book.js";
import { startImageServer } from "./fixtures/image-server.js";
import { startHarness } from "./harness/index.js";
import { listen, LOOPBACK } from "./harness/loopback.js";
import { measurePage } from "./harness/pixels.js";
import { TIFY } from "./harness/viewers.js";
import { eventually } from "./harness/wait.js";

const pages = await drawPages(2);
const images = await startImageServer(pages);
after(images.close);

it("a page is as large as a photograph", async () => {
  const { width, height } = await sharp(pages[0]).metadata();
  assert.deepEqual({ width, height }, PAGE_SIZE);
  assert.ok(pages[0].length > 1e6 && pages[0].length < 3e6, `${pages[0].length} bytes`);
});

it("a page is found on screen, and is not mistaken for its neighbour or the background", async () => {
  const screen = await sharp(pages[1]).resize(90, 120).extend({ left: 60, top: 30, background: "grey" }).png().toBuffer();
  assert.deepEqual(await measurePage(screen, 2), { width: 90, height: 120 });
  assert.deepEqual(await measurePage(screen, 1), { width: 0, height: 0 });
});

it("the image server cuts what its level offers", async () => {
  for (const [path, expected] of [
    ["level1/1/full/90,", "90×120"],
    ["level1/1/full/,120", "90×120"],
    ["level1/1/square/50,60", "50×60"],
    ["level1/1/2900,3800,512,512/max", "100×200"],
    ["level0/1/full/252,336", "252×336"],
    ["level0/1/2048,2048,952,1952/238,488", "238×488"],
  ]) {
    const response = await fetch(`${images.origin}/${path}/0/default.jpg`);
    const { width, height } = await sharp(await response.arrayBuffer()).metadata();
    assert.equal(`${width}×${height}`, expected, path);
  }
});

it("the image server refuses everything else", async () => {
  for (const [path, status] of [
    ["level1/1/full/full/0/default.jpg", 400],
    ["level1/1/full/!90,90/0/default.jpg", 400],
    ["level1/1/full/pct:10/0/default.jpg", 400],
    ["level1/1/full/3001,/0/default.jpg", 400],
    ["level1/1/full/,/0/default.jpg", 400],
    ["level1/1/3000,0,10,10/max/0/default.jpg", 400],
    ["level1/1/full/90,/90/default.jpg", 400],
    ["level1/1/full/90,/0/default.png", 400],
    ["level0/1/full/252,/0/default.jpg", 404],
    ["level1/3/info.json", 404],
    ["plain/3.jpg", 404],
  ]) {
    assert.equal((await fetch(`${images.origin}/${path}`)).status, status, String(path));
  }
});

it("a request to any host but the loopback address is blocked", async (t) => {
  let reached = false;
  const server = await listen(() => {
    reached = true;
    return { status: 404 };
  });
  const harness = await startHarness();
  try {
    // Another name for this test's own server, so that nothing leaves the machine if blocking fails.
    const manifestUrl = `${server.origin.replace(LOOPBACK, "localhost")}/manifest.json`;
    await t.test("TIFY cannot load a manifest from it", async (inner) => {
      const { traffic } = await harness.open(inner, TIFY, manifestUrl);
      await eventually(async () => assert.ok(traffic.blocked.includes(manifestUrl)));
      assert.equal(reached, false);
    });
  } finally {
    server.close();
    await harness.close();
  }
});
