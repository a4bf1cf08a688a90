//! The caller's floating-point environment.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::hint::black_box;

/// Solvers such as OpenFOAM make an infinite or undefined float end the process. Rust assumes that it does not,
/// and may compute one that it never uses. Threads that the work starts inherit the change.
pub fn without_float_traps(work: impl FnOnce() -> c_int) -> c_int {
    /// Room for C's `fenv_t`, which takes a few dozen bytes.
    #[repr(C, align(16))]
    struct Environment([u8; 1024]);

    unsafe extern "C" {
        fn feholdexcept(saved: *mut Environment) -> c_int;
        fn fesetenv(saved: *const Environment) -> c_int;
    }

    let mut saved = Environment([0; 1024]);
    // SAFETY: it has room for the environment.
    unsafe { feholdexcept(&mut saved) };
    let code = black_box(work)();
    // SAFETY: this is the caller's own environment, and no arithmetic of ours follows.
    unsafe { fesetenv(&saved) };
    code
}
