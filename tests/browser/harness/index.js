// @ts-check
import { launchChromium } from "./chromium.js";
import { outputPath } from "./output.js";
import { watchTraffic } from "./traffic.js";
import { startViewerServer } from "./viewer-server.js";
import { Visit } from "./visit.js";
import { PATIENCE_MS } from "./wait.js";

/** @import { TestContext } from "node:test" */
/** @import { Viewer } from "./viewers.js" */

/** Starts Chromium and the server of the viewers' bundles. */
export async function startHarness() {
  const browser = await launchChromium();
  const server = await startViewerServer();

  const addressOf = (/** @type {Viewer} */ viewer) => `${server.origin}/${viewer.slug}/`;

  return {
    addressOf,

    /**
     * @param {TestContext} test
     * @param {Viewer} viewer
     * @param {string} manifestUrl
     */
    open(test, viewer, manifestUrl) {
      return this.openLink(test, viewer, `${addressOf(viewer)}?${new URLSearchParams({ manifest: manifestUrl })}`);
    },

    /**
     * Opens a link to a viewer in a fresh profile. When the test ends, passed or failed, a screenshot
     * named after it is saved.
     * @param {TestContext} test
     * @param {Viewer} viewer
     * @param {string} link
     */
    async openLink(test, viewer, link) {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, serviceWorkers: "block" });
      page.setDefaultTimeout(PATIENCE_MS);
      test.after(async () => {
        const name = test.name.toLowerCase().replace(/[^a-z0-9]+/g, "-");
        await page.screenshot({ path: outputPath(`${name}.png`) }).finally(() => page.close());
      });
      // Universal Viewer asks `/images/` for button icons that it does not ship, whatever the manifest.
      const traffic = await watchTraffic(page, [addressOf(viewer), `${server.origin}/images/`]);
      await page.goto(link);
      return new Visit(page, viewer, traffic);
    },

    async close() {
      server.close();
      await browser.close();
    },
  };
}
