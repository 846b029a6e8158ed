//! Findings as the compiler's errors and warnings.

use crate::settings::DENIED_BY_DEFAULT;
use iiif_model::{Finding, Severity};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Error;

pub struct Diagnostics {
    errors: Vec<Error>,
    warnings: TokenStream,
}

impl Diagnostics {
    pub fn new(errors: impl IntoIterator<Item = Error>) -> Self {
        Self { errors: Vec::from_iter(errors), warnings: TokenStream::new() }
    }

    pub fn error(&mut self, error: Error) {
        self.errors.push(error);
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// `place` is further lines that say where the fault is, if the tokens cannot.
    pub fn report(&mut self, finding: &Finding, (first, last): (Span, Span), place: &str) {
        let rule = finding.rule();
        let mut text = format!("{}{place}\nhelp: {}", finding.message(), finding.help());
        if finding.severity() == Severity::Warning || DENIED_BY_DEFAULT.contains(&rule) {
            text += &format!("\nnote: `#![allow({rule})]` at the start of the call keeps it as it is");
        }
        if finding.severity() == Severity::Error {
            // Stable Rust cannot join spans, but an error covers the tokens from its first to its last.
            let ends = [first, last].map(|span| quote_spanned!(span=> _));
            self.errors.push(Error::new_spanned(TokenStream::from_iter(ends), format!("[{rule}] {text}")));
        } else {
            // Stable Rust gives a macro no way to warn, but using a deprecated item does.
            let name = rule.name().replace('-', "_");
            let item = Ident::new(&name, first);
            self.warnings.extend(quote!({
                #[deprecated = #text]
                fn #item() {}
                #item();
            }));
        }
    }

    /// The warnings and then `value`, or else the errors, as one block.
    ///
    /// `evaluation` is there in both cases, so that rustc's own errors come in the same run.
    pub fn around(self, evaluation: &TokenStream, value: &TokenStream) -> TokenStream {
        let Self { errors, warnings } = self;
        if errors.is_empty() {
            return quote!({ #warnings #evaluation #value });
        }
        let errors = errors.iter().map(Error::to_compile_error);
        quote!({ #evaluation #(#errors)* })
    }
}
