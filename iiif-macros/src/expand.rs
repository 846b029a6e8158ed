//! `manifest!` and `try_manifest!`.

use crate::diagnose::Diagnostics;
use crate::settings::Settings;
use crate::template::Template;
use iiif_model::authoring::{Expected, check_template};
use iiif_model::{Finding, Rule};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use std::collections::HashMap;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Expr};

/// `library` is the path of `iiif-builder`.
pub type Expander = fn(library: &TokenTree, Settings, ParseStream<'_>) -> syn::Result<TokenStream>;

pub fn run(input: TokenStream, expander: Expander) -> TokenStream {
    let parser = |input: ParseStream<'_>| expander(&input.parse()?, input.parse()?, input);
    parser.parse2(input).unwrap_or_else(|error| Diagnostics::new(error).around(&quote!(), &quote!()))
}

pub fn manifest(library: &TokenTree, mut settings: Settings, input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut template = Template::parse(input)?;
    template.errors.extend(template.expressions.iter().map(|expression| {
        let message = "`manifest!` takes only literals, so that it cannot fail at run time\n\
            help: use `try_manifest!` for Rust expressions, or put text in double quotes";
        Error::new_spanned(expression, message)
    }));
    let (diagnostics, _) = check(&mut template, &mut settings);
    let text = template.compact();
    Ok(diagnostics.around(&quote!(), &quote!(#library::__private::fill(#text))))
}

pub fn try_manifest(library: &TokenTree, mut settings: Settings, input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut template = Template::parse(input)?;
    let (mut diagnostics, expected) = check(&mut template, &mut settings);
    let is_explained = diagnostics.has_errors();
    let (mut names, mut conversions, mut boxes) = (Vec::new(), Vec::new(), Vec::new());
    for (number, expression) in template.expressions.iter().enumerate() {
        match expected.get(&number) {
            Some(expected) => {
                let name = format_ident!("value_{number}", span = Span::mixed_site());
                let boxed = if expected.is_iterator { quote!(boxed_each) } else { quote!(boxed) };
                conversions.push(conversion(library, expected, expression));
                boxes.push(quote!(#library::__private::#boxed(#name)));
                names.push(name);
            }
            None if is_explained => {}
            None => diagnostics
                .error(Error::new_spanned(expression, "an expression cannot stand here\nhelp: write a literal")),
        }
    }
    // All are evaluated before any is boxed, so that an `.await` among them leaves the future `Send`.
    let evaluation = if names.is_empty() { quote!() } else { quote!(let (#(#names,)*) = (#(#conversions,)*);) };
    let (text, policy) = (template.compact(), settings.to_expression(library));
    Ok(diagnostics.around(&evaluation, &quote!(#library::__private::build(#text, [#(#boxes),*], #policy))))
}

fn check(template: &mut Template, settings: &mut Settings) -> (Diagnostics, HashMap<usize, Expected>) {
    let mut diagnostics = Diagnostics::new(settings.errors.drain(..).chain(template.errors.drain(..)));
    let (findings, expected) = match check_template(&template.text, settings.policy()) {
        Ok((reading, expected)) => (reading.into_parts().1, expected),
        Err(error) => (vec![error.finding().clone()], Vec::new()),
    };
    for finding in findings.iter().filter(|finding| !is_copied_extent(finding)) {
        diagnostics.report(finding, template.spans_of_line(finding.location().map_or(1, |at| at.line())), "");
    }
    (diagnostics, HashMap::from_iter(expected))
}

/// A Canvas that takes its extent from its body repeats the body's fault, where no token stands.
fn is_copied_extent(finding: &Finding) -> bool {
    matches!(finding.rule(), Rule::InvalidDimension | Rule::InvalidDuration)
        && finding.location().is_some_and(|at| at.excerpt().starts_with('{'))
}

fn conversion(library: &TokenTree, expected: &Expected, expression: &Expr) -> TokenStream {
    let private = quote!(#library::__private);
    let function = match (expected.name, expected.is_iterator) {
        ("Label", _) => quote!(label),
        ("Description", _) => quote!(description),
        ("String", false) => quote!(text),
        ("String", true) => quote!(texts),
        (name, is_iterator) => {
            let name = Ident::new(name, Span::call_site());
            let mut target = quote!(#private::types::#name);
            if expected.is_link {
                target = quote!(#library::Link<#target>);
            }
            if is_iterator { quote!(items::<#target>) } else { quote!(value::<#target>) }
        }
    };
    // Parentheses are how a block or an array is marked as Rust, and rustc would call them needless.
    let expression = if let Expr::Paren(enclosed) = expression { &enclosed.expr } else { expression };
    quote!(#private::#function(#expression))
}
