//! Splits a tiled JPEG 2000 file into one file for each row of tiles.
//!
//! The decoder holds a whole image as floats. Tiles are coded independently, so a file whose image area is only one
//! row of them decodes to the same pixels. Positions and names are those of ITU-T T.800, annexes A and I.

use std::collections::BTreeMap;
use std::ops::Range;

const START_OF_CODESTREAM: u16 = 0xff4f;
const PACKED_HEADERS: u16 = 0xff60;
const START_OF_TILE: u16 = 0xff90;
const END_OF_CODESTREAM: u16 = 0xffd9;

/// Where the fields of the SIZ segment stand in a codestream.
const XSIZ: usize = 8;
const YSIZ: usize = 12;
const YOSIZ: usize = 20;
const XTSIZ: usize = 24;
const YTSIZ: usize = 28;
const XTOSIZ: usize = 32;
const YTOSIZ: usize = 36;

pub struct TileRows<'a> {
    /// The boxes before the codestream's.
    boxes: &'a [u8],
    codestream: &'a [u8],
    header_length: usize,
    across: u32,
    /// The tile-parts of each row.
    parts: BTreeMap<u32, Vec<Range<usize>>>,
    pub height: u32,
}

fn short(bytes: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_be_bytes(*bytes.get(at..)?.first_chunk()?))
}

fn long(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?))
}

impl<'a> TileRows<'a> {
    /// `None` if the file has only one row, cannot be split, or has a fault for the decoder to name.
    pub fn of(file: &'a [u8]) -> Option<Self> {
        let (boxes, codestream) = find_codestream(file)?;
        let field = |at| long(codestream, at);
        let tiles = |end, start, tile| Some(field(end)?.checked_sub(field(start)?)?.div_ceil(field(tile)?.max(1)));
        let (across, down) = (tiles(XSIZ, XTOSIZ, XTSIZ)?, tiles(YSIZ, YTOSIZ, YTSIZ)?);

        let mut at = 2;
        while short(codestream, at).filter(|marker| *marker != PACKED_HEADERS)? != START_OF_TILE {
            at += 2 + usize::from(short(codestream, at + 2)?);
        }
        let (header_length, mut parts) = (at, BTreeMap::<_, Vec<_>>::new());
        while short(codestream, at)? == START_OF_TILE {
            let row = u32::from(short(codestream, at + 4)?).checked_div(across).filter(|row| *row < down)?;
            // A length of 0 means "to the end".
            let end = match long(codestream, at + 6)? {
                0 => codestream.len() - 2,
                length => at.checked_add(length as usize)?,
            };
            parts.entry(row).or_default().push(at..Some(end).filter(|end| *end >= at + 12)?);
            at = end;
        }
        let is_whole = short(codestream, at)? == END_OF_CODESTREAM && parts.len() == down as usize;
        let rows = Self { boxes, codestream, header_length, across, parts, height: field(YTSIZ)? };
        (is_whole && down > 1 && header_length > YTOSIZ + 4).then_some(rows)
    }

    /// A file for each row, from the top.
    pub fn files(&self) -> impl Iterator<Item = Vec<u8>> {
        self.parts.iter().map(|(&row, parts)| {
            let mut file = self.boxes.to_vec();
            if !file.is_empty() {
                file.extend(b"\0\0\0\0jp2c");
            }
            let start = file.len();
            file.extend(&self.codestream[..self.header_length]);
            let field = |at| long(self.codestream, at).unwrap_or_default();
            let top = field(YTOSIZ) + row * self.height;
            let bottom = top.saturating_add(self.height).min(field(YSIZ));
            for (at, value) in [(YTOSIZ, top), (YOSIZ, top.max(field(YOSIZ))), (YSIZ, bottom)] {
                file[start + at..][..4].copy_from_slice(&value.to_be_bytes());
            }
            for part in parts.iter().map(|part| &self.codestream[part.clone()]) {
                let column = u32::from(short(part, 4).unwrap_or_default()) % self.across;
                file.extend([&part[..4], &(column as u16).to_be_bytes(), &part[6..]].concat());
            }
            file.extend(END_OF_CODESTREAM.to_be_bytes());
            file
        })
    }
}

/// The boxes before the codestream's, and the codestream.
fn find_codestream(file: &[u8]) -> Option<(&[u8], &[u8])> {
    if short(file, 0)? == START_OF_CODESTREAM {
        return Some((&[], file));
    }
    let mut at = 0;
    loop {
        let rest = file.get(at..)?;
        let (header_length, length) = match long(rest, 0)? {
            0 => (8, rest.len()),
            1 => (16, usize::try_from(u64::from_be_bytes(*rest.get(8..)?.first_chunk()?)).ok()?),
            length => (8, length as usize),
        };
        let content = rest.get(header_length..length)?;
        if &rest[4..8] == b"jp2c" {
            return Some((&file[..at], content));
        }
        at += length;
    }
}
