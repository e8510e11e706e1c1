//! Whole input files.
