//! Reads and patches a text in turn, until nothing changes.

use super::Fixer;
use super::setbacks::Setbacks;
use crate::finding::{Finding, Fix};
use crate::json::{Offsets, Patch, Tree};
use crate::read::locate::locate;
use crate::read::{ReadError, Reading};

/// Fixes that wait for each other take a pass each. Real documents need up to five, so this stops
/// only a pair of fixes that undo each other, or a text that was made to be slow.
const MOST_PASSES: usize = 32;

/// No further pass starts once the fixed findings hold this many bytes, and this many times the text.
/// Only a long key or id that stands in each of them gets there.
const ALLOWANCE: (usize, usize) = (48 << 20, 16);

/// How often to start again without the fixes that brought a new error.
const MOST_RETRIES: usize = 3;

/// Where a new key goes. Any other goes after these.
const KEY_ORDER: &[&str] =
    &["@context", "id", "@id", "type", "@type", "motivation", "label", "format", "width", "height"];

/// A text after all passes.
pub(crate) struct Mended {
    /// `None` if nothing was fixed.
    pub text: Option<String>,
    pub applied: Vec<Finding>,
    pub reading: Reading,
    /// One for each pass.
    offsets: Vec<Offsets>,
}

impl Mended {
    /// Where an offset of the mended text was in the original.
    pub fn original_offset(&self, offset: usize) -> usize {
        self.offsets.iter().rev().fold(offset, |offset, pass| pass.before(offset))
    }
}

impl Fixer {
    pub(crate) fn mend(&self, text: &str) -> Result<Mended, ReadError> {
        let original = self.reader.parse(text)?;
        let mut reading = self.reader.read_tree(&original)?;
        let mut setbacks = Setbacks::new(reading.findings());
        let mut retries = 0;
        loop {
            let mut mended = self.run_passes(&original, reading, &setbacks);
            if retries == MOST_RETRIES || !setbacks.learn_from(&original, &mended) {
                locate(text, &mut mended.applied);
                return Ok(mended);
            }
            drop(mended);
            (reading, retries) = (self.reader.read_tree(&original)?, retries + 1);
        }
    }

    fn run_passes(&self, original: &Tree<'_>, reading: Reading, setbacks: &Setbacks) -> Mended {
        let mut mended = Mended { text: None, applied: Vec::new(), reading, offsets: Vec::new() };
        let allowance = original.text().len().saturating_mul(ALLOWANCE.1).saturating_add(ALLOWANCE.0);
        while mended.offsets.len() < MOST_PASSES
            && mended.applied.iter().map(Finding::text_length).sum::<usize>() < allowance
        {
            let Some((text, offsets, taken)) = self.patch(original, &mended, setbacks) else { break };
            // Brackets that a fix adds may go over the reader's limit on nesting.
            let Ok(reading) = self.reader.parse(&text).and_then(|tree| self.reader.read_tree(&tree)) else { break };
            let findings = std::mem::replace(&mut mended.reading, reading).into_parts().1;
            for (mut finding, _) in findings.into_iter().zip(taken).filter(|(_, is_taken)| *is_taken) {
                if mended.text.is_some() {
                    let node = original.node_at(mended.original_offset(finding.0.span.start));
                    finding.0.pointer = node.pointer();
                    finding.point_at(node);
                }
                mended.applied.push(finding);
            }
            mended.text = Some(text);
            mended.offsets.push(offsets);
        }
        for position in 0..mended.reading.findings.len() {
            if setbacks.rules_out(original, &mended, &mended.reading.findings[position]) {
                mended.reading.findings[position].0.fix = None;
            }
        }
        mended
    }

    /// The next text, and for each finding whether its fix was taken. `None` if there is nothing to do.
    fn patch(&self, original: &Tree<'_>, mended: &Mended, setbacks: &Setbacks) -> Option<(String, Offsets, Vec<bool>)> {
        let findings = mended.reading.findings();
        let fix_of = |finding| -> Option<&Fix> {
            let fix = Finding::fix(finding).filter(|fix| fix.is_safe() || self.applies_unsafe)?;
            (!setbacks.rules_out(original, mended, finding)).then_some(fix)
        };
        findings.iter().find_map(fix_of)?;
        let reparsed = mended.text.as_deref().map(|text| self.reader.parse(text)).transpose().ok()?;
        let tree = reparsed.as_ref().unwrap_or(original);
        let (mut patch, mut taken) = (Patch::new(tree), vec![false; findings.len()]);
        // The checker saw the repaired document, so its fixes give way to the repairs. A guess waits
        // until no safe fix is left, since that may make it needless.
        for (is_repair, is_safe) in [(true, true), (false, true), (false, false)] {
            if !is_safe && taken.contains(&true) {
                break;
            }
            for (finding, is_taken) in findings.iter().zip(&mut taken) {
                if let Some(fix) =
                    fix_of(finding).filter(|fix| (finding.is_repaired(), fix.is_safe()) == (is_repair, is_safe))
                {
                    *is_taken = patch.add(fix.edits());
                }
            }
        }
        let (text, offsets) = patch.apply(KEY_ORDER);
        (text != tree.text()).then_some((text, offsets, taken))
    }
}
