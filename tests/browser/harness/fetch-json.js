// @ts-check
import assert from "node:assert/strict";

/** @param {string} url */
export async function fetchJson(url) {
  const response = await fetch(url);
  assert.equal(response.status, 200, `${url} answered ${response.status}`);
  return response.json();
}
