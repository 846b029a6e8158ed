// @ts-check
import assert from "node:assert/strict";
import { PAGE_SIZE } from "../fixtures/book.js";
import { measurePage } from "./pixels.js";
import { eventually } from "./wait.js";

/** @import { Locator, Page } from "playwright-core" */
/** @import { ImageRequest, Traffic } from "./traffic.js" */
/** @import { Viewer } from "./viewers.js" */

/**
 * What a thumbnail's `<img>` asked for and got. `width` is the file's, and 0 if it is broken.
 * @typedef {ImageRequest & { width: number }} Thumbnail
 */

const SMALLEST_MAIN_IMAGE = 300;
const SMALLEST_THUMBNAIL = 40;

/** One manifest, open in one viewer. */
export class Visit {
  /**
   * @param {Page} page
   * @param {Viewer} viewer
   * @param {Traffic} traffic
   */
  constructor(page, viewer, traffic) {
    this.page = page;
    this.viewer = viewer;
    this.traffic = traffic;
  }

  /** @param {string} label */
  assertLabelShows(label) {
    return eventually(async () => {
      const element = this.page.locator(this.viewer.label).filter({ visible: true }).first();
      // TIFY joins short words with no-break spaces.
      assert.equal((await element.innerText()).replaceAll("\u00a0", " "), label);
    });
  }

  /** The first page must be on screen, large and uncropped. */
  assertFirstImageShows() {
    return eventually(async () => {
      const canvas = this.page.locator(".openseadragon-canvas").first();
      const { width, height } = await this.#measure(canvas, 1);
      const seen = `the first image shows at ${width}×${height}`;
      assert.ok(height >= SMALLEST_MAIN_IMAGE, seen);
      assert.ok(Math.abs(width / height - PAGE_SIZE.width / PAGE_SIZE.height) < 0.03, seen);
    });
  }

  /**
   * This page must be on screen, and large. It may be cropped, as Universal Viewer does when its search box comes late.
   * @param {number} page from 1
   */
  assertImageShows(page) {
    return eventually(async () => {
      const { width, height } = await this.#measure(this.page.locator(".openseadragon-canvas").first(), page);
      assert.ok(Math.min(width, height) >= SMALLEST_MAIN_IMAGE, `page ${page} shows at ${width}×${height}`);
    });
  }

  /**
   * Scrolls through the thumbnails, as they load lazily. Each that loads must put its own page's
   * pixels on screen; one that is broken is returned for the caller to judge.
   * @param {number} count
   * @param {Viewer["thumbnail"]} [selector]
   * @returns {Promise<Thumbnail[]>}
   */
  async browseThumbnails(count, selector = this.viewer.thumbnail) {
    const thumbnails = [];
    for (let page = 1; page <= count; page++) {
      const place = this.page.locator(selector(page));
      thumbnails.push(await eventually(() => this.#lookAtThumbnail(place, page)));
    }
    return thumbnails;
  }

  /**
   * @param {Locator} place
   * @param {number} page
   * @returns {Promise<Thumbnail>}
   */
  async #lookAtThumbnail(place, page) {
    const image = await place.evaluate((element) => {
      element.scrollIntoView({ behavior: "instant", block: "nearest", inline: "center" });
      const img = element.querySelector("img");
      return img?.complete ? { url: img.src, width: img.naturalWidth } : undefined;
    });
    assert.ok(image, `thumbnail ${page} has no image that finished loading`);
    const request = (await this.traffic.images()).find(({ url }) => url === image.url);
    assert.ok(request, `thumbnail ${page} was never requested: its source is ${image.url}`);

    if (image.width > 0) {
      const { width, height } = await this.#measure(place, page);
      assert.ok(Math.min(width, height) >= SMALLEST_THUMBNAIL, `thumbnail ${page} shows at ${width}×${height}`);
    }
    return { ...request, width: image.width };
  }

  /**
   * @param {Locator} element
   * @param {number} page
   */
  async #measure(element, page) {
    const clip = await element.boundingBox();
    assert.ok(clip, `${element} is not visible`);
    return measurePage(await this.page.screenshot({ clip, caret: "initial" }), page);
  }
}
