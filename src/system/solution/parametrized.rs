//! Solutions as the images of the roots of one polynomial under rational functions.

use super::handle::{Solution, Source, bits_of};
use crate::algebraic::Algebraic;
use crate::arith::float::padded;
use crate::arith::limbs::bit_length;
use crate::arith::{Bounds, Dyadic, Wide};
use crate::error::Result;
use crate::limits;
use crate::mpoly::Sparse;
use crate::poly::Polynomial;
use crate::system::approximate::complex_roots;
use crate::system::certify::{Disc, Evaluator, Height, Root};
use crate::system::eliminate::Parametrization;
use crate::system::frame::Frame;
use rug::Rational;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The first box of a solution is computed at this precision, or more if it takes that.
const FIRST_BITS: i64 = 100;

/// What the solutions of one parametrization share.
pub struct Part {
    pub parametrization: Parametrization,
    pub frame: Arc<Frame>,
    /// Those that the parametrization solves, which may have more variables than the frame.
    pub equations: Arc<Vec<Sparse>>,
    /// The denominator, then the numerators.
    functions: Evaluator,
    /// For each coordinate, the real roots of a polynomial that vanishes there.
    pub coordinates: Vec<OnceLock<Vec<Algebraic>>>,
    /// The last polynomials whose zeros were asked for, and the factors that give them.
    last_questions: Mutex<Vec<(Sparse, Polynomial)>>,
}

pub enum Parameter {
    Real(Algebraic),
    Complex(Root),
}

pub struct Image {
    pub part: Arc<Part>,
    pub parameter: Parameter,
    known: Mutex<Arc<Known>>,
}

struct Known {
    /// For each part of each variable, the square roots included.
    sides: Vec<Bounds>,
    /// How many bits of the working precision the box fell short by.
    loss: i64,
}

/// The real solutions of these parametrizations, or all, at which every square root is positive.
pub fn parametrized(
    frame: &Arc<Frame>,
    equations: Vec<Sparse>,
    parts: Vec<Parametrization>,
    complex: bool,
) -> Result<Vec<Solution>> {
    let equations: Arc<Vec<Sparse>> = Arc::new(equations);
    let mut solutions: Vec<Solution> = Vec::new();
    for parametrization in parts {
        let p: &Polynomial = &parametrization.polynomial;
        let mut parameters: Vec<Parameter> =
            p.real_roots()?.into_iter().map(|root| Parameter::Real(root.value)).collect();
        if complex {
            parameters.extend(complex_roots(p, parameters.len())?.into_iter().map(Parameter::Complex));
        }
        let part: Arc<Part> = Arc::new(Part::new(frame, &equations, parametrization));
        let mut bits: i64 = FIRST_BITS;
        for parameter in parameters {
            let known: Known = part.enclose(&parameter, bits)?;
            // Where one root loses many bits, its neighbour loses about as many.
            bits = FIRST_BITS + if known.loss > FIRST_BITS / 2 { known.loss } else { 0 };
            let image = Image { part: part.clone(), parameter, known: Mutex::new(Arc::new(known)) };
            if image.has_positive_surds()? {
                solutions.push(Solution(Arc::new(Source::Parametrized(image))));
            }
        }
    }
    Ok(solutions)
}

impl Part {
    fn new(frame: &Arc<Frame>, equations: &Arc<Vec<Sparse>>, parametrization: Parametrization) -> Self {
        let functions = std::iter::once(&parametrization.denominator)
            .chain(&parametrization.numerators[..frame.variables()]);
        let functions: Vec<Sparse> = functions.map(|p| Sparse::from_univariate(p, 1, 0)).collect();
        Self {
            functions: Evaluator::new(&Arc::new(Frame::plain(1, &[])), functions, false),
            coordinates: std::iter::repeat_with(OnceLock::new).take(frame.unknowns).collect(),
            parametrization,
            frame: frame.clone(),
            equations: equations.clone(),
            last_questions: Mutex::default(),
        }
    }

    /// The parameter t has at most the degree D of its polynomial, whose norm bounds its Mahler measure.
    /// A quotient of polynomials of degree k and norm at most L has a height of at most k h(t) + log L.
    pub fn height(&self) -> Height {
        let p = Sparse::from_univariate(&self.parametrization.polynomial, 1, 0);
        let longest: i64 =
            self.functions.polynomials.iter().map(|q| bit_length(&q.norm())).max().unwrap_or(0);
        let degree: f64 = p.degree().into();
        Height {
            degree,
            bits: self.functions.degree as f64 * bit_length(&p.norm()) as f64 + degree * longest as f64,
        }
    }

    /// The factor of the polynomial at whose roots `g` vanishes.
    pub fn vanishing_factor(&self, g: &Sparse) -> Result<Polynomial> {
        /// Callers ask the same few questions of one solution after another.
        const REMEMBERED: usize = 32;
        let lock = || self.last_questions.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, factor)) = lock().iter().find(|(asked, _)| asked == g) {
            return Ok(factor.clone());
        }
        let factor: Polynomial =
            self.parametrization.vanishing_factor(&g.resized(self.parametrization.numerators.len()))?;
        let mut known = lock();
        known.insert(0, (g.clone(), factor.clone()));
        known.truncate(REMEMBERED);
        Ok(factor)
    }

    /// A box from a working precision of `bits`, or of more if the denominator needs it.
    fn enclose(&self, parameter: &Parameter, mut bits: i64) -> Result<Known> {
        loop {
            limits::check("the working precision in bits", bits as u64, 2 * limits::MAX_PRECISION)?;
            let point: Vec<Bounds> = parameter.narrowed(bits)?;
            let values: Vec<Disc> = self.functions.enclose(&point, point.len(), bits);
            if values[0].size() > padded(values[0].radius).scaled(2) {
                let sides: Vec<Bounds> =
                    values[1..].iter().flat_map(|value| quotient(value, &values[0])).collect();
                return Ok(Known { loss: (bits - bits_of(&sides)).max(-bits), sides });
            }
            bits *= 2;
        }
    }
}

/// A box around a quotient of discs, if the divisor's radius is at most a quarter of its centre.
///
/// With centres a and b, a quotient is within (r_a + |a / b| r_b) / (|b| - r_b) of a / b.
fn quotient(dividend: &Disc, divisor: &Disc) -> Vec<Bounds> {
    let size: Wide = dividend.size() / divisor.size();
    let radius: Wide = padded((dividend.radius + size * divisor.radius) / divisor.size() * Wide::from(1.5));
    if radius.is_zero() {
        return vec![Bounds::point(Dyadic::ZERO); dividend.centre.len()];
    }
    let (parts, below): (Vec<Dyadic>, Dyadic) = match (&dividend.centre[..], &divisor.centre[..]) {
        ([a, b], [c, d]) => (vec![&(a * c) + &(b * d), &(b * c) - &(a * d)], &(c * c) + &(d * d)),
        _ => (dividend.centre.clone(), divisor.centre[0].clone()),
    };
    // The margin between 1.5 and 4/3 covers this rounding.
    parts
        .iter()
        .map(|part| Bounds::around(&part.floor_divided(&below, radius.exponent() - 4), radius))
        .collect()
}

impl Parameter {
    fn narrowed(&self, bits: i64) -> Result<Vec<Bounds>> {
        match self {
            Self::Real(t) => {
                let (low, high): (Rational, Rational) = t.approximate_absolute(bits)?;
                Ok(vec![Bounds::of_rationals(&low, &high, -bits - 2)])
            }
            Self::Complex(root) => {
                let scale: i64 = root.square.frame().scales[0];
                Ok(root.narrowed(bits)?.sides().map(|side| side.scaled(scale)).collect())
            }
        }
    }
}

impl Image {
    pub fn parts(&self) -> usize {
        if matches!(self.parameter, Parameter::Real(_)) { 1 } else { 2 }
    }

    fn known(&self) -> Arc<Known> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn sides(&self) -> Vec<Bounds> {
        self.known().sides.clone()
    }

    /// A box within the present one, with no side wider than 2^-`bits`. No lock is held meanwhile.
    pub fn narrowed(&self, bits: i64) -> Result<Vec<Bounds>> {
        let mut guard: i64 = 4;
        loop {
            let known: Arc<Known> = self.known();
            if bits_of(&known.sides) >= bits {
                return Ok(known.sides.clone());
            }
            let mut finer: Known =
                self.part.enclose(&self.parameter, (bits + known.loss).max(FIRST_BITS) + guard)?;
            let mut stored = self.known.lock().unwrap_or_else(PoisonError::into_inner);
            finer.sides =
                finer.sides.iter().zip(&stored.sides).map(|(new, old)| new.intersection(old)).collect();
            *stored = Arc::new(finer);
            guard *= 4;
        }
    }

    /// The square roots are real and at least 1 in size.
    fn has_positive_surds(&self) -> Result<bool> {
        if self.part.frame.radicands.is_empty() {
            return Ok(true);
        }
        let sides: Vec<Bounds> = self.narrowed(1)?;
        Ok(sides
            .iter()
            .step_by(self.parts())
            .skip(self.part.frame.unknowns)
            .all(|side| side.low.sign().is_gt()))
    }
}
