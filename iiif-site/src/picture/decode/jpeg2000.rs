use super::jpeg2000_rows::TileRows;
use crate::picture::color::{Alpha, Model, Pixel};
use crate::picture::fault::Fault;
use crate::picture::intake::{Header, Intake, Job};
use crate::picture::orientation::Orientation;
use hayro_jpeg2000::{ColorSpace, DecodeError, DecodeSettings, DecoderContext, Image};
use iiif_builder::Size;
use std::fs::File;
use std::io::{BufReader, Read};

pub fn decode(mut reader: BufReader<File>, job: Job<'_>) -> Result<Intake<'_>, Fault> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    // Otherwise a file that is cut off gives a blurred or grey picture and no error.
    let settings = DecodeSettings { strict: true, ..DecodeSettings::default() };
    let (image, tile_rows) = (Image::new(&bytes, &settings)?, TileRows::of(&bytes));
    let model = match image.color_space().num_channels() {
        1 | 2 => Model::Grey,
        3 => Model::Rgb,
        4 => Model::Cmyk,
        channels => return Err(Fault::unsupported(format!("it has {channels} channels"))),
    };
    let samples = usize::from(image.color_space().num_channels()) + usize::from(image.has_alpha());
    let alpha = if samples > model.channels() { Alpha::Straight } else { Alpha::None };
    let (size, is_deep) = (Size::new(image.width(), image.height()), image.original_bit_depth() > 8);
    let pixel = Pixel { model, alpha, samples, is_deep };
    let rows_held = tile_rows.as_ref().map_or(size.height, |rows| rows.height.min(size.height));
    let mut intake = job.start(Header {
        size,
        orientation: Orientation::default(),
        pixel,
        profile: if let ColorSpace::Icc { profile, .. } = image.color_space() { Some(profile) } else { None },
        // The decoder holds a float for each sample, and up to three more planes while it works.
        memory: Size::new(size.width, rows_held).area().saturating_mul(4 * (samples as u64 + 3)),
    })?;
    match tile_rows {
        Some(tile_rows) => {
            for file in tile_rows.files() {
                rows(&Image::new(&file, &settings)?, pixel, &mut intake)?;
            }
        }
        None => rows(&image, pixel, &mut intake)?,
    }
    Ok(intake)
}

fn rows(image: &Image<'_>, pixel: Pixel, intake: &mut Intake<'_>) -> Result<(), Fault> {
    let Pixel { samples, is_deep, .. } = pixel;
    let mut context = DecoderContext::default();
    let decoded = image.decode(&mut context)?;
    let width = image.width() as usize;
    let mut row = vec![0; width * pixel.bytes()];
    for y in 0..image.height() as usize {
        for (channel, component) in decoded.components().iter().take(samples).enumerate() {
            let stored = component.samples().get(y * width..(y + 1) * width).ok_or_else(Fault::cut_off)?;
            let scale = if is_deep { 65535.0 } else { 255.0 } / (2_f32.powi(component.bit_depth().into()) - 1.0);
            for (out, sample) in row.chunks_mut(pixel.bytes()).zip(stored.iter().map(|sample| sample * scale + 0.5)) {
                if is_deep {
                    out[2 * channel..][..2].copy_from_slice(&(sample as u16).to_ne_bytes());
                } else {
                    out[channel] = sample as u8;
                }
            }
        }
        intake.row(&row)?;
    }
    Ok(())
}

impl From<DecodeError> for Fault {
    fn from(error: DecodeError) -> Self {
        Self::damaged(error)
    }
}
