// @ts-check
import { LOOPBACK } from "./loopback.js";

/** @import { Page, Request } from "playwright-core" */

/**
 * @typedef {object} ImageRequest
 * @property {string} url
 * @property {number} status 0 if no response reached the page
 * @property {number} bytes of the response's body
 */

/**
 * @typedef {object} Traffic
 * @property {() => Promise<ImageRequest[]>} images every image request so far, once each has ended
 * @property {Set<string>} infos the URLs of the info.json files asked for so far
 * @property {string[]} blocked URLs that were not on loopback
 */

/**
 * Keeps a page on loopback, and records the images that it asks for.
 * @param {Page} page
 * @param {string[]} iconFolders URL prefixes of the viewer's own images, which are left out
 * @returns {Promise<Traffic>}
 */
export async function watchTraffic(page, iconFolders) {
  /** @type {string[]} */
  const blocked = [];
  /** @type {Request[]} */
  const requests = [];
  /** @type {Set<string>} */
  const infos = new Set();

  await page.context().route(
    (url) => url.hostname !== LOOPBACK,
    (route) => {
      blocked.push(route.request().url());
      return route.abort("blockedbyclient");
    },
  );
  page.on("request", (request) => {
    const url = new URL(request.url());
    const isIcon = iconFolders.some((folder) => url.href.startsWith(folder));
    if (request.resourceType() === "image" && url.hostname === LOOPBACK && !isIcon) requests.push(request);
    if (url.pathname.endsWith("/info.json")) infos.add(url.href);
  });

  return {
    blocked,
    infos,
    async images() {
      const outcomes = await Promise.all(requests.map(outcome));
      return outcomes.filter((request) => request !== undefined);
    },
  };
}

/**
 * @param {Request} request
 * @returns {Promise<ImageRequest | undefined>} nothing if the viewer withdrew it unanswered
 */
async function outcome(request) {
  const url = request.url();
  const response = await request.response();
  if (!response) {
    return request.failure()?.errorText === "net::ERR_ABORTED" ? undefined : { url, status: 0, bytes: 0 };
  }
  const declared = response.headers()["content-length"];
  const bytes = declared ? Number(declared) : (await request.sizes()).responseBodySize;
  return { url, status: response.status(), bytes };
}
