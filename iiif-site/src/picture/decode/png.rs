use crate::picture::color::{Alpha, Model, Pixel};
use crate::picture::fault::Fault;
use crate::picture::intake::{Header, Intake, Job};
use crate::picture::orientation::Orientation;
use iiif_builder::Size;
use png::{BitDepth, ColorType, Decoder, DecodingError, Transformations};
use std::fs::File;
use std::io::BufReader;

pub fn decode(reader: BufReader<File>, job: Job<'_>) -> Result<Intake<'_>, Fault> {
    let mut decoder = Decoder::new(reader);
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    let size = Size::from(decoder.read_header_info()?.size());
    job.check_size(size)?;
    let mut reader = decoder.read_info()?;
    let (color, depth) = reader.output_color_type();
    let pixel = Pixel {
        model: if color.samples() < 3 { Model::Grey } else { Model::Rgb },
        alpha: if matches!(color, ColorType::GrayscaleAlpha | ColorType::Rgba) { Alpha::Straight } else { Alpha::None },
        samples: color.samples(),
        is_deep: depth == BitDepth::Sixteen,
    };
    let (info, length) = (reader.info(), size.width as usize * pixel.bytes());
    let mut intake = job.start(Header {
        size,
        orientation: Orientation::in_exif(info.exif_metadata.as_deref()),
        pixel,
        profile: info.icc_profile.as_deref(),
        memory: if info.interlaced { size.area() * pixel.bytes() as u64 } else { 0 },
    })?;
    let mut hand_over = |row: &mut [u8]| {
        if pixel.is_deep {
            row.as_chunks_mut().0.iter_mut().for_each(|sample| *sample = u16::from_be_bytes(*sample).to_ne_bytes());
        }
        intake.row(row)
    };
    if info.interlaced {
        let mut picture = vec![0; length * size.height as usize];
        reader.next_frame(&mut picture)?;
        picture.chunks_mut(length).try_for_each(hand_over)?;
    } else {
        let mut row = vec![0; length];
        while reader.read_row(&mut row)?.is_some() {
            hand_over(&mut row)?;
        }
    }
    Ok(intake)
}

impl From<DecodingError> for Fault {
    fn from(error: DecodingError) -> Self {
        match error {
            DecodingError::IoError(error) => error.into(),
            _ => Self::damaged(error),
        }
    }
}
