//! `ImageHeader`.

use crate::images::{self, Tiff};
use iiif_builder::prelude::*;
use iiif_builder::{Content, HeaderError, ImageHeader, Size};
use std::error::Error;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};

const STORED: Size = Size::new(300, 20);
const TURNED: Size = Size::new(20, 300);

fn read(file: &[u8]) -> Result<ImageHeader, HeaderError> {
    ImageHeader::read(Cursor::new(file))
}

fn size(file: &[u8]) -> Size {
    read(file).unwrap().size()
}

/// Each is stored at 300×20, and shown so.
fn samples() -> Vec<(&'static str, Vec<u8>)> {
    let mut samples = vec![
        ("image/jpeg", images::jpeg(300, 20, None)),
        ("image/jpeg", images::jpeg(300, 20, Some(3))),
        ("image/jpeg", images::jpeg_with_preview(300, 20)),
        ("image/png", images::png(300, 20, None)),
        ("image/png", images::png(300, 20, Some(3))),
        ("image/gif", images::gif(300, 20)),
        ("image/webp", images::lossy_webp(300, 20)),
        ("image/webp", images::lossless_webp(300, 20)),
        ("image/webp", images::extended_webp(300, 20, 1)),
        ("image/jp2", images::jp2(300, 20, false)),
        ("image/jp2", images::jp2(300, 20, true)),
    ];
    samples.extend(Tiff::ALL.map(|layout| ("image/tiff", layout.file(300, 20, 1))));
    samples
}

#[test]
fn each_format_gives_its_media_type_and_size() {
    for (index, (format, file)) in samples().into_iter().enumerate() {
        let header = read(&file).unwrap_or_else(|error| panic!("sample {index}: {error}"));
        assert_eq!((header.format().as_str(), header.size()), (format, STORED), "sample {index}");
    }
}

#[test]
fn orientations_5_to_8_swap_the_sides() {
    for orientation in 0..=9 {
        let expected = if (5..=8).contains(&orientation) { TURNED } else { STORED };
        assert_eq!(size(&images::jpeg(300, 20, Some(orientation))), expected, "JPEG {orientation}");
        assert_eq!(size(&images::png(300, 20, Some(orientation))), expected, "PNG {orientation}");
        for layout in Tiff::ALL {
            assert_eq!(size(&layout.file(300, 20, orientation)), expected, "{layout:?} {orientation}");
        }
    }
}

fn position(file: &[u8], text: &[u8]) -> usize {
    file.windows(text.len()).position(|window| window == text).unwrap()
}

#[test]
fn an_orientation_that_chromium_ignores_is_ignored() {
    assert_eq!(size(&images::extended_webp(300, 20, 6)), STORED);

    let mut png = images::png(300, 20, Some(6));
    let (exif, pixels, end) = (position(&png, b"eXIf") - 4, position(&png, b"IDAT") - 4, png.len() - 12);
    png[exif..end].rotate_left(pixels - exif);
    assert_eq!(size(&png), STORED);
}

#[test]
fn damaged_exif_data_leaves_the_stored_size() {
    let mut jpeg = images::jpeg(300, 20, Some(6));
    let byte_order = position(&jpeg, b"II*");
    jpeg[byte_order] = b'X';
    assert_eq!(size(&jpeg), STORED);
}

#[test]
fn fill_bytes_may_come_before_a_jpeg_marker() {
    let jpeg = images::jpeg(300, 20, Some(6));
    assert_eq!(size(&[&jpeg[..2], b"\xFF\xFF\xFF", &jpeg[2..]].concat()), TURNED);
}

#[test]
fn the_scaling_hint_of_a_lossy_webp_is_no_part_of_its_size() {
    assert_eq!(size(&images::lossy_webp(0x4000 | 300, 0x8000 | 20)), STORED);
}

#[test]
fn a_large_file_is_not_read_to_its_end() {
    struct Counting<'a>(Cursor<Vec<u8>>, &'a mut usize);
    impl Read for Counting<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(buffer).inspect(|count| *self.1 += count)
        }
    }
    impl Seek for Counting<'_> {
        fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
            self.0.seek(to)
        }
    }
    for (format, mut file) in samples() {
        let mut count = 0;
        file.resize(4 << 20, 0);
        ImageHeader::read(BufReader::new(Counting(Cursor::new(file), &mut count))).unwrap();
        assert!(count < 100_000, "{count} bytes of {format} were read");
    }
}

#[test]
fn a_cut_off_file_gives_an_error_or_the_right_size() {
    for (format, file) in samples() {
        assert!(read(&file[..8]).is_err(), "{format}");
        for length in 0..file.len() {
            if let Ok(header) = read(&file[..length]) {
                assert_eq!(header.size(), STORED, "{length} bytes of {format}");
            }
        }
    }
}

#[test]
fn a_damaged_byte_causes_no_panic_and_no_empty_size() {
    for (format, file) in samples() {
        for at in 0..file.len().min(300) {
            for byte in [0, 1, 0x7F, 0x80, 0xFF] {
                let mut damaged = file.clone();
                damaged[at] = byte;
                assert!(read(&damaged).ok().is_none_or(|header| header.size().area() > 0), "{format} at {at}");
            }
        }
    }
}

#[test]
fn the_error_says_what_is_wrong() {
    let message = |file: &[u8]| read(file).unwrap_err().to_string();
    for other in [&b""[..], b"<svg xmlns='http://www.w3.org/2000/svg'/>", b"%PDF-1.7 and so on"] {
        assert!(message(other).starts_with("this is not a JPEG"));
    }
    assert!(message(&images::gif(0, 20)).contains("cut off or damaged"));
    assert!(message(b"\x89PNG\r\n\x1a\n and then no header, but text").contains("cut off or damaged"));
}

#[test]
fn a_file_is_known_by_its_content_and_becomes_an_image() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("really a PNG.jpg");
    std::fs::write(&path, images::png(300, 20, Some(8))).unwrap();
    let image = Content::from(ContentBuilder::from_header("https://example.org/a", &ImageHeader::open(path).unwrap()));
    assert_eq!((image.size(), image.format.clone()), (Some(TURNED), Some(MediaType::PNG)));
}

#[test]
fn a_missing_file_is_named_and_its_cause_kept() {
    let folder = tempfile::tempdir().unwrap();
    let error = ImageHeader::open(folder.path().join("absent.jpg")).unwrap_err();
    assert!(error.to_string().contains("absent.jpg: cannot be read"), "{error}");
    assert_eq!(error.source().unwrap().downcast_ref::<io::Error>().unwrap().kind(), io::ErrorKind::NotFound);
}
