//! A source and a site in a temporary folder.

use iiif_site::{Error, Publisher, Report};
use serde_json::Value;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

pub const BASE: &str = "https://example.org/iiif";

pub struct Site {
    pub root: tempfile::TempDir,
}

impl Site {
    /// With a small image under each name.
    pub fn of(images: &[&str]) -> Self {
        let site = Self { root: tempfile::tempdir().unwrap() };
        images.iter().for_each(|name| site.add(name, &jpeg(24, 32, [90, 120, 200])));
        site
    }

    pub fn source(&self, path: &str) -> PathBuf {
        self.root.path().join("scans").join(path)
    }

    pub fn out(&self, path: &str) -> PathBuf {
        self.root.path().join("site").join(path)
    }

    pub fn add(&self, path: &str, bytes: &[u8]) {
        write(&self.source(path), bytes);
    }

    pub fn run(&self, publisher: Publisher) -> Result<Report, Error> {
        publisher.publish(self.source(""), self.out(""))
    }

    pub fn publish(&self) -> Report {
        let report = self.run(Publisher::new(BASE)).unwrap();
        self.assert_whole();
        report
    }

    pub fn json(&self, path: &str) -> Value {
        serde_json::from_slice(&fs::read(self.out(path)).unwrap()).unwrap()
    }

    pub fn picture(&self, path: &str) -> Picture {
        Picture::open(&self.out(&format!("{path}/0/default.jpg")))
    }

    /// The first string of each label in a document's `items`.
    pub fn labels(&self, path: &str) -> Vec<String> {
        let label =
            |item: &Value| item["label"].as_object().unwrap().values().next().unwrap()[0].as_str().unwrap().into();
        self.json(path)["items"].as_array().unwrap().iter().map(label).collect()
    }

    /// Each finding, as `file: message; help`.
    pub fn findings(&self, report: &Report) -> Vec<String> {
        let line = |(path, finding): (&Path, &iiif_builder::Finding)| {
            let path = path.strip_prefix(self.root.path()).unwrap().to_string_lossy().replace('\\', "/");
            let line = finding.location().map_or_else(String::new, |at| format!(":{}", at.line()));
            format!("{path}{line}: {}; {}", finding.message(), finding.help())
        };
        report.findings().map(line).collect()
    }

    /// Every file of the site, with the time when it was written.
    pub fn files(&self) -> BTreeMap<PathBuf, SystemTime> {
        let (mut files, mut waiting) = (BTreeMap::new(), vec![self.out("")]);
        while let Some(path) = waiting.pop() {
            match path.symlink_metadata().unwrap() {
                found if found.is_dir() => waiting.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path())),
                found => {
                    _ = files.insert(path.strip_prefix(self.out("")).unwrap().to_owned(), found.modified().unwrap())
                }
            }
        }
        files
    }

    /// No document points at a missing file.
    pub fn assert_whole(&self) {
        for path in self.files().into_keys().filter(|path| path.extension().is_some_and(|it| it == "json")) {
            let text = fs::read_to_string(self.out("").join(&path)).unwrap();
            let links = text.split('"').filter_map(|string| string.strip_prefix(BASE)?.strip_prefix('/'));
            for link in links.filter(|link| !link.contains(".json/")) {
                let file = percent_encoding::percent_decode_str(link).decode_utf8().unwrap();
                assert!(self.out(&file).exists(), "{path:?} points at {file}");
            }
        }
    }
}

pub fn write(path: &Path, bytes: &[u8]) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}

pub fn pixels<const N: usize>(width: usize, height: usize, at: impl Fn(usize, usize) -> [u8; N]) -> Vec<u8> {
    (0..width * height).flat_map(|index| at(index % width, index / width)).collect()
}

pub fn jpeg(width: usize, height: usize, color: [u8; 3]) -> Vec<u8> {
    jpeg_with(width, height, |_, _| color, |_| {})
}

pub fn jpeg_with(
    width: usize,
    height: usize,
    at: impl Fn(usize, usize) -> [u8; 3],
    set: impl FnOnce(&mut jpeg_encoder::Encoder<&mut Vec<u8>>),
) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = jpeg_encoder::Encoder::new(&mut bytes, 89);
    set(&mut encoder);
    encoder.encode(&pixels(width, height, at), width as u16, height as u16, jpeg_encoder::ColorType::Rgb).unwrap();
    bytes
}

pub fn png(width: usize, height: usize, color: png::ColorType, samples: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(color);
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    bytes
}

/// A decoded JPEG.
pub struct Picture {
    pub size: (usize, usize),
    rgb: Vec<u8>,
}

impl Picture {
    pub fn open(path: &Path) -> Self {
        let options = zune_jpeg::zune_core::options::DecoderOptions::default().set_max_width(1 << 16);
        let mut decoder =
            JpegDecoder::new_with_options(ZCursor::new(fs::read(path).unwrap()), options.set_strict_mode(true));
        Self { rgb: decoder.decode().unwrap(), size: decoder.dimensions().unwrap() }
    }

    #[track_caller]
    pub fn assert_near(&self, x: usize, y: usize, wanted: [u8; 3]) {
        let found = &self.rgb[3 * (y * self.size.0 + x)..][..3];
        assert!(found.iter().zip(wanted).all(|(a, b)| a.abs_diff(b) <= 8), "{found:?} at {x},{y}, not {wanted:?}");
    }
}
