//! `iiif downgrade`.

use crate::args::Downgrade;
use crate::convert::{Conversion, Converter};
use crate::output::{Payload, Status};
use crate::printer::Outcome;
use crate::tally::Tally;
use iiif_builder::{Finding, Reader, Reading, Severity, TopLevel, Upgrade, v2};
use serde_json::{Map, Value};

pub fn run(options: &Downgrade) -> Result<Status, String> {
    let Downgrade { rebase, destination, batch, limits } = options;
    let settings = rebase.iter().fold(v2::Downgrade::new(), |settings, (old, new)| settings.rebase(old, new));
    // Only a reader that upgrades can tell version 2 from what it must refuse.
    let reader = limits.reader().upgrade(Upgrade::new());
    let converter =
        Converter { verb: "downgraded", version: 2, has_rebase: !rebase.is_empty(), destination, batch, limits };
    converter.run(|conversion| downgrade(&reader, &settings, conversion))
}

fn downgrade(reader: &Reader, settings: &v2::Downgrade, conversion: &Conversion<'_>) -> Outcome {
    let reading = match reader.read(conversion.original) {
        Ok(reading) => reading,
        Err(error) => return conversion.refusal(&error),
    };
    if reading.was_upgraded() {
        let is_earlier_copy = |present: &[u8]| {
            reader.read(present).is_ok_and(|old| old.was_upgraded() && old.document().id() == reading.document().id())
        };
        return conversion.deliver(Payload::Bytes(conversion.original), is_earlier_copy, [], Tally::of_file([]));
    }
    let placed = |findings: &[Finding]| reading.place(conversion.original, findings.to_vec());
    let result = match settings.write(reading.document()) {
        Ok(result) => result,
        Err(error) => return conversion.failure(Status::Failed, &placed(error.errors())),
    };
    // The input's warnings are about viewers of version 3, and its repairs are made in the result unless they lose data.
    let is_left =
        |finding: &&Finding| finding.severity() == Severity::Error && (!finding.is_repaired() || !reading.is_whole());
    let (errors, decisions) = (reading.findings().iter().filter(is_left), placed(result.findings()));
    let tally = Tally::of_file(errors.clone()).with_applied(decisions.iter().map(|finding| (finding.rule(), 1)));
    conversion.deliver(
        Payload::Version2(&result),
        is_earlier_result,
        errors.chain(&decisions),
        Tally { changed: 1, ..tally },
    )
}

/// The folder may hold the version 2 originals, with the same ids. Only a result has the standard layout, and keeps its
/// keys, their order and its Sequence's name when it is upgraded and downgraded again.
fn is_earlier_result(present: &[u8]) -> bool {
    let compare = || {
        let old =
            serde_json::from_slice::<Value>(present).ok().filter(|old| format!("{old:#}\n").as_bytes() == present)?;
        let reading = Reader::new().upgrade(Upgrade::new()).read(present).ok().filter(Reading::was_upgraded)?;
        let again: Value = serde_json::from_str(v2::Downgrade::new().write(reading.document()).ok()?.json()).ok()?;
        let keeps_keys = |pointer| {
            let [old, again] = [&old, &again].map(|top| top.pointer(pointer).and_then(Value::as_object));
            let mut later = again.into_iter().flat_map(Map::keys);
            old.into_iter().flat_map(Map::keys).all(|key| later.any(|other| other == key))
        };
        let sequence_name = |top: &Value| Some(top["sequences"][0]["@id"].as_str()?.rsplit('/').next()?.to_owned());
        Some(["", "/sequences/0"].into_iter().all(keeps_keys) && sequence_name(&old) == sequence_name(&again))
    };
    compare().unwrap_or(false)
}
