//! `include_manifest!`.

use crate::diagnose::Diagnostics;
use crate::settings::Settings;
use iiif_model::{Document, Finding, Reader, Rule};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::PathBuf;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Token};

/// Every finding lands on the same token, so a rule that fires on each of 600 Canvases is cut short.
const SHOWN_PER_RULE: usize = 10;

pub fn expand(library: &TokenTree, mut settings: Settings, input: ParseStream<'_>) -> syn::Result<TokenStream> {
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

    let mut diagnostics = Diagnostics::new(settings.errors.drain(..));
    let findings = match Reader::new().policy(settings.policy()).read(bytes).map(|reading| reading.into_parts()) {
        Ok((Document::Manifest(_), findings)) => findings,
        Ok(_) => {
            let help = "read other types of document with `Reader`";
            return Err(Error::new(span, format!("{name:?} is not a Manifest\nhelp: {help}")));
        }
        Err(error) => vec![error.finding().clone()],
    };
    for (finding, left_out) in first_of_each_rule(&findings) {
        let mut place =
            finding.location().map_or_else(String::new, |at| format!("\nat {name}:{}:{}", at.line(), at.column()));
        if left_out > 0 {
            place += &format!(", and in {left_out} more places");
        }
        diagnostics.report(finding, (span, span), &place);
    }

    // Including the file is also what makes a change to it rebuild the crate.
    let path = path.to_string_lossy();
    Ok(diagnostics.around(&quote!(), &quote!(#library::__private::read(::core::include_bytes!(#path)))))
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
