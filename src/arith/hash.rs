//! A quick hash, for keys that are addresses or hashes already. The standard one would cost more than
//! the work that these tables save.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

pub type WordMap<Key, Value> = HashMap<Key, Value, BuildHasherDefault<WordHasher>>;

/// One step of a multiplicative hash, which folds the high half of the product into the low.
pub fn mix(state: u64, word: u64) -> u64 {
    let product: u128 = u128::from(state ^ word) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

#[derive(Default)]
pub struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0, word);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
