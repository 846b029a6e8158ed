// @ts-check

/** @typedef {"served" | "undeclared" | "level1"} Column */

const HEADINGS = ["Viewer", "Plain files, with thumbnails", "Same, no thumbnails", "Ratio", "Level 1, `auto_thumbnails()`"];

/** The bytes that each viewer downloads for the thumbnails of a whole book. */
export class ByteTable {
  /** @type {Map<string, Partial<Record<Column, number | "broken">>>} */
  #rows = new Map();

  /**
   * @param {string} viewer
   * @param {Column} column
   * @param {number | "broken"} bytes
   */
  record(viewer, column, bytes) {
    this.#rows.set(viewer, { ...this.#rows.get(viewer), [column]: bytes });
  }

  toMarkdown() {
    const rows = [...this.#rows].map(([viewer, { served, undeclared, level1 }]) => {
      const comparable = typeof served === "number" && typeof undeclared === "number";
      const ratio = comparable ? `${Math.round(undeclared / served)}×` : "–";
      return [viewer, cell(served), cell(undeclared), ratio, cell(level1)];
    });
    const rule = HEADINGS.map((_, index) => (index === 0 ? "---" : "--:"));
    return [HEADINGS, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  }
}

/** @param {number | "broken" | undefined} bytes */
function cell(bytes) {
  if (typeof bytes !== "number") return bytes ?? "not measured";
  return `${Math.round(bytes / 1000).toLocaleString("en")} kB`;
}
