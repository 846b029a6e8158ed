//! `iiif check`.

mod follow;
mod job;

use crate::args::Check;
use crate::baseline::Baseline;
use crate::load::Loader;
use crate::output::Status;
use crate::policies::Policies;
use crate::printer::Printer;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::{batch, walk};
use job::Job;

pub fn run(options: &Check) -> Result<Status, String> {
    let settings = Settings::find(&options.batch)?;
    let job = Job { options, policies: Policies::new(&settings, &options.rules)?, baseline: Baseline::open(options)? };
    let network = if options.follow { &settings.with_maps(&options.network) } else { &options.network };
    let (loader, inputs) =
        (Loader::with_network(options.limits.max_bytes, network)?, walk::inputs(&options.batch, &settings)?);
    let mut printer = Printer::new(Progress::new("checked", inputs.len()));
    let mut links = String::new();
    if options.follow {
        links = follow::run(&job, &inputs, &loader, &mut printer);
    } else {
        let check = |position: usize| job.check(&inputs[position], &loader);
        batch::run(&inputs, options.batch.jobs, check, |outcome| printer.advance(outcome));
    }
    Ok(job.finish(printer, &links))
}
