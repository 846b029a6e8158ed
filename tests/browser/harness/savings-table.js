// @ts-check

/**
 * What a viewer asked for to show all the thumbnails of a book.
 * @typedef {object} Cost
 * @property {number} bytes of the thumbnails
 * @property {number} infos how many info.json files it fetched
 * @property {number} scaled how many thumbnails were of a size that the server does not list as ready
 */

const HEADINGS = ["Viewer", "Thumbnail bytes", "info.json requests", "Thumbnails scaled on demand"];

/** Each viewer's cost without declared thumbnails, and with derived ones. */
export class SavingsTable {
  /** @type {Map<string, { undeclared?: Cost, derived?: Cost }>} */
  #rows = new Map();

  /**
   * @param {string} viewer
   * @param {"undeclared" | "derived"} book
   * @param {Cost} cost
   */
  record(viewer, book, cost) {
    this.#rows.set(viewer, { ...this.#rows.get(viewer), [book]: cost });
  }

  toMarkdown() {
    const rows = [...this.#rows].map(([viewer, { undeclared, derived }]) => {
      const both = (/** @type {(cost: Cost) => string | number} */ cell) =>
        [undeclared, derived].map((cost) => (cost ? cell(cost) : "not measured")).join(" → ");
      return [viewer, both(({ bytes }) => `${Math.round(bytes / 1000)} kB`), both(({ infos }) => infos), both(({ scaled }) => scaled)];
    });
    const rule = HEADINGS.map((_, index) => (index === 0 ? "---" : "--:"));
    return [HEADINGS, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  }
}
