//! The exact number type.
