//! From METS and MODS to a Manifest or a Collection.
