//! `rights`: a defined URI, and never a sentence.

use super::Checker;
use crate::finding::{Fix, Rule};
use crate::json::Edit;
use crate::resource::LabelledValue;
use crate::value::html::{has_markup, literal_description, tidy_html};
use crate::value::{Id, Rights};
use crate::visit::Cursor;
use serde_json::json;

impl Checker<'_> {
    /// `metadata` is that of its resource, which can take terms that are no licence.
    pub(super) fn rights(&mut self, rights: &Rights, metadata: Option<&[LabelledValue]>, at: &Cursor<'_>) {
        let Err(error) = rights.validate() else { return };
        if self.vocabularies.may_add_rights && !rights.is_on_known_site() && rights.as_str().parse::<Id>().is_ok() {
            return;
        }
        let (message, mut help) = error.into_parts();
        let fix = rights.fix().or_else(|| {
            let moved = moved_to_metadata(rights, metadata?)?;
            if rights.mentioned().is_some() {
                help = format!("{moved}, and keep the words in `metadata` or `requiredStatement`");
            }
            Some(moved)
        });
        self.report_with(Rule::InvalidRights, at, message, help, fix);
    }
}

fn moved_to_metadata(rights: &Rights, metadata: &[LabelledValue]) -> Option<Fix> {
    let text = rights.as_str().trim();
    let text = if has_markup(text) { tidy_html(text)? } else { literal_description(text.to_owned()) };
    let entry = json!({"label": {"en": ["Rights"]}, "value": {"none": [text]}});
    let kept = match metadata.len() {
        0 => Edit::insert("metadata", json!([entry])).at_parent(),
        count => Edit::insert_item(count, entry).at_parent().at_key("metadata"),
    };
    Some(Fix::guess(rights.mentioned().map_or_else(Edit::remove, Edit::replace)).and(kept))
}
