//! The primes below 2^26, from the largest down.

use std::borrow::Cow;
use std::sync::LazyLock;

const TOP: u32 = 1 << 26;
/// Every prime is above this.
pub(super) const BOTTOM: u32 = 1 << 25;
/// The numbers sieved at a time.
const SEGMENT: u32 = 1 << 15;

/// The primes between 2^25 and 2^26, falling: 1.9 million of them.
pub struct Primes {
    segment: Cow<'static, [u32]>,
    /// Where the segment starts.
    low: u32,
    used: usize,
}

impl Primes {
    pub fn new() -> Self {
        static FIRST: LazyLock<Vec<u32>> = LazyLock::new(|| sieve(TOP - SEGMENT));
        Self { segment: Cow::Borrowed(&FIRST), low: TOP - SEGMENT, used: 0 }
    }
}

impl Iterator for Primes {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        if self.used == self.segment.len() && self.low > BOTTOM {
            self.low -= SEGMENT;
            (self.segment, self.used) = (Cow::Owned(sieve(self.low)), 0);
        }
        let prime: u32 = *self.segment.get(self.used)?;
        self.used += 1;
        Some(prime)
    }
}

/// The primes of the segment that starts at the even number `low`, falling.
fn sieve(low: u32) -> Vec<u32> {
    // Entry i stands for low + 2 i + 1.
    let mut composite: Vec<bool> = vec![false; SEGMENT as usize / 2];
    let may_be_prime = |n: &u32| -> bool { [3, 5, 7, 11].iter().all(|p| n == p || !n.is_multiple_of(*p)) };
    for divisor in (3..TOP.isqrt()).step_by(2).filter(may_be_prime) {
        let first: u32 = (low.div_ceil(divisor) | 1) * divisor;
        composite
            .iter_mut()
            .skip((first - low) as usize / 2)
            .step_by(divisor as usize)
            .for_each(|c| *c = true);
    }
    (0..SEGMENT / 2).rev().filter(|&i| !composite[i as usize]).map(|i| low + 2 * i + 1).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use rug::Integer;

    #[test]
    fn they_are_consecutive_primes_across_segments() {
        let primes: Vec<u32> = Primes::new().take(4000).collect();
        assert_eq!(primes[0], TOP - 5);
        for pair in primes.windows(2) {
            assert_eq!(Integer::from(pair[1]).next_prime(), pair[0]);
        }
    }
}
