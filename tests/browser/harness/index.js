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

  return {
    /**
     * Opens a manifest in a fresh profile. When the test ends, passed or failed, a screenshot
     * named after it is saved.
     * @param {TestContext} test
     * @param {Viewer} viewer
     * @param {string} manifestUrl
     */
    async open(test, viewer, manifestUrl) {
      const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, serviceWorkers: "block" });
      page.setDefaultTimeout(PATIENCE_MS);
      test.after(async () => {
        const name = test.name.toLowerCase().replace(/[^a-z0-9]+/g, "-");
        await page.screenshot({ path: outputPath(`${name}.png`) }).finally(() => page.close());
      });
      const viewerUrl = `${server.origin}/${viewer.slug}/`;
      // Universal Viewer asks `/images/` for button icons that it does not ship, whatever the manifest.
      const traffic = await watchTraffic(page, [viewerUrl, `${server.origin}/images/`]);
      await page.goto(`${viewerUrl}?${new URLSearchParams({ manifest: manifestUrl })}`);
      return new Visit(page, viewer, traffic);
    },

    async close() {
      server.close();
      await browser.close();
    },
  };
}
