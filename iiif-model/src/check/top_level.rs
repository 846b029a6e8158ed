//! What every whole document can do.

use super::{Origin, ResourceRef};
use crate::finding::{Finding, Findings, Policy};
use crate::resource::{
    Annotation, AnnotationCollection, AnnotationPage, Canvas, Collection, Document, Manifest, Range,
};
use crate::schema::compact;
use crate::value::Id;
use crate::visit::Node;
use std::io::{self, BufWriter, Write};

/// A type that can be the top of a document. It cannot be implemented outside this crate.
pub trait TopLevel: serde::Serialize + Node + Checkable {
    /// The address at which the document is published.
    fn id(&self) -> &Id;

    /// Runs the rules, and returns the errors and warnings.
    fn check(&self) -> Vec<Finding> {
        self.check_with(&Policy::new())
    }

    /// Runs the rules, and returns the findings that `policy` asks for.
    fn check_with(&self, policy: &Policy) -> Vec<Finding> {
        let mut findings = Findings::new(policy);
        super::run(self.subject(), &mut findings, Origin::Memory);
        findings.into_vec()
    }

    /// The document as compact JSON.
    ///
    /// # Errors
    ///
    /// If it has a number that JSON cannot hold, which [`check`](Self::check) reports.
    fn to_json(&self) -> io::Result<String> {
        compact::to_string(self)
    }

    /// Writes compact JSON. The writer needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// If the writer fails, or as [`to_json`](Self::to_json).
    fn write_json(&self, mut writer: impl Write) -> io::Result<()> {
        compact::to_writer(&mut writer, self)
    }

    /// Writes indented JSON, and a line break.
    ///
    /// # Errors
    ///
    /// As [`write_json`](Self::write_json).
    fn write_json_pretty(&self, mut writer: impl Write) -> io::Result<()> {
        // One type for every writer, so that the serializer is compiled once.
        let mut buffer = BufWriter::<&mut dyn Write>::with_capacity(32 << 10, &mut writer);
        serde_json::to_writer_pretty(&mut buffer, self)?;
        buffer.write_all(b"\n")?;
        buffer.flush()
    }
}

/// Seals [`TopLevel`].
pub trait Checkable {
    fn subject(&self) -> ResourceRef<'_>;
}

macro_rules! top_level {
    ($($name:ident),*) => {
        $(
            impl Checkable for $name {
                fn subject(&self) -> ResourceRef<'_> {
                    ResourceRef::$name(self)
                }
            }

            impl TopLevel for $name {
                fn id(&self) -> &Id {
                    &self.id
                }
            }

            /// Gives the document back if it is of another type.
            impl TryFrom<Document> for $name {
                type Error = Document;

                fn try_from(document: Document) -> Result<Self, Document> {
                    match document {
                        Document::$name(wanted) => Ok(wanted),
                        other => Err(other),
                    }
                }
            }
        )*

        impl Checkable for Document {
            fn subject(&self) -> ResourceRef<'_> {
                match self {
                    $(Self::$name(document) => document.subject(),)*
                }
            }
        }

        impl TopLevel for Document {
            fn id(&self) -> &Id {
                self.subject().id()
            }
        }
    };
}

top_level!(Collection, Manifest, Canvas, Range, AnnotationPage, Annotation, AnnotationCollection);
