//! FLINT, loaded at run time from `ALGREAL_BENCH_FLINT` or the system. Only a version that has
//! `fmpz_poly_isolate_real_roots` will do; the declarations are those of 3.6.

use super::{Job, Task, words};
use crate::families::Input;
use libloading::os::unix::{Library, RTLD_NOW};
use std::ffi::{CStr, CString, OsString, c_char, c_int, c_long, c_void};
use std::ptr::null_mut;
use std::sync::LazyLock;

#[repr(C)]
struct Poly {
    coefficients: *mut c_long,
    allocated: c_long,
    length: c_long,
}

#[repr(C)]
struct Factors {
    content: c_long,
    factors: *mut Poly,
    exponents: *mut c_long,
    count: c_long,
    allocated: c_long,
}

/// What `fmpz_poly_init` makes.
const ZERO: Poly = Poly { coefficients: null_mut(), allocated: 0, length: 0 };

type Binary = unsafe extern "C" fn(*mut Poly, *const Poly, *const Poly);
type NewVector = unsafe extern "C" fn(c_long) -> *mut c_void;

struct Flint {
    version: String,
    set_str: unsafe extern "C" fn(*mut Poly, *const c_char) -> c_int,
    clear: unsafe extern "C" fn(*mut Poly),
    gcd: Binary,
    divide: Binary,
    init_factors: unsafe extern "C" fn(*mut Factors),
    clear_factors: unsafe extern "C" fn(*mut Factors),
    square_free: unsafe extern "C" fn(*mut Factors, *const Poly),
    isolate:
        unsafe extern "C" fn(*mut c_void, *mut c_long, *mut c_void, *mut c_long, *mut c_long, *const Poly),
    real_roots: unsafe extern "C" fn(*mut c_void, *const Poly, c_int, c_long) -> c_long,
    new_vectors: [NewVector; 3],
    _library: Library,
}

static FLINT: LazyLock<Option<Flint>> = LazyLock::new(|| {
    let path: OsString = std::env::var_os("ALGREAL_BENCH_FLINT").unwrap_or("libflint.so".into());
    // SAFETY: the names have the types above. Deep binding lets FLINT use the GMP that it ships with.
    unsafe {
        let library: Library = Library::open(Some(path), RTLD_NOW | libc::RTLD_DEEPBIND).ok()?;
        let vector = |name: &[u8]| -> Option<NewVector> { Some(*library.get(name).ok()?) };
        Some(Flint {
            version: CStr::from_ptr(*library.get::<*const c_char>(b"flint_version").ok()?)
                .to_string_lossy()
                .into(),
            set_str: *library.get(b"fmpz_poly_set_str").ok()?,
            clear: *library.get(b"fmpz_poly_clear").ok()?,
            gcd: *library.get(b"fmpz_poly_gcd").ok()?,
            divide: *library.get(b"fmpz_poly_divexact").ok()?,
            init_factors: *library.get(b"fmpz_poly_factor_init").ok()?,
            clear_factors: *library.get(b"fmpz_poly_factor_clear").ok()?,
            square_free: *library.get(b"fmpz_poly_factor_squarefree").ok()?,
            isolate: *library.get(b"fmpz_poly_isolate_real_roots").ok()?,
            real_roots: *library.get(b"arb_fmpz_poly_real_roots").ok()?,
            new_vectors: [vector(b"_fmpq_vec_init")?, vector(b"_fmpz_vec_init")?, vector(b"_arb_vec_init")?],
            _library: library,
        })
    }
});

pub fn version() -> Option<String> {
    FLINT.as_ref().map(|flint| flint.version.clone())
}

/// The input and the room for results, which last as long as the process.
struct Work {
    flint: &'static Flint,
    polynomials: Vec<Poly>,
    vectors: [*mut c_void; 3],
    exponents: Vec<c_long>,
}

pub fn job(task: Task, input: &Input) -> Option<Job> {
    let flint: &Flint =
        FLINT.as_ref().filter(|_| matches!(task, Task::Isolate | Task::Refine | Task::Gcd))?;
    let longest: usize = input.iter().map(Vec::len).max()?;
    let mut polynomials: Vec<Poly> = Vec::new();
    for p in input {
        let (mut poly, text): (Poly, CString) =
            (ZERO, CString::new(format!("{}  {}", p.len(), words(p, " "))).ok()?);
        // SAFETY: the polynomial is initialised, and the text ends in a NUL.
        assert_eq!(unsafe { (flint.set_str)(&mut poly, text.as_ptr()) }, 0);
        polynomials.push(poly);
    }
    // SAFETY: the length is positive.
    let vectors: [*mut c_void; 3] = flint.new_vectors.map(|new| unsafe { new(longest as c_long) });
    let mut work: Work = Work { flint, polynomials, vectors, exponents: vec![0; longest] };
    Some(Box::new(move || {
        Ok(if task == Task::Gcd { work.gcd_degrees() } else { work.roots(task == Task::Refine) }.to_string())
    }))
}

impl Work {
    fn gcd_degrees(&self) -> c_long {
        let mut degrees: c_long = 0;
        for pair in self.polynomials.chunks(2) {
            let (mut common, mut rest): (Poly, Poly) = (ZERO, ZERO);
            // SAFETY: all four polynomials are initialised, and the two new ones are cleared once.
            unsafe {
                (self.flint.gcd)(&mut common, &pair[0], &pair[1]);
                pair.iter().for_each(|p| (self.flint.divide)(&mut rest, p, &common));
                degrees += common.length - 1;
                (self.flint.clear)(&mut common);
                (self.flint.clear)(&mut rest);
            }
        }
        degrees
    }

    fn roots(&mut self, refine: bool) -> c_long {
        let (flint, [rationals, integers, balls]) = (self.flint, self.vectors);
        let mut roots: c_long = 0;
        for p in &self.polynomials {
            // SAFETY: the factors are initialised before use and cleared after, and each vector has
            // room for as many roots as the largest degree.
            unsafe {
                let mut factors: Factors = std::mem::zeroed();
                (flint.init_factors)(&mut factors);
                (flint.square_free)(&mut factors, p);
                for factor in (0..factors.count).map(|i| factors.factors.add(i as usize)) {
                    let (mut exact, mut intervals): (c_long, c_long) = (0, 0);
                    if refine {
                        intervals = (flint.real_roots)(balls, factor, 0, 10_000);
                    } else {
                        (flint.isolate)(
                            rationals,
                            &mut exact,
                            integers,
                            self.exponents.as_mut_ptr(),
                            &mut intervals,
                            factor,
                        );
                    }
                    roots += exact + intervals;
                }
                (flint.clear_factors)(&mut factors);
            }
        }
        roots
    }
}
