//! The C functions. They check pointers and lengths, and pass on slices.
//!
//! Every `unsafe` block rests on one promise, which METIS asks of its callers too: a pointer that is not
//! null leads to as many values as `include/kcut_metis.h` says, and no other thread changes them during
//! the call. The results are written after the last use of any slice, so they may overlap the arguments.

#![allow(unsafe_code, non_snake_case)]

use std::ffi::{c_char, c_int};
use std::slice;

use kcut_core::Objective;
use kcut_partition::metis::Scheme;

use crate::call::Call;
use crate::failure::{self, Failure, refuse};
use crate::options::{self, Options};
use crate::{Idx, Real, effort};

/// No graph of kcut's has more vertices, and no sane call has more parts or constraints.
const LARGEST_COUNT: usize = i32::MAX as usize;

/// The two functions differ only in their scheme.
macro_rules! part_graph {
    ($name:ident, $scheme:expr) => {
        /// # Safety
        /// The caller keeps this module's promise.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(
            nvtxs: *const Idx,
            ncon: *const Idx,
            xadj: *const Idx,
            adjncy: *const Idx,
            vwgt: *const Idx,
            vsize: *const Idx,
            adjwgt: *const Idx,
            nparts: *const Idx,
            tpwgts: *const Real,
            ubvec: *const Real,
            options: *const Idx,
            objval: *mut Idx,
            part: *mut Idx,
        ) -> c_int {
            failure::return_code(|| {
                // SAFETY: these are the lengths of the promise. That of `adjncy` comes from a checked `xadj`.
                let call = unsafe {
                    let nvtxs = count("nvtxs", nvtxs, 0)?;
                    let (ncon, nparts) = (count("ncon", ncon, 1)?, count("nparts", nparts, 1)?);
                    let options = optional("options", options, options::COUNT)?;
                    let options = Options::new(options.unwrap_or_default(), $scheme, ncon)?;
                    let (xadj, arcs) = rows(xadj, nvtxs, options.base)?;
                    // Like METIS, this does not look at the weights that the objective ignores.
                    let (vsize, adjwgt) = match options.objective {
                        Objective::Volume => (optional("vsize", vsize, nvtxs)?, None),
                        _ => (None, optional("adjwgt", adjwgt, arcs)?),
                    };
                    Call {
                        ncon,
                        xadj,
                        adjncy: required("adjncy", adjncy, arcs)?,
                        vwgt: optional("vwgt", vwgt, nvtxs.saturating_mul(ncon))?,
                        vsize,
                        adjwgt,
                        nparts,
                        tpwgts: optional("tpwgts", tpwgts, nparts.saturating_mul(ncon))?,
                        ubvec: optional("ubvec", ubvec, ncon)?,
                        options,
                    }
                };
                check("objval", objval, 1)?;
                check("part", part, call.vertex_count())?;
                let answer = effort::answer(&call)?;
                // SAFETY: both are checked, and the answer has a part for each vertex.
                unsafe {
                    write(objval, &[answer.objval]);
                    write(part, &answer.part);
                }
                Ok(())
            })
        }
    };
}

part_graph!(METIS_PartGraphKway, Scheme::Kway);
part_graph!(METIS_PartGraphRecursive, Scheme::Recursive);

/// # Safety
/// The caller keeps this module's promise.
#[unsafe(no_mangle)]
unsafe extern "C" fn METIS_SetDefaultOptions(options: *mut Idx) -> c_int {
    failure::return_code(|| {
        check("options", options, options::COUNT)?;
        // SAFETY: it is checked, and this is the length of the promise.
        unsafe { write(options, &[options::UNSET; options::COUNT]) };
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn kcut_metis_last_error() -> *const c_char {
    failure::last_message()
}

/// Fails unless so many values could lie at `pointer`. For none, any pointer will do.
fn check<T>(name: &str, pointer: *const T, len: usize) -> Result<(), Failure> {
    if len == 0 {
        Ok(())
    } else if pointer.is_null() {
        refuse(format!("{name} is NULL"))
    } else if !pointer.is_aligned() {
        refuse(format!("{name} is not aligned for values of {} bits", 8 * size_of::<T>()))
    } else if len > isize::MAX as usize / size_of::<T>() {
        refuse(format!("{name} would have more entries than memory can hold"))
    } else {
        Ok(())
    }
}

/// # Safety
/// Unless [`check`] fails, `pointer` leads to `len` values that stay unchanged for `'a`.
unsafe fn required<'a, T>(name: &str, pointer: *const T, len: usize) -> Result<&'a [T], Failure> {
    check(name, pointer, len)?;
    // SAFETY: it is aligned, not null and not too long, and the caller vouches for the rest.
    Ok(if len == 0 { &[] } else { unsafe { slice::from_raw_parts(pointer, len) } })
}

/// # Safety
/// As for [`required`].
unsafe fn optional<'a, T>(
    name: &str,
    pointer: *const T,
    len: usize,
) -> Result<Option<&'a [T]>, Failure> {
    // SAFETY: the condition is the same.
    (!pointer.is_null()).then(|| unsafe { required(name, pointer, len) }).transpose()
}

/// # Safety
/// As for [`required`], with one value.
unsafe fn count(name: &str, pointer: *const Idx, least: usize) -> Result<usize, Failure> {
    // SAFETY: the condition is the same.
    let value = unsafe { required(name, pointer, 1)? }[0];
    match usize::try_from(value) {
        Ok(count) if (least..=LARGEST_COUNT).contains(&count) => Ok(count),
        _ => refuse(format!("{name} is {value}, but must be from {least} to {LARGEST_COUNT}")),
    }
}

/// `xadj`, and the number of arcs that it implies.
///
/// If the caller's integers are narrower than ours, its first entry is wrong, so that one is read alone.
/// If they are wider, every other entry is 0.
///
/// # Safety
/// As for [`required`], with one value more than there are `vertices`.
unsafe fn rows<'a>(
    xadj: *const Idx,
    vertices: usize,
    base: Idx,
) -> Result<(&'a [Idx], usize), Failure> {
    let width = format_args!("this library takes integers of {} bits", Idx::BITS);
    // SAFETY: it has at least one value.
    let first = unsafe { required("xadj", xadj, 1)? }[0];
    if first != base {
        return refuse(format!("xadj[0] is {first}, but numbers start at {base}; {width}"));
    }
    // SAFETY: the condition is the same.
    let xadj = unsafe { required("xadj", xadj, vertices + 1)? };
    if let Some(row) = (1..=vertices).find(|&row| xadj[row] < xadj[row - 1]) {
        return refuse(format!("xadj[{row}] is {}, less than the one before; {width}", xadj[row]));
    }
    Ok((xadj, usize::try_from(xadj[vertices] - base).unwrap_or(usize::MAX)))
}

/// # Safety
/// `pointer` has passed [`check`] for so many values, and has room for them.
unsafe fn write(pointer: *mut Idx, values: &[Idx]) {
    for (place, &value) in values.iter().enumerate() {
        // SAFETY: the place is within that room.
        unsafe { pointer.add(place).write(value) };
    }
}
