//! Finds out whether an image is shown on its side.

use imagesize::ImageType;
use std::io::{self, BufRead, Cursor, Read, Seek, SeekFrom};

/// Browsers ignore EXIF data that they cannot read, and so does this.
pub(super) fn is_on_its_side(kind: ImageType, reader: &mut (impl BufRead + Seek)) -> bool {
    let orientation = reader.rewind().ok().and_then(|()| match kind {
        ImageType::Jpeg => in_exif(reader),
        ImageType::Png => in_exif(&mut Cursor::new(png_before_pixels(reader).ok()?)),
        ImageType::Tiff => in_tiff(reader).ok()?,
        // Chromium ignores the EXIF data of a WebP image, and a GIF has none.
        _ => None,
    });
    matches!(orientation, Some(5..=8))
}

fn in_exif(reader: &mut (impl BufRead + Seek)) -> Option<u64> {
    let data = exif::Reader::new().continue_on_error(true).read_from_container(reader);
    let data = data.or_else(|error| error.distill_partial_result(drop)).ok()?;
    data.get_field(exif::Tag::Orientation, exif::In::PRIMARY)?.value.get_uint(0).map(u64::from)
}

/// Chromium ignores EXIF data that follows the pixels.
fn png_before_pixels(reader: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut start = super::bytes::<8>(reader)?.to_vec();
    loop {
        let (length, kind) = (super::bytes(reader)?, super::bytes::<4>(reader)?);
        if &kind == b"IDAT" {
            return Ok(start);
        }
        start.extend(length.into_iter().chain(kind));
        let with_checksum = u64::from(u32::from_be_bytes(length)) + 4;
        reader.take(with_checksum).read_to_end(&mut start)?;
    }
}

/// The EXIF crate loads the whole of a TIFF, which may be gigabytes, and does not know BigTIFF.
fn in_tiff(reader: &mut (impl Read + Seek)) -> io::Result<Option<u64>> {
    let is_little_endian = &super::bytes(reader)? == b"II";
    let number = |reader: &mut dyn Read, length: usize| {
        let mut bytes = [0; 8];
        if is_little_endian {
            reader.read_exact(&mut bytes[..length]).map(|()| u64::from_le_bytes(bytes))
        } else {
            reader.read_exact(&mut bytes[8 - length..]).map(|()| u64::from_be_bytes(bytes))
        }
    };
    let is_big_tiff = number(reader, 2)? == 43;
    let (word, count_length) = if is_big_tiff { (8, 8) } else { (4, 2) };
    reader.seek(SeekFrom::Start(word as u64))?;
    let directory = number(reader, word)?;
    reader.seek(SeekFrom::Start(directory))?;
    for _ in 0..number(reader, count_length)?.min(u16::MAX.into()) {
        let (tag, _type, _count) = (number(reader, 2)?, number(reader, 2)?, number(reader, word)?);
        let (short, _rest) = (number(reader, 2)?, number(reader, word - 2)?);
        if tag == u64::from(exif::Tag::Orientation.number()) {
            return Ok(Some(short));
        }
    }
    Ok(None)
}
