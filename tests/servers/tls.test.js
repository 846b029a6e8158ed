// @ts-check
// HTTPS, with a certificate that is made for the test.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, it } from "node:test";
import { listen, LOOPBACK } from "../browser/harness/loopback.js";
import { follow } from "./fixtures/programs.js";

const folder = mkdtempSync(join(tmpdir(), "iiif-tls-"));
const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test".split(" ");
const extensions = ["-addext", `subjectAltName=IP:${LOOPBACK}`, "-addext", "basicConstraints=CA:FALSE"];
execFileSync("openssl", [...request, ...extensions, "-keyout", key, "-out", cert], { stdio: "ignore" });

const secure = createServer({ key: readFileSync(key), cert: readFileSync(cert) }).listen(0, LOOPBACK);
await once(secure, "listening");
const origin = `https://${LOOPBACK}:${/** @type {import("node:net").AddressInfo} */ (secure.address()).port}`;

/** @param {string} path */
const collection = (path) =>
  JSON.stringify({
    "@context": "http://iiif.io/api/presentation/3/context.json",
    id: origin + path,
    type: "Collection",
    label: { en: ["Test"] },
    items: [],
  });
const plain = await listen((url) => ({ status: 200, body: collection(url.pathname) }));
secure.on("request", ({ url = "" }, response) => {
  response.setHeader("Access-Control-Allow-Origin", "*");
  if (url === "/moved") response.writeHead(302, { Location: plain.origin + url }).end();
  else response.end(collection(url));
});

after(() => {
  plain.close();
  secure.close();
  secure.closeAllConnections();
  rmSync(folder, { recursive: true });
});

/** @param {string[]} args */
async function rulesWithTrust(...args) {
  const { status, findings, stderr } = await follow(["--allow", "missing-collection-thumbnail", ...args], { SSL_CERT_FILE: cert });
  assert.equal(status, 0, stderr);
  return findings.map(({ rule }) => rule);
}

it("a document is fetched over HTTPS", async () => {
  assert.deepEqual(await rulesWithTrust(`${origin}/all`), []);
});

it("a certificate that the system does not trust is refused", async () => {
  const { status, stderr } = await follow([`${origin}/all`]);
  assert.equal(status, 2);
  assert.match(stderr, /certificate/i);
});

it("a redirect from HTTPS to HTTP is reported", async () => {
  assert.deepEqual(await rulesWithTrust("--allow-private", `${origin}/moved`), ["insecure-redirect"]);
});
