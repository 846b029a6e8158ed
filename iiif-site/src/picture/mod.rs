//! From an image file to the JPEG files of a level 0 service, in one pass.
//!
//! A decoder hands its rows to the intake, which makes them sRGB and upright. The pyramid keeps one strip of each
//! level, a tile high. A full strip is encoded and then halved into the next level.

mod band;
mod budget;
mod color;
mod decode;
mod encode;
mod fault;
mod intake;
mod markers;
mod orientation;
mod plan;
mod pyramid;

pub use budget::Budget;
pub use fault::Fault;
pub use intake::Job;
pub use plan::Plan;

use intake::Cut;
use std::fs::File;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Decodes `file` and gives each file of its [`Plan`] to the job's `write`.
pub fn cut(file: File, job: Job<'_>) -> Result<Cut, Fault> {
    // A decoder that trips over one odd file must not end a run over thousands.
    catch_unwind(AssertUnwindSafe(|| decode::any(file, job)?.finish()))
        .unwrap_or_else(|_| Err(Fault::damaged("its decoder failed")))
}
