mod orientation;
mod size;

use iiif_model::{MediaType, Size};
use imagesize::ImageType;
use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

/// The format and size of a JPEG, PNG, TIFF, WebP, GIF or JPEG 2000 file, read without decoding it.
///
/// The size is the one that a browser shows: a JPEG, PNG or TIFF image whose EXIF orientation
/// turns it on its side has its width and height swapped. Like Chromium, this ignores the EXIF data
/// of a WebP image, and that which follows the pixels of a PNG image.
///
/// ```
/// use iiif_builder::ImageHeader;
/// use iiif_builder::prelude::*;
///
/// let gif = b"GIF89a\x20\x03\x58\x02\0\0\0;";
/// let header = ImageHeader::from_bytes(gif)?;
/// assert_eq!(header.size(), (800, 600).into());
/// let canvas = CanvasBuilder::from_content(ContentBuilder::from_header("https://example.org/map.gif", &header));
/// assert!(ImageHeader::from_bytes("no image at all").is_err());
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

    /// Reads the header of an image that is in memory.
    ///
    /// # Errors
    ///
    /// As [`open`](Self::open).
    pub fn from_bytes(bytes: impl AsRef<[u8]>) -> Result<Self, HeaderError> {
        Self::read(io::Cursor::new(bytes.as_ref()))
    }

    /// Reads the header of an image that starts at the beginning of `reader`.
    ///
    /// # Errors
    ///
    /// As [`open`](Self::open).
    pub fn read(mut reader: impl BufRead + Seek) -> Result<Self, HeaderError> {
        let mut start = Vec::new();
        reader.rewind().and_then(|()| (&mut reader).take(12).read_to_end(&mut start)).map_err(HeaderError::from_io)?;
        let (format, size) = if start == JP2_SIGNATURE {
            ("jp2", size::of_jp2(&mut reader).ok())
        } else {
            let (format, kind) = match imagesize::image_type(&start) {
                Ok(kind @ ImageType::Jpeg) => ("jpg", kind),
                Ok(kind @ ImageType::Png) => ("png", kind),
                Ok(kind @ ImageType::Tiff) => ("tif", kind),
                Ok(kind @ ImageType::Webp) => ("webp", kind),
                Ok(kind @ ImageType::Gif) => ("gif", kind),
                _ => return Err(HeaderError::new("this is not a JPEG, PNG, TIFF, WebP, GIF or JPEG 2000 image")),
            };
            let stored = size::of(kind, &mut reader);
            let turned = stored.filter(|_| orientation::is_on_its_side(kind, &mut reader));
            (format, turned.map(|size| Size::new(size.height, size.width)).or(stored))
        };
        let (Some(format), Some(size)) = (MediaType::from_image_format(format), size.filter(|size| size.area() > 0))
        else {
            return Err(HeaderError::new("this image is cut off or damaged before its width and height"));
        };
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

fn bytes<const N: usize>(reader: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    reader.read_exact(&mut bytes).map(|()| bytes)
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
