//! The code that evaluates a call's expressions, once each and in the order of the source.
//!
//! It runs before the draft is touched, and keeps only values of the model. So an `.await` among the
//! expressions leaves the future `Send`, and `?` drops nothing half-made.

use crate::expression::{Body, Expression, Loop};
use iiif_model::authoring::template::{Action, Expected, Hole};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use std::collections::HashMap;
use syn::Expr;

pub struct Evaluation<'e> {
    pub statements: TokenStream,
    /// The expressions for which the document has no place.
    pub homeless: Vec<&'e Expression>,
}

/// The variable that holds what an expression gave: an `Option` for a value, and else a `Vec`.
pub fn variable(number: usize) -> Ident {
    format_ident!("value_{number}", span = Span::mixed_site())
}

/// The expressions that these holes take, in the order of the source. A repetition's row has these.
pub fn numbers(holes: &[Hole]) -> Vec<usize> {
    let mut numbers = Vec::from_iter(holes.iter().filter_map(|hole| hole.action.number()));
    numbers.sort_unstable();
    numbers
}

pub fn all<'e>(private: &TokenStream, expressions: &'e [Expression], holes: &[Hole]) -> Evaluation<'e> {
    let mut evaluator = Evaluator { private, homeless: Vec::new() };
    let statements = evaluator.statements(expressions, holes);
    Evaluation { statements, homeless: evaluator.homeless }
}

struct Evaluator<'p, 'e> {
    private: &'p TokenStream,
    homeless: Vec<&'e Expression>,
}

/// What an expression stands for.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Property,
    WholeList,
    Item,
    Spread,
}

impl<'e> Evaluator<'_, 'e> {
    fn statements(&mut self, expressions: &'e [Expression], holes: &[Hole]) -> TokenStream {
        let actions: HashMap<_, _> =
            holes.iter().filter_map(|hole| Some((hole.action.number()?, &hole.action))).collect();
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for expression in expressions {
            match actions.get(&expression.number).and_then(|action| self.value(expression, action)) {
                Some(value) => {
                    names.push(variable(expression.number));
                    values.push(value);
                }
                None => self.homeless.push(expression),
            }
        }
        // In one statement, each temporary lives until all are evaluated, as among a function's arguments.
        if names.is_empty() { quote!() } else { quote!(let (#(#names,)*) = (#(#values,)*);) }
    }

    fn value(&mut self, expression: &'e Expression, action: &Action) -> Option<TokenStream> {
        let (private, rows) = (self.private, Ident::new("rows", Span::mixed_site()));
        let (is_loop, at) = (!expression.loops.is_empty(), expression.spans);
        let value = match (&expression.body, action) {
            (Body::Repeated(inner), Action::Repeat { holes, .. }) => {
                let (statements, row) = (self.statements(inner, holes), numbers(holes).into_iter().map(variable));
                return Some(looped(&expression.loops, &rows, quote!(#statements #rows.push((#(#row,)*));)));
            }
            (Body::Value(value), Action::Set { expected, .. } | Action::SetKey { expected, .. }) => {
                self.conversion(value, *expected, Role::Property, at)
            }
            (Body::Value(list), Action::SetList { expected, .. }) => {
                self.conversion(list, *expected, Role::WholeList, at)
            }
            (Body::Value(item), Action::Insert { expected, .. }) => {
                let expected = Expected { is_required: expected.is_required && !is_loop, ..*expected };
                self.conversion(item, expected, Role::Item, at)
            }
            (Body::Spread(items), Action::Insert { expected, .. }) => {
                self.conversion(items, *expected, Role::Spread, at)
            }
            _ => return None,
        };
        Some(if is_loop { looped(&expression.loops, &rows, quote!(#private::add(&mut #rows, #value);)) } else { value })
    }

    fn conversion(&self, expression: &Expr, expected: Expected, role: Role, (first, _): (Span, Span)) -> TokenStream {
        let (private, expression) = (self.private, bare(expression));
        let target = self.target(expected);
        let is_text = matches!(expected.name, "String" | "LabelText" | "DescriptionText");
        let function = match (expected.name, role) {
            ("Label", _) if expected.is_required => quote!(required_label),
            ("Description", _) if expected.is_required => quote!(required_description),
            ("Label", _) => quote!(label),
            ("Description", _) => quote!(description),
            (_, Role::WholeList) => quote!(list::<#target, _, _>),
            ("Value", Role::Spread) => quote!(each_untyped),
            ("Value", _) => quote!(untyped),
            ("LabelledValue", Role::Spread) => quote!(each_pair),
            ("LabelledValue", _) => quote!(pair),
            (_, Role::Spread) if is_text => quote!(each_text::<#target, _, _>),
            (_, Role::Spread) => quote!(each::<#target, _, _>),
            _ if is_text => quote!(text::<#target, _, _>),
            ("Dimension", _) => quote!(pixels),
            (_, Role::Item) => quote!(one::<#target, _, _>),
            (_, Role::Property) => quote!(value::<#target, _, _>),
        };
        // The calls stand where the expression does, so that an error is shown there.
        let at = Span::call_site().located_at(first);
        let [function, required] =
            [quote!(#private::#function), quote!(#private::required)].map(|path| located(path, at));
        let given = quote_spanned!(at=> #function(#expression));
        if role == Role::Spread {
            given
        } else if expected.is_required {
            quote_spanned!(at=> #required(#given).0)
        } else {
            quote!(#given.0)
        }
    }

    fn target(&self, expected: Expected) -> TokenStream {
        let (private, name) = (self.private, Ident::new(expected.name, Span::call_site()));
        match expected.name {
            "String" => quote!(#private::PlainString),
            "LabelText" | "DescriptionText" => quote!(#private::#name),
            "CollectionItem" => quote!(#private::ManifestOrCollection),
            _ if expected.is_link => quote!(#private::types::Link<#private::types::#name>),
            _ => quote!(#private::types::#name),
        }
    }
}

fn located(path: TokenStream, at: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        token.set_span(token.span().located_at(at));
        token
    };
    path.into_iter().map(moved).collect()
}

/// Real loops, so that `?`, `.await` and `continue` work inside them. `round` adds to `rows`.
fn looped(loops: &[Loop], rows: &Ident, round: TokenStream) -> TokenStream {
    let loops = loops.iter().rfold(round, |inner, Loop { pattern, iterator }| {
        let iterator = bare(iterator);
        // Spelt out, because rustc warns of a plain loop over an `Option`.
        quote!(for #pattern in ::core::iter::IntoIterator::into_iter(#iterator) { #inner })
    });
    quote!({
        let mut #rows = ::std::vec::Vec::new();
        #loops
        #rows
    })
}

/// Parentheses are how a block or an array is marked as Rust, and rustc would call them needless.
fn bare(expression: &Expr) -> &Expr {
    if let Expr::Paren(enclosed) = expression { &enclosed.expr } else { expression }
}
