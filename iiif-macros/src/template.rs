//! From a call's tokens to JSON text.
//!
//! Each key and each value starts a line of the text, so the line of a finding names its token.

use crate::expression::{self, Body, Expression, Loop, last_span};
use crate::format_string::FormatString;
use crate::{literal, pair};
use iiif_model::authoring::template::{Marker, Yields};
use proc_macro2::{Delimiter, Literal, Span, TokenTree};
use serde_json::Value;
use syn::buffer::Cursor;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, Token, braced, bracketed};

/// Far more than a document needs, and within what the model reads.
const MAX_DEPTH: usize = 100;

#[derive(Default)]
pub struct Template {
    pub text: String,
    /// The first and last token of each line.
    spans: Vec<(Span, Span)>,
    /// In the order of the source, which is that of their markers' numbers. Those in a loop belong to it.
    pub expressions: Vec<Expression>,
    /// How many numbers have been given out.
    count: usize,
    /// The document's own `type`, if that is a string.
    pub stated_type: Option<(String, Span)>,
    pub format_strings: Vec<FormatString>,
    /// The faults that did not stop the parsing.
    pub errors: Vec<Error>,
    /// Whether a pair of literals is written into the text, and not left for the program to evaluate.
    writes_pairs: bool,
    /// The key of the innermost property.
    key: String,
}

impl Template {
    /// Reads the properties of a document, with or without braces of their own.
    pub fn parse(input: ParseStream<'_>, writes_pairs: bool) -> syn::Result<Self> {
        let mut template = Self { writes_pairs, ..Self::default() };
        if input.peek(syn::token::Brace) {
            template.value(input, 0)?;
            input.parse::<Option<Token![,]>>()?;
            if !input.is_empty() {
                return Err(input.error("nothing may follow the document's closing brace"));
            }
        } else {
            template.line("{", if input.is_empty() { Span::call_site() } else { input.span() });
            template.members(input, '}', |template, input| template.property(input, 0))?;
        }
        Ok(template)
    }

    /// The tokens that a line of the text, counted from 1, came from.
    pub fn spans_of_line(&self, line: usize) -> (Span, Span) {
        self.spans.get(line.saturating_sub(1)).copied().unwrap_or((Span::call_site(), Span::call_site()))
    }

    /// The text without its line breaks, for the program to carry.
    pub fn compact(&self) -> String {
        self.text.replace('\n', "")
    }

    fn line(&mut self, json: &str, span: Span) {
        self.line_between(json, span, span);
    }

    fn line_between(&mut self, json: &str, first: Span, last: Span) {
        if !self.spans.is_empty() {
            self.text.push('\n');
        }
        self.text.push_str(json);
        self.spans.push((first, last));
    }

    fn members(
        &mut self,
        input: ParseStream<'_>,
        closer: char,
        mut member: impl FnMut(&mut Self, ParseStream<'_>) -> syn::Result<()>,
    ) -> syn::Result<()> {
        let mut separator = "";
        loop {
            skip_doc_comments(input)?;
            if input.is_empty() {
                self.text.push(closer);
                return Ok(());
            }
            self.text.push_str(std::mem::replace(&mut separator, ","));
            member(self, input)?;
            skip_doc_comments(input)?;
            if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                self.errors.push(input.error("expected `,` before this"));
            }
        }
    }

    fn property(&mut self, input: ParseStream<'_>, depth: usize) -> syn::Result<()> {
        let first = input.span();
        let (key, last) = if input.cursor().literal().is_some() {
            (literal::to_key(&input.parse()?)?, first)
        } else {
            let sigil = if input.parse::<Option<Token![@]>>()?.is_some() { "@" } else { "" };
            let name =
                Ident::parse_any(input).map_err(|_| input.error("expected a key, such as `label` or \"label\""))?;
            (format!("{sigil}{}", name.unraw()), name.span())
        };
        if key == Marker::KEY {
            return Err(Error::new(first, "a key cannot be the NUL character"));
        }
        if input.peek(Token![-]) {
            return Err(Error::new(
                first,
                "a key with a hyphen needs quotes\nhelp: write it as in JSON, such as \"pt-BR\"",
            ));
        }
        if input.parse::<Option<Token![:]>>()?.is_none() {
            return Err(Error::new(last, "expected `:` and a value after this key"));
        }
        self.line_between(&format!("{}:", Value::from(&*key)), first, last);
        if input.is_empty() || input.peek(Token![,]) {
            return Err(Error::new(last, "this key has no value"));
        }
        if let Some(dots) = input.parse::<Option<Token![..]>>()? {
            return Err(Error::new_spanned(
                dots,
                "`..` spreads an iterator into a list\nhelp: put it in square brackets",
            ));
        }
        if input.peek(Token![for]) {
            return Err(input.error("`for` repeats an item of a list\nhelp: put it in square brackets"));
        }
        if depth == 0 && key == "type" {
            let literal = input.cursor().literal();
            self.stated_type = literal.and_then(|(name, _)| Some((literal::to_key(&name).ok()?, name.span())));
        }
        let outer = std::mem::replace(&mut self.key, key);
        self.value(input, depth + 1)?;
        self.key = outer;
        Ok(())
    }

    fn item(&mut self, input: ParseStream<'_>, depth: usize) -> syn::Result<()> {
        let (first, mut loops) = (input.span(), Vec::new());
        while input.peek(Token![for]) {
            loops.push(Loop::parse(input)?);
        }
        if let Some(dots) = input.parse::<Option<Token![...]>>()? {
            return Err(Error::new_spanned(dots, "a spread has two dots\nhelp: write `..`"));
        }
        let is_spread = input.parse::<Option<Token![..]>>()?.is_some();
        let Some(innermost) = loops.last() else {
            return if is_spread { self.expression(input, Body::Spread) } else { self.value(input, depth + 1) };
        };
        let spans = (first, last_span(&innermost.iterator));
        let body = if is_spread {
            Body::Spread(expression::parse(input)?)
        } else if Start::at(input.cursor()).is_none() {
            Body::Value(expression::parse(input)?)
        } else {
            // The item is written once, to be checked like any other, and the loop's marker follows it.
            let outer = std::mem::take(&mut self.expressions);
            self.value(input, depth + 1)?;
            self.text.push(',');
            Body::Repeated(std::mem::replace(&mut self.expressions, outer))
        };
        self.add(spans, loops, body);
        Ok(())
    }

    fn value(&mut self, input: ParseStream<'_>, depth: usize) -> syn::Result<()> {
        if depth > MAX_DEPTH {
            return Err(input.error(format!("this is nested more than {MAX_DEPTH} levels deep\nhelp: flatten it")));
        }
        let content;
        match Start::at(input.cursor()) {
            Some(Start::Object) => {
                let braces = braced!(content in input);
                self.line("{", braces.span.open());
                self.members(&content, '}', |template, input| template.property(input, depth))
            }
            Some(Start::Array) => {
                let brackets = bracketed!(content in input);
                self.line("[", brackets.span.open());
                self.members(&content, ']', |template, input| template.item(input, depth))
            }
            Some(Start::Keyword) => {
                let word = Ident::parse_any(input)?;
                self.line(&word.to_string(), word.span());
                Ok(())
            }
            Some(Start::Literal) => self.literal(input),
            None => self.expression(input, Body::Value),
        }
    }

    fn literal(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let minus = input.parse::<Option<Token![-]>>()?;
        let token: Literal = input.parse()?;
        // A marker without an expression keeps the checker from reporting the same value again.
        let json = literal::to_json(&token, minus.is_some()).unwrap_or_else(|error| {
            self.errors.push(error);
            Marker { number: usize::MAX, yields: Yields::Value }.to_value().to_string()
        });
        self.line_between(&json, minus.map_or(token.span(), |minus| minus.span), token.span());
        self.format_strings.extend(FormatString::in_literal(&token, self.spans.len()));
        Ok(())
    }

    fn expression(&mut self, input: ParseStream<'_>, body: fn(syn::Expr) -> Body) -> syn::Result<()> {
        let (first, expression) = (input.span(), expression::parse(input)?);
        let (last, body) = (last_span(&expression), body(expression));
        if self.writes_pairs
            && let Body::Value(value) = &body
            && let Some(json) = pair::to_json(&self.key, value)
        {
            self.line_between(&json, first, last);
        } else {
            self.add((first, last), Vec::new(), body);
        }
        Ok(())
    }

    fn add(&mut self, spans: (Span, Span), loops: Vec<Loop>, body: Body) {
        let expression = Expression { number: self.count, spans, loops, body };
        self.line_between(&expression.marker().to_value().to_string(), spans.0, spans.1);
        self.expressions.push(expression);
        self.count += 1;
    }
}

/// The kinds of JSON value.
enum Start {
    Object,
    Array,
    Keyword,
    Literal,
}

impl Start {
    /// `None` for a Rust expression, also one that begins like JSON: `"a".repeat(2)`, `2 * width`.
    fn at(cursor: Cursor<'_>) -> Option<Self> {
        let unsigned = cursor.punct().filter(|(mark, _)| mark.as_char() == '-').map_or(cursor, |(_, rest)| rest);
        let (start, rest) = if let Some((_, rest)) = unsigned.literal() {
            (Self::Literal, rest)
        } else if let Some((_, _, rest)) = cursor.group(Delimiter::Brace) {
            (Self::Object, rest)
        } else if let Some((_, _, rest)) = cursor.group(Delimiter::Bracket) {
            (Self::Array, rest)
        } else {
            let is_keyword = |word: &Ident| word == "true" || word == "false" || word == "null";
            (Self::Keyword, cursor.ident().filter(|(word, _)| is_keyword(word))?.1)
        };
        let goes_on = match rest.token_tree() {
            Some((TokenTree::Punct(mark), _)) => !matches!(mark.as_char(), ',' | '#' | '@' | ';' | ':'),
            Some((TokenTree::Ident(word), _)) => word == "as",
            _ => false,
        };
        (!goes_on).then_some(start)
    }
}

/// `///` reaches a macro as an attribute.
fn skip_doc_comments(input: ParseStream<'_>) -> syn::Result<()> {
    if !input.peek(Token![#]) {
        return Ok(());
    }
    let attributes =
        if input.peek2(Token![!]) { Attribute::parse_inner(input) } else { Attribute::parse_outer(input) }?;
    match attributes.iter().find(|attribute| !attribute.path().is_ident("doc")) {
        Some(other) => {
            Err(Error::new_spanned(other, "an attribute must stand at the start of the call, and covers all of it"))
        }
        None => Ok(()),
    }
}
