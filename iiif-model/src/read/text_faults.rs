//! The faults that only the text shows, and the model cannot.

use crate::finding::{Finding, Findings, Fix, Rule};
use crate::json::{Duplicate, Edit, Node, Tree, quoted};
use crate::repair::finding_on;

/// What the faults mean for the document.
pub(crate) struct Effect {
    pub loses_data: bool,
    pub was_repaired: bool,
}

pub(crate) fn report(tree: &Tree<'_>, findings: &mut Findings<'_>) -> Effect {
    let mut effect = Effect { loses_data: false, was_repaired: false };
    for duplicate in tree.duplicates() {
        let is_harmless = duplicate.earlier.raw() == duplicate.later.raw();
        *(if is_harmless { &mut effect.was_repaired } else { &mut effect.loses_data }) = true;
        findings.report(Rule::DuplicateKey, || duplicate_key(&duplicate, is_harmless));
    }
    for number in tree.imprecise_numbers() {
        effect.loses_data = true;
        findings.report(Rule::ImpreciseNumber, || imprecise_number(number));
    }
    let root = tree.root();
    let is_first = root.child(0).is_some_and(|first| first.key() == "@context");
    if let Some(context) = root.get("@context").filter(|_| !is_first) {
        findings.report(Rule::ContextNotFirst, || {
            let (message, help) = ("`@context` is not the first key", "move it to the start, as `iiif fmt` does");
            let mut finding = finding_on(context, Rule::ContextNotFirst, message.into(), help);
            finding.0.span = context.key_span();
            finding.with_fix(Fix::safe(Edit::move_first()))
        });
    }
    effect
}

fn duplicate_key(&Duplicate { earlier, later, position }: &Duplicate<'_>, is_harmless: bool) -> Finding {
    let key = quoted(later.key());
    let message = if is_harmless {
        format!("duplicate key {key}, with the same value")
    } else {
        format!("duplicate key {key}: its earlier value, {}, is lost", quoted(earlier.raw().trim_matches('"')))
    };
    let help = "keep one, and merge the values by hand if both are meant";
    let mut finding = finding_on(later, Rule::DuplicateKey, message, help);
    finding.0.is_repaired = is_harmless;
    let can_go = is_harmless && !later.is_inside_overridden();
    finding.with_fix(can_go.then(|| Fix::safe(Edit::remove_duplicate(position).at_parent())))
}

fn imprecise_number(number: Node<'_>) -> Finding {
    let written = quoted(number.raw());
    let message = if number.raw().contains(['.', 'e', 'E']) {
        format!("the number {written} is too small to be kept, and is read as 0")
    } else {
        format!("the integer {written} has more digits than can be kept")
    };
    finding_on(number, Rule::ImpreciseNumber, message, "write it as a string")
}
