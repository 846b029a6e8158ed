//! Image services: what they can serve, and the thumbnails that are derived from them.

mod bounds;
