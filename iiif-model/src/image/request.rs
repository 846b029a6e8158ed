//! The parameters of an image request, and their syntax.

use crate::finding::ParseError;
use crate::resource::selector::ImageApiSelector;
use crate::value::fragment::decimal;
use crate::value::{Region, Size};
use std::borrow::Cow;
use std::fmt;

/// The region parameter: which part of the image.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Crop {
    /// All of it.
    Full,
    /// The largest square that fits.
    Square,
    /// A rectangle.
    Part(Region),
}

/// The size parameter: how large to make the region.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Scale {
    /// As large as the service allows.
    Max,
    /// This wide.
    Width(u32),
    /// This tall.
    Height(u32),
    /// Exactly this size, even if that distorts it.
    Exact(Size),
    /// As large as fits into this box, but no larger than it is.
    Within(Size),
    /// This percentage of its own size.
    Percent(f64),
}

/// What to ask of an image service. The default is the whole image, as large as allowed, as JPEG.
///
/// It prints, and parses from, the four last segments of an Image API 3 URL.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::Region;
/// use iiif_builder::image::{Request, Scale};
///
/// let detail = Request::new().crop(Region::pixels(0, 0, 800, 600)).scale(Scale::Width(400)).rotate(90);
/// assert_eq!(detail.to_string(), "0,0,800,600/400,/90/default.jpg");
/// assert_eq!(detail.to_string().parse(), Ok(detail));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Request {
    pub(crate) crop: Crop,
    pub(crate) scale: Scale,
    /// Whether the size starts with `^`, which lets the service enlarge the image.
    pub(crate) upscales: bool,
    pub(crate) mirrored: bool,
    pub(crate) degrees: f64,
    pub(crate) quality: Cow<'static, str>,
    /// Empty where Image API 1 leaves the format to the server.
    pub(crate) format: Cow<'static, str>,
}

impl Request {
    /// `full/max/0/default.jpg`.
    pub const fn new() -> Self {
        Self {
            crop: Crop::Full,
            scale: Scale::Max,
            upscales: false,
            mirrored: false,
            degrees: 0.0,
            quality: Cow::Borrowed("default"),
            format: Cow::Borrowed("jpg"),
        }
    }

    /// Takes a part of the image.
    pub fn crop(self, crop: impl Into<Crop>) -> Self {
        Self { crop: crop.into(), ..self }
    }

    /// Sets the size.
    pub fn scale(self, scale: Scale) -> Self {
        Self { scale, upscales: false, ..self }
    }

    /// Turns the image clockwise, by 0 to 360 degrees.
    pub fn rotate(self, degrees: impl Into<f64>) -> Self {
        Self { degrees: degrees.into(), ..self }
    }

    /// Flips the image from left to right, before any rotation.
    pub fn mirror(self) -> Self {
        Self { mirrored: true, ..self }
    }

    /// Sets the quality, such as `gray`.
    pub fn quality(self, quality: impl Into<Cow<'static, str>>) -> Self {
        Self { quality: quality.into(), ..self }
    }

    /// Sets the format by its extension, such as `png`.
    pub fn format(self, extension: impl Into<Cow<'static, str>>) -> Self {
        Self { format: extension.into(), ..self }
    }

    /// The region parameter.
    pub fn region(&self) -> Crop {
        self.crop
    }

    /// The size parameter.
    pub fn size(&self) -> Scale {
        self.scale
    }

    /// The rotation, in degrees clockwise.
    pub fn rotation(&self) -> f64 {
        self.degrees
    }

    /// Whether it shows the whole image, the right way up.
    pub fn is_whole_image(&self) -> bool {
        matches!(self.crop, Crop::Full) && self.degrees == 0.0 && !self.mirrored
    }

    /// Whether it ends in `0/default.jpg`, which every service supports.
    pub(crate) fn is_unaltered_jpeg(&self) -> bool {
        self.degrees == 0.0 && !self.mirrored && self.quality == "default" && self.format == "jpg"
    }

    /// The size of the image that comes back, given the size of the full image.
    ///
    /// `None` if that depends on what is not known, or on how the server pads a slanted image.
    #[doc(hidden)]
    pub fn result_size(&self, full: Option<Size>) -> Option<Size> {
        let scaled = match self.scale {
            Scale::Exact(size) => size,
            Scale::Max if self.upscales => return None,
            Scale::Within(bounds) if self.upscales => self.crop.size_within(full)?.fitted_into(bounds),
            scale => scale.apply(self.crop.size_within(full)?),
        };
        self.turned(scaled)
    }

    pub(crate) fn turned(&self, size: Size) -> Option<Size> {
        match self.degrees {
            0.0 | 180.0 | 360.0 => Some(size),
            90.0 | 270.0 => Some(Size::new(size.height, size.width)),
            _ => None,
        }
    }
}

impl Default for Request {
    fn default() -> Self {
        Self::new()
    }
}

impl From<Region> for Crop {
    fn from(region: Region) -> Self {
        Self::Part(region)
    }
}

impl Crop {
    /// The size of the region. What sticks out of the image is cut off.
    pub(crate) fn size_within(self, full: Option<Size>) -> Option<Size> {
        match (self, full) {
            (Self::Full, _) => full,
            (Self::Square, _) => full.map(|full| full.width.min(full.height)).map(|side| Size::new(side, side)),
            (Self::Part(part), None) => (!part.in_percent).then(|| Size::new(part.width as u32, part.height as u32)),
            (Self::Part(part), Some(full)) => {
                let part = part.in_pixels_of(full);
                let clip = |start: f64, length: f64, whole: u32| length.min(f64::from(whole) - start).round() as u32;
                Some(Size::new(clip(part.x, part.width, full.width), clip(part.y, part.height, full.height)))
            }
        }
    }

    pub(crate) fn parse(text: &str) -> Option<Self> {
        match text {
            "full" => Some(Self::Full),
            "square" => Some(Self::Square),
            _ if let Some(numbers) = text.strip_prefix("pct:") => Region::from_numbers(numbers, true).map(Self::Part),
            _ => Region::from_numbers(text, false).map(Self::Part),
        }
    }
}

impl Scale {
    pub(crate) fn apply(self, region: Size) -> Size {
        match self {
            Self::Max => region,
            Self::Width(width) => region.scaled_to_width(width),
            Self::Height(height) => region.scaled_to_height(height),
            Self::Exact(size) => size,
            Self::Within(bounds) if region.fits_into(bounds) => region,
            Self::Within(bounds) => region.fitted_into(bounds),
            Self::Percent(percent) => {
                region.scaled_to_width((f64::from(region.width) * percent / 100.0).round() as u32)
            }
        }
    }

    pub(crate) fn parse(text: &str) -> Option<Self> {
        let pixels = |digits: &str| digits.parse::<u32>().ok().filter(|value| *value > 0 && !digits.starts_with('+'));
        if matches!(text, "max" | "full") {
            return Some(Self::Max);
        }
        if let Some(percent) = text.strip_prefix("pct:") {
            return decimal(percent).filter(|percent| *percent > 0.0).map(Self::Percent);
        }
        let comma = text.bytes().position(|byte| byte == b',')?;
        match (&text[..comma], &text[comma + 1..]) {
            ("", height) => pixels(height).map(Self::Height),
            (width, "") => pixels(width).map(Self::Width),
            (width, height) => match width.strip_prefix('!') {
                Some(width) => Some(Self::Within(Size::new(pixels(width)?, pixels(height)?))),
                None => Some(Self::Exact(Size::new(pixels(width)?, pixels(height)?))),
            },
        }
    }
}

impl fmt::Display for Crop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Full => f.write_str("full"),
            Self::Square => f.write_str("square"),
            Self::Part(Region { x, y, width, height, in_percent }) => {
                write!(f, "{}{x},{y},{width},{height}", if *in_percent { "pct:" } else { "" })
            }
        }
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Max => f.write_str("max"),
            Self::Width(width) => write!(f, "{width},"),
            Self::Height(height) => write!(f, ",{height}"),
            Self::Exact(size) => write!(f, "{},{}", size.width, size.height),
            Self::Within(size) => write!(f, "!{},{}", size.width, size.height),
            Self::Percent(percent) => write!(f, "pct:{percent}"),
        }
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mirror = if self.mirrored { "!" } else { "" };
        let caret = if self.upscales { "^" } else { "" };
        let dot = if self.format.is_empty() { "" } else { "." };
        write!(f, "{}/{caret}{}/{mirror}{}/{}{dot}{}", self.crop, self.scale, self.degrees, self.quality, self.format)
    }
}

impl ImageApiSelector {
    /// The same, cropped to `region`.
    #[must_use]
    pub fn with_region(self, region: Region) -> Self {
        Self { region: Some(Crop::Part(region).to_string()), ..self }
    }

    /// The same, scaled.
    #[must_use]
    pub fn with_size(self, scale: Scale) -> Self {
        Self { size: Some(scale.to_string()), ..self }
    }
}

impl TryFrom<&ImageApiSelector> for Request {
    type Error = ParseError;

    fn try_from(selector: &ImageApiSelector) -> Result<Self, ParseError> {
        let given = |value: &'_ Option<String>, default: &str| value.clone().unwrap_or_else(|| default.to_owned());
        let ImageApiSelector { region, size, rotation, quality, format, .. } = selector;
        let file = format!("{}.{}", given(quality, "default"), given(format, "jpg"));
        [given(region, "full"), given(size, "max"), given(rotation, "0"), file].join("/").parse()
    }
}
