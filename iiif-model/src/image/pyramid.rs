//! Tile arithmetic, as in the Image API's implementation notes and in OpenSeadragon.

use super::{Crop, Request, Scale, Version};
use crate::service::ImageService;
use crate::value::{Region, Size};

/// An image that is cut into tiles of one size, at any scale factor.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::image::{Pyramid, Version};
///
/// let pyramid = Pyramid::new((1000, 1500), (512, 512));
/// assert_eq!(Vec::from_iter(pyramid.scale_factors()), [1, 2, 4]);
/// assert_eq!(pyramid.size_at(4), (250, 375).into());
///
/// let paths = Vec::from_iter(pyramid.tiles(2).map(|tile| tile.request(Version::V3).to_string()));
/// assert_eq!(paths, ["0,0,1000,1024/500,512/0/default.jpg", "0,1024,1000,476/500,238/0/default.jpg"]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pyramid {
    full: Size,
    tile: Size,
}

/// One tile of a [`Pyramid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tile {
    /// Its left edge in the full image.
    pub x: u32,
    /// Its top edge in the full image.
    pub y: u32,
    /// How much of the full image it covers.
    pub region: Size,
    /// The size of its own picture.
    pub size: Size,
    full: Size,
}

impl Pyramid {
    /// For the sizes of the full image and of a tile. Here and in each method, a side or a factor of 0 counts as 1.
    pub fn new(full: impl Into<Size>, tile: impl Into<Size>) -> Self {
        let positive = |size: Size| Size::new(size.width.max(1), size.height.max(1));
        Self { full: positive(full.into()), tile: positive(tile.into()) }
    }

    /// 1, 2, 4 and so on, up to the first factor at which one tile covers the image.
    pub fn scale_factors(self) -> impl Iterator<Item = u32> + Clone {
        let next = move |factor: &u32| factor.checked_mul(2).filter(|_| self.grid(*factor) != (1, 1));
        std::iter::successors(Some(1), next)
    }

    /// The size of the whole image at a scale factor. Sides are rounded up.
    pub fn size_at(self, factor: u32) -> Size {
        reduced(self.full, factor)
    }

    /// The numbers of columns and of rows at a scale factor.
    pub fn grid(self, factor: u32) -> (u32, u32) {
        let level = self.size_at(factor);
        (level.width.div_ceil(self.tile.width), level.height.div_ceil(self.tile.height))
    }

    /// The tile in this column and row, which count from 0. `None` outside the [`grid`](Self::grid).
    pub fn tile(self, factor: u32, column: u32, row: u32) -> Option<Tile> {
        let span = |index: u32, tile: u32, whole: u32| {
            let step = tile.saturating_mul(factor.max(1));
            let start = step.checked_mul(index).filter(|start| *start < whole)?;
            Some((start, step.min(whole - start)))
        };
        let (x, width) = span(column, self.tile.width, self.full.width)?;
        let (y, height) = span(row, self.tile.height, self.full.height)?;
        let region = Size::new(width, height);
        Some(Tile { x, y, region, size: reduced(region, factor), full: self.full })
    }

    /// The tiles at a scale factor, row by row.
    pub fn tiles(self, factor: u32) -> impl Iterator<Item = Tile> {
        let (columns, rows) = self.grid(factor);
        (0..rows).flat_map(move |row| (0..columns).filter_map(move |column| self.tile(factor, column, row)))
    }

    /// The tile that holds this pixel of the full image.
    pub(super) fn tile_at(self, factor: u32, x: u32, y: u32) -> Option<Tile> {
        self.tile(factor, x / factor.max(1) / self.tile.width, y / factor.max(1) / self.tile.height)
    }
}

fn reduced(size: Size, factor: u32) -> Size {
    Size::new(size.width.div_ceil(factor.max(1)), size.height.div_ceil(factor.max(1)))
}

impl Tile {
    /// What OpenSeadragon asks a level 0 service of this version for. [`Request::url`] makes the address.
    pub fn request(self, version: Version) -> Request {
        let part = Region::pixels(self.x, self.y, self.region.width, self.region.height);
        let is_unscaled = match version {
            Version::V1 => false,
            // This holds also for a tile that is only as wide as the image.
            Version::V2 => self.size.width == self.full.width,
            Version::V3 => self.size == self.full,
        };
        let crop = if self.region == self.full { Crop::Full } else { part.into() };
        Request::new().crop(crop).scale(if is_unscaled { Scale::Max } else { version.scale_for(self.size) })
    }
}

impl ImageService {
    /// Each scale factor that its `tiles` list, with their pyramid. There are none unless it gives its size.
    pub fn pyramids(&self) -> impl Iterator<Item = (Pyramid, u32)> + Clone {
        self.tiles.iter().flat_map(|tiles| {
            let sizes = self.size().zip(Size::of(tiles.width, tiles.height.or(tiles.width)));
            let pyramid = sizes.map(|(full, tile)| Pyramid::new(full, tile));
            tiles.scale_factors.iter().filter_map(move |factor| pyramid.zip(factor.get()))
        })
    }

    /// The sizes of the tiles that each cover the whole image.
    #[doc(hidden)]
    pub fn whole_image_tiles(&self) -> impl Iterator<Item = Size> + Clone {
        let whole = self.pyramids().filter(|(pyramid, factor)| pyramid.grid(*factor) == (1, 1));
        whole.map(|(pyramid, factor)| pyramid.size_at(factor))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn paths(full: (u32, u32), factor: u32, version: Version) -> Vec<String> {
        let tiles = Pyramid::new(full, (256, 256)).tiles(factor);
        tiles.map(|tile| tile.request(version).path(version).replace("/0/default.jpg", "")).collect()
    }

    #[test]
    fn tiles_have_the_names_that_openseadragon_asks_for() {
        use Version::*;
        assert_eq!(paths((513, 301), 2, V3), ["0,0,512,301/256,151", "512,0,1,301/1,151"]);
        assert_eq!(paths((513, 301), 2, V2), ["0,0,512,301/256,", "512,0,1,301/1,"]);
        assert_eq!(paths((513, 301), 4, V3), ["full/129,76"]);
        assert_eq!(paths((200, 300), 1, V3), ["0,0,200,256/200,256", "0,256,200,44/200,44"]);
        assert_eq!(paths((200, 300), 1, V2), ["0,0,200,256/full", "0,256,200,44/full"]);
        assert_eq!(paths((256, 100), 1, V3), ["full/max"]);
        assert_eq!(paths((256, 100), 1, V2), ["full/full"]);
        assert_eq!(paths((256, 100), 1, V1), ["full/256,/0/native.jpg"]);
    }

    #[test]
    fn the_factors_end_at_one_tile_whatever_the_sizes() {
        let count = |full, tile| Pyramid::new((full, 1), (tile, tile)).scale_factors().count();
        assert_eq!([count(256, 256), count(257, 256), count(512, 256), count(513, 256)], [1, 2, 2, 3]);
        assert_eq!([count(0, 0), count(u32::MAX, 1)], [1, 32]);
        assert_eq!(Pyramid::new((u32::MAX, 1), (u32::MAX, 0)).tiles(u32::MAX).count(), 1);
    }
}
