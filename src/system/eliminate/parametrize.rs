//! All complex solutions of a system as roots of polynomials in one variable, and the choice of a proof.

use super::bound::{EVIDENCE_BITS, finite_basis, is_small_at_infinity, proves_upper_bound};
use super::context::{Attempt, Context, Settings, lucky_if};
use super::heights::{Equations, power_bits};
use super::lifting::{Fractions, Source};
use super::multiplication::Multiplication;
use super::rational_basis::lift_and_verify;
use super::representation::{Part, Plan};
use super::staircase::check_quotient;
use super::substitution::Parametrization;
use super::trace::Basis;
use crate::arith::limbs::{bit_length, bits_of};
use crate::arith::modular::{Batch, Ring};
use crate::error::{Error, Result};
use crate::mpoly::Sparse;
use crate::poly::Polynomial;
use crate::{limits, parallel};
use rug::Integer;
use std::num::NonZeroUsize;

/// The complex solutions of a system. Each is proved to be one, and none appears twice.
#[derive(Clone, Debug)]
pub struct Elimination {
    /// By rising multiplicity, all with the same linear form.
    pub parts: Vec<Parametrization>,
    /// Whether it is proved that there are no others, and that the multiplicities are right.
    pub is_proved: bool,
}

/// Fails if the solutions are infinitely many, or the work is past a limit.
pub fn parametrize(equations: &[Sparse], variables: usize, settings: &Settings) -> Result<Elimination> {
    let equations = Equations::new(equations, variables);
    if equations.has_constant() {
        return Ok(Elimination { parts: Vec::new(), is_proved: true });
    }
    if variables <= 1 {
        return Ok(Elimination { parts: without_elimination(&equations)?, is_proved: true });
    }
    Context::run(&equations, settings.for_variables(variables), |context| attempt(&equations, context))
}

/// For no variable or one.
fn without_elimination(equations: &Equations) -> Result<Vec<Parametrization>> {
    let t: Polynomial = Polynomial::from_integers([0, 1])?;
    let part = |(polynomial, multiplicity): (Polynomial, u32)| Parametrization {
        polynomial,
        denominator: Polynomial::constant(1),
        numerators: vec![t.clone(); equations.variables],
        multiplicity,
    };
    if equations.variables == 0 {
        return Ok(vec![part((t.clone(), 1))]);
    }
    let common: Polynomial = (equations.list.iter().map(|equation| equation.to_univariate(0)))
        .reduce(|a, b| a.gcd(&b))
        .ok_or(Error::InfinitelyManySolutions { dimension: 1, proved: true })?;
    Ok(common.square_free_factors()?.into_iter().map(part).collect())
}

/// Refuses at once a system that is known to have too many solutions.
pub fn check_outlook(equations: &Equations, context: &mut Context) -> Attempt<()> {
    let bezout: u64 = equations.bezout();
    if equations.is_square()
        && !equations.has_constant()
        && bezout > limits::MAX_QUOTIENT_DIMENSION
        && is_small_at_infinity(equations, None, 0, context)?
    {
        check_quotient(bezout)?;
    }
    Ok(())
}

fn attempt(equations: &Equations, context: &mut Context) -> Attempt<Elimination> {
    check_outlook(equations, context)?;
    let mut basis: Basis = finite_basis(equations, context)?;
    let seeks_bound: bool = context.settings.seeks_bound || context.settings.prove;
    if basis.dimension().is_none() {
        return Ok(Elimination {
            parts: Vec::new(),
            is_proved: seeks_bound && proves_upper_bound(equations, &basis, 0, context)?,
        });
    }
    basis.reduce(context)?;
    let multiplication = Multiplication::for_last_variable(&mut basis, context)?;
    let ring = Ring::new(context.field()?);
    let (plan, first): (Plan, Vec<Part>) = Plan::find(&basis, &multiplication, &ring, context)?;
    let multiplicities: Vec<u32> = first.iter().map(|part| part.multiplicity).collect();
    let compute = |ring: &Ring| {
        let parts: Vec<Part> = plan.parts(ring).ok()?;
        parts.iter().map(|part| part.multiplicity).eq(multiplicities.iter().copied()).then(|| listed(parts))
    };
    let mut source = Source::new(&compute, plan.work(), basis.shapes.bytes);
    source.supply(&ring, listed(first));
    let candidate: Vec<Fractions> = source.reconstruct("lifting the solutions", context)?;
    let parts: Vec<Parametrization> = (candidate.iter().zip(&multiplicities))
        .map(|(list, &multiplicity)| Parametrization::from_list(list, equations.variables, multiplicity))
        .collect();

    // Two proofs compete: enough primes prove everything, and substitution proves the solutions alone.
    let meets_bezout: bool = equations.is_square() && multiplication.dimension() as u64 == equations.bezout();
    let bits: u64 = bits_for_proof(equations, &plan.form.coefficients, &candidate, &parts, meets_bezout);
    let prime_work: u64 = source.work_until(bits);
    let pairs = parts.iter().flat_map(|part| equations.list.iter().map(move |equation| (part, equation)));
    let substitution_work: u64 =
        pairs.map(|(part, g)| part.substitution_work(g)).fold(0, u64::saturating_add);
    let all_simple: bool = multiplicities == [1];
    let by_primes: bool = match (all_simple, equations.is_square()) {
        (true, true) => prime_work <= substitution_work,
        (true, false) => prime_work <= substitution_work / 8,
        (false, _) => {
            context.settings.prove
                || meets_bezout
                || prime_work <= substitution_work.saturating_add(context.allowance())
                || (!equations.is_square() && is_small_at_infinity(equations, Some(&basis), 0, context)?)
        }
    };
    if by_primes {
        source.confirm(&candidate, bits, context)?;
    } else {
        if !all_simple {
            source.confirm(&candidate, source.bits() + EVIDENCE_BITS, context)?;
        }
        context.report("substituting the solutions", None);
        context.spend(substitution_work)?;
        lucky_if(parts.iter().all(|part| part.has_form(&plan.form.coefficients)))?;
        let threads: NonZeroUsize = context.threads_for(substitution_work);
        let shares: Vec<&[Sparse]> =
            equations.list.chunks(equations.list.len().div_ceil(threads.get())).collect();
        for part in &parts {
            for holds in parallel::map(&shares, threads, |share| part.solves(share)) {
                lucky_if(holds?)?;
            }
        }
    }
    if all_simple && !by_primes {
        let is_proved: bool =
            meets_bezout || seeks_bound && proves_upper_bound(equations, &basis, source.bits(), context)?;
        return Ok(Elimination { parts, is_proved });
    }
    // The primes count only if the rationals have as many solutions as they. A square system has: its
    // isolated solutions modulo any prime lift.
    if !equations.is_square() {
        lift_and_verify(&mut basis, context)?;
    }
    Ok(Elimination { parts, is_proved: by_primes })
}

/// Each part as [`Parametrization::from_list`] reads it.
fn listed(parts: Vec<Part>) -> Vec<Vec<Batch>> {
    parts.into_iter().map(|part| Parametrization::list(part.polynomial, part.numerators)).collect()
}

/// Primes of more bits than this that agree with the candidate prove it, given that the system has at
/// least as many isolated solutions. Each term bounds an identity between integer polynomials, which holds
/// modulo every such prime at which the solutions are integral.
fn bits_for_proof(
    equations: &Equations,
    form: &[i64],
    candidate: &[Fractions],
    parts: &[Parametrization],
    meets_bezout: bool,
) -> u64 {
    let height: u64 = equations.height();
    let distinct: u64 = parts.iter().map(|part| part.degree() as u64).sum();
    let total: usize = parts.iter().map(|part| part.degree() * part.multiplicity as usize).sum();
    let highest: u32 = parts.iter().map(|part| part.multiplicity).max().unwrap_or(1);
    // For each root of a part, the solutions with that value of the form have its multiplicity
    // together, and the listed point is their centre of mass.
    let form_norm: Integer = form.iter().map(|c| Integer::from(c.abs())).sum::<Integer>() + 1u32;
    let norm_bits = |list: &Fractions| {
        list.numerators.iter().map(bit_length).max().unwrap_or(0) + bits_of(list.numerators.len())
    };
    let centres: u64 =
        power_bits(&form_norm, total as u64) + candidate.iter().map(norm_bits).sum::<i64>() as u64;
    // The Chow form of the solutions is that of these centres, so each is one solution.
    let points: u64 = if highest == 1 {
        0
    } else {
        height
            + power_bits(&highest.into(), distinct)
            + power_bits(&(form.len() + 1).into(), total as u64 + distinct)
    };
    let identities: u64 = height + centres.max(points) + 2 * bits_of(total) as u64 + 2;
    // If Bézout's bound is met, the top forms are a regular sequence, so no replay has a zero at infinity.
    // Otherwise some primes may be those at which a solution is not integral, or a curve vanishes.
    if meets_bezout { identities } else { (identities + height).max(equations.general_height()) }
}
