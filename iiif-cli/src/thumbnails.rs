//! `iiif thumbnails`.

use crate::args::Thumbnails;
use crate::edit::{Editor, Mode, Original};
use crate::fmt;
use crate::input::Input;
use crate::load::{self, Loader};
use crate::output::{self, Palette, Payload, Status, counted};
use crate::printer::Outcome;
use crate::progress::Progress;
use crate::report::{self, Text};
use crate::settings::Settings;
use crate::tally::Tally;
use iiif_builder::fetch::{FetchError, Fetcher};
use iiif_builder::{AutoThumbnails, Document, Finding, Id, Policy, Reader, Rule, TopLevel};

pub fn run(options: &Thumbnails) -> Result<Status, String> {
    let settings = Settings::find(&options.batch)?;
    let loader = Loader::with_network(options.limits.max_bytes, &settings.with_maps(&options.network))?;
    let thumbnails = options.width.into_iter().fold(AutoThumbnails::new(), AutoThumbnails::width);
    let mode = Mode::of(&options.in_place);
    let work = |original: &Original<'_>| {
        let mut fetcher = loader.fetcher().clone();
        if let Input::Url(url) = original.input
            && let Ok(url) = Id::from(url).to_url()
        {
            fetcher = fetcher.allow_host(&url);
        }
        let job = Job { options, mode, thumbnails: &thumbnails, fetcher };
        if mode == Mode::Print { job.print(original) } else { job.insert(original) }
    };
    let editor = Editor { mode, preview_flag: "--diff", batch: &options.batch, settings: &settings, loader: &loader };
    editor.run(work, |tally| {
        let done = match tally.edits {
            0 => format!("nothing to add in {}", counted(tally.files, "file")),
            count => {
                format!("{} {} in {}", mode.verb("made", "make"), counted(count, "addition"), tally.changed_files())
            }
        };
        let left = match tally.untouched {
            0 => String::new(),
            count => format!("{} could not be derived; `iiif thumbnails FILE` says why\n", counted(count, "thumbnail")),
        };
        format!("{done}{}\n{left}", tally.aside())
    })
}

struct Job<'a> {
    options: &'a Thumbnails,
    mode: Mode,
    thumbnails: &'a AutoThumbnails,
    fetcher: Fetcher,
}

impl Job<'_> {
    fn print(&self, original: &Original<'_>) -> Outcome {
        let needs_repair = "needs repairs; pass it through `iiif fmt --repair` first";
        let mut document = match fmt::read_whole(&self.options.limits.reader(), original, self.mode, Some(needs_repair))
        {
            Ok(reading) => reading.into_document(),
            Err(refusal) => return *refusal,
        };
        output::to_stderr(&self.derive(&mut document));
        let text = match Payload::Indented(&document).to_vec() {
            Ok(text) => text,
            Err(error) => return Outcome::failure(&format!("cannot write the output: {error}")),
        };
        // Only the document knows why a thumbnail was not derived, and only its text has line numbers.
        let mut findings = not_derived(&document);
        drop(document);
        match Reader::new().max_bytes(usize::MAX).max_depth(usize::MAX).read(&text) {
            Ok(reading) => findings.extend(reading.into_parts().1),
            Err(error) => findings.push(error.finding().clone()),
        }
        output::to_stderr(&Text::new(report::OUTPUT, Palette::of_stderr()).render(&findings));
        Outcome { status: Payload::Bytes(&text).print(), ..Outcome::default() }
    }

    fn insert(&self, original: &Original<'_>) -> Outcome {
        let (mut warnings, mut untouched) = (String::new(), 0);
        let edited = self.options.limits.reader().add_to_text(original.bytes, |document| {
            self.complete(document);
            warnings = self.derive(document);
            untouched = not_derived(document).len();
        });
        let edited = match edited {
            Ok(edited) => edited,
            Err(error) => return Outcome::refusal(original.input, &error),
        };
        let tally = Tally { files: 1, edits: edited.changes().count(), untouched, ..Tally::default() };
        let done = format!("made {} in", counted(tally.edits, "addition"));
        let outcome = original.save_changes(edited.bytes(), (edited.original_text(), edited.changes()), &done, tally);
        Outcome { stderr: warnings + &outcome.stderr, ..outcome }
    }

    /// Without this test, a link would be asked of the network.
    fn is_mapped(&self, id: &Id) -> bool {
        id.to_url().is_ok_and(|url| self.fetcher.file_at(&url).is_some())
    }

    fn complete(&self, document: &mut Document) {
        AutoThumbnails::complete(document, |id| {
            let header = self.is_mapped(id).then(|| self.fetcher.image_header(id))?.ok()?;
            Some((header.format().clone(), header.size()))
        });
    }

    /// Returns the warnings about what could not be read.
    fn derive(&self, document: &mut Document) -> String {
        let (mut members, mut infos) = (Vec::new(), Vec::new());
        self.thumbnails.apply_to_members(document, |id| {
            let reading = self.is_mapped(id).then(|| self.fetcher.document(id))?;
            let mut member = reading.map_err(|failure| members.push(failure)).ok()?.into_document();
            // The member gets what its own file gets, whether or not that is written yet.
            self.complete(&mut member);
            if self.options.fetch && matches!(member, Document::Manifest(_)) {
                infos.extend(self.fetch_and_derive(&mut member));
            }
            Some(member)
        });
        if self.options.fetch {
            infos.extend(self.fetch_and_derive(document));
        } else {
            self.thumbnails.apply(document);
        }
        load::warnings(&members, "member") + &load::warnings(&infos, "info.json file")
    }

    fn fetch_and_derive(&self, document: &mut Document) -> Vec<FetchError> {
        let mut progress = Progress::new("fetched", 0);
        let failures = self.fetcher.add_thumbnails(self.thumbnails, document, |done, total| {
            if self.mode == Mode::Print && progress.is_due() {
                progress.show_text(&format!("fetched {done} of {total} info.json files"));
            }
        });
        progress.clear();
        failures
    }
}

fn not_derived(document: &Document) -> Vec<Finding> {
    document.check_with(&Policy::new().select(Rule::ThumbnailNotDerived))
}
