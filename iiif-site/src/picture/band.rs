//! Pixels in the form that a JPEG stores, so that colours are converted once and not for each level.

use jpeg_encoder::rgb_to_ycbcr;

/// Rows of 8-bit samples of one channel.
#[derive(Clone)]
pub struct Plane {
    pub width: usize,
    pub samples: Vec<u8>,
}

impl Plane {
    pub fn new(width: usize) -> Self {
        Self { width, samples: Vec::new() }
    }

    pub fn height(&self) -> usize {
        self.samples.len() / self.width
    }

    pub fn row(&self, y: usize) -> &[u8] {
        &self.samples[y * self.width..][..self.width]
    }

    /// Adds the rows of `source`, with each of its sides halved that is asked for. An odd side is rounded up.
    pub fn push_reduced(&mut self, source: &Self, halves_width: bool, halves_height: bool) {
        for rows in source.samples.chunks(source.width * if halves_height { 2 } else { 1 }) {
            let (upper, lower) = (&rows[..source.width], &rows[rows.len() - source.width..]);
            let mean = |(a, b): (&u8, &u8)| (u16::from(*a) + u16::from(*b)).div_ceil(2) as u8;
            if halves_width {
                let ((upper, upper_rest), (lower, lower_rest)) = (upper.as_chunks(), lower.as_chunks());
                // Loading two samples as one number lets the compiler use vector instructions.
                let sum = |pair: &[u8; 2]| (u16::from_le_bytes(*pair) & 0xff) + (u16::from_le_bytes(*pair) >> 8);
                self.samples.extend(upper.iter().zip(lower).map(|(a, b)| ((sum(a) + sum(b) + 2) / 4) as u8));
                self.samples.extend(upper_rest.iter().zip(lower_rest).map(mean));
            } else {
                self.samples.extend(upper.iter().zip(lower).map(mean));
            }
        }
    }
}

/// Whole rows of an image: a plane of luma, and unless it is grey, two of chroma with half the width and height.
///
/// Only the last rows that are added to a band may be odd in number.
#[derive(Clone)]
pub struct Band {
    pub planes: Vec<Plane>,
}

impl Band {
    pub fn new(width: usize, is_grey: bool) -> Self {
        let widths = [width, width.div_ceil(2), width.div_ceil(2)];
        Self { planes: widths.into_iter().take(if is_grey { 1 } else { 3 }).map(Plane::new).collect() }
    }

    pub fn is_grey(&self) -> bool {
        self.planes.len() == 1
    }

    pub fn width(&self) -> usize {
        self.planes[0].width
    }

    pub fn height(&self) -> usize {
        self.planes[0].height()
    }

    pub fn clear(&mut self) {
        self.planes.iter_mut().for_each(|plane| plane.samples.clear());
    }

    /// Makes room for this many rows, so that growing copies nothing.
    pub fn reserve(&mut self, rows: usize) {
        for (index, plane) in self.planes.iter_mut().enumerate() {
            plane.samples.reserve_exact(plane.width * if index == 0 { rows } else { rows.div_ceil(2) });
        }
    }

    pub fn push(&mut self, rows: &Self) {
        self.planes.iter_mut().zip(&rows.planes).for_each(|(plane, rows)| plane.samples.extend(&rows.samples));
    }

    pub fn push_halved(&mut self, rows: &Self) {
        self.planes.iter_mut().zip(&rows.planes).for_each(|(plane, rows)| plane.push_reduced(rows, true, true));
    }

    /// Adds rows of sRGB pixels, which have one sample each if the band is grey, and three otherwise.
    pub fn push_srgb(&mut self, pixels: &[u8]) {
        let [luma, blue, red] = &mut self.planes[..] else { return self.planes[0].samples.extend(pixels) };
        let pixels = pixels.as_chunks::<3>().0;
        let channel = |index| Plane { width: luma.width, samples: pixels.iter().map(|pixel| pixel[index]).collect() };
        let channels = [channel(0), channel(1), channel(2)];
        let weighted = |[r, g, b]: [u8; 3]| 77 * u16::from(r) + 150 * u16::from(g) + 29 * u16::from(b);
        luma.samples.extend(interleaved(&channels).map(|pixel| ((weighted(pixel) + 128) >> 8) as u8));

        let halves = channels.map(|channel| {
            let mut half = Plane::new(blue.width);
            half.push_reduced(&channel, true, true);
            half
        });
        blue.samples.extend(interleaved(&halves).map(|[r, g, b]| rgb_to_ycbcr(r, g, b).1));
        red.samples.extend(interleaved(&halves).map(|[r, g, b]| rgb_to_ycbcr(r, g, b).2));
    }

    /// The same picture at another size.
    pub fn resized(&self, width: usize, height: usize) -> Result<Self, resize::Error> {
        use rgb::FromSlice;

        let mut resized = Self::new(width, self.is_grey());
        for (index, (to, from)) in resized.planes.iter_mut().zip(&self.planes).enumerate() {
            let height = if index == 0 { height } else { height.div_ceil(2) };
            to.samples.resize(to.width * height, 0);
            resize::new(from.width, from.height(), to.width, height, resize::Pixel::Gray8, resize::Type::Catrom)?
                .resize(from.samples.as_gray(), to.samples.as_gray_mut())?;
        }
        Ok(resized)
    }
}

fn interleaved([r, g, b]: &[Plane; 3]) -> impl Iterator<Item = [u8; 3]> {
    r.samples.iter().zip(&g.samples).zip(&b.samples).map(|((r, g), b)| [*r, *g, *b])
}
