//! Draws a small book, for trying the service without a folder.

use crate::Result;
use crate::page::{Content, Page};
use crate::site::{Book, Library};
use axum::body::Bytes;
use image::{ImageFormat, Rgb, RgbImage};
use std::io::Cursor;

const PAPER: [u8; 3] = [244, 236, 216];
const INKS: [[u8; 3]; 4] = [[176, 58, 46], [31, 97, 141], [30, 132, 73], [108, 52, 131]];

pub fn draw() -> Result<Library> {
    let pages = (1..).zip(INKS).map(|(number, ink)| plate(number, ink)).collect::<Result<_>>()?;
    Ok(Library { title: "Samples".into(), books: vec![Book { prefix: "Book of rings/".into(), pages }] })
}

/// Plate `number` has that many rings.
fn plate(number: u32, ink: [u8; 3]) -> Result<Page> {
    let image = RgbImage::from_fn(600, 800, |x, y| {
        let band = (f64::from(x) - 300.0).hypot(f64::from(y) - 400.0) as u32 / 30;
        Rgb(if band % 2 == 1 && band < 2 * number { ink } else { PAPER })
    });
    let mut png = Cursor::new(Vec::new());
    image.write_to(&mut png, ImageFormat::Png)?;
    let png = Bytes::from(png.into_inner());
    Page::decode(&format!("Plate {number}.png"), &png, Content::Memory(png.clone()))
}
