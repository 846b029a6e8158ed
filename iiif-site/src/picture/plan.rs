//! Which files an image of a given size gets, and the `info.json` that describes them.

use iiif_builder::image::{Level, Pyramid, Request, Scale, Tile, UNIVERSAL_VIEWER_WIDTHS, Version};
use iiif_builder::service::{ImageService, Tiles};
use iiif_builder::{Context, Id, Size};

pub const TILE: u32 = 512;
/// Levels go on until one is no larger than this, so that some of them serve as thumbnails.
const SMALLEST_LEVEL: u32 = 256;
/// A larger level is served only in tiles.
const LARGEST_LISTED: u32 = 2048;
/// The longest side that libjpeg, and so a browser, decodes.
const LARGEST_JPEG: u32 = 65_500;

#[derive(Clone, Copy)]
pub struct Plan(Pyramid);

impl Plan {
    pub fn new(size: Size) -> Self {
        Self(Pyramid::new(size, (TILE, TILE)))
    }

    pub fn size_at(self, factor: u32) -> Size {
        self.0.size_at(factor)
    }

    fn fits(self, factor: u32, side: u32) -> bool {
        let size = self.size_at(factor);
        size.width.max(size.height) <= side
    }

    pub fn factors(self) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(1), move |&factor| (!self.fits(factor, SMALLEST_LEVEL)).then(|| factor * 2))
    }

    /// The level that `full/max` shows.
    fn max_factor(self) -> u32 {
        self.factors().find(|&factor| self.fits(factor, LARGEST_JPEG)).unwrap_or(1)
    }

    /// The tiles of one strip. A level that is a single tile has none, as it is one of the [`wholes`](Self::wholes).
    pub fn tiles(self, factor: u32, row: u32) -> impl Iterator<Item = (String, Tile)> {
        let columns = if self.fits(factor, TILE) { 0 } else { self.0.grid(factor).0 };
        let tiles = (0..columns).filter_map(move |column| self.0.tile(factor, column, row));
        tiles.map(|tile| (tile.request(Version::V3).path(Version::V3), tile))
    }

    /// The files that show all of one level.
    pub fn wholes(self, factor: u32) -> Vec<String> {
        let listed = self.fits(factor, LARGEST_LISTED).then(|| Version::V3.scale_for(self.size_at(factor)));
        listed.into_iter().chain((factor == self.max_factor()).then_some(Scale::Max)).map(path_of_whole).collect()
    }

    /// The sizes of the levels that are listed, from the smallest.
    fn listed_levels(self) -> Vec<Size> {
        let factors = Vec::from_iter(self.factors().filter(|&factor| self.fits(factor, LARGEST_LISTED)));
        factors.into_iter().rev().map(|factor| self.size_at(factor)).collect()
    }

    /// The size for each width that Universal Viewer asks for, with the files for it that no level has.
    pub fn fixed(self) -> [(Size, Vec<String>); 2] {
        let full = self.size_at(1);
        UNIVERSAL_VIEWER_WIDTHS.map(|width| {
            let height = (f64::from(full.height) * f64::from(width) / f64::from(full.width)).round() as u32;
            let level = self.listed_levels().into_iter().rfind(|level| level.width == width);
            let size = level.unwrap_or(Size::new(width, height.clamp(1, LARGEST_JPEG)));
            let scales = [Some(Scale::Width(width)), level.is_none().then(|| Version::V3.scale_for(size))];
            (size, scales.into_iter().flatten().map(path_of_whole).collect())
        })
    }

    /// The smallest level from which the fixed widths can be made without enlarging, or else the full image.
    pub fn factor_for_fixed(self) -> u32 {
        self.factors().filter(|&factor| self.size_at(factor).width >= UNIVERSAL_VIEWER_WIDTHS[1]).last().unwrap_or(1)
    }

    /// The path of every JPEG file.
    pub fn files(self) -> impl Iterator<Item = String> {
        let of_level = move |factor| {
            let tiles = (0..self.0.grid(factor).1).flat_map(move |row| self.tiles(factor, row));
            tiles.map(|(path, _)| path).chain(self.wholes(factor))
        };
        self.factors().flat_map(of_level).chain(self.fixed().into_iter().flat_map(|(_, paths)| paths))
    }

    /// The whole `info.json`.
    ///
    /// OpenSeadragon takes `sizes` for the levels if there are as many, or one fewer. These are the smallest levels
    /// and nothing else, so it is right whenever it does.
    pub fn info(self, id: Id) -> ImageService {
        let (full, max) = (self.size_at(1), self.size_at(self.max_factor()));
        let mut info = ImageService::v3(id, Level::Zero)
            .with_size(full.width, full.height)
            .with_sizes(self.listed_levels())
            .with_tiles(Tiles::new(TILE, self.factors()).with_height(TILE));
        info.context = Some(Context::new(Context::IMAGE_3));
        info.details.protocol = Some("http://iiif.io/api/image".to_owned());
        if max != full {
            (info.details.max_width, info.details.max_height) =
                (Some(max.width.max(TILE).into()), Some(max.height.max(TILE).into()));
        }
        info
    }

    /// The service as a Manifest describes it. It lists the fixed widths too, so it must leave the tiles to `info.json`.
    pub fn description(self, id: Id) -> ImageService {
        let mut sizes = self.listed_levels();
        sizes.extend(self.fixed().map(|(size, _)| size));
        sizes.sort_by_key(|size| (size.width, size.height));
        sizes.dedup();
        let mut description = self.info(id).with_sizes(sizes);
        (description.context, description.details.protocol, description.tiles) = Default::default();
        description
    }
}

fn path_of_whole(scale: Scale) -> String {
    Request::new().scale(scale).path(Version::V3)
}
