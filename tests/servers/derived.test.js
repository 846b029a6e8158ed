// @ts-check
// Every URL that the SDK derives answers with the size that it declared, or `--follow` says that it does not.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import sharp from "sharp";
import { fetchJson } from "../browser/harness/fetch-json.js";
import { dzsave } from "./fixtures/dzsave.js";
import { startIipImage } from "./fixtures/iipimage.js";
import { publish, SHAPES } from "./fixtures/images.js";
import { processor } from "./fixtures/processor.js";
import { addThumbnails, follow } from "./fixtures/programs.js";

/** @import { Finding, Image } from "./fixtures/programs.js" */

const SERVERS = [
  { name: "IIPImage", start: startIipImage, isStatic: false },
  { name: "iiif-processor", start: processor(), isStatic: false },
  { name: "iiif-processor with a limit", start: processor({ width: 1000, height: 1000 }), isStatic: false },
  { name: "vips dzsave --layout iiif", start: dzsave("iiif"), isStatic: true },
  { name: "vips dzsave --layout iiif3", start: dzsave("iiif3"), isStatic: true },
];

const NOT_AS_DECLARED = ["broken-link", "link-unreachable", "link-is-html", "served-format-mismatch", "served-size-mismatch"];

for (const { name, start, isStatic } of SERVERS) {
  describe(name, () => {
    /** @type {Awaited<ReturnType<typeof publish>>} */
    let site;
    /** @type {Finding[]} */
    let findings;
    before(async () => {
      site = await publish(start);
      const result = await follow([site.book.id]);
      assert.ok(result.status <= 1, result.stderr);
      findings = result.findings;
    });
    after(() => site?.close());

    Object.keys(SHAPES).forEach((shape, index) => {
      it(`the ${shape} image is served as declared, or reported`, async (t) => {
        const canvas = site.book.items[index];
        const images = { "items/0/items/0/body": canvas.items[0].items[0].body, "thumbnail/0": canvas.thumbnail?.[0] };
        if (!isStatic) assert.ok(images["thumbnail/0"], "no thumbnail was derived");

        for (const [place, image] of Object.entries(images)) {
          if (!image) continue;
          const own = new RegExp(`^/items/${index}/${place}/(id|format|width|height)$`);
          const reported = findings.filter(({ rule, pointer }) => NOT_AS_DECLARED.includes(rule) && own.test(pointer));
          const fault = await faultOf(image);
          if (fault) t.diagnostic(`${image.id} ${fault}`);
          assert.equal(reported.length > 0, Boolean(fault), `${image.id} ${fault}: ${JSON.stringify(reported)}`);
          if (!isStatic && place === "thumbnail/0") assert.equal(fault, undefined);
        }
      });
    });

    it("every link is tried, and each info.json agrees with the document", () => {
      const unwanted = ["link-not-followed", "image-info-mismatch", "invalid-image-info", "missing-cors", "id-not-address"];
      assert.deepEqual(findings.filter(({ rule }) => unwanted.includes(rule)), []);
    });

    if (isStatic) {
      it("--map finds in the folder what --follow finds on the server", async () => {
        const mapped = await follow(["--map", `${site.origin}=${site.folder}`, join(site.folder, "book.json")]);
        const gist = (/** @type {Finding[]} */ list) => list.map(({ rule, pointer, message }) => [rule, pointer, message]);
        assert.deepEqual(gist(mapped.findings), gist(findings));
      });

      it("thumbnails --fetch finds the tile that holds each whole image", async () => {
        for (const { thumbnail } of (await addThumbnails(`${site.origin}/bare.json`)).items) {
          assert.ok(thumbnail, "no thumbnail was derived");
          assert.equal(await faultOf(thumbnail[0]), undefined, thumbnail[0].id);
        }
      });
    } else {
      // With a limit, iiif-processor 7.0.0 shrinks a tile by as much as it would shrink the whole image.
      it("the first tile of each image is served as listed, or reported", async (t) => {
        const reported = findings.filter(({ pointer }) => pointer.endsWith("/service/0")).map(({ message }) => message);
        const faulty = [];
        for (const service of site.services) {
          const tile = await firstTile(service);
          const fault = await faultOf(tile);
          if (fault) t.diagnostic(`${tile.id} ${fault}`);
          if (fault) faulty.push(tile.id);
        }
        assert.deepEqual(reported.map((message) => message.split('"')[1]).sort(), faulty.sort());
      });
    }
  });
}

/**
 * Downloads and decodes the image, as a second opinion.
 * @param {Image} image
 * @returns {Promise<string | undefined>}
 */
async function faultOf(image) {
  const response = await fetch(image.id);
  if (!response.ok) return `answers ${response.status}`;
  const { info } = await sharp(Buffer.from(await response.arrayBuffer())).raw().toBuffer({ resolveWithObject: true });
  // A server may round the side that it works out either way.
  const slack = /\/(max|full)\/0\/default/.test(image.id) ? 0 : 1;
  const differs = Math.abs(info.width - image.width) > slack || Math.abs(info.height - image.height) > slack;
  return differs ? `is ${info.width}×${info.height}, not ${image.width}×${image.height}` : undefined;
}

/**
 * @param {string} service
 * @returns {Promise<Image>}
 */
async function firstTile(service) {
  const info = await fetchJson(`${service}/info.json`);
  const [width, height] = [info.width, info.height].map((side) => Math.min(side, info.tiles[0].width));
  return { id: `${service}/0,0,${width},${height}/${width},${info.id ? height : ""}/0/default.jpg`, width, height };
}
