//! The Rust parts of a call: expressions, spreads and loops.

use iiif_model::authoring::template::{Marker, Yields};
use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::parse::ParseStream;
use syn::{Error, Expr, Pat, Token};

pub struct Expression {
    pub number: usize,
    /// The first and the last token. Of a loop, only its head counts.
    pub spans: (Span, Span),
    /// From the outside in.
    pub loops: Vec<Loop>,
    pub body: Body,
}

pub enum Body {
    Value(Expr),
    Spread(Expr),
    /// An item in the macro's own syntax, with the expressions that are inside it.
    Repeated(Vec<Expression>),
}

/// `for pattern in iterator =>`
pub struct Loop {
    pub pattern: Pat,
    pub iterator: Expr,
}

impl Expression {
    pub fn marker(&self) -> Marker {
        let yields = match (&self.body, self.loops.is_empty()) {
            (Body::Repeated(_), _) => Yields::Repetition,
            (_, false) => Yields::Loop,
            (Body::Spread(_), true) => Yields::Spread,
            (Body::Value(_), true) => Yields::Value,
        };
        Marker { number: self.number, yields }
    }

    pub fn error(&self, message: &str) -> Error {
        error_between(self.spans, message)
    }
}

/// Stable Rust cannot join spans, but an error covers the tokens from its first to its last.
pub fn error_between((first, last): (Span, Span), message: &str) -> Error {
    Error::new_spanned(TokenStream::from_iter([first, last].map(|span| quote_spanned!(span=> _))), message)
}

pub fn last_span(expression: &Expr) -> Span {
    let last = quote::ToTokens::to_token_stream(expression).into_iter().last();
    last.map_or_else(Span::call_site, |token| token.span())
}

impl Loop {
    pub fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let start = input.parse::<Token![for]>()?.span;
        let malformed = |span, expected: &str| {
            Error::new(span, format!("expected {expected}\nhelp: write `for page in &pages => {{ label: page.name }}`"))
        };
        let pattern =
            Pat::parse_multi_with_leading_vert(input).map_err(|_| malformed(start, "a pattern after `for`"))?;
        let keyword = input.parse::<Token![in]>().map_err(|error| malformed(error.span(), "`in`"))?;
        if input.is_empty() || input.peek(Token![=>]) {
            return Err(malformed(keyword.span, "an iterator after `in`"));
        }
        let iterator = Expr::parse_without_eager_brace(input)?;
        let arrow = input.parse::<Token![=>]>().map_err(|error| malformed(error.span(), "`=>` after the iterator"))?;
        if input.is_empty() || input.peek(Token![,]) {
            return Err(malformed(arrow.spans[0], "an item after `=>`"));
        }
        Ok(Self { pattern, iterator })
    }
}

/// Parses an expression, and explains the macro's own syntax if that is found inside it.
pub fn parse(input: ParseStream<'_>) -> syn::Result<Expr> {
    let mut cursor = input.cursor();
    let mut tokens = Vec::new();
    let outcome = input.parse();
    // syn reports some leftovers in a group only at the very end, so the tokens are searched in any case.
    while let Some((token, rest)) = cursor.token_tree() {
        let is_past = if outcome.is_ok() { cursor >= input.cursor() } else { is_mark(Some(&token), ',') };
        if is_past {
            break;
        }
        tokens.push(token);
        cursor = rest;
    }
    let Some(object) = misplaced_object(&tokens) else { return outcome };
    let help = match mapped(&tokens) {
        Some((pattern, iterator)) => format!("write `for {pattern} in {iterator} => {{ … }}` as the list's item"),
        None => "to repeat it or to make it optional, write `for value in values => { … }` as a list's item; \
            inside Rust, use a builder"
            .to_owned(),
    };
    let message =
        format!("`{{ key: value }}` is this macro's syntax, so it cannot stand inside a Rust expression\nhelp: {help}");
    Err(Error::new(object.span(), message))
}

fn is_mark(token: Option<&TokenTree>, wanted: char) -> bool {
    matches!(token, Some(TokenTree::Punct(mark)) if mark.as_char() == wanted)
}

/// Braces that start with a key and a colon, where Rust has neither a struct nor another macro's input.
fn misplaced_object(tokens: &[TokenTree]) -> Option<Group> {
    tokens.iter().enumerate().find_map(|(position, token)| {
        let TokenTree::Group(group) = token else { return None };
        let before = position.checked_sub(1).map(|before| &tokens[before]);
        if is_mark(before, '!') {
            return None;
        }
        let inside = Vec::from_iter(group.stream());
        let starts_with_key = match &inside[..] {
            [TokenTree::Ident(_) | TokenTree::Literal(_), TokenTree::Punct(colon), rest @ ..] => {
                colon.as_char() == ':' && !(colon.spacing() == Spacing::Joint && is_mark(rest.first(), ':'))
            }
            _ => false,
        };
        let opens_a_value = before.is_none() || is_mark(before, '|') || is_mark(before, ',');
        if group.delimiter() == Delimiter::Brace && starts_with_key && opens_a_value {
            Some(group.clone())
        } else {
            misplaced_object(&inside)
        }
    })
}

/// The pattern and the iterator of `iterator.map(|pattern| { … })`, as source text.
fn mapped(tokens: &[TokenTree]) -> Option<(String, String)> {
    let [iterator @ .., dot, TokenTree::Ident(method), TokenTree::Group(arguments)] = tokens else { return None };
    let closure = Vec::from_iter(arguments.stream());
    let pattern = closure.split(|token| is_mark(Some(token), '|')).nth(1)?;
    let text = |tokens: &[TokenTree]| TokenStream::from_iter(tokens.iter().cloned()).to_string();
    (is_mark(Some(dot), '.') && method == "map").then(|| (text(pattern), text(iterator)))
}
