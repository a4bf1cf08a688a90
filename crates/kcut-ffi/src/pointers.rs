//! From C's pointers to slices, and back.

#![allow(unsafe_code)]

use std::slice;

use crate::Idx;
use crate::failure::{Failure, refuse};

/// No graph of kcut's has more vertices, and no sane call has more parts or constraints.
const LARGEST_COUNT: usize = i32::MAX as usize;

/// Fails unless so many values could lie at `pointer`. For none, any pointer will do.
pub fn check<T>(name: &str, pointer: *const T, len: usize) -> Result<(), Failure> {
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
pub unsafe fn required<'a, T>(
    name: &str,
    pointer: *const T,
    len: usize,
) -> Result<&'a [T], Failure> {
    check(name, pointer, len)?;
    // SAFETY: it is aligned, not null and not too long, and the caller vouches for the rest.
    Ok(if len == 0 { &[] } else { unsafe { slice::from_raw_parts(pointer, len) } })
}

/// # Safety
/// As for [`required`].
pub unsafe fn optional<'a, T>(
    name: &str,
    pointer: *const T,
    len: usize,
) -> Result<Option<&'a [T]>, Failure> {
    // SAFETY: the condition is the same.
    (!pointer.is_null()).then(|| unsafe { required(name, pointer, len) }).transpose()
}

/// # Safety
/// As for [`required`], with one value.
pub unsafe fn count(name: &str, pointer: *const Idx, least: usize) -> Result<usize, Failure> {
    // SAFETY: the condition is the same.
    let value = unsafe { required(name, pointer, 1)? }[0];
    match usize::try_from(value) {
        Ok(count) if (least..=LARGEST_COUNT).contains(&count) => Ok(count),
        _ => refuse(format!("{name} is {value}, but must be from {least} to {LARGEST_COUNT}")),
    }
}

/// `xadj` or `eptr`, and the number of entries that it implies.
///
/// If the caller's integers are narrower than ours, its first entry is wrong, so that one is read alone.
/// If they are wider, every other entry is 0.
///
/// # Safety
/// As for [`required`], with one value more than there are `vertices`.
pub unsafe fn rows<'a>(
    name: &str,
    xadj: *const Idx,
    vertices: usize,
    base: Idx,
) -> Result<(&'a [Idx], usize), Failure> {
    let width = format_args!("this library takes integers of {} bits", Idx::BITS);
    // SAFETY: it has at least one value.
    let first = unsafe { required(name, xadj, 1)? }[0];
    if first != base {
        return refuse(format!("{name}[0] is {first}, but numbers start at {base}; {width}"));
    }
    // SAFETY: the condition is the same.
    let xadj = unsafe { required(name, xadj, vertices + 1)? };
    if let Some(row) = (1..=vertices).find(|&row| xadj[row] < xadj[row - 1]) {
        return refuse(format!(
            "{name}[{row}] is {}, less than the one before; {width}",
            xadj[row]
        ));
    }
    Ok((xadj, usize::try_from(xadj[vertices] - base).unwrap_or(usize::MAX)))
}

/// # Safety
/// `pointer` has passed [`check`] for so many values, and has room for them.
pub unsafe fn write(pointer: *mut Idx, values: &[Idx]) {
    for (place, &value) in values.iter().enumerate() {
        // SAFETY: the place is within that room.
        unsafe { pointer.add(place).write(value) };
    }
}
