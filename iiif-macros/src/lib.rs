//! Compile-time checking of IIIF manifests. Use it through `iiif-builder`.
