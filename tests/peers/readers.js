// @ts-check
// What other people's libraries see in a document. Each throws if it refuses one.
import { parseAnnotation } from "@allmaps/annotation";
import { normalize } from "@iiif/parser";
import manifesto from "manifesto.js";

/**
 * One thing that a reader sees: its kind, and what tells it from others.
 * @typedef {[kind: string, ...details: unknown[]]} Fact
 */

/** @type {Record<string, (json: string) => Fact[]>} */
export const readers = {
  "manifesto.js": (json) => {
    const resource = manifesto.parseManifest(json);
    if (resource instanceof manifesto.Collection) return resource.items.map((member) => ["member", member.id]);
    if (!(resource instanceof manifesto.Manifest)) throw new Error("no Manifest or Collection");
    const canvases = resource.getSequences()[0]?.getCanvases() ?? [];
    return canvases.flatMap((canvas, position) => [
      fact("canvas", position, canvas.id),
      ...sizeOf(position, canvas.getWidth(), canvas.getHeight(), canvas.getDuration()),
      ...[...canvas.getContent(), ...canvas.getAnnotations().flatMap((page) => page.getAnnotations())].flatMap((annotation) =>
        annotation.getBody().flatMap((body) => [
          fact("content", position, body.id),
          ...body.getServices().map((service) => fact("service", position, service.id)),
        ]),
      ),
    ]);
  },

  "@iiif/parser": (json) => {
    /** @type {Record<string, Record<string, any>>} */
    const { Manifest, Canvas, Annotation, ContentResource } = normalize(JSON.parse(json)).entities;
    /** @type {(reference: any) => Fact[]} */
    const contentOf = (reference) => {
      const body = ContentResource[(reference.source ?? reference).id];
      if (body?.type === "Choice") return body.items.flatMap(contentOf);
      return body ? [fact("content", body.value ?? body.id)] : [];
    };
    /** @type {{ id: string }[]} */
    const canvases = Object.values(Manifest).flatMap((manifest) => manifest.items);
    return [
      ...canvases.flatMap(({ id }, position) => [
        fact("canvas", position, id),
        ...sizeOf(position, Canvas[id]?.width, Canvas[id]?.height, Canvas[id]?.duration),
      ]),
      ...Object.values(Annotation).flatMap((annotation) => [annotation.body ?? []].flat().flatMap(contentOf)),
    ];
  },

  "@allmaps/annotation": (json) =>
    parseAnnotation(JSON.parse(json)).map((map) => fact("map", map.resource.id, map.gcps, map.resourceMask)),
};

/**
 * White space around an id does not count, and neither does an id that the reader made up.
 * @param {string} kind
 * @param {unknown[]} details
 * @returns {Fact}
 */
function fact(kind, ...details) {
  return [kind, ...details.map((it) => (typeof it === "string" ? it.trim().replace(/^vault:.*/, "") : it))];
}

/**
 * @param {number} position
 * @param {unknown[]} extents
 */
function sizeOf(position, ...extents) {
  return extents.flatMap((extent, axis) => (Number(extent) > 0 ? [fact("extent", position, axis, Number(extent))] : []));
}
