//! Reads the width and height of an image as it is stored.

use super::bytes;
use iiif_model::Size;
use imagesize::ImageType;
use std::io::{self, BufRead, Read, Seek, SeekFrom};

/// `reader` stands after the first 12 bytes.
pub(super) fn of(kind: ImageType, reader: &mut (impl BufRead + Seek)) -> Option<Size> {
    if kind == ImageType::Jpeg {
        return of_jpeg(reader).ok();
    }
    let chunk: [u8; 4] = if matches!(kind, ImageType::Png | ImageType::Webp) {
        bytes(reader).and_then(|chunk| reader.seek_relative(-4).map(|()| chunk)).ok()?
    } else {
        [0; 4]
    };
    if kind == ImageType::Png && &chunk != b"IHDR" {
        return None;
    }
    // In a lossy WebP image, the top two bits of each side are a hint that decoders ignore.
    let mask = if &chunk == b"VP8 " { 0x3FFF } else { usize::MAX };
    let size = kind.reader_size(reader).ok()?;
    Some(Size::new((size.width & mask).try_into().ok()?, (size.height & mask).try_into().ok()?))
}

/// `imagesize` loses its way at the fill bytes that may come before any marker.
fn of_jpeg(reader: &mut (impl BufRead + Seek)) -> io::Result<Size> {
    reader.seek(SeekFrom::Start(2))?;
    loop {
        reader.skip_until(0xFF)?;
        let mut marker = [0xFF];
        while marker == [0xFF] {
            marker = bytes(reader)?;
        }
        match (marker, u16::from_be_bytes(bytes(reader)?)) {
            // The start of a frame, in any coding.
            ([0xC0..=0xC3 | 0xC5..=0xC7 | 0xC9..=0xCB | 0xCD..=0xCF], _) => {
                let [_precision] = bytes(reader)?;
                let height = u16::from_be_bytes(bytes(reader)?);
                return Ok(Size::new(u16::from_be_bytes(bytes(reader)?).into(), height.into()));
            }
            ([0xC4 | 0xCC | 0xDB..=0xFE], length @ 2..) => reader.seek_relative(i64::from(length) - 2)?,
            _ => return Err(io::ErrorKind::InvalidData.into()),
        }
    }
}

/// The crates that know JPEG 2000 are whole decoders. Its size is in the box `ihdr`, inside `jp2h`.
pub(super) fn of_jp2(reader: &mut (impl Read + Seek)) -> io::Result<Size> {
    loop {
        let (length, kind) = (u32::from_be_bytes(bytes(reader)?), bytes(reader)?);
        // A length of 1 says that the real one follows, in 64 bits.
        let content =
            if length == 1 { i64::from_be_bytes(bytes(reader)?).saturating_sub(16) } else { i64::from(length) - 8 };
        match &kind {
            b"jp2h" => {}
            b"ihdr" => {
                let height = u32::from_be_bytes(bytes(reader)?);
                return Ok(Size::new(u32::from_be_bytes(bytes(reader)?), height));
            }
            _ if content >= 0 => reader.seek_relative(content)?,
            _ => return Err(io::ErrorKind::InvalidData.into()),
        }
    }
}
