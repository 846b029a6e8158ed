// @ts-check
// A site from `iiif publish --search` works behind nginx, as docs/hosting.md sets it up.
import assert from "node:assert/strict";
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { after, before, it } from "node:test";
import sharp from "sharp";
import { iiif, serveSite } from "../browser/fixtures/sdk.js";
import { freePort, LOOPBACK } from "../browser/harness/loopback.js";
import { startNginx } from "./fixtures/nginx.js";
import { follow } from "./fixtures/programs.js";

const BOOKS = ["atlas", "Häfen und Küsten", "港の本", "a+b (c) & 'd', e; f=g@h", "[1] no #2? 50%20"];
const WORD = "Möwe";
const ALTO = `<alto><Layout><Page WIDTH="1200" HEIGHT="600"><TextLine HPOS="40" VPOS="50" WIDTH="70" HEIGHT="30">
  <String CONTENT="${WORD}" HPOS="40" VPOS="50" WIDTH="70" HEIGHT="30"/></TextLine></Page></Layout></alto>`;
const TYPES = new Map([[".json", "application/json"], [".jpg", "image/jpeg"], [".xml", "text/xml"], [".html", "text/html"]]);

const root = mkdtempSync(join(tmpdir(), "iiif-hosting-"));
const [scans, site] = [join(root, "scans"), join(root, "site")];
const port = await freePort();
const base = `http://${LOOPBACK}:${port}/iiif`;

/** @type {{ close: () => unknown }[]} */
const servers = [];
before(async () => {
  // Started by root, nginx reads the files as another user.
  chmodSync(root, 0o755);
  for (const book of BOOKS) {
    mkdirSync(join(scans, book), { recursive: true });
    await sharp({ create: { width: 1200, height: 600, channels: 3, background: "teal" } }).toFile(join(scans, book, "page 1.png"));
    writeFileSync(join(scans, book, "page 1.xml"), ALTO);
  }
  iiif("publish", "--search", "--base-url", base, "--out", site, scans);
  const search = await serveSite(site, "--base-url", base);
  servers.push(search);
  servers.push(await startNginx(root, port, site, search.origin));
});
after(async () => {
  await Promise.all(servers.map((server) => server.close()));
  rmSync(root, { recursive: true });
});

/**
 * Every answer must be open to other sites. A header that is sent twice reads `*, *`, which browsers refuse.
 * @param {string} url
 * @param {RequestInit} [request]
 */
async function ask(url, request) {
  assert.ok(url.startsWith(`${base}/`), url);
  const response = await fetch(url, { redirect: "manual", ...request });
  assert.equal(response.headers.get("access-control-allow-origin"), "*", `${url} answered ${response.status}`);
  return response;
}

/** @param {string} url */
async function json(url) {
  const response = await ask(url);
  assert.equal(response.status, 200, url);
  return response.json();
}

/** @param {boolean} hidden whether to list the publisher's records, or all other files */
function files(hidden) {
  const all = readdirSync(site, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = all.map((entry) => join(entry.parentPath, entry.name).slice(site.length));
  const url = (/** @type {string} */ path) => base + path.split("/").map(encodeURIComponent).join("/");
  return paths.filter((path) => path.includes("/.") === hidden).map((path) => ({ file: site + path, url: url(path) }));
}

it("every document, tile and OCR file is served whole, with its media type", async () => {
  assert.deepEqual(new Set(files(false).map(({ file }) => extname(file))), new Set(TYPES.keys()));
  for (const { file, url } of files(false)) {
    const response = await ask(url);
    assert.deepEqual([response.status, response.headers.get("content-type")], [200, TYPES.get(extname(file))], url);
    assert.ok(readFileSync(file).equals(Buffer.from(await response.arrayBuffer())), url);
  }
  assert.equal(await (await ask(`${base}/`)).text(), readFileSync(join(site, "index.html"), "utf8"));
});

it("`iiif check --follow` has nothing to report", async () => {
  const { status, findings, stderr } = await follow([`${base}/collection.json`]);
  assert.deepEqual([status, findings], [0, []], stderr);
});

it("the publisher's records are hidden", async () => {
  assert.ok(files(true).length > BOOKS.length);
  for (const { url } of files(true)) assert.equal((await ask(url)).status, 404, url);
});

it("a browser may ask for a profile, which takes a preflight request", async () => {
  const headers = { Origin: "https://viewer.example.org", "Access-Control-Request-Method": "GET", "Access-Control-Request-Headers": "accept" };
  for (const path of ["manifest.json", "page%201.png/info.json", "manifest.json/2?q=a"]) {
    const response = await ask(`${base}/atlas/${path}`, { method: "OPTIONS", headers });
    assert.ok(response.ok, `${path} answered ${response.status}`);
    assert.match(response.headers.get("access-control-allow-headers") ?? "", /^\*$|accept/i);
  }
});

for (const book of BOOKS) {
  it(`the book "${book}" is searched at the services that it declares`, async () => {
    /** @type {{ items: { id: string, label: { none: string[] } }[] }} */
    const { items } = await json(`${base}/collection.json`);
    const manifest = await json(items.find(({ label }) => label.none[0] === book)?.id ?? assert.fail("it is not listed"));
    const [two, one] = manifest.service;
    const [query, target] = [`?q=${encodeURIComponent(WORD)}&page=1`, `${manifest.items[0].id}#xywh=40,50,70,30`];

    const [page, list] = [await json(two.id + query), await json(one["@id"] + query)];
    assert.deepEqual([page.id, page.items[0].target], [two.id + query, target]);
    assert.deepEqual([list["@id"], list.resources[0].on], [one["@id"] + query, target]);
    assert.equal((await json(`${two.service[0].id}?q=mo`)).items[0].value.toLowerCase(), WORD.toLowerCase());
  });
}
