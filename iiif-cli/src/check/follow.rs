//! `iiif check --follow`.

use super::job::Job;
use crate::input::Input;
use crate::load::{self, Loader};
use crate::printer::{Outcome, Printer};
use iiif_builder::fetch::LinkCheck;

/// Inputs are followed several at a time, so that small ones keep the connections busy.
const INPUTS_AT_ONCE: usize = 64;
const BYTES_AT_ONCE: usize = 16 << 20;

/// Prints a report on each input and on each document that it leads to. Returns the text that counts the links.
pub fn run(job: &Job<'_>, inputs: &[Input], loader: &Loader, printer: &mut Printer) -> String {
    // One check for the whole run asks for each URL once.
    let mut links = LinkCheck::new(job.policies.widest())
        .reader(job.options.limits.reader())
        .limits(load::fetch_limits(job.options.limits.max_bytes, Some(&job.options.network)));
    let (mut waiting, mut bytes) = (0, 0);
    for (position, input) in inputs.iter().enumerate() {
        let unread = match add(job, input, loader, &mut links) {
            Ok(size) => {
                (waiting, bytes) = (waiting + 1, bytes + size);
                None
            }
            Err(outcome) => Some(outcome),
        };
        let is_last = position + 1 == inputs.len();
        let must_keep_order = unread.as_ref().is_some_and(|outcome| outcome.tally.skipped == 0);
        if is_last || must_keep_order || waiting >= INPUTS_AT_ONCE || bytes >= BYTES_AT_ONCE {
            follow(job, loader, &mut links, printer);
            (waiting, bytes) = (0, 0);
        }
        printer.advance(unread.map(|outcome| *outcome).unwrap_or_default());
    }
    let hint = "if you trust the documents, `--allow-private` lets their links lead to private addresses\n";
    format!("{}\n{}", links.tally(), if links.tally().private > 0 { hint } else { "" })
}

/// Returns the size of the input's text, or why there is nothing to follow.
fn add(job: &Job<'_>, input: &Input, loader: &Loader, links: &mut LinkCheck) -> Result<usize, Box<Outcome>> {
    let failure = |message: String| Outcome::failure(&message);
    let (size, added) = if let Input::Url(url) = input {
        let fetched = loader.fetch(url).map_err(failure)?;
        (fetched.bytes().len(), links.add_fetched(url, fetched))
    } else {
        let text = loader.load(input).map_err(failure)?;
        let address = if let Input::File(file) = input { loader.fetcher().address_of(&file.path) } else { None };
        (text.len(), links.add_text(input.name(), text, address.as_ref()))
    };
    added.map_err(|error| job.refusal(input, &error))?;
    Ok(size)
}

fn follow(job: &Job<'_>, loader: &Loader, links: &mut LinkCheck, printer: &mut Printer) {
    printer.flush();
    loader.fetcher().follow(links, |tally| {
        if tally.requests + tally.waiting > 0 && printer.progress.is_due() {
            printer.progress.show_text(&format!(
                "made {} of {} requests",
                tally.requests,
                tally.requests + tally.waiting
            ));
        }
    });
    for report in links.take_reports() {
        // A document that came out of a mapped folder is named by the file to edit.
        let file = report.address().filter(|_| report.was_followed()).and_then(|url| loader.fetcher().file_at(url));
        let name = file.as_ref().map_or(report.name().into(), |path| path.to_string_lossy());
        printer.print(job.followed(&name, report.findings()));
    }
}
