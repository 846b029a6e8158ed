//! Writes a Manifest for each row of a CSV catalogue, and a Collection of them.
//!
//! ```sh
//! cargo run --example catalogue -- OUT_FOLDER [CSV_FILE [BASE_URL]]
//! ```
//!
//! Without a file, it reads `prints.csv`, which shows the columns.

use iiif_examples::catalogue::{SAMPLE, documents};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    iiif_examples::run(|| {
        let mut args = std::env::args_os().skip(1).map(PathBuf::from);
        let folder = args.next().ok_or("usage: catalogue OUT_FOLDER [CSV_FILE [BASE_URL]]")?;
        let csv = match args.next() {
            Some(path) => fs::read(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?,
            None => SAMPLE.into(),
        };
        let base = args.next().unwrap_or_else(|| "https://example.org/prints".into());

        let documents = documents(&csv, &base.to_string_lossy())?;
        fs::create_dir_all(&folder).map_err(|error| format!("cannot make {}: {error}", folder.display()))?;
        for (name, document) in documents {
            let path = folder.join(name);
            let file = File::create(&path).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
            iiif_examples::print(&document, file, io::stderr())?;
            writeln!(io::stdout(), "{}", path.display())?;
        }
        Ok(())
    })
}
