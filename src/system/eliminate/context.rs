//! What every step shares: the random primes, the work done and allowed, and starting again.

use crate::arith::fpenv::with_default_mode;
use crate::arith::modular::{Field, Lanes, RandomPrimes};
use crate::error::{Error, Result};
use crate::system::progress::Progress;
use std::hash::Hash;
use std::num::NonZeroUsize;

/// Work is counted in operations on a batch of residues, which take about a nanosecond. So much is
/// always worth a proof.
const CHEAP_WORK: u64 = 10_000_000;
/// The work that is worth a thread.
const THREAD_WORK: u64 = 300_000;
/// Each start is unlucky with a small chance, unless the input has most of the primes as factors.
const MOST_STARTS: u64 = 100;

/// How to eliminate.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    /// Whether to prove what would otherwise rest on random primes, whatever that costs.
    pub prove: bool,
    /// Whether simple solutions, or none, are worth any work to prove them all, where no proof is demanded.
    pub seeks_bound: bool,
    pub threads: NonZeroUsize,
    pub progress: &'a Progress,
}

impl Settings<'_> {
    /// Runs `attempt` as [`Context::run`] does, on one thread and with everything proved.
    pub(super) fn prove_quietly<T>(
        input: impl Hash,
        attempt: impl FnMut(&mut Context) -> Attempt<T>,
    ) -> Result<T> {
        Context::run(
            input,
            Settings {
                prove: true,
                seeks_bound: true,
                threads: NonZeroUsize::MIN,
                progress: &Progress::new(),
            },
            attempt,
        )
    }

    /// In two variables everything is proved.
    pub(super) fn for_variables(self, variables: usize) -> Self {
        Self { prove: self.prove || variables <= 2, ..self }
    }
}

/// Why a step has no result.
pub enum Setback {
    /// Some prime does not behave as the rationals do.
    Unlucky,
    /// The step would take more work than it was given.
    TooCostly,
    Refused(Error),
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

pub type Attempt<T> = std::result::Result<T, Setback>;

/// Starts again unless a check that lucky primes pass holds.
pub fn lucky_if(holds: bool) -> Attempt<()> {
    if holds { Ok(()) } else { Err(Setback::Unlucky) }
}

pub struct Context<'a> {
    pub settings: Settings<'a>,
    pub random: RandomPrimes,
    spent: u64,
    /// Where the current step gives up.
    ceiling: u64,
}

impl<'a> Context<'a> {
    /// Runs `attempt` in the default floating-point mode, again and again until its primes are lucky.
    pub fn run<T>(
        input: impl Hash,
        settings: Settings<'a>,
        mut attempt: impl FnMut(&mut Self) -> Attempt<T>,
    ) -> Result<T> {
        let mut context =
            Self { settings, random: RandomPrimes::seeded_by(input), spent: 0, ceiling: u64::MAX };
        for _ in 0..MOST_STARTS {
            match with_default_mode(|| attempt(&mut context)) {
                Ok(value) => return Ok(value),
                Err(Setback::Refused(error)) => return Err(error),
                Err(Setback::Unlucky | Setback::TooCostly) => {}
            }
        }
        Err(Error::Limit { what: "the number of unlucky primes", limit: MOST_STARTS })
    }

    /// New primes.
    pub fn field<L: Lanes>(&mut self) -> Result<Field<L>> {
        Field::next(&mut self.random)
    }

    pub fn report(&self, stage: &'static str, share: Option<f64>) {
        self.settings.progress.report(stage, share);
    }

    pub fn threads_for(&self, work: u64) -> NonZeroUsize {
        if work < THREAD_WORK { NonZeroUsize::MIN } else { self.settings.threads }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn spend(&mut self, work: u64) -> Attempt<()> {
        self.spent = self.spent.saturating_add(work);
        self.expect(0)
    }

    /// Gives up now if so much more work would be too much.
    pub fn expect(&self, work: u64) -> Attempt<()> {
        if self.spent.saturating_add(work) <= self.ceiling { Ok(()) } else { Err(Setback::TooCostly) }
    }

    /// The work that a proof may take when none is demanded.
    pub fn allowance(&self) -> u64 {
        CHEAP_WORK.max(self.spent / 4)
    }

    /// Whether `proof` came to its end. Unless one is demanded, it stops at the allowance or at a limit.
    pub fn proves(&mut self, proof: impl FnOnce(&mut Self) -> Attempt<()>) -> Attempt<bool> {
        if self.settings.prove {
            return proof(self).map(|()| true);
        }
        match self.within(self.allowance(), proof) {
            Err(Setback::TooCostly | Setback::Refused(Error::Limit { .. })) => Ok(false),
            other => other.map(|()| true),
        }
    }

    /// Lets `step` take at most so much work.
    pub fn within<T>(&mut self, work: u64, step: impl FnOnce(&mut Self) -> Attempt<T>) -> Attempt<T> {
        let outer: u64 = self.ceiling;
        self.ceiling = outer.min(self.spent.saturating_add(work));
        let outcome: Attempt<T> = step(self);
        self.ceiling = outer;
        outcome
    }
}
