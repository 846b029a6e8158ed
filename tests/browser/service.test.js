// @ts-check
// The example service's command line. `cargo test` covers what it serves.
import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { it } from "node:test";
import { startExampleService } from "./fixtures/sdk.js";
import { fetchJson } from "./harness/fetch-json.js";
import { eventually } from "./harness/wait.js";

it("without a folder, the service publishes a sample book at its own address", async (t) => {
  const { origin, close } = await startExampleService();
  t.after(close);
  const collection = await fetchJson(`${origin}/collection.json`);
  assert.equal(collection.id, `${origin}/collection.json`);
  assert.equal((await fetchJson(collection.items[0].id)).items.length, 4);
});

it("with --base-url, ids start with that URL", async (t) => {
  const { origin, close } = await startExampleService("--base-url", "https://example.org/iiif/");
  t.after(close);
  assert.equal((await fetchJson(`${origin}/collection.json`)).id, "https://example.org/iiif/collection.json");
});

it("the service removes its tiles when it is stopped", async (t) => {
  const usual = tmpdir();
  const temporary = mkdtempSync(join(usual, "iiif-service-"));
  process.env.TMPDIR = temporary;
  t.after(() => {
    process.env.TMPDIR = usual;
    rmSync(temporary, { recursive: true });
  });
  const { close } = await startExampleService();
  const made = readdirSync(temporary);
  close();
  assert.equal(made.length, 1);
  await eventually(async () => assert.deepEqual(readdirSync(temporary), []));
});
