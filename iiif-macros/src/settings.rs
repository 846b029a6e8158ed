//! `#![allow(…)]` and `#![deny(…)]` at the start of a call.

use crate::format_string;
use iiif_model::{Policy, Rule, Severity};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Meta};

/// In a document that a program wrote, a key that no viewer reads is only a warning. In source
/// code it is a mistake that the author can correct at once.
pub const DENIED_BY_DEFAULT: [Rule; 3] = [Rule::MisspeltProperty, Rule::MisplacedProperty, Rule::UndeclaredExtension];

#[derive(Clone, Copy)]
enum Setting {
    Allow(Rule),
    Deny(Rule),
    DenyWarnings,
}

#[derive(Default)]
pub struct Settings {
    settings: Vec<Setting>,
    /// Whether the last word on format strings was to allow them, if there was one.
    allows_format_strings: Option<bool>,
    pub errors: Vec<Error>,
}

impl Settings {
    /// The policy for what is known at compile time.
    pub fn policy(&self) -> Policy {
        let strict = DENIED_BY_DEFAULT.into_iter().fold(Policy::new(), Policy::deny);
        self.settings.iter().fold(strict, |policy, setting| match *setting {
            Setting::Allow(rule) => policy.allow(rule),
            Setting::Deny(rule) => policy.deny(rule),
            Setting::DenyWarnings => policy.deny_warnings(),
        })
    }

    pub fn allows(&self, rule: Rule) -> bool {
        self.settings.iter().any(|setting| matches!(setting, Setting::Allow(allowed) if *allowed == rule))
    }

    /// How a literal that looks like a format string is reported, if at all.
    pub fn format_strings(&self) -> Option<Severity> {
        let denies_warnings = self.settings.iter().any(|setting| matches!(setting, Setting::DenyWarnings));
        match self.allows_format_strings {
            Some(true) => None,
            None if !denies_warnings => Some(Severity::Warning),
            _ => Some(Severity::Error),
        }
    }

    /// An expression for the policy at run time, which starts from that of `build()`.
    pub fn to_expression(&self, library: &TokenTree) -> TokenStream {
        let call = |method: TokenStream, rule: Rule| {
            let variant = format_ident!("{}", format!("{rule:?}"));
            quote!(.#method(#library::Rule::#variant))
        };
        let calls = self.settings.iter().map(|setting| match *setting {
            Setting::Allow(rule) => call(quote!(allow), rule),
            Setting::Deny(rule) => call(quote!(deny), rule),
            Setting::DenyWarnings => quote!(.deny_warnings()),
        });
        quote!(#library::Policy::new() #(#calls)*)
    }

    fn add(&mut self, allows: bool, tokens: &[TokenTree]) {
        let name = String::from_iter(tokens.iter().map(ToString::to_string)).replace('_', "-");
        match (name.trim_matches('"'), allows) {
            ("warnings", false) => self.settings.push(Setting::DenyWarnings),
            (format_string::NAME, _) => self.allows_format_strings = Some(allows),
            ("warnings", true) => {
                self.allows_format_strings = Some(true);
                let is_warning =
                    |rule: &Rule| rule.severity() == Severity::Warning && !DENIED_BY_DEFAULT.contains(rule);
                self.settings.extend(Rule::all().iter().copied().filter(is_warning).map(Setting::Allow));
            }
            (name, _) => match name.parse() {
                Ok(rule) => self.settings.push(if allows { Setting::Allow(rule) } else { Setting::Deny(rule) }),
                Err(error) => self.errors.push(Error::new_spanned(TokenStream::from_iter(tokens.to_vec()), error)),
            },
        }
    }
}

impl Parse for Settings {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut settings = Self::default();
        let mut attributes = Attribute::parse_inner(input)?;
        attributes.extend(Attribute::parse_outer(input)?);
        for attribute in attributes.iter().filter(|attribute| !attribute.path().is_ident("doc")) {
            match &attribute.meta {
                Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("deny") => {
                    let tokens = Vec::from_iter(list.tokens.clone());
                    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',');
                    for name in tokens.split(is_comma).filter(|name| !name.is_empty()) {
                        settings.add(list.path.is_ident("allow"), name);
                    }
                }
                other => {
                    let message = "expected `allow(rule-name)` or `deny(rule-name)`";
                    settings.errors.push(Error::new_spanned(other, message));
                }
            }
        }
        Ok(settings)
    }
}
