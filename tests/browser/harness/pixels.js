// @ts-check
import sharp from "sharp";
import { pageOfColour } from "../fixtures/book.js";

/** Share of a row or column that must have a page's hue; keeps out coloured text and borders. */
const LINE_SHARE = 0.2;

/**
 * How large a page of the book appears in a screenshot: 0×0 if it does not.
 * @param {Buffer} screenshot
 * @param {number} page from 1
 */
export async function measurePage(screenshot, page) {
  const { data, info } = await sharp(screenshot).raw().toBuffer({ resolveWithObject: true });
  const columns = new Uint32Array(info.width);
  const rows = new Uint32Array(info.height);
  for (let y = 0, at = 0; y < info.height; y++) {
    for (let x = 0; x < info.width; x++, at += info.channels) {
      if (pageOfColour(data[at], data[at + 1], data[at + 2]) !== page) continue;
      columns[x]++;
      rows[y]++;
    }
  }
  return {
    width: columns.filter((count) => count > info.height * LINE_SHARE).length,
    height: rows.filter((count) => count > info.width * LINE_SHARE).length,
  };
}
