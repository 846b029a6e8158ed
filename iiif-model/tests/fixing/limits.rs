//! Documents with very many faults.

use crate::fixture::*;
use iiif_model::{Fixer, Rule};
use serde_json::json;

#[test]
fn findings_that_were_only_counted_are_given_whole_on_request() {
    let text = edited(json!({"/behavior": vec!["Paged"; 2000], "/partOf": vec![url("all"); 2], "/summary": false}));
    let fixed = Fixer::new().fix_text(text.to_string()).unwrap();
    assert_eq!(Vec::from_iter(fixed.applied_counts()), [(Rule::WrongCase, 2000)]);
    let mut found = all_findings(text.to_string());
    found.retain(|finding| finding.rule() == Rule::WrongCase);
    assert!(fixed.applied() == found);

    let guess = edited(json!({"/behavior": vec![false; 2000], "/structures/0/label": false})).to_string();
    let fixed = Fixer::new().fix_text(&guess).unwrap();
    assert!(fixed.remaining().iter().any(|finding| finding.fix().is_some()));
    assert!(fixed.remaining().iter().all(|finding| !finding.message().is_empty()));
}

/// Each pointer holds the key, so that a few hundred findings fill the list.
fn crowded(item: &str, count: usize) -> String {
    let filler = json!({"a".repeat(200_000): vec!["ITEM"; count]});
    edited(json!({"/ex:a": filler, "/rights": null})).to_string().replace("\"ITEM\"", item)
}

#[test]
fn past_the_limit_on_findings_all_fixes_are_made_or_none() {
    let twice = crowded(r#"{"b":1,"b":1}"#, 400);
    assert!(rules_of(&all_findings(&twice)).contains(&Rule::LimitExceeded));
    let fixed = Fixer::new().fix_text(&twice).unwrap();
    assert_eq!((fixed.applied_counts().map(|(_, count)| count).sum(), fixed.remaining().len()), (401, 0));

    let error = Fixer::new().fix_text(crowded("1e-400", 1000)).unwrap_err();
    assert_eq!(error.finding().rule(), Rule::LimitExceeded);
}
