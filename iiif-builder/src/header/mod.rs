use iiif_model::{MediaType, Size};
use imagesize::ImageType;
use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

/// The format and size of a JPEG, PNG, TIFF, WebP, GIF or JPEG 2000 file, read without decoding it.
///
/// The size is the one that a browser shows: a photograph whose EXIF data turns it on its side
/// has its width and height swapped.
///
/// ```
/// use iiif_builder::ImageHeader;
/// use iiif_builder::prelude::*;
///
/// let gif = b"GIF89a\x20\x03\x58\x02\0\0\0;";
/// let header = ImageHeader::read(std::io::Cursor::new(gif))?;
/// assert_eq!(header.size(), (800, 600).into());
/// let canvas = CanvasBuilder::from_content(ContentBuilder::from_header("https://example.org/map.gif", &header));
/// assert!(ImageHeader::read(std::io::Cursor::new("no image at all")).is_err());
/// # Ok::<(), iiif_builder::HeaderError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ImageHeader {
    format: MediaType,
    size: Size,
}

impl ImageHeader {
    /// Reads the header of the file at `path`. The format comes from its content, not its name.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, is in another format, or is cut off or damaged before its size.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, HeaderError> {
        let path = path.as_ref();
        let header = File::open(path).map_err(HeaderError::from_io).and_then(|file| Self::read(BufReader::new(file)));
        header.map_err(|mut error| {
            error.0.message = format!("{}: {}", path.display(), error.0.message);
            error
        })
    }

    /// Reads the header of an image that starts at the beginning of `reader`.
    ///
    /// # Errors
    ///
    /// As [`open`](Self::open).
    pub fn read(mut reader: impl BufRead + Seek) -> Result<Self, HeaderError> {
        let mut start = Vec::new();
        reader.rewind().and_then(|()| (&mut reader).take(12).read_to_end(&mut start)).map_err(HeaderError::from_io)?;
        let (format, stored) = if start == JP2_SIGNATURE {
            ("jp2", jp2_size(&mut reader).ok())
        } else {
            let (format, kind) = match imagesize::image_type(&start) {
                Ok(kind @ ImageType::Jpeg) => ("jpg", kind),
                Ok(kind @ ImageType::Png) => ("png", kind),
                Ok(kind @ ImageType::Tiff) => ("tif", kind),
                Ok(kind @ ImageType::Webp) => ("webp", kind),
                Ok(kind @ ImageType::Gif) => ("gif", kind),
                _ => return Err(HeaderError::new("this is not a JPEG, PNG, TIFF, WebP, GIF or JPEG 2000 image")),
            };
            let size = kind.reader_size(&mut reader).ok();
            (format, size.and_then(|size| Some(Size::new(size.width.try_into().ok()?, size.height.try_into().ok()?))))
        };
        let (Some(format), Some(stored)) =
            (MediaType::from_image_format(format), stored.filter(|size| size.area() > 0))
        else {
            return Err(HeaderError::new("this image is cut off or damaged before its width and height"));
        };
        let size = if is_on_its_side(&mut reader) { Size::new(stored.height, stored.width) } else { stored };
        Ok(Self { format, size })
    }

    /// Its media type.
    pub fn format(&self) -> &MediaType {
        &self.format
    }

    /// Its width and height as shown.
    pub fn size(&self) -> Size {
        self.size
    }
}

const JP2_SIGNATURE: &[u8] = b"\0\0\0\x0cjP  \r\n\x87\n";

/// The crates that know JPEG 2000 are whole decoders. Its size is in the box `ihdr`, inside `jp2h`.
fn jp2_size(reader: &mut (impl Read + Seek)) -> io::Result<Size> {
    fn word(reader: &mut impl Read) -> io::Result<[u8; 4]> {
        let mut bytes = [0; 4];
        reader.read_exact(&mut bytes).map(|()| bytes)
    }
    loop {
        match (u32::from_be_bytes(word(reader)?), &word(reader)?) {
            (_, b"jp2h") => {}
            (_, b"ihdr") => {
                let height = u32::from_be_bytes(word(reader)?);
                return Ok(Size::new(u32::from_be_bytes(word(reader)?), height));
            }
            (length @ 8.., _) => reader.seek_relative(i64::from(length) - 8)?,
            _ => return Err(io::ErrorKind::InvalidData.into()),
        }
    }
}

/// Browsers ignore EXIF data that they cannot read, and so does this.
fn is_on_its_side(reader: &mut (impl BufRead + Seek)) -> bool {
    let orientation = reader.rewind().ok().and_then(|()| {
        let mut parser = exif::Reader::new();
        let data = parser.continue_on_error(true).read_from_container(reader);
        let data = data.or_else(|error| error.distill_partial_result(drop)).ok()?;
        data.get_field(exif::Tag::Orientation, exif::In::PRIMARY)?.value.get_uint(0)
    });
    matches!(orientation, Some(5..=8))
}

/// An image's header could not be read. The message says why.
#[derive(Debug)]
pub struct HeaderError(Box<Fault>);

#[derive(Debug)]
struct Fault {
    message: String,
    cause: Option<io::Error>,
}

impl HeaderError {
    fn new(message: &str) -> Self {
        Self(Box::new(Fault { message: message.to_owned(), cause: None }))
    }

    fn from_io(cause: io::Error) -> Self {
        Self(Box::new(Fault { message: format!("cannot be read ({})", cause.kind()), cause: Some(cause) }))
    }
}

impl fmt::Display for HeaderError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for HeaderError {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.cause.as_ref().map(|cause| cause as _)
    }
}
