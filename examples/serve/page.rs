//! Decodes one image, and makes its thumbnails.

use crate::Result;
use axum::body::Bytes;
use iiif_builder::Size;
use image::codecs::jpeg::JpegEncoder;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, Pixel, Rgba, RgbaImage};
use std::io::Cursor;
use std::path::PathBuf;

/// Largest first, so that each thumbnail can be made from the one before.
const THUMBNAIL_WIDTHS: [u32; 3] = [500, 250, 125];

/// Where the bytes of a response are.
#[derive(Clone)]
pub enum Content {
    /// A canonical path.
    File(PathBuf),
    Memory(Bytes),
}

pub struct Page {
    pub name: String,
    pub original: Content,
    pub format: &'static str,
    /// As a browser shows it, after any EXIF rotation.
    pub size: Size,
    /// Upright JPEG files, smallest first.
    pub thumbnails: Vec<(Size, Bytes)>,
}

impl Page {
    pub fn decode(name: &str, file: &[u8], original: Content) -> Result<Self> {
        let format = match image::guess_format(file) {
            Ok(ImageFormat::Jpeg) if !is_whole_jpeg(file) => return Err("the image is cut off".into()),
            Ok(format @ (ImageFormat::Jpeg | ImageFormat::Png)) => format,
            _ => return Err("it is not a JPEG or PNG image".into()),
        };
        let mut decoder = ImageReader::with_format(Cursor::new(file), format).into_decoder()?;
        let mut image = image::load_from_memory_with_format(file, format)?;
        image.apply_orientation(decoder.orientation().unwrap_or(Orientation::NoTransforms));
        let size = Size::new(image.width(), image.height());

        let mut thumbnails: Vec<(Size, Bytes)> = Vec::new();
        for width in THUMBNAIL_WIDTHS {
            // Never larger than the image, and still small if that is a long scroll.
            let scale = (f64::from(width) / f64::from(size.width.max(size.height / 3))).min(1.0);
            let [width, height] =
                [size.width, size.height].map(|side| (f64::from(side) * scale).round().max(1.0) as u32);
            if thumbnails.first().is_none_or(|(larger, _)| *larger != Size::new(width, height)) {
                image = on_white(image.thumbnail_exact(width, height));
                let mut jpeg = Vec::new();
                image.write_with_encoder(JpegEncoder::new_with_quality(&mut jpeg, 80))?;
                thumbnails.insert(0, (Size::new(width, height), jpeg.into()));
            }
        }
        Ok(Self { name: name.to_owned(), original, format: format.to_mime_type(), size, thumbnails })
    }
}

/// JPEG has no transparency, and black ink on a clear ground would otherwise be all black.
fn on_white(image: DynamicImage) -> DynamicImage {
    if !image.has_alpha() {
        return image.into_rgb8().into();
    }
    let mut paper = RgbaImage::from_pixel(image.width(), image.height(), Rgba([255; 4]));
    paper.pixels_mut().zip(image.into_rgba8().pixels()).for_each(|(paper, ink)| paper.blend(ink));
    DynamicImage::from(paper).into_rgb8().into()
}

/// The decoder fills a cut-off JPEG with grey, so this looks for the end marker. It first skips
/// the segments before the scan, which may hold a whole preview image.
fn is_whole_jpeg(file: &[u8]) -> bool {
    let mut rest = file.get(2..).unwrap_or_default();
    while let [0xFF, 0xC0..=0xD9 | 0xDB..=0xFE, high, low, ..] = *rest {
        rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default();
    }
    rest.windows(2).rev().any(|marker| marker == [0xFF, 0xD9])
}
