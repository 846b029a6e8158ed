//! Serves a published folder, to try it before it is uploaded.
