//! Takes a decoder's rows, makes them sRGB and upright, and passes them to the pyramid.

use super::band::Band;
use super::budget::{Budget, Share};
use super::color::{Converter, Model, Pixel};
use super::fault::Fault;
use super::orientation::Orientation;
use super::plan::{Plan, TILE};
use super::pyramid::{Cutter, Write};
use crate::report::finding;
use iiif_builder::{Finding, Rule, Size};

/// Each level holds a strip as wide as itself, so the area alone does not bound the memory.
pub const LONGEST_SIDE: u32 = 500_000;
/// Rows are passed on in bands of this height, which stay in the processor's cache.
const BAND: usize = 16;

/// How to cut one image, and where its files go.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub quality: u8,
    pub max_pixels: u64,
    pub budget: &'a Budget,
    pub write: Write<'a>,
}

/// What a decoder knows before it decodes a pixel.
pub struct Header<'a> {
    /// As it is stored.
    pub size: Size,
    pub orientation: Orientation,
    pub pixel: Pixel,
    pub profile: Option<&'a [u8]>,
    /// About how many bytes the decoder will hold, if it cannot go row by row.
    pub memory: u64,
}

/// An image that was cut.
pub struct Cut {
    /// Upright.
    pub size: Size,
    pub warnings: Vec<Finding>,
}

impl<'a> Job<'a> {
    pub(super) fn check_size(self, Size { width, height, .. }: Size) -> Result<(), Fault> {
        let limit = if width == 0 || height == 0 {
            return Err(Fault::damaged("it has no pixels"));
        } else if u64::from(width) * u64::from(height) > self.max_pixels {
            format!("{} megapixels", self.max_pixels as f64 / 1e6)
        } else if width.max(height) > LONGEST_SIDE {
            format!("{LONGEST_SIDE} pixels on a side")
        } else {
            return Ok(());
        };
        let message = format!("this image has {width}×{height} pixels, and the limit is {limit}");
        Err(Fault::Image { message, help: "split it, or scale it down" })
    }

    pub(super) fn start(self, header: Header<'_>) -> Result<Intake<'a>, Fault> {
        let Header { size: stored, orientation, pixel, profile, memory } = header;
        self.check_size(stored)?;
        let (size, is_grey) = (orientation.upright_size(stored), pixel.model == Model::Grey);
        let rows_held = if orientation.is_upright() { 2 * TILE } else { size.height };
        let share = self.budget.take(memory.saturating_add(2 * u64::from(size.width) * u64::from(rows_held)));

        let mut warnings = Vec::new();
        let converter = profile.map_or(Ok(Converter::new(pixel)), |profile| Converter::with_profile(pixel, profile));
        let converter = converter.unwrap_or_else(|_| {
            let message = "the ICC profile is damaged or does not suit this image, so its colours may be off";
            warnings.push(finding(Rule::ImportGuessed, message, "assign the right profile in an image editor"));
            Converter::new(pixel)
        });
        let band = Band::new(stored.width as usize, is_grey);
        let mut stored_picture = (!orientation.is_upright()).then(|| band.clone());
        stored_picture.iter_mut().for_each(|picture| picture.reserve(stored.height as usize));
        Ok(Intake {
            converter,
            pixels: Vec::new(),
            band,
            orientation,
            stored_picture,
            cutter: Cutter::new(Plan::new(size), is_grey, self.quality, self.write),
            cut: Cut { size, warnings },
            _share: share,
        })
    }
}

pub struct Intake<'a> {
    converter: Converter,
    /// Rows in sRGB that do not fill a band yet.
    pixels: Vec<u8>,
    band: Band,
    orientation: Orientation,
    /// A picture that must be turned is kept whole, since its first row may be stored last.
    stored_picture: Option<Band>,
    cutter: Cutter<'a>,
    cut: Cut,
    _share: Share<'a>,
}

impl Intake<'_> {
    pub fn warn(&mut self, warning: Finding) {
        self.cut.warnings.push(warning);
    }

    /// Whether the file's colours are sRGB as they are, so that the decoder may use [`band`](Self::band).
    pub fn is_srgb(&self) -> bool {
        !self.converter.has_transform()
    }

    /// Offers the file's own JPEG data for `full/max`, which then loses nothing and costs nothing.
    pub fn offer_whole(&mut self, jpeg: impl FnOnce() -> Option<Vec<u8>>) -> Result<(), Fault> {
        if self.is_srgb() && self.orientation.is_upright() { self.cutter.offer_whole(jpeg) } else { Ok(()) }
    }

    /// Takes the next row, in the form that the header named.
    pub fn row(&mut self, row: &[u8]) -> Result<(), Fault> {
        let before = self.pixels.len();
        self.converter.convert(row, &mut self.pixels)?;
        if self.pixels.len() == BAND * (self.pixels.len() - before) { self.flush() } else { Ok(()) }
    }

    /// Takes the next rows, which `fill` adds to an empty band.
    pub fn band(&mut self, fill: impl FnOnce(&mut Band)) -> Result<(), Fault> {
        self.band.clear();
        fill(&mut self.band);
        match &mut self.stored_picture {
            Some(picture) => picture.push(&self.band),
            None => self.cutter.push(&self.band)?,
        }
        Ok(())
    }

    fn flush(&mut self) -> Result<(), Fault> {
        let mut pixels = std::mem::take(&mut self.pixels);
        self.band(|band| band.push_srgb(&pixels))?;
        pixels.clear();
        self.pixels = pixels;
        Ok(())
    }

    pub fn finish(mut self) -> Result<Cut, Fault> {
        self.flush()?;
        if let Some(stored) = self.stored_picture {
            let Size { width, height, .. } = self.cut.size;
            if stored.planes[0].samples.len() as u64 != self.cut.size.area() {
                return Err(Fault::cut_off());
            }
            let (mut band, height) = (Band::new(width as usize, stored.is_grey()), height as usize);
            for top in (0..height).step_by(4 * BAND) {
                self.orientation.copy_rows(&stored, top..height.min(top + 4 * BAND), &mut band);
                self.cutter.push(&band)?;
            }
        }
        self.cutter.finish()?;
        Ok(self.cut)
    }
}
