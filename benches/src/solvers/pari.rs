//! PARI, loaded at run time from the system: square-free factors, then its Descartes solver.

use super::{Job, Task, words};
use crate::families::Input;
use libloading::Library;
use std::ffi::{CStr, CString, c_char, c_long, c_ulong};
use std::ptr::null_mut;
use std::sync::LazyLock;

type Gen = *mut c_long;

const STACK_BYTES: usize = 4_000_000_000;
/// INIT_DFTm | INIT_noINTGMPm: no signal handlers, and GMP's allocator stays as it is.
const OPTIONS: c_ulong = 4 | 32;

struct Pari {
    version: String,
    read: unsafe extern "C" fn(*const c_char) -> Gen,
    length: unsafe extern "C" fn(Gen) -> c_long,
    square_free: unsafe extern "C" fn(Gen, *mut Gen) -> Gen,
    isolate: unsafe extern "C" fn(Gen, Gen, c_long, c_long) -> Gen,
    stack_top: unsafe extern "C" fn() -> c_ulong,
    set_stack_top: unsafe extern "C" fn(c_ulong),
    _library: Library,
}

static PARI: LazyLock<Option<Pari>> = LazyLock::new(|| {
    // SAFETY: the names have the types above. PARI is used on this thread only.
    unsafe {
        let library: Library = Library::new("libpari.so").ok()?;
        library.get::<unsafe extern "C" fn(usize, c_ulong, c_ulong)>(b"pari_init_opts").ok()?(
            STACK_BYTES,
            1000,
            OPTIONS,
        );
        let banner: &CStr = CStr::from_ptr(**library.get::<*const *const c_char>(b"paricfg_version").ok()?);
        Some(Pari {
            version: banner.to_str().ok()?.split(' ').find(|word| word.contains('.'))?.into(),
            read: *library.get(b"gp_read_str").ok()?,
            length: *library.get(b"glength").ok()?,
            square_free: *library.get(b"ZX_squff").ok()?,
            isolate: *library.get(b"ZX_Uspensky").ok()?,
            stack_top: *library.get(b"get_avma").ok()?,
            set_stack_top: *library.get(b"set_avma").ok()?,
            _library: library,
        })
    }
});

pub fn version() -> Option<String> {
    PARI.as_ref().map(|pari| pari.version.clone())
}

pub fn job(task: Task, input: &Input) -> Option<Job> {
    let pari: &Pari = PARI.as_ref().filter(|_| task == Task::Isolate)?;
    let texts: Vec<CString> = input
        .iter()
        .map(|p| CString::new(format!("Polrev([{}])", words(p, ","))).ok())
        .collect::<Option<_>>()?;
    // SAFETY: each text is a polynomial. It stays on PARI's stack as long as the process lasts.
    let polynomials: Vec<Gen> = texts.iter().map(|text| unsafe { (pari.read)(text.as_ptr()) }).collect();
    Some(Box::new(move || {
        let mut roots: c_long = 0;
        for &p in &polynomials {
            // SAFETY: the entries of a vector follow its first word, and only what is made here is popped.
            unsafe {
                let top: c_ulong = (pari.stack_top)();
                let factors: Gen = (pari.square_free)(p, &mut null_mut());
                for i in 1..=(pari.length)(factors) as usize {
                    roots += (pari.length)((pari.isolate)(*factors.cast::<Gen>().add(i), null_mut(), 0, 64));
                }
                (pari.set_stack_top)(top);
            }
        }
        Ok(roots.to_string())
    }))
}
