//! Answer IIIF Content Search 1 and 2, from an index in memory or from any search engine.
