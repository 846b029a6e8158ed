//! Turns one document's findings into text for people, JSON, or annotations for GitHub.

mod github;
mod group;
mod json;
mod statistics;
mod text;

pub use github::Annotations;
pub use json::json;
pub use statistics::Statistics;
pub use text::Text;

use iiif_builder::{Finding, Rule};

/// The name under which findings point into the document that was printed.
pub const OUTPUT: &str = "<output>";

/// Whether it tells what an upgrade or a downgrade decided, which is no fault to fix.
pub fn is_decision(finding: &Finding) -> bool {
    matches!(
        finding.rule(),
        Rule::UpgradeGuessed
            | Rule::UpgradeChanged
            | Rule::UpgradeMoved
            | Rule::UpgradeDropped
            | Rule::DowngradeChanged
            | Rule::DowngradeDropped
    )
}
