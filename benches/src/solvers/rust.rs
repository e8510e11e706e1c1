//! algreal through its Rust API. A polynomial remembers its square-free part, so each run makes its
//! own from the coefficients, as the other languages must.

use super::{Job, Task};
use crate::families::Input;
use algreal::{Method, Polynomial, Rational};
use std::num::NonZeroUsize;

pub fn job(method: Method, task: Task, input: &Input) -> Job {
    let (input, ends): (Input, [Rational; 2]) = (input.clone(), [(500, 1000).into(), (501, 1000).into()]);
    Box::new(move || {
        let range: Option<(&Rational, &Rational)> =
            (task == Task::IsolateNarrow).then_some((&ends[0], &ends[1]));
        let mut roots: usize = 0;
        for coefficients in &input {
            roots += Polynomial::from_slice(coefficients)?.real_roots_by(method, range)?.len();
        }
        Ok(roots.to_string())
    })
}

/// The batch call takes polynomials, so these are made once. On either number of threads, all runs but
/// the first may find them known to be square-free.
pub fn batch_job(threads: usize, input: &Input) -> Job {
    let batch: algreal::Result<Vec<Polynomial>> = input.iter().map(|p| Polynomial::from_slice(p)).collect();
    Box::new(move || {
        let batch: &[Polynomial] = batch.as_ref().map_err(Clone::clone)?;
        let roots: usize =
            Polynomial::real_roots_batch(batch, NonZeroUsize::try_from(threads)?)?.iter().map(Vec::len).sum();
        Ok(roots.to_string())
    })
}
