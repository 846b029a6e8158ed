use crate::picture::band::Plane;
use crate::picture::color::{Model, Pixel};
use crate::picture::fault::Fault;
use crate::picture::intake::{Header, Intake, Job};
use crate::picture::markers::without_metadata;
use crate::picture::orientation::Orientation;
use iiif_builder::Size;
use std::fs::File;
use std::io::{BufReader, Read};
use zune_jpeg::errors::DecodeErrors;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;
use zune_jpeg::{JpegDecoder, PlaneInfo, RawImcuRowStatus, ScanlineReadStatus};

type Decoder<'a> = JpegDecoder<ZCursor<&'a [u8]>>;

/// The most rows that one row of blocks can have.
const BLOCK_ROWS: usize = 32;

/// A JPEG with more bits for a pixel than this is a master, and too heavy to hand to readers.
const MOST_BITS_TO_REUSE: u64 = 4;

pub fn decode(mut reader: BufReader<File>, job: Job<'_>) -> Result<Intake<'_>, Fault> {
    // The decoder seeks all the time, which makes it much slower on a file.
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    // Stray bytes between the headers are common and harmless, but a fault among the pixels would show.
    let options = DecoderOptions::default().set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(&bytes[..]), options.set_strict_mode(false));
    decoder.decode_headers()?;
    let (info, stored) = decoder.info().zip(decoder.input_colorspace()).ok_or_else(Fault::cut_off)?;
    let (model, wanted) = match stored {
        ColorSpace::Luma => (Model::Grey, ColorSpace::Luma),
        ColorSpace::CMYK | ColorSpace::YCCK => (Model::Cmyk, ColorSpace::CMYK),
        _ => (Model::Rgb, ColorSpace::RGB),
    };
    decoder.set_options(options.set_strict_mode(true).jpeg_set_out_colorspace(wanted));

    let size = Size::new(info.width.into(), info.height.into());
    let mut intake = job.start(Header {
        size,
        orientation: Orientation::in_exif(info.exif_data.as_deref()),
        pixel: Pixel::plain(model),
        profile: decoder.icc_profile().as_deref(),
        memory: bytes.len() as u64
            + u64::from(info.sof.is_progressive()) * size.area() * 2 * u64::from(info.components),
    })?;
    if matches!(stored, ColorSpace::YCbCr | ColorSpace::Luma)
        && 8 * bytes.len() as u64 <= MOST_BITS_TO_REUSE * size.area()
    {
        intake.offer_whole(|| without_metadata(&bytes))?;
    }
    let layout = (stored == ColorSpace::YCbCr && intake.is_srgb()).then(|| decoder.raw_output().layout()).flatten();
    match layout {
        Some([luma, blue, red, _]) if is_usual(luma, [blue, red]) => {
            planes(&mut decoder, [luma, blue, red], &mut intake)?
        }
        _ => rows(&mut decoder, size, model, &mut intake)?,
    }
    Ok(intake)
}

/// Whether each side of the chroma has all or half of the luma's samples.
fn is_usual(luma: PlaneInfo, chroma: [PlaneInfo; 2]) -> bool {
    let sampling = |plane: PlaneInfo| plane.horizontal_sampling_factor.max(plane.vertical_sampling_factor);
    sampling(luma) <= 2 && chroma.map(sampling) == [1, 1]
}

/// Hands over luma and chroma as they are stored, which spares the way to RGB and back.
fn planes(decoder: &mut Decoder<'_>, layout: [PlaneInfo; 3], intake: &mut Intake<'_>) -> Result<(), Fault> {
    let (mut session, widths) = (decoder.raw_output(), layout.map(|plane| plane.width));
    let (mut planes, mut rows_left) = (widths.map(Plane::new), layout[0].height);
    let halves = (layout[0].horizontal_sampling_factor == 1, layout[0].vertical_sampling_factor == 1);
    while rows_left > 0 {
        let mut buffers = planes.each_mut().map(|plane| {
            plane.samples.resize(plane.width * BLOCK_ROWS, 0);
            &mut plane.samples[..]
        });
        let RawImcuRowStatus::RowReady { rows_written } = session.decode_next_imcu_row(&mut buffers, &widths)? else {
            return Err(Fault::cut_off());
        };
        planes.iter_mut().zip(rows_written).for_each(|(plane, rows)| plane.samples.truncate(plane.width * rows));
        intake.band(|band| {
            band.planes[0].samples.extend(&planes[0].samples);
            band.planes
                .iter_mut()
                .zip(&planes)
                .skip(1)
                .for_each(|(to, from)| to.push_reduced(from, halves.0, halves.1));
        })?;
        rows_left -= rows_written[0];
    }
    Ok(())
}

fn rows(decoder: &mut Decoder<'_>, size: Size, model: Model, intake: &mut Intake<'_>) -> Result<(), Fault> {
    let (mut session, length) = (decoder.scanline_output(), size.width as usize * model.channels());
    let mut buffer = vec![0; length * 2 * BLOCK_ROWS];
    while session.output_scanline() < size.height as usize {
        let ScanlineReadStatus::RowsProcessed { rows: rows @ 1.. } = session.read_scanlines(&mut buffer, length)?
        else {
            return Err(Fault::cut_off());
        };
        if model == Model::Cmyk {
            // Since Photoshop, 0 in a JPEG has meant full ink.
            buffer[..rows * length].iter_mut().for_each(|sample| *sample = !*sample);
        }
        buffer.chunks(length).take(rows).try_for_each(|row| intake.row(row))?;
    }
    Ok(())
}

impl From<DecodeErrors> for Fault {
    fn from(error: DecodeErrors) -> Self {
        match error {
            _ if error.is_recoverable_eof() => Self::cut_off(),
            DecodeErrors::Unsupported(_) => Self::unsupported(error),
            _ => Self::damaged(error.to_string().replace('"', "")),
        }
    }
}
