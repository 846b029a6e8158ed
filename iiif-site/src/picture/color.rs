//! From the samples that a file stores to 8-bit sRGB on white.

use super::fault::Fault;
use moxcms::{CmsError, ColorProfile, DataColorSpace, Layout, Transform8BitExecutor, Transform16BitExecutor};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Model {
    Grey,
    Rgb,
    /// 0 is no ink.
    Cmyk,
}

impl Model {
    pub fn channels(self) -> usize {
        match self {
            Self::Grey => 1,
            Self::Rgb => 3,
            Self::Cmyk => 4,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alpha {
    None,
    Straight,
    Premultiplied,
}

/// What a decoder's pixels hold: the channels of the model, then any alpha, then any samples that mean nothing to us.
#[derive(Clone, Copy)]
pub struct Pixel {
    pub model: Model,
    pub alpha: Alpha,
    pub samples: usize,
    /// Each sample is a `u16` in the machine's byte order, and not a `u8`.
    pub is_deep: bool,
}

impl Pixel {
    /// Eight bits for each channel, and nothing else.
    pub fn plain(model: Model) -> Self {
        Self { model, alpha: Alpha::None, samples: model.channels(), is_deep: false }
    }

    pub fn bytes(self) -> usize {
        self.samples * if self.is_deep { 2 } else { 1 }
    }

    fn is_plain(self) -> bool {
        self.bytes() == self.model.channels()
    }
}

/// What an ICC profile asks for.
enum Transform {
    /// There is none, or it is sRGB.
    None,
    /// The sRGB grey for each 16-bit grey.
    Curve(Vec<u8>),
    Plain(Arc<Transform8BitExecutor>),
    /// A profile with a linear curve needs all 16 bits in the shadows.
    Deep(Arc<Transform16BitExecutor>),
}

pub struct Converter {
    pixel: Pixel,
    transform: Transform,
}

impl Converter {
    /// Takes the pixels for sRGB, or for ideal inks.
    pub fn new(pixel: Pixel) -> Self {
        Self { pixel, transform: Transform::None }
    }

    pub fn with_profile(pixel: Pixel, profile: &[u8]) -> Result<Self, CmsError> {
        let (profile, srgb) = (ColorProfile::new_from_slice(profile)?, ColorProfile::new_srgb());
        let layout = match (pixel.model, profile.color_space) {
            (Model::Grey, DataColorSpace::Gray) => Layout::Gray,
            // Programs that save an RGB picture as grey often keep its profile.
            (Model::Grey | Model::Rgb, DataColorSpace::Rgb) => Layout::Rgb,
            (Model::Cmyk, DataColorSpace::Cmyk) => Layout::Rgba,
            _ => return Err(CmsError::InvalidLayout),
        };
        let deep = || profile.create_transform_16bit(layout, &srgb, Layout::Rgb, Default::default());
        let transform = if pixel.model == Model::Grey {
            let ramp = Vec::from_iter((0..=u16::MAX).flat_map(|grey| std::iter::repeat_n(grey, layout.channels())));
            let mut colors = vec![0; 3 << 16];
            deep()?.transform(&ramp, &mut colors)?;
            Transform::Curve(colors.chunks(3).map(|color| narrow(color[1])).collect())
        } else if pixel.is_plain() {
            let plain = profile.create_transform_8bit(layout, &srgb, Layout::Rgb, Default::default())?;
            if pixel.model == Model::Rgb && changes_nothing(&*plain)? {
                Transform::None
            } else {
                Transform::Plain(plain)
            }
        } else {
            Transform::Deep(deep()?)
        };
        Ok(Self { pixel, transform })
    }

    pub fn has_transform(&self) -> bool {
        !matches!(self.transform, Transform::None)
    }

    /// Adds a row to `out`, with one sample for a grey pixel and three for any other.
    pub fn convert(&self, row: &[u8], out: &mut Vec<u8>) -> Result<(), Fault> {
        let (start, pixels) = (out.len(), row.len() / self.pixel.bytes());
        match &self.transform {
            Transform::None if self.pixel.is_plain() && self.pixel.model != Model::Cmyk => out.extend(row),
            Transform::Plain(plain) => {
                out.resize(start + pixels * 3, 0);
                plain.transform(row, &mut out[start..]).map_err(Fault::unsupported)?;
            }
            transform => {
                let (mut colors, alphas) = self.split(row);
                if let Transform::Deep(deep) = transform {
                    let stored = std::mem::replace(&mut colors, vec![0; pixels * 3]);
                    deep.transform(&stored, &mut colors).map_err(Fault::unsupported)?;
                } else if self.pixel.model == Model::Cmyk {
                    colors = colors
                        .as_chunks()
                        .0
                        .iter()
                        .flat_map(|&[c, m, y, k]| [c, m, y].map(|ink| times(!ink, !k)))
                        .collect();
                }
                match transform {
                    Transform::Curve(curve) => out.extend(colors.iter().map(|&grey| curve[usize::from(grey)])),
                    _ => out.extend(colors.iter().copied().map(narrow)),
                }
                for (pixel, &alpha) in out[start..].chunks_mut(colors.len() / pixels).zip(&alphas) {
                    pixel.iter_mut().for_each(|sample| *sample = !narrow(times(widen(!*sample), alpha)));
                }
            }
        }
        Ok(())
    }

    /// The colour samples, not premultiplied, and any alpha samples.
    fn split(&self, row: &[u8]) -> (Vec<u16>, Vec<u16>) {
        let Pixel { model, alpha, samples, is_deep } = self.pixel;
        let all: Vec<_> = if is_deep {
            row.as_chunks().0.iter().copied().map(u16::from_ne_bytes).collect()
        } else {
            row.iter().copied().map(widen).collect()
        };
        if samples == model.channels() {
            return (all, Vec::new());
        }
        let (mut colors, mut alphas) = (Vec::with_capacity(all.len()), Vec::new());
        for pixel in all.chunks(samples) {
            let (color, extra) = pixel.split_at(model.channels());
            if alpha == Alpha::Premultiplied {
                let divided = |&sample: &u16| (u32::from(sample) * 0xffff / u32::from(extra[0].max(1))).min(0xffff);
                colors.extend(color.iter().map(|sample| divided(sample) as u16));
            } else {
                colors.extend(color);
            }
            alphas.extend((alpha != Alpha::None).then_some(extra[0]));
        }
        (colors, alphas)
    }
}

/// There are many sRGB profiles, which differ in their rounding.
fn changes_nothing(transform: &Transform8BitExecutor) -> Result<bool, CmsError> {
    const STEPS: [u8; 6] = [8, 32, 80, 128, 192, 250];
    let probes = Vec::from_iter((0..216).flat_map(|n| [STEPS[n / 36], STEPS[n / 6 % 6], STEPS[n % 6]]));
    let mut results = vec![0; probes.len()];
    transform.transform(&probes, &mut results)?;
    Ok(probes.iter().zip(results).all(|(probe, result)| probe.abs_diff(result) <= 2))
}

fn widen(sample: u8) -> u16 {
    u16::from(sample) * 257
}

fn narrow(sample: u16) -> u8 {
    (sample.saturating_add(128) / 257) as u8
}

/// The product of two fractions of `u16::MAX`.
fn times(a: u16, b: u16) -> u16 {
    (u32::from(a) * u32::from(b) / 0xffff) as u16
}

/// As JFIF defines it.
pub fn ycbcr_to_rgb([y, cb, cr]: [u8; 3]) -> [u8; 3] {
    let (y, cb, cr) = (f32::from(y) + 0.5, f32::from(cb) - 128.0, f32::from(cr) - 128.0);
    [y + 1.402 * cr, y - 0.344_136 * cb - 0.714_136 * cr, y + 1.772 * cb].map(|sample| sample as u8)
}
