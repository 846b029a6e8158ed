//! Reads an image's header from the few pieces of its file that were fetched.

use super::format::{Family, Format};
use crate::ImageHeader;
use std::io::{self, BufRead, Read, Seek, SeekFrom};
use std::ops::Range;

/// The first request's range. With its headers the answer stays under 64 kB.
pub(super) const FIRST: Range<u64> = 0..60_000;

/// How far to read, on a server that ignores `Range`, for a size that stands behind colour profiles.
pub(super) const LONGEST: u64 = 4_000_000;

/// The ranges that may follow the first.
pub(super) const MOST_FURTHER_RANGES: usize = 3;

/// What the start of a file tells of its size in pixels.
#[derive(Clone, Debug)]
pub(crate) enum Head {
    Image(ImageHeader),
    /// The size stands at or after this offset, which was not fetched.
    Needs(u64),
    /// It starts as an image, and gives no size.
    Damaged,
    /// It is in no format whose size can be read.
    Other,
}

/// `pieces` are offsets and the bytes there, beginning with the start of the file.
pub(super) fn read(pieces: &[(u64, &[u8])]) -> Head {
    let format = pieces.first().and_then(|(_, start)| Format::of_bytes(start));
    if format.is_none_or(|format| format.family != Family::MeasurableImage) {
        return Head::Other;
    }
    let mut file = FileWithGaps { pieces, position: 0, first_gap: None };
    match (ImageHeader::read(&mut file), file.first_gap) {
        (Ok(header), _) => Head::Image(header),
        (Err(_), Some(offset)) => Head::Needs(offset),
        (Err(_), None) => Head::Damaged,
    }
}

/// The range to ask for next, when the first `known` bytes are there and `offset` is not.
pub(super) fn next_range(known: u64, offset: u64) -> Range<u64> {
    // A JPEG is read without gaps, which could hide its orientation. A TIFF may keep its size at its end.
    let further = known.saturating_mul(4).clamp(FIRST.end * 4, LONGEST);
    if (known..further).contains(&offset) { known..further } else { offset..offset.saturating_add(FIRST.end) }
}

/// A gap reads as the end of the file.
struct FileWithGaps<'a> {
    pieces: &'a [(u64, &'a [u8])],
    position: u64,
    first_gap: Option<u64>,
}

impl BufRead for FileWithGaps<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        let position = self.position;
        let rest = self.pieces.iter().find_map(|(start, bytes)| {
            bytes.get(usize::try_from(position.checked_sub(*start)?).ok()?..).filter(|rest| !rest.is_empty())
        });
        if rest.is_none() {
            self.first_gap.get_or_insert(position);
        }
        Ok(rest.unwrap_or_default())
    }

    fn consume(&mut self, length: usize) {
        self.position = self.position.saturating_add(length as u64);
    }
}

impl Read for FileWithGaps<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.fill_buf()?.read(buffer)?;
        self.consume(length);
        Ok(length)
    }
}

impl Seek for FileWithGaps<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(distance) => self.position.checked_add_signed(distance),
            SeekFrom::End(_) => None,
        };
        self.position = position.filter(|position| *position < u64::MAX).ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}
