//! `iiif fmt` and `iiif thumbnails`: read one document, and print it again.

use crate::args::{Fmt, Limits, Thumbnails};
use crate::input::Input;
use crate::load::{self, Loader};
use crate::output::{self, Palette, Payload, Status, counted, shown};
use crate::progress::Progress;
use crate::report::{self, Text};
use iiif_builder::{AutoThumbnails, Document, Finding, Id, Reader, Reading, Rule, Severity, TopLevel};

/// So many failed requests are shown one by one.
const FAILURES_SHOWN: usize = 5;

pub fn format(options: &Fmt) -> Status {
    let input = Input::named(&options.input);
    let needs_repair = (!options.repair).then_some("the document needs repairs; pass `--repair` to make them");
    let reading = match read(&input, &Loader::new(&options.limits), &options.limits, needs_repair) {
        Ok(reading) => reading,
        Err(status) => return status,
    };
    output::to_stderr(&Text::new(&input.name(), Palette::of_stderr()).after_repairs().render(reading.findings()));
    if options.compact { Payload::Compact(reading.document()) } else { Payload::Indented(reading.document()) }.print()
}

pub fn add_thumbnails(options: &Thumbnails) -> Status {
    let input = Input::named(&options.input);
    let loader = match Loader::with_network(&options.limits, &options.network) {
        Ok(loader) => loader,
        Err(message) => return output::complain(&message),
    };
    let needs_repair = "the document needs repairs; pass it through `iiif fmt --repair` first";
    let mut document = match read(&input, &loader, &options.limits, Some(needs_repair)) {
        Ok(reading) => reading.into_document(),
        Err(status) => return status,
    };
    let settings = options.width.into_iter().fold(AutoThumbnails::new(), AutoThumbnails::width);
    if options.fetch {
        derive_with_fetching(&input, &loader, &settings, &mut document);
    } else {
        settings.apply(&mut document);
    }
    match Payload::Indented(&document).to_vec() {
        Ok(text) => {
            show(report::OUTPUT, &findings_after_derivation(document, &text));
            Payload::Bytes(&text).print()
        }
        Err(error) => output::conclude(Err(error), Status::Passed),
    }
}

fn derive_with_fetching(input: &Input, loader: &Loader, settings: &AutoThumbnails, document: &mut Document) {
    let mut fetcher = loader.fetcher().clone();
    if let Input::Url(url) = input
        && let Ok(url) = Id::from(url).to_url()
    {
        fetcher = fetcher.allow_host(&url);
    }
    let mut progress = Progress::new("fetched", 0);
    let failures = fetcher.add_thumbnails(settings, document, |done, total| {
        if progress.is_due() {
            progress.show_text(&format!("fetched {done} of {total} info.json files"));
        }
    });
    progress.clear();

    let style = Palette::of_stderr().severity(Severity::Warning);
    let warn = |message: &str| output::to_stderr(&format!("{style}warning{style:#}: {}\n", shown(message)));
    failures.iter().take(FAILURES_SHOWN).for_each(|failure| warn(&load::explain(failure)));
    if !failures.is_empty() {
        let is_private = failures.iter().any(|failure| failure.is_private());
        let hint = if is_private { "; `--allow-private` lets links lead to private addresses" } else { "" };
        warn(&format!("could not get {}{hint}", counted(failures.len(), "info.json file")));
    }
}

/// Only the document knows why a thumbnail was not derived, and only its text has line numbers.
fn findings_after_derivation(document: Document, text: &[u8]) -> Vec<Finding> {
    let mut findings = document.check();
    drop(document);
    findings.retain(|finding| finding.rule() == Rule::ThumbnailNotDerived);
    match Reader::new().max_bytes(usize::MAX).max_depth(usize::MAX).read(text) {
        Ok(reading) => findings.extend(reading.into_parts().1),
        Err(error) => findings.push(error.finding().clone()),
    }
    findings
}

/// Reads a document that can be printed without losing anything, or says why not.
fn read(input: &Input, loader: &Loader, limits: &Limits, refusal_of_repairs: Option<&str>) -> Result<Reading, Status> {
    let bytes = loader.load(input).map_err(|message| output::complain(&message))?;
    let reading = limits.reader().read(bytes).map_err(|error| {
        show(&input.name(), std::slice::from_ref(error.finding()));
        Status::of_refusal(&error)
    })?;
    let refusal = if reading.is_whole() {
        refusal_of_repairs.filter(|_| reading.was_repaired())
    } else {
        Some("printing the document would lose data; first fix each `duplicate-key` and `imprecise-number` by hand")
    };
    match refusal {
        Some(message) => {
            show(&input.name(), reading.findings());
            output::complain(message);
            Err(Status::Failed)
        }
        None => Ok(reading),
    }
}

fn show(file: &str, findings: &[Finding]) {
    output::to_stderr(&Text::new(file, Palette::of_stderr()).render(findings));
}
