// @ts-check

/**
 * @typedef {object} Viewer
 * @property {string} name as the warnings spell it
 * @property {string} slug names its file in `pages/`
 * @property {string} npmPackage
 * @property {string} label selects the Manifest's label
 * @property {string} [infoButton] selects the button that shows summary and metadata, if they start hidden
 * @property {(page: number) => string} thumbnail selects the place of a page's thumbnail, from 1
 */

/** @type {Viewer} */
export const MIRADOR = {
  name: "Mirador",
  slug: "mirador",
  npmPackage: "mirador",
  label: ".mirador-window-top-bar h2",
  infoButton: '.mirador-window-menu-btn[aria-label="Toggle sidebar"]',
  thumbnail: (page) => `.mirador-thumbnail-nav-container[aria-colindex="${page}"]`,
};

/** @type {Viewer} */
export const UNIVERSAL_VIEWER = {
  name: "Universal Viewer",
  slug: "universal-viewer",
  npmPackage: "universalviewer",
  label: ".centerPanel h1.title",
  infoButton: ".rightPanel .expandButton",
  thumbnail: (page) => `.thumbsView .thumb >> nth=${page - 1}`,
};

/**
 * Universal Viewer's second set of thumbnails, which `button.gallery` opens.
 * @type {Viewer["thumbnail"]}
 */
export const galleryThumbnail = (page) => `.galleryView .thumb >> nth=${page - 1}`;

/** @type {Viewer} */
export const CLOVER = {
  name: "Clover",
  slug: "clover",
  npmPackage: "@samvera/clover-iiif",
  label: ".clover-viewer-header .label",
  thumbnail: (page) => `[data-testid="media-thumbnail"][data-canvas="${page - 1}"]`,
};

/** @type {Viewer} */
export const TIFY = {
  name: "TIFY",
  slug: "tify",
  npmPackage: "tify",
  label: ".tify-header-title",
  infoButton: '.tify-header-button:has-text("Info")',
  // By the number in its caption, as TIFY drops the rows that have scrolled away.
  thumbnail: (page) => `.tify-thumbnails-item:has(.tify-page-name > :first-child:text-matches("^${page}[^0-9]"))`,
};

export const VIEWERS = [MIRADOR, UNIVERSAL_VIEWER, CLOVER, TIFY];
