//! A macro's input as JSON text, in which a marker stands for each Rust expression.
//!
//! At compile time the text is checked, and reading it as a draft tells where each expression
//! belongs and what type it must have. At run time it is read as a draft once more, at the first
//! evaluation only. Generated code then fills a copy of that draft, through [`places`].

pub mod places;

pub use crate::repair::{Action, Expected, Hole, Marker, Step, Yields};

use super::complete::Complete;
use super::fill::Author;
use crate::finding::{Finding, Findings, Policy, Rule};
use crate::json::{self, Node, Tree};
use crate::read::Reader;
use crate::repair::{Expressions, Repairer};
use crate::resource::{AnnotationPage, Collection, Document, Manifest};
use crate::schema::FromNode;
use crate::value::Id;

/// A type of document that has macros.
pub trait Root: Complete + Clone + TryFrom<Document> {
    /// Completes and checks a template.
    fn check_template(text: &str, policy: Policy) -> Vec<Finding>;

    /// What a template's literals make, and where its expressions belong. It is `None` only for a
    /// text in which `check_template` finds an error that cannot be allowed.
    fn draft(text: &str) -> Option<(Self, Vec<Hole>)>;

    /// Writes the boilerplate of a draft. Contexts stay as they were written, unless it `has_values`
    /// of expressions, which may have brought or may need some.
    fn complete_draft(&mut self, has_values: bool) {
        self.complete_as(if has_values { Author::MacroWithValues } else { Author::Macro });
    }

    /// The document, if it is of this type.
    fn from_document(document: Document) -> Option<Self> {
        document.try_into().ok()
    }
}

// Not generic, so that the reader is compiled here and not in each user's crate.
macro_rules! roots {
    ($($name:ident),*) => {$(
        impl Root for $name {
            fn check_template(text: &str, policy: Policy) -> Vec<Finding> {
                check(text, policy, |top: &mut Self| &mut top.id)
            }

            fn draft(text: &str) -> Option<(Self, Vec<Hole>)> {
                draft(text)
            }
        }
    )*};
}

roots!(Manifest, Collection, AnnotationPage);

fn check<T: Root + FromNode + Into<Document>>(text: &str, policy: Policy, id: fn(&mut T) -> &mut Id) -> Vec<Finding> {
    let reader = Reader::new().policy(policy);
    let reading = reader.parse(text).and_then(|tree| {
        reader.read_with(&tree, usize::MAX, Some(Expressions::for_checking(tree.root())), &|top, repairer| {
            let mut document: T = read(top, repairer)?;
            // Generated ids need something to start from.
            let own = id(&mut document);
            let is_unknown = own.is_missing() || own.as_str().parse::<Id>().is_err();
            let given = is_unknown.then(|| std::mem::replace(own, "https://example.org/document".into()));
            document.complete_draft(false);
            given.into_iter().for_each(|given| *id(&mut document) = given);
            Ok(document.into())
        })
    });
    reading.map_or_else(|error| vec![error.finding().clone()], |reading| reading.located_in(text).into_parts().1)
}

fn draft<T: FromNode>(text: &str) -> Option<(T, Vec<Hole>)> {
    let (tree, policy) = (Tree::parse(text, json::MAX_DEPTH).ok()?, Policy::new());
    let mut repairer = Repairer::new(Findings::new(&policy), text.len(), Some(Expressions::for_draft()));
    let document = read(tree.root(), &mut repairer).ok()?;
    Some((document, repairer.finish()?.expressions?.into_holes()))
}

fn read<'t, T: FromNode>(top: Node<'t>, repairer: &mut Repairer<'t, '_>) -> Result<T, Finding> {
    let (message, help) = ("a document is an object", "write its properties");
    T::read(top, repairer).map_err(|_| Finding::new(Rule::WrongValueType, String::new(), message.into(), help.into()))
}
