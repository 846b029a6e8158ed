//! Draws a small book, for trying the service without a folder.

use crate::Result;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

const PAPER: [u8; 3] = [244, 236, 216];
const INKS: [[u8; 3]; 4] = [[176, 58, 46], [31, 97, 141], [30, 132, 73], [108, 52, 131]];

/// Returns a new folder in `parent` that holds the book. Plate 3 has three rings.
pub fn draw(parent: &Path) -> Result<PathBuf> {
    let book = parent.join("Samples/Book of rings");
    fs::create_dir_all(&book)?;
    for (number, ink) in (1..).zip(INKS) {
        let band = |pixel: u32| (f64::from(pixel % 600) - 300.0).hypot(f64::from(pixel / 600) - 400.0) as u32 / 30;
        let pixels =
            (0..600 * 800).map(band).flat_map(|band| if band % 2 == 1 && band < 2 * number { ink } else { PAPER });
        let mut png = png::Encoder::new(File::create(book.join(format!("Plate {number}.png")))?, 600, 800);
        png.set_color(png::ColorType::Rgb);
        png.write_header()?.write_image_data(&Vec::from_iter(pixels))?;
    }
    Ok(parent.join("Samples"))
}
