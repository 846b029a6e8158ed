//! What an `info.json` says, and which of its images to try.

use super::collect::has_login;
use super::{Link, Service, Target, base_of, is_same_url};
use crate::fetch::guard::http_url;
use iiif_model::Size;
use iiif_model::image::{Level, Version};
use iiif_model::service::ImageService;
use url::Url;

/// Of a longer list of sizes, only so many are tried.
pub(super) const MOST_SIZES: usize = 32;

/// The few facts of an `info.json` that are kept for the whole run.
#[derive(Debug)]
pub(crate) struct Description {
    pub id: String,
    pub version: Option<Version>,
    pub level: Option<Level>,
    pub size: Option<Size>,
    pub has_login: bool,
    sizes: Vec<Size>,
    grid: Option<Grid>,
    /// The format that viewers ask for.
    extension: String,
}

#[derive(Clone, Copy, Debug)]
struct Grid {
    tile: Size,
    /// `vips dzsave` lists no factor for an image that fits into one tile.
    least_factor: Option<u32>,
    greatest_factor: Option<u32>,
}

/// An image that a service lists.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub size: Size,
    pub is_tile: bool,
}

impl Description {
    pub fn of(info: &ImageService) -> Self {
        let grid = info.tiles.iter().find_map(|tiles| {
            let factors = || tiles.scale_factors.iter().filter_map(|factor| factor.get());
            let tile = Size::new(tiles.width?.get()?, tiles.height.or(tiles.width)?.get()?);
            Some(Grid { tile, least_factor: factors().min(), greatest_factor: factors().max() })
        });
        let is_known = |format: &&String| matches!(format.as_str(), "jpg" | "png" | "webp");
        Self {
            id: info.id.as_str().chars().take(4000).collect(),
            version: info.version(),
            level: info.level(),
            size: info.size(),
            has_login: has_login(&info.details.service),
            sizes: info.listed_sizes().take(MOST_SIZES).collect(),
            grid,
            extension: info.details.preferred_formats.iter().find(is_known).map_or("jpg", String::as_str).to_owned(),
        }
    }

    /// The first tile, and of a level 0 service also the first at the coarsest scale and each size.
    ///
    /// `address` is where the `info.json` of `link` was found.
    pub fn samples(&self, link: &Link, declared: &Service, address: &Url) -> Vec<Link> {
        // Viewers build on the id of the `info.json`. A wrong one is a finding, and no place to send requests to.
        let own = base_of(&self.id);
        let base = if is_same_url(own, base_of(address.as_str())) { own } else { base_of(link.url.as_str()) };
        let is_static = self.level == Some(Level::Zero);
        let sizes = self.sizes.iter().chain(&declared.sizes).filter(|_| is_static);
        let sizes = sizes.map(|&size| (format!("full/{}", self.scale(size)), Sample { size, is_tile: false }));
        let tiles = self.grid.zip(self.size).into_iter().flat_map(|(grid, full)| {
            let factors = [grid.least_factor, grid.greatest_factor.filter(|_| is_static)];
            factors.into_iter().flatten().map(move |factor| self.first_tile(full, grid.tile, factor))
        });
        let to_link = |(path, sample)| {
            Some(Link {
                url: http_url(&format!("{base}/{path}/0/default.{}", self.extension))?,
                pointer: link.pointer.clone(),
                is_protected: link.is_protected || self.has_login,
                target: Target::Sample(sample),
            })
        };
        sizes.chain(tiles).filter_map(to_link).collect()
    }

    /// Whether this is a folder of tiles, which need not hold the whole image.
    pub fn is_static_pyramid(&self) -> bool {
        self.level == Some(Level::Zero) && self.grid.is_some()
    }

    /// The tile at which a static pyramid ends, whether or not its scale factor is listed.
    pub fn top_tile(&self) -> Option<Url> {
        let (full, grid) = self.size.zip(self.grid).filter(|_| self.is_static_pyramid())?;
        let covers =
            |factor: &u32| Size::new(full.width.div_ceil(*factor), full.height.div_ceil(*factor)).fits_into(grid.tile);
        let (path, _) = self.first_tile(full, grid.tile, (0..32).map(|power| 1 << power).find(covers)?);
        http_url(&format!("{}/{path}/0/default.{}", base_of(&self.id), self.extension))
    }

    /// `url` with the region `full` in pixels, which is how `vips dzsave` 8.14 names its top tile.
    pub fn with_region_in_pixels(&self, url: &Url) -> Option<Url> {
        let (full, grid) = self.size.zip(self.grid).filter(|_| self.is_static_pyramid())?;
        let parts: Vec<_> = url.as_str().rsplitn(5, '/').collect();
        let [file, rotation, size, "full", base] = parts[..] else { return None };
        let size = match size {
            "max" | "full" => Some(self.scale(full)).filter(|_| full.fits_into(grid.tile))?,
            size => size.to_owned(),
        };
        http_url(&format!("{base}/0,0,{},{}/{size}/{rotation}/{file}", full.width, full.height))
    }

    /// The region and size as OpenSeadragon spells them, which is the specification's canonical form.
    fn first_tile(&self, full: Size, tile: Size, factor: u32) -> (String, Sample) {
        let side = |tile: u32, whole: u32| tile.saturating_mul(factor).min(whole);
        let region = Size::new(side(tile.width, full.width), side(tile.height, full.height));
        let size = Size::new(region.width.div_ceil(factor), region.height.div_ceil(factor));
        let path = match (region == full, size == full, self.version) {
            (_, true, Some(Version::V2)) => "full/full".to_owned(),
            (_, true, _) => "full/max".to_owned(),
            (true, ..) => format!("full/{}", self.scale(size)),
            _ => format!("0,0,{},{}/{}", region.width, region.height, self.scale(size)),
        };
        (path, Sample { size, is_tile: true })
    }

    fn scale(&self, size: Size) -> String {
        match self.version {
            Some(Version::V2) => format!("{},", size.width),
            _ => format!("{},{}", size.width, size.height),
        }
    }
}
