//! Graphs of rational functions: the predicates of a sweep.
