//! Brings the picture of every image up to date, on all cores.

use crate::picture::{Budget, Fault};
use crate::report::finding;
use crate::source::Image;
use crate::store::{Folder, Stage};
use crate::tiler::whole_picture;
use crate::{Error, Report, Tiler};
use iiif_builder::{Finding, Rule};
use std::path::Path;
use std::sync::{Mutex, PoisonError, mpsc};

/// Sets the size of each image that has a picture afterwards.
pub fn update(
    images: Vec<&mut Image>,
    tiler: &Tiler,
    out: &Path,
    stage: &Stage,
    report: &mut Report,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<(), Error> {
    let (total, budget, queue) = (images.len(), Budget::default(), Mutex::new(images.into_iter()));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    // These threads decode, and rayon's encode. One of rayon's that waited for its tiles would start on another image
    // meanwhile, and so the number of images in memory would have no bound.
    std::thread::scope(|scope| {
        let (sender, results) = mpsc::channel();
        for _ in 0..rayon::current_num_threads().min(total) {
            let (sender, next, budget) = (sender.clone(), &next, &budget);
            scope.spawn(move || {
                while let Some(image) = next() {
                    let result = one(image, tiler, out, stage, budget);
                    if sender.send((image, result)).is_err() {
                        break;
                    }
                }
            });
        }
        drop(sender);
        progress(0, total);
        for ((image, result), done) in results.into_iter().zip(1..) {
            let (was_cut, findings) = result?;
            report.cut += usize::from(was_cut);
            report.add(&image.entry.path, findings);
            progress(done, total);
        }
        Ok(())
    })
}

/// Says whether the image was cut, and what is wrong with it.
fn one(
    image: &mut Image,
    tiler: &Tiler,
    out: &Path,
    stage: &Stage,
    budget: &Budget,
) -> Result<(bool, Vec<Finding>), Error> {
    let mut folder = Folder::open(out.join(&image.entry.place))?;
    match tiler.update(&image.entry.path, &mut folder, stage, budget) {
        Ok(update) => {
            image.size = Some(update.size);
            Ok((update.was_cut, update.warnings))
        }
        // A bad copy or a failing drive should not take a good page off the site.
        Err(Fault::Image { message, help }) => {
            image.size = whole_picture(&folder);
            let outcome = if image.size.is_some() { "the picture from an earlier run stays" } else { "it is left out" };
            Ok((false, vec![finding(Rule::InvalidSource, format!("{message}; {outcome}"), help)]))
        }
        Err(Fault::Output(error)) => Err(error),
    }
}
