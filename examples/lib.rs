//! The documents that the examples print, for the tests to check.
