// @ts-check
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { listen } from "./loopback.js";
import { VIEWERS } from "./viewers.js";

const PAGES = fileURLToPath(new URL("pages", import.meta.url));
const PACKAGES = fileURLToPath(new URL("../node_modules", import.meta.url));

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** Serves each viewer's page at `/SLUG/`, with its package's `dist` folder beneath it. */
export function startViewerServer() {
  return listen(async (url) => {
    const [, slug, ...rest] = url.pathname.split("/");
    const viewer = VIEWERS.find((candidate) => candidate.slug === slug);
    if (!viewer) return { status: 404 };
    const path = rest.join("/");
    const file = path ? join(PACKAGES, viewer.npmPackage, "dist", path) : join(PAGES, `${slug}.html`);
    return readFile(file).then(
      (body) => ({ status: 200, type: MEDIA_TYPES[extname(file)], body }),
      () => ({ status: 404 }),
    );
  });
}
