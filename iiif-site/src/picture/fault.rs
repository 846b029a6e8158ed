use crate::Error;
use std::fmt::Display;
use std::io;

/// Why an image was not cut.
pub enum Fault {
    /// The image is at fault. Others can still be cut.
    Image { message: String, help: &'static str },
    /// The output is.
    Output(Error),
}

impl Fault {
    pub fn damaged(reason: impl Display) -> Self {
        let message = format!("this image is damaged or cut off: {}", reason.to_string().trim());
        Self::Image { message, help: "copy or scan it again" }
    }

    pub fn cut_off() -> Self {
        Self::damaged("it ends before its last row")
    }

    pub fn unsupported(reason: impl Display) -> Self {
        let message = format!("this image cannot be decoded: {}", reason.to_string().trim());
        Self::Image { message, help: "save it as a JPEG, a PNG, or a grey or RGB TIFF of 8 or 16 bits" }
    }
}

/// An error in reading the image.
impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match (error.kind(), error.raw_os_error()) {
            (io::ErrorKind::UnexpectedEof, _) => Self::cut_off(),
            (_, None) => Self::damaged(error),
            _ => Self::Image { message: format!("this image cannot be read: {error}"), help: "make it readable" },
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Output(error)
    }
}
