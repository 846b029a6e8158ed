//! `include_manifest!` and its kin.

use crate::diagnose::Diagnostics;
use crate::expand::Call;
use crate::root::ROOTS;
use iiif_model::{Finding, Reader, Rule};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::PathBuf;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Token};

/// Every finding lands on the same token, so a rule that fires on each of 600 Canvases is cut short.
const SHOWN_PER_RULE: usize = 10;

pub fn expand(mut call: Call, input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let expected = "expected the path of a JSON file from the crate's root, such as \"fixtures/book.json\"";
    let literal: LitStr = input.parse().map_err(|error| Error::new(error.span(), expected))?;
    input.parse::<Option<Token![,]>>()?;
    let (name, span) = (literal.value(), literal.span());

    let path = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default().join(&name);
    let bytes = std::fs::read(&path).map_err(|error| {
        let help = "write the path from the crate's root, the folder that has Cargo.toml";
        let reason =
            if error.kind() == ErrorKind::NotFound { "there is no such file".into() } else { error.to_string() };
        Error::new(span, format!("cannot read {name:?}: {reason}\nhelp: {help}"))
    })?;

    let mut diagnostics = Diagnostics::new(call.settings.errors.drain(..));
    let findings = match Reader::new().policy(call.settings.policy()).read(bytes).map(|reading| reading.into_parts()) {
        Ok((document, findings)) if (call.root.is_type_of)(&document) => findings,
        Ok((document, _)) => {
            let help = match ROOTS.iter().find(|root| (root.is_type_of)(&document)) {
                Some(other) => format!("it is {}, so use `include_{}!`", other.with_article(), other.macro_name),
                None => "read other types of document with `Reader`".to_owned(),
            };
            return Err(Error::new(span, format!("{name:?} is not {}\nhelp: {help}", call.root.with_article())));
        }
        Err(error) => vec![error.finding().clone()],
    };
    for (finding, left_out) in first_of_each_rule(&findings) {
        let mut place =
            finding.location().map_or_else(String::new, |at| format!("\nat {name}:{}:{}", at.line(), at.column()));
        if left_out > 0 {
            place += &format!(", and in {left_out} more places");
        }
        diagnostics.report(finding, (span, span), &place, "");
    }

    // Including the file is also what makes a change to it rebuild the crate.
    let (once, path) = (call.once(), path.to_string_lossy());
    Ok(diagnostics.around(&quote!(), &quote!(#once.file(::core::include_bytes!(#path)))))
}

/// Each finding to show, with the number of its rule's that are left out after it.
fn first_of_each_rule(findings: &[Finding]) -> impl Iterator<Item = (&Finding, usize)> {
    let mut counts = HashMap::<Rule, (usize, usize)>::new();
    findings.iter().for_each(|finding| counts.entry(finding.rule()).or_default().1 += 1);
    findings.iter().filter_map(move |finding| {
        let (seen, total) = counts.get_mut(&finding.rule())?;
        *seen += 1;
        (*seen <= SHOWN_PER_RULE).then_some((finding, if *seen == SHOWN_PER_RULE { *total - *seen } else { 0 }))
    })
}
