//! Real root isolation.
