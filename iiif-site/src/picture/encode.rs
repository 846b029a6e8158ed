//! Writes JPEG files, with no metadata.

use super::band::Band;
use super::fault::Fault;
use jpeg_encoder::{Encoder, ImageBuffer, JpegColorType, SamplingFactor};

/// A rectangle of a band, which starts at an even row and column and fits into a JPEG.
pub struct Part<'a> {
    pub band: &'a Band,
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl<'a> Part<'a> {
    pub fn all_of(band: &'a Band) -> Self {
        Self { band, x: 0, y: 0, width: band.width(), height: band.height() }
    }

    pub fn into_jpeg(self, quality: u8) -> Result<Vec<u8>, Fault> {
        self.encode(quality, 0)
    }

    /// A JPEG that restarts after each row of blocks, for [`Joined`](super::markers::Joined).
    pub fn into_slice(self, quality: u8) -> Result<Vec<u8>, Fault> {
        let blocks = self.width.div_ceil(if self.band.is_grey() { 8 } else { 16 });
        self.encode(quality, blocks as u16)
    }

    fn encode(self, quality: u8, restart_interval: u16) -> Result<Vec<u8>, Fault> {
        let mut jpeg = Vec::with_capacity(self.width * self.height / 4);
        let mut encoder = Encoder::new(&mut jpeg, quality);
        encoder.set_sampling_factor(SamplingFactor::F_2_2);
        encoder.set_restart_interval(restart_interval);
        encoder.encode_image(self).map_err(Fault::unsupported)?;
        Ok(jpeg)
    }
}

impl ImageBuffer for Part<'_> {
    fn get_jpeg_color_type(&self) -> JpegColorType {
        if self.band.is_grey() { JpegColorType::Luma } else { JpegColorType::Ycbcr }
    }

    fn width(&self) -> u16 {
        self.width as u16
    }

    fn height(&self) -> u16 {
        self.height as u16
    }

    /// The encoder wants chroma at the full width, of which it takes every second sample.
    fn fill_buffers(&self, y: u16, buffers: &mut [Vec<u8>; 4]) {
        let y = self.y + usize::from(y);
        buffers[0].extend(&self.band.planes[0].row(y)[self.x..][..self.width]);
        for (buffer, plane) in buffers[1..].iter_mut().zip(&self.band.planes[1..]) {
            let end = buffer.len() + self.width;
            let samples = &plane.row(y / 2)[self.x / 2..][..self.width.div_ceil(2)];
            buffer.extend(samples.iter().flat_map(|&sample| [sample; 2]));
            buffer.truncate(end);
        }
    }
}
