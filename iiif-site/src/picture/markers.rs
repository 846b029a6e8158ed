//! Cuts and joins JPEG files at their markers, without decoding them.

use std::ops::Range;

/// A JPEG is joined from slices of this height. Restart markers count rows of blocks from 0 to 7, and this is a
/// multiple of eight such rows, so each slice starts counting where the one before has stopped.
pub const SLICE: usize = 128;

const BASELINE_FRAME: u8 = 0xc0;
const PROGRESSIVE_FRAME: u8 = 0xc2;
const HUFFMAN_TABLES: u8 = 0xc4;
const FIRST_RESTART: u8 = 0xd0;
const LAST_RESTART: u8 = 0xd7;
const END_OF_IMAGE: u8 = 0xd9;
const SCAN: u8 = 0xda;
const QUANTIZATION_TABLES: u8 = 0xdb;
const RESTART_INTERVAL: u8 = 0xdd;
const FIRST_APPLICATION: u8 = 0xe0;
const COMMENT: u8 = 0xfe;

/// The start of the image, and a JFIF segment that says nothing but "square pixels".
const START: &[u8] = b"\xff\xd8\xff\xe0\0\x10JFIF\0\x01\x02\0\0\x01\0\x01\0\0";

/// The marker at `start`, and where its segment ends.
fn segment(jpeg: &[u8], start: usize) -> Option<(u8, usize)> {
    match *jpeg.get(start..)? {
        [0xff, END_OF_IMAGE, ..] => Some((END_OF_IMAGE, start + 2)),
        [0xff, marker, high, low, ..] => Some((marker, start + 2 + usize::from(u16::from_be_bytes([high, low])))),
        _ => None,
    }
}

/// Where a segment stands in the header.
fn find(jpeg: &[u8], wanted: u8) -> Option<Range<usize>> {
    let mut start = 2;
    loop {
        match segment(jpeg, start)? {
            (marker, end) if marker == wanted => return Some(start..end),
            (_, end) => start = end,
        }
    }
}

/// Only the tables and the pixels of a grey or YCbCr JPEG. `None` if it has anything that a browser might not know.
pub fn without_metadata(jpeg: &[u8]) -> Option<Vec<u8>> {
    find(jpeg, HUFFMAN_TABLES)?;
    let (mut bare, mut start) = (Vec::with_capacity(jpeg.len()), 2);
    bare.extend(START);
    loop {
        let (marker, mut end) = segment(jpeg, start)?;
        if marker == SCAN {
            let is_marker = |pair: &[u8]| pair[0] == 0xff && !matches!(pair[1], 0 | FIRST_RESTART..=LAST_RESTART);
            end += jpeg.get(end..)?.windows(2).position(is_marker)?;
        }
        match marker {
            BASELINE_FRAME..=PROGRESSIVE_FRAME | HUFFMAN_TABLES | QUANTIZATION_TABLES | RESTART_INTERVAL | SCAN => {
                bare.extend(jpeg.get(start..end)?);
            }
            FIRST_APPLICATION..=COMMENT => {}
            // Cameras append further pictures, with EXIF data of their own.
            END_OF_IMAGE => {
                bare.extend([0xff, END_OF_IMAGE]);
                return Some(bare);
            }
            _ => return None,
        }
        start = end;
    }
}

/// One JPEG from slices that were encoded apart, so that a whole level needs neither its pixels kept nor one thread.
pub struct Joined {
    height: u16,
    pub jpeg: Vec<u8>,
}

impl Joined {
    pub fn new(height: u32) -> Self {
        Self { height: height as u16, jpeg: Vec::new() }
    }

    /// Adds the next slice, which restarts after each row of blocks.
    pub fn push(&mut self, slice: &[u8]) {
        let find = |marker| find(slice, marker).expect("the encoder writes a frame and a scan");
        if let Some(end_of_image) = self.jpeg.last_mut() {
            *end_of_image = LAST_RESTART;
            self.jpeg.extend(&slice[find(SCAN).end..]);
        } else {
            self.jpeg.extend(slice);
            // The height follows the marker, the segment's length and the precision.
            self.jpeg[find(BASELINE_FRAME).start + 5..][..2].copy_from_slice(&self.height.to_be_bytes());
        }
    }
}
