//! Image files for the tests. JPEG and PNG are whole; the other formats go as far as their headers.

use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::{DynamicImage, ImageEncoder, Rgb, RgbImage};

/// White, with a red quarter at the top left.
fn picture(width: u32, height: u32) -> DynamicImage {
    let is_red = |x, y| x < width / 2 && y < height / 2;
    RgbImage::from_fn(width, height, |x, y| Rgb(if is_red(x, y) { [255, 0, 0] } else { [255; 3] })).into()
}

fn encode(image: &DynamicImage, orientation: Option<u16>, mut encoder: impl ImageEncoder) {
    if let Some(orientation) = orientation {
        encoder.set_exif_metadata(Tiff::CLASSIC.with_tags(&[(ORIENTATION, orientation)])).unwrap();
    }
    encoder.write_image(image.as_bytes(), image.width(), image.height(), image.color().into()).unwrap();
}

pub fn jpeg(width: u32, height: u32, orientation: Option<u16>) -> Vec<u8> {
    let mut file = Vec::new();
    encode(&picture(width, height), orientation, JpegEncoder::new(&mut file));
    file
}

pub fn png(width: u32, height: u32, orientation: Option<u16>) -> Vec<u8> {
    png_of(&picture(width, height), orientation)
}

pub fn png_of(image: &DynamicImage, orientation: Option<u16>) -> Vec<u8> {
    let mut file = Vec::new();
    encode(image, orientation, PngEncoder::new(&mut file));
    file
}

/// A JPEG file with a whole smaller one inside a segment, as a camera writes its preview.
pub fn jpeg_with_preview(width: u32, height: u32) -> Vec<u8> {
    let (file, preview) = (jpeg(width, height, None), jpeg(8, 8, None));
    let length = u16::try_from(preview.len() + 2).unwrap();
    [&file[..2], b"\xFF\xE5", &length.to_be_bytes(), &preview, &file[2..]].concat()
}

pub fn gif(width: u16, height: u16) -> Vec<u8> {
    [&b"GIF89a"[..], &width.to_le_bytes(), &height.to_le_bytes(), b"\0\0\0;"].concat()
}

const ORIENTATION: u16 = 274;

/// A layout of TIFF, which is also that of EXIF data.
#[derive(Clone, Copy, Debug)]
pub struct Tiff {
    is_little_endian: bool,
    is_big_tiff: bool,
}

impl Tiff {
    pub const CLASSIC: Self = Self { is_little_endian: true, is_big_tiff: false };
    pub const ALL: [Self; 4] = [
        Self::CLASSIC,
        Self { is_little_endian: false, is_big_tiff: false },
        Self { is_little_endian: true, is_big_tiff: true },
        Self { is_little_endian: false, is_big_tiff: true },
    ];

    pub fn file(self, width: u16, height: u16, orientation: u16) -> Vec<u8> {
        self.with_tags(&[(256, width), (257, height), (ORIENTATION, orientation)])
    }

    fn with_tags(self, tags: &[(u16, u16)]) -> Vec<u8> {
        let count = tags.len() as u16;
        // Each is a value and its length in bytes.
        let (word, mut numbers) = if self.is_big_tiff {
            (8, vec![(43, 2), (8, 2), (0, 2), (16, 8), (count, 8)])
        } else {
            (4, vec![(42, 2), (8, 4), (count, 2)])
        };
        numbers.extend(tags.iter().flat_map(|&(tag, value)| [(tag, 2), (3, 2), (1, word), (value, 2), (0, word - 2)]));
        numbers.push((0, word));

        let mut file = if self.is_little_endian { b"II" } else { b"MM" }.to_vec();
        for (number, length) in numbers {
            let bytes = &u64::from(number).to_le_bytes()[..length];
            if self.is_little_endian { file.extend(bytes) } else { file.extend(bytes.iter().rev()) }
        }
        file
    }
}

fn riff_chunk(name: &[u8; 4], content: &[u8]) -> Vec<u8> {
    [name, &(content.len() as u32).to_le_bytes(), content, &[0][..content.len() % 2]].concat()
}

fn webp(chunks: &[Vec<u8>]) -> Vec<u8> {
    riff_chunk(b"RIFF", &[&b"WEBP"[..], &chunks.concat()].concat())
}

pub fn lossy_webp(width: u16, height: u16) -> Vec<u8> {
    webp(&[riff_chunk(b"VP8 ", &[&b"\x10\0\0\x9d\x01\x2a"[..], &width.to_le_bytes(), &height.to_le_bytes()].concat())])
}

pub fn lossless_webp(width: u32, height: u32) -> Vec<u8> {
    let size = (width - 1) | ((height - 1) << 14);
    webp(&[riff_chunk(b"VP8L", &[&b"\x2f"[..], &size.to_le_bytes()].concat())])
}

pub fn extended_webp(width: u32, height: u32, orientation: u16) -> Vec<u8> {
    let canvas = [b"\x08\0\0\0", &(width - 1).to_le_bytes()[..3], &(height - 1).to_le_bytes()[..3]].concat();
    webp(&[riff_chunk(b"VP8X", &canvas), riff_chunk(b"EXIF", &Tiff::CLASSIC.with_tags(&[(ORIENTATION, orientation)]))])
}

/// With `long_boxes`, lengths are written in their 64-bit form.
pub fn jp2(width: u32, height: u32, long_boxes: bool) -> Vec<u8> {
    let boxed = |name: &[u8; 4], content: &[u8]| {
        if long_boxes {
            [&1_u32.to_be_bytes()[..], name, &(content.len() as u64 + 16).to_be_bytes(), content].concat()
        } else {
            [&(content.len() as u32 + 8).to_be_bytes(), name, content].concat()
        }
    };
    let header = boxed(b"ihdr", &[height.to_be_bytes(), width.to_be_bytes(), [0, 3, 7, 7]].concat());
    [b"\0\0\0\x0cjP  \r\n\x87\n".to_vec(), boxed(b"ftyp", b"jp2 \0\0\0\0jp2 "), boxed(b"jp2h", &header)].concat()
}
