use super::tiff_reader::Reader;
use crate::picture::color::{Alpha, Model, Pixel, ycbcr_to_rgb};
use crate::picture::fault::Fault;
use crate::picture::intake::{Header, Intake, Job};
use crate::picture::orientation::Orientation;
use crate::report::finding;
use iiif_builder::{Rule, Size};
use std::fs::File;
use std::io::{BufReader, Seek};
use tiff::decoder::{ChunkType, Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

type Tiff<'a> = Decoder<&'a mut Reader>;

const PALETTE: u32 = 3;

pub fn decode(reader: BufReader<File>, job: Job<'_>) -> Result<Intake<'_>, Fault> {
    let mut reader = Reader::new(reader);
    let has_palette = number(&mut Decoder::new(&mut reader)?, Tag::PhotometricInterpretation) == Some(PALETTE);
    if has_palette {
        reader.patch = reader.find_palette_mark()?;
    }
    reader.rewind()?;
    let mut limits = Limits::default();
    // One strip may be the whole image, whose size the job limits.
    (limits.intermediate_buffer_size, limits.decoding_buffer_size) =
        (usize::MAX, usize::try_from(10 * job.max_pixels).unwrap_or(usize::MAX));
    let mut tiff = Decoder::new(&mut reader)?.with_limits(limits);

    let size = Size::from(tiff.dimensions()?);
    if tiff.get_chunk_type() == ChunkType::Tile {
        job.check_size(tiff.chunk_dimensions().into())?;
    }
    let samples = Samples::of(&mut tiff, has_palette)?;
    let rows_held = tiff.chunk_dimensions().1.min(size.height);
    let mut intake = job.start(Header {
        size,
        orientation: Orientation::of_tag(number(&mut tiff, Tag::Orientation).unwrap_or(1)),
        pixel: samples.pixel,
        profile: tiff.get_tag_u8_vec(Tag::IccProfile).ok().as_deref(),
        memory: (u64::from(size.width) * u64::from(rows_held)).saturating_mul(samples.pixel.bytes() as u64),
    })?;
    tiff.inner().reverses_bits = number(&mut tiff, Tag::FillOrder) == Some(2);
    rows(&mut tiff, size, &samples, &mut intake)?;
    tiff.inner().reverses_bits = false;

    // A smaller image or a mask that follows belongs to this one.
    let is_page = |tiff: &mut Tiff<'_>| number(tiff, Tag::NewSubfileType).unwrap_or(0) & 0b101 == 0;
    if tiff.more_images() && tiff.next_image().is_ok() && is_page(&mut tiff) {
        let message = "this TIFF file has several pages, and only the first is published";
        intake.warn(finding(Rule::ImportDropped, message, "save each page as a file of its own, in one folder"));
    }
    Ok(intake)
}

fn number(tiff: &mut Tiff<'_>, tag: Tag) -> Option<u32> {
    tiff.find_tag_unsigned(tag).ok().flatten()
}

/// How the decoder's samples become a [`Pixel`].
struct Samples {
    pixel: Pixel,
    bits: usize,
    /// How many a pixel has.
    count: usize,
    /// Each channel is stored apart.
    is_planar: bool,
    is_ycbcr: bool,
    /// For a palette, and for greys of under 8 bits: the pixel that each sample stands for.
    table: Option<Vec<Vec<u8>>>,
}

impl Samples {
    fn of(tiff: &mut Tiff<'_>, has_palette: bool) -> Result<Self, Fault> {
        let color = tiff.colortype()?;
        let (bits, count) = (usize::from(color.bit_depth()), usize::from(color.num_samples()));
        let list = |tiff: &mut Tiff<'_>, tag| tiff.find_tag_unsigned_vec::<u16>(tag).map(Option::unwrap_or_default);
        let is_unsigned = list(tiff, Tag::SampleFormat)?.iter().all(|format| *format == 1);
        let model = match color {
            _ if !is_unsigned => return Err(Fault::unsupported("its samples are signed or floating-point numbers")),
            ColorType::Gray(1 | 2 | 4 | 8 | 16) | ColorType::Multiband { bit_depth: 8 | 16, num_samples: 2 } => {
                Model::Grey
            }
            ColorType::RGB(8 | 16) | ColorType::RGBA(8 | 16) | ColorType::YCbCr(8) => Model::Rgb,
            ColorType::CMYK(8 | 16) | ColorType::CMYKA(8 | 16) => Model::Cmyk,
            _ => return Err(Fault::unsupported(format!("its pixels are {color:?}"))),
        };
        let alpha = match list(tiff, Tag::ExtraSamples)?.first() {
            _ if count == model.channels() => Alpha::None,
            Some(0) => Alpha::None,
            Some(1) => Alpha::Premultiplied,
            _ => Alpha::Straight,
        };
        let (mut pixel, levels) = (Pixel { model, alpha, samples: count, is_deep: bits == 16 }, 1 << bits);
        let table = if has_palette {
            let map = list(tiff, Tag::ColorMap)?;
            if bits > 8 || count > 1 || map.len() < 3 * levels {
                return Err(Fault::unsupported("its palette does not suit its pixels"));
            }
            pixel = Pixel::plain(Model::Rgb);
            // Some old programs write 8-bit colours where 16 bits belong.
            let shift = if map.iter().all(|sample| *sample < 256) { 0 } else { 8 };
            let color = |index| (0..3).map(|channel| (map[channel * levels + index] >> shift) as u8).collect();
            Some((0..levels).map(color).collect())
        } else {
            (bits < 8).then(|| (0..levels).map(|grey| vec![(grey * 255 / (levels - 1)) as u8]).collect())
        };
        let is_planar = number(tiff, Tag::PlanarConfiguration) == Some(2);
        Ok(Self { pixel, bits, count, is_planar, is_ycbcr: color == ColorType::YCbCr(8), table })
    }

    /// Adds `width` pixels to `row`, from one line of each plane of a strip or tile.
    fn unpack(&self, lines: &[&[u8]], width: usize, row: &mut Vec<u8>) {
        let start = row.len();
        match (&self.table, lines) {
            (Some(table), [line]) => {
                for bit in (0..width).map(|x| x * self.bits) {
                    let index = line[bit / 8] << (bit % 8) >> (8 - self.bits);
                    table[usize::from(index)].iter().for_each(|sample| row.push(*sample));
                }
            }
            (_, [line]) => row.extend(*line),
            _ => {
                let bytes = self.bits / 8;
                (0..width).for_each(|x| lines.iter().for_each(|line| row.extend(&line[x * bytes..][..bytes])));
            }
        }
        if self.is_ycbcr {
            row[start..].as_chunks_mut().0.iter_mut().for_each(|pixel| *pixel = ycbcr_to_rgb(*pixel));
        }
    }
}

/// Decodes one strip, or one row of tiles, at a time.
fn rows(tiff: &mut Tiff<'_>, size: Size, samples: &Samples, intake: &mut Intake<'_>) -> Result<(), Fault> {
    let (chunk_width, chunk_height) = tiff.chunk_dimensions();
    let (across, down) = (size.width.div_ceil(chunk_width), size.height.div_ceil(chunk_height));
    let planes = if samples.is_planar { samples.count } else { 1 };
    let line_length = |width: u32| (width as usize * samples.bits * samples.count / planes).div_ceil(8);
    let (stride, mut row) = (line_length(chunk_width), Vec::new());
    for chunk_row in 0..down {
        let mut chunks = Vec::from_iter((0..across as usize * planes).map(|_| DecodingResult::U8(Vec::new())));
        for (column, chunk) in (0..).zip(chunks.chunks_mut(planes)) {
            for (plane, buffer) in (0..).zip(chunk) {
                // Reading a tile with its padding is one call. The LZW decoder can fail if it is asked row by row.
                tiff.read_chunk_to_buffer(buffer, (plane * down + chunk_row) * across + column, stride)?;
            }
        }
        for y in 0..chunk_height.min(size.height - chunk_row * chunk_height) as usize {
            row.clear();
            for (column, chunk) in (0..).zip(chunks.chunks_mut(planes)) {
                let width = chunk_width.min(size.width - column * chunk_width);
                let buffers = Vec::from_iter(chunk.iter_mut().map(|buffer| buffer.as_buffer(0)));
                let lines = buffers.iter().map(|buffer| &buffer.as_bytes()[y * stride..][..line_length(width)]);
                samples.unpack(&Vec::from_iter(lines), width as usize, &mut row);
            }
            intake.row(&row)?;
        }
    }
    Ok(())
}

impl From<TiffError> for Fault {
    fn from(error: TiffError) -> Self {
        match error {
            TiffError::IoError(error) => error.into(),
            TiffError::UnsupportedError(reason) => Self::unsupported(reason),
            _ => Self::damaged(error),
        }
    }
}
