//! Findings as the compiler's errors and warnings.

use crate::expression::error_between;
use crate::settings::DENIED_BY_DEFAULT;
use iiif_model::{Finding, Severity};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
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

    /// `place` is further lines that say where the fault is, if the tokens cannot. `notes` follow the help.
    pub fn report(&mut self, finding: &Finding, spans: (Span, Span), place: &str, notes: &str) {
        let rule = finding.rule();
        let mut text = format!("{}{place}\nhelp: {}{notes}", finding.message(), finding.help());
        if finding.severity() == Severity::Warning || DENIED_BY_DEFAULT.contains(&rule) {
            text += &format!("\nnote: `#![allow({rule})]` at the start of the call keeps it as it is");
        }
        self.add(rule.name(), finding.severity(), &text, spans);
    }

    /// `name` is what `#![allow(…)]` calls it.
    pub fn add(&mut self, name: &str, severity: Severity, text: &str, spans: (Span, Span)) {
        if severity == Severity::Error {
            self.errors.push(error_between(spans, &format!("[{name}] {text}")));
        } else {
            // Stable Rust gives a macro no way to warn, but using a deprecated item does.
            let item = Ident::new(&name.replace('-', "_"), spans.0);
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
