//! The model, the reader and the rules against documents that others wrote.
