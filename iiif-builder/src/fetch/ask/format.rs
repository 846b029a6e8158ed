//! Tells a file's format from its first bytes, as browsers do, since servers often mislabel it.

use iiif_model::quoted;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    /// An image whose size `ImageHeader` reads.
    MeasurableImage,
    OtherImage,
    Recording,
    /// XML or a playlist, either of which may describe a stream.
    Markup,
    WebVtt,
    Text,
    Html,
    Pdf,
}

#[derive(Debug)]
pub(crate) struct Format {
    /// With its article, if it takes one.
    pub name: &'static str,
    pub family: Family,
    /// The media types that files of this kind go by, the usual one first.
    pub media_types: &'static [&'static str],
    /// Whether every such file is recognised, so that one which is not is in another format.
    pub is_always_recognised: bool,
    recognises: Test,
}

type Test = fn(&[u8]) -> bool;

/// What a server's headers say that a file is.
#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    pub media_type: String,
    pub forbids_sniffing: bool,
}

/// Why browsers refuse a file that is in the right format.
#[derive(Debug)]
pub(crate) struct Refusal {
    /// The rest of a sentence about the file.
    pub fault: String,
    pub help: String,
}

const SVG: &str = "image/svg+xml";

impl Format {
    pub fn of_bytes(start: &[u8]) -> Option<&'static Self> {
        let find = |start: &[u8]| FORMATS.iter().find(|format| (format.recognises)(&start[..start.len().min(4096)]));
        after_id3_tag(start).and_then(find).filter(|format| format.family == Family::Recording).or_else(|| find(start))
    }

    /// Browsers go by the bytes, but for these exceptions.
    pub fn refusal(&self, start: &[u8], label: &Label) -> Option<Refusal> {
        if self.family == Family::WebVtt {
            let rest = start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(start).strip_prefix(b"WEBVTT");
            return (!matches!(rest, Some([] | [b' ' | b'\t' | b'\r' | b'\n', ..]))).then(|| Refusal {
                fault: "does not start with the word `WEBVTT`".to_owned(),
                help: "make `WEBVTT` its first line, with nothing before it".to_owned(),
            });
        }
        let (usual, served_as) = (self.media_types[0], label.media_type.as_str());
        let is_text = ["text/html", "text/plain", "xml", "json"].iter().any(|end| served_as.ends_with(end));
        let is_refused = match (usual, served_as) {
            (SVG, _) => served_as != SVG,
            (_, SVG | "application/pdf") => true,
            _ => is_text && label.forbids_sniffing,
        };
        (self.is_image() && is_refused).then(|| Refusal {
            fault: match served_as {
                "" => format!("is {} with no `Content-Type`", self.name),
                _ => format!("is {} that is served as {}", self.name, quoted(served_as)),
            },
            help: format!("make the server send `Content-Type: {usual}`"),
        })
    }

    pub fn of_media_type(media_type: &str) -> Option<&'static Self> {
        FORMATS.iter().find(|format| format.goes_by(media_type))
    }

    pub fn goes_by(&self, media_type: &str) -> bool {
        self.media_types.iter().any(|known| known.eq_ignore_ascii_case(essence(media_type)))
    }

    pub fn is_image(&self) -> bool {
        matches!(self.family, Family::MeasurableImage | Family::OtherImage)
    }
}

const fn always(name: &'static str, family: Family, media_types: &'static [&'static str], recognises: Test) -> Format {
    Format { name, family, media_types, is_always_recognised: true, recognises }
}

const fn mostly(name: &'static str, family: Family, media_types: &'static [&'static str], recognises: Test) -> Format {
    Format { name, family, media_types, is_always_recognised: false, recognises }
}

/// The first that recognises a file names it.
#[rustfmt::skip]
static FORMATS: &[Format] = {
    use Family::*;
    &[
        always("a JPEG image", MeasurableImage, &["image/jpeg", "image/jpg", "image/pjpeg"], |b| b.starts_with(b"\xff\xd8\xff")),
        always("a PNG image", MeasurableImage, &["image/png", "image/apng"], |b| b.starts_with(b"\x89PNG")),
        always("a GIF image", MeasurableImage, &["image/gif"], |b| b.starts_with(b"GIF8")),
        always("a WebP image", MeasurableImage, &["image/webp"], |b| is_riff(b, b"WEBP")),
        always("a TIFF image", MeasurableImage, &["image/tiff", "image/tif"], |b| matches!(b, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])),
        mostly("a JPEG 2000 image", MeasurableImage, &["image/jp2", "image/jpx", "image/jph"], |b| b.starts_with(b"\0\0\0\x0cjP  \r\n\x87\n")),
        mostly("an AVIF or HEIF image", OtherImage, &["image/avif", "image/heif", "image/heic"], |b| matches!(brand(b), Some(b"avif" | b"avis" | b"heic" | b"heix" | b"mif1"))),
        mostly("an MP4 recording", Recording, &["video/mp4", "audio/mp4", "audio/m4a", "audio/x-m4a", "audio/aac", "video/x-m4v", "video/quicktime"], |b| brand(b).is_some()),
        mostly("a WebM recording", Recording, &["video/webm", "audio/webm", "video/x-matroska"], |b| b.starts_with(b"\x1a\x45\xdf\xa3")),
        mostly("an Ogg recording", Recording, &["audio/ogg", "video/ogg", "application/ogg", "audio/opus"], |b| b.starts_with(b"OggS")),
        mostly("a WAV recording", Recording, &["audio/wav", "audio/x-wav", "audio/wave", "audio/vnd.wave"], |b| is_riff(b, b"WAVE")),
        mostly("a FLAC recording", Recording, &["audio/flac", "audio/x-flac"], |b| b.starts_with(b"fLaC")),
        mostly("an MP3 or AAC recording", Recording, &["audio/mpeg", "audio/mp3", "audio/aac"], |b| matches!(b, [0xff, 0xe2..=0xfd, ..])),
        mostly("an MP3, AAC or FLAC recording", Recording, &["audio/mpeg", "audio/mp3", "audio/aac", "audio/flac", "audio/x-flac"], |b| b.starts_with(b"ID3")),
        mostly("a PDF", Pdf, &["application/pdf"], |b| b.starts_with(b"%PDF-")),
        always("a WebVTT file", WebVtt, &["text/vtt"], |b| text(b).get(..6).is_some_and(|start| start.eq_ignore_ascii_case(b"WEBVTT"))),
        mostly("an HLS playlist", Markup, &["application/vnd.apple.mpegurl", "application/x-mpegurl", "audio/mpegurl"], |b| text(b).starts_with(b"#EXTM3U")),
        mostly("an HTML page", Html, &["text/html", "application/xhtml+xml"], is_html),
        mostly("an SVG image", OtherImage, &["image/svg+xml", "image/svg"], |b| opens_with(b, &["<svg", "<!doctype svg"])),
        mostly("XML", Markup, &["application/xml", "text/xml"], |b| text(b).starts_with(b"<?xml") && !first_tag(b).is_empty()),
        mostly("JSON", Text, &["application/json", "application/ld+json"], |b| text(b).starts_with(b"{")),
    ]
};

pub(super) fn essence(media_type: &str) -> &str {
    media_type.split(';').next().unwrap_or_default().trim()
}

/// `None` if there is no tag, or if it ends beyond the bytes, as one with cover art may.
fn after_id3_tag(bytes: &[u8]) -> Option<&[u8]> {
    let &[b'I', b'D', b'3', _, _, flags, ref size @ ..] = bytes.first_chunk::<10>()? else { return None };
    let size = size.iter().fold(0, |size, byte| size << 7 | usize::from(byte & 0x7f));
    let header_and_footer = if flags & 0x10 == 0 { 10 } else { 20 };
    bytes.get(size + header_and_footer..)
}

fn is_riff(bytes: &[u8], kind: &[u8]) -> bool {
    bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(kind)
}

/// The brand of a file in the ISO base media format.
fn brand(bytes: &[u8]) -> Option<&[u8]> {
    bytes.get(4..12)?.strip_prefix(b"ftyp")
}

const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

fn text(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes).trim_ascii_start()
}

/// The text after any XML declaration and comments.
fn first_tag(bytes: &[u8]) -> &[u8] {
    let mut rest = text(bytes);
    loop {
        let end: &[u8] = match rest {
            [b'<', b'?', ..] => b"?>",
            [b'<', b'!', b'-', b'-', ..] => b"-->",
            _ => return rest,
        };
        let Some(at) = rest.windows(end.len()).position(|window| window == end) else { return &[] };
        rest = rest[at + end.len()..].trim_ascii_start();
    }
}

fn opens_with(bytes: &[u8], tags: &[&str]) -> bool {
    let rest = first_tag(bytes);
    tags.iter().any(|tag| {
        rest.get(..tag.len()).is_some_and(|start| start.eq_ignore_ascii_case(tag.as_bytes()))
            && rest.get(tag.len()).is_some_and(|next| *next == b'>' || next.is_ascii_whitespace())
    })
}

fn is_html(bytes: &[u8]) -> bool {
    opens_with(bytes, &["<!doctype html", "<html", "<head", "<body", "<title", "<meta", "<script", "<h1", "<br"])
}
