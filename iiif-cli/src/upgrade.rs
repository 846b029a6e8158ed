//! `iiif upgrade`.

use crate::args::Upgrade;
use crate::convert::{Conversion, Converter};
use crate::output::{Payload, Status};
use crate::printer::Outcome;
use crate::report;
use crate::tally::Tally;
use iiif_builder::{Document, Finding, Reader, TopLevel};

pub fn run(options: &Upgrade) -> Result<Status, String> {
    let Upgrade { language, provider, rebase, destination, batch, limits } = options;
    let settings = language.iter().cloned().fold(iiif_builder::Upgrade::new(), iiif_builder::Upgrade::language);
    let settings = provider.iter().fold(settings, iiif_builder::Upgrade::provider);
    let settings = rebase.iter().fold(settings, |settings, (old, new)| settings.rebase(old, new));
    let reader = limits.reader().upgrade(settings);
    let converter =
        Converter { verb: "upgraded", version: 3, has_rebase: !rebase.is_empty(), destination, batch, limits };
    converter.run(|conversion| upgrade(&reader, conversion))
}

fn upgrade(reader: &Reader, conversion: &Conversion<'_>) -> Outcome {
    let reading = match reader.read(conversion.original) {
        Ok(reading) => reading,
        Err(error) => return conversion.refusal(&error),
    };
    let (is_upgraded, document) = (reading.was_upgraded(), reading.document());
    // Version 3 passes through as it is, so the reader's repairs are not in the output.
    let is_done = |finding: &&Finding| is_upgraded && finding.is_repaired();
    let findings = reading.findings().iter();
    let tally = Tally::of_file(findings.clone().filter(|finding| !is_done(finding)))
        .with_applied(findings.clone().filter(is_done).map(|finding| (finding.rule(), 1)));
    conversion.deliver(
        if is_upgraded { Payload::Indented(document) } else { Payload::Bytes(conversion.original) },
        |present| is_earlier_result(present, document),
        // Safe fixes are only counted, as in `iiif fix`, so that each error that is shown is still there.
        findings.filter(|finding| !is_done(finding) || report::is_decision(finding)),
        Tally { changed: is_upgraded.into(), ..tally },
    )
}

/// An earlier result is in version 3. It has the same id, or after another `--rebase` at least the standard layout.
fn is_earlier_result(present: &[u8], new: &Document) -> bool {
    Reader::new().max_bytes(usize::MAX).max_depth(usize::MAX).read(present).is_ok_and(|old| {
        old.document().id() == new.id() || Payload::Indented(old.document()).to_vec().is_ok_and(|text| text == present)
    })
}
