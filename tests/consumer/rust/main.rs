//! A user's Rust program. scripts/try_installs.sh gives it a manifest for each way to depend on algreal.

use algreal::{Algebraic, Polynomial};

fn main() -> algreal::Result<()> {
    let p: Polynomial = Polynomial::from_integers([-2, 0, 1])?;
    println!("{}", Algebraic::root_of(&p, 1)?.to_decimal(10)?);
    Ok(())
}
