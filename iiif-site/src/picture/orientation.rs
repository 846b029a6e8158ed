//! Turns a picture upright.

use super::band::{Band, Plane};
use iiif_builder::Size;
use std::ops::Range;

/// How to get from the upright picture to the stored one: swap the axes, then mirror.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Orientation {
    swaps_axes: bool,
    mirrors_x: bool,
    mirrors_y: bool,
}

impl Orientation {
    /// From the value of the EXIF or TIFF tag. As in browsers, an unknown one means upright.
    pub fn of_tag(value: u32) -> Self {
        Self {
            swaps_axes: matches!(value, 5..=8),
            mirrors_x: matches!(value, 2 | 3 | 7 | 8),
            mirrors_y: matches!(value, 3 | 4 | 6 | 7),
        }
    }

    pub fn in_exif(data: Option<&[u8]>) -> Self {
        let tag = data.and_then(|data| {
            let exif = exif::Reader::new().continue_on_error(true).read_raw(data.to_vec());
            let exif = exif.or_else(|error| error.distill_partial_result(drop)).ok()?;
            exif.get_field(exif::Tag::Orientation, exif::In::PRIMARY)?.value.get_uint(0)
        });
        tag.map_or_else(Self::default, Self::of_tag)
    }

    pub fn is_upright(self) -> bool {
        self == Self::default()
    }

    pub fn upright_size(self, stored: Size) -> Size {
        if self.swaps_axes { Size::new(stored.height, stored.width) } else { stored }
    }

    /// Fills `upright` with these rows of the upright picture. They start at an even one.
    pub fn copy_rows(self, stored: &Band, rows: Range<usize>, upright: &mut Band) {
        for (index, (to, from)) in upright.planes.iter_mut().zip(&stored.planes).enumerate() {
            self.copy_plane(from, if index == 0 { rows.clone() } else { rows.start / 2..rows.end.div_ceil(2) }, to);
        }
    }

    fn copy_plane(self, stored: &Plane, rows: Range<usize>, upright: &mut Plane) {
        let (width, height) = (stored.width, stored.height());
        let column = |x| if self.mirrors_x { width - 1 - x } else { x };
        let row = |y| stored.row(if self.mirrors_y { height - 1 - y } else { y });
        upright.samples.resize(rows.len() * upright.width, 0);
        if self.swaps_axes {
            // The outer loop goes over the stored rows, which lie far apart in memory.
            for (x, source) in (0..height).map(row).enumerate() {
                for (line, y) in rows.clone().enumerate() {
                    upright.samples[line * height + x] = source[column(y)];
                }
            }
        } else {
            for (line, y) in upright.samples.chunks_mut(width).zip(rows) {
                line.copy_from_slice(row(y));
                if self.mirrors_x {
                    line.reverse();
                }
            }
        }
    }
}
