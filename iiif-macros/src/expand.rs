//! `manifest!`, `try_manifest!` and their kin.

use crate::diagnose::Diagnostics;
use crate::expression::Body;
use crate::root::Root;
use crate::settings::Settings;
use crate::template::Template;
use crate::{evaluate, fill, pair};
use iiif_model::{Finding, Rule};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Error;
use syn::parse::{ParseStream, Parser};

/// What stands before the document itself.
pub struct Call {
    /// The path of `iiif-builder`.
    pub library: TokenTree,
    pub root: &'static Root,
    pub settings: Settings,
}

impl Call {
    /// The path of what the expansion calls.
    pub fn private(&self) -> TokenStream {
        let library = &self.library;
        quote!(#library::__private)
    }

    /// An expression for where this call keeps what its literals make.
    pub fn once(&self) -> TokenStream {
        let (private, name) = (self.private(), Ident::new(self.root.name, Span::call_site()));
        quote!(({
            static ONCE: #private::Once<#private::types::#name> = #private::Once::new();
            &ONCE
        }))
    }
}

pub type Expander = fn(Call, ParseStream<'_>) -> syn::Result<TokenStream>;

pub fn run(input: TokenStream, expander: Expander) -> TokenStream {
    let parser = |input: ParseStream<'_>| {
        let (library, name) = (input.parse()?, input.parse::<Ident>()?);
        let root = Root::named(&name.to_string()).ok_or_else(|| input.error("use this through `iiif-builder`"))?;
        expander(Call { library, root, settings: input.parse()? }, input)
    };
    parser.parse2(input).unwrap_or_else(|error| Diagnostics::new(error).around(&quote!(), &quote!()))
}

pub fn literal(mut call: Call, input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut template = Template::parse(input, true)?;
    refuse_other_root(&call, &template, "")?;
    let name = call.root.macro_name;
    template.errors.extend(template.expressions.iter().map(|expression| {
        let or_else = match &expression.body {
            _ if !expression.loops.is_empty() => "",
            Body::Value(value) if pair::halves(value).is_some() => ", or write a pair of strings in double quotes",
            _ => ", or put text in double quotes",
        };
        expression.error(&format!(
            "`{name}!` takes only literals, so that it cannot fail at run time\n\
            help: use `try_{name}!` for Rust expressions{or_else}"
        ))
    }));
    let diagnostics = check(&mut call, &mut template, &format!(" in `try_{name}!`"));
    let (once, text) = (call.once(), template.compact());
    Ok(diagnostics.around(&quote!(), &quote!(#once.document(#text))))
}

pub fn checked(mut call: Call, input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut template = Template::parse(input, false)?;
    refuse_other_root(&call, &template, "try_")?;
    let mut diagnostics = check(&mut call, &mut template, "");
    let (private, text) = (call.private(), template.compact());
    let has_values = !template.expressions.is_empty();
    let holes = if has_values { (call.root.holes)(&text) } else { Vec::new() };

    let evaluation = evaluate::all(&private, &template.expressions, &holes);
    if !diagnostics.has_errors() {
        for expression in evaluation.homeless {
            diagnostics.error(expression.error("an expression cannot stand here\nhelp: write a literal"));
        }
    }
    let (once, policy) = (call.once(), call.settings.to_expression(&call.library));
    let draft = fill::draft(&private, &quote!(#once.draft(#text)), &holes);
    Ok(diagnostics.around(&evaluation.statements, &quote!(#private::build(#draft, #has_values, #policy))))
}

/// Checking a Collection as a Manifest would bury this fault under the others that follow from it.
fn refuse_other_root(call: &Call, template: &Template, prefix: &str) -> syn::Result<()> {
    let stated = template.stated_type.as_ref().and_then(|(name, span)| Some((Root::named(name)?, *span)));
    // A fixture may be faulty on purpose.
    let Some((other, span)) =
        stated.filter(|(other, _)| other.name != call.root.name && !call.settings.allows(Rule::WrongType))
    else {
        return Ok(());
    };
    let message = format!(
        "[{}] `{prefix}{}!` makes {}, and this is {}\nhelp: use `{prefix}{}!`",
        Rule::WrongType,
        call.root.macro_name,
        call.root.with_article(),
        other.with_article(),
        other.macro_name,
    );
    Err(Error::new(span, message))
}

/// `where_to_format` completes the advice to use `format!`.
fn check(call: &mut Call, template: &mut Template, where_to_format: &str) -> Diagnostics {
    let mut diagnostics = Diagnostics::new(call.settings.errors.drain(..).chain(template.errors.drain(..)));
    let findings = (call.root.check)(&template.text, call.settings.policy());
    for finding in findings.iter().filter(|finding| !is_copied_extent(finding)) {
        let line = finding.location().map_or(1, |at| at.line());
        // A warning would not be shown beside the error that the braces cause.
        let suspect = template.format_strings.iter().find(|suspect| suspect.line == line);
        let note = suspect.map(|suspect| format!("\nnote: {}", suspect.advice(where_to_format))).unwrap_or_default();
        diagnostics.report(finding, template.spans_of_line(line), "", &note);
    }
    if let Some(severity) = call.settings.format_strings() {
        template.format_strings.iter().for_each(|suspect| suspect.report(severity, where_to_format, &mut diagnostics));
    }
    diagnostics
}

/// A Canvas that takes its extent from its body repeats the body's fault, where no token stands.
fn is_copied_extent(finding: &Finding) -> bool {
    matches!(finding.rule(), Rule::InvalidDimension | Rule::InvalidDuration)
        && finding.location().is_some_and(|at| at.excerpt().starts_with('{'))
}
