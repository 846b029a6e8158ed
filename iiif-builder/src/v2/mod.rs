//! Writes documents as Presentation 2.1.
