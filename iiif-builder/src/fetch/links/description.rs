//! What an `info.json` says, and which of its images to try.

use super::collect::has_login;
use super::{Link, MOST_SIZES, Service, Target, is_same_url};
use crate::fetch::guard::http_url;
use iiif_model::Size;
use iiif_model::image::{Level, Pyramid, Request, Version, without_info};
use iiif_model::service::ImageService;
use url::Url;

/// The few facts of an `info.json` that are kept for the whole run.
#[derive(Debug)]
pub(crate) struct Description {
    pub id: String,
    pub version: Version,
    pub level: Option<Level>,
    pub size: Option<Size>,
    pub has_login: bool,
    /// What keeps viewers from using it.
    pub fault: Option<&'static str>,
    sizes: Vec<Size>,
    grid: Option<Grid>,
    /// The format that viewers ask for.
    extension: &'static str,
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
        let known = |format: &String| ["jpg", "png", "webp"].into_iter().find(|known| known == format);
        let version = info.version().unwrap_or(Version::V3);
        Self {
            id: info.id.as_str().chars().take(4000).collect(),
            version,
            fault: fault(info, version),
            level: info.level(),
            size: info.size(),
            has_login: has_login(&info.details.service),
            sizes: info.listed_sizes().take(MOST_SIZES).collect(),
            grid,
            extension: info.details.preferred_formats.iter().find_map(known).unwrap_or("jpg"),
        }
    }

    /// The first tile, and of a level 0 service also the first at the coarsest scale and each size.
    ///
    /// `address` is where the `info.json` of `link` was found.
    pub fn samples(&self, link: &Link, declared: &Service, address: &Url) -> Vec<Link> {
        // Viewers build on the id of the `info.json`. A wrong one is a finding, and no place to send requests to.
        let own = without_info(&self.id);
        let base = if is_same_url(own, without_info(address.as_str())) { own } else { without_info(link.url.as_str()) };
        let is_static = self.level == Some(Level::Zero);
        let sizes = self.sizes.iter().chain(&declared.sizes).filter(|_| is_static);
        let sizes =
            sizes.map(|&size| (Request::new().scale(self.version.scale_for(size)), Sample { size, is_tile: false }));
        let factors =
            self.grid.into_iter().flat_map(|grid| [grid.least_factor, grid.greatest_factor.filter(|_| is_static)]);
        let tiles = factors.filter_map(|factor| self.pyramid()?.tile(factor?, 0, 0));
        let tiles = tiles.map(|tile| (tile.request(self.version), Sample { size: tile.size, is_tile: true }));
        let to_link = |(request, sample)| {
            Some(Link {
                url: self.url(base, request)?,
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
        let pyramid = self.pyramid().filter(|_| self.is_static_pyramid())?;
        let tile = pyramid.tile(pyramid.scale_factors().last()?, 0, 0)?;
        self.url(without_info(&self.id), tile.request(self.version))
    }

    /// `url` with the region `full` in pixels, which is how `vips dzsave` 8.14 names its top tile.
    pub fn with_region_in_pixels(&self, url: &Url) -> Option<Url> {
        let (full, grid) = self.size.zip(self.grid).filter(|_| self.is_static_pyramid())?;
        let parts: Vec<_> = url.as_str().rsplitn(5, '/').collect();
        let [file, rotation, size, "full", base] = parts[..] else { return None };
        let size = match size {
            "max" | "full" => Some(self.version.scale_for(full).to_string()).filter(|_| full.fits_into(grid.tile))?,
            size => size.to_owned(),
        };
        http_url(&format!("{base}/0,0,{},{}/{size}/{rotation}/{file}", full.width, full.height))
    }

    fn pyramid(&self) -> Option<Pyramid> {
        Some(Pyramid::new(self.size?, self.grid?.tile))
    }

    fn url(&self, base: &str, request: Request) -> Option<Url> {
        http_url(request.format(self.extension).url(base, self.version).as_str())
    }
}

/// OpenSeadragon knows an `info.json` by its `protocol`, and its version by its `@context`.
fn fault(info: &ImageService, version: Version) -> Option<&'static str> {
    let mut contexts = info.context.iter().flat_map(|context| context.uris());
    if info.size().is_none() {
        Some("it has no valid `width` and `height`")
    } else if !contexts.any(|uri| Version::named_by(uri) == Some(version)) {
        Some("it lacks the `@context` of its version of the Image API")
    } else if version == Version::V1 {
        // That version has no `protocol`, and needs no `profile`.
        None
    } else if info.details.protocol.as_deref() != Some("http://iiif.io/api/image") {
        Some("it lacks `\"protocol\": \"http://iiif.io/api/image\"`")
    } else {
        info.level().is_none().then_some("its `profile` names no compliance level")
    }
}
