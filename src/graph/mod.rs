//! Graphs of rational functions.
