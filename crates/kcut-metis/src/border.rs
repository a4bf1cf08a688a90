//! The C functions. They check pointers and lengths, and pass on slices.
//!
//! Every `unsafe` block rests on one promise, which METIS asks of its callers too: a pointer that is not
//! null leads to as many values as `include/kcut_metis.h` says, and no other thread changes them during
//! the call. The results are written after the last use of any slice, so they may overlap the arguments.

#![allow(unsafe_code, non_snake_case)]

use std::ffi::{c_char, c_int};
use std::hint::black_box;
use std::slice;

use kcut_core::Objective;
use kcut_partition::metis::Scheme;

use crate::call::Call;
use crate::failure::{self, Failure, refuse};
use crate::mesh::{MeshCall, Vertices};
use crate::options::{self, Options};
use crate::{Idx, Real, effort};

/// No graph of kcut's has more vertices, and no sane call has more parts or constraints.
const LARGEST_COUNT: usize = i32::MAX as usize;

/// Defines a C function under each of its names: its own, and the four that Fortran's compilers may call.
/// Its work gets the first name for messages.
macro_rules! export {
    ([$name:ident $(, $fortran:ident)*] $arguments:tt => |$function:ident| $work:expr) => {
        export!(@one $name, $name, $arguments, $function, $work);
        $(export!(@one $fortran, $name, $arguments, $function, $work);)*
    };
    (@one $symbol:ident, $name:ident, $arguments:tt, $function:ident, $work:expr) => {
        /// # Safety
        /// The caller keeps this module's promise.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $symbol $arguments -> c_int {
            let $function = stringify!($name);
            // SAFETY: the condition is the same.
            without_float_traps(|| failure::return_code($function, || unsafe { $work }))
        }
    };
}

/// The two functions on graphs differ only in their scheme.
macro_rules! export_part_graph {
    ($scheme:expr, $names:tt) => {
        export!($names (
            nvtxs: *const Idx, ncon: *const Idx, xadj: *const Idx, adjncy: *const Idx,
            vwgt: *const Idx, vsize: *const Idx, adjwgt: *const Idx, nparts: *const Idx,
            tpwgts: *const Real, ubvec: *const Real, options: *const Idx,
            objval: *mut Idx, part: *mut Idx
        ) => |function| {
            let graph = [nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt];
            let call = graph_call($scheme, graph, nparts, [tpwgts, ubvec], options)?;
            part_graph(function, &call, [objval, part])
        });
    };
}

export_part_graph!(
    Scheme::Kway,
    [
        METIS_PartGraphKway,
        METIS_PARTGRAPHKWAY,
        metis_partgraphkway,
        metis_partgraphkway_,
        metis_partgraphkway__
    ]
);

export_part_graph!(
    Scheme::Recursive,
    [
        METIS_PartGraphRecursive,
        METIS_PARTGRAPHRECURSIVE,
        metis_partgraphrecursive,
        metis_partgraphrecursive_,
        metis_partgraphrecursive__
    ]
);

export!([
    METIS_PartMeshDual,
    METIS_PARTMESHDUAL, metis_partmeshdual, metis_partmeshdual_, metis_partmeshdual__
] (
    ne: *const Idx, nn: *const Idx, eptr: *const Idx, eind: *const Idx, vwgt: *const Idx, vsize: *const Idx,
    ncommon: *const Idx, nparts: *const Idx, tpwgts: *const Real, options: *const Idx,
    objval: *mut Idx, epart: *mut Idx, npart: *mut Idx
) => |function| {
    // Like METIS, this takes any number below 1 for 1.
    let cells = Vertices::Cells { ncommon: required("ncommon", ncommon, 1)?[0].max(1) as usize };
    let call = mesh_call(cells, [ne, nn, eptr, eind, vwgt, vsize], nparts, tpwgts, options)?;
    part_mesh(function, &call, [objval, epart, npart])
});

export!([
    METIS_PartMeshNodal,
    METIS_PARTMESHNODAL, metis_partmeshnodal, metis_partmeshnodal_, metis_partmeshnodal__
] (
    ne: *const Idx, nn: *const Idx, eptr: *const Idx, eind: *const Idx, vwgt: *const Idx, vsize: *const Idx,
    nparts: *const Idx, tpwgts: *const Real, options: *const Idx,
    objval: *mut Idx, epart: *mut Idx, npart: *mut Idx
) => |function| {
    let call = mesh_call(Vertices::Nodes, [ne, nn, eptr, eind, vwgt, vsize], nparts, tpwgts, options)?;
    part_mesh(function, &call, [objval, epart, npart])
});

export!([
    METIS_SetDefaultOptions,
    METIS_SETDEFAULTOPTIONS, metis_setdefaultoptions, metis_setdefaultoptions_, metis_setdefaultoptions__
] (options: *mut Idx) => |_function| {
    check("options", options, options::COUNT)?;
    write(options, &[options::UNSET; options::COUNT]);
    Ok(())
});

#[unsafe(no_mangle)]
extern "C" fn kcut_metis_last_error() -> *const c_char {
    failure::last_message()
}

/// Solvers such as OpenFOAM make an infinite or undefined float end the process. Rust assumes that it does not,
/// and may compute one that it never uses. Threads that the work starts inherit the change.
fn without_float_traps(work: impl FnOnce() -> c_int) -> c_int {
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

/// # Safety
/// The caller keeps this module's promise, for `'a`.
unsafe fn graph_call<'a>(
    scheme: Scheme,
    [nvtxs, ncon, xadj, adjncy, vwgt, vsize, adjwgt]: [*const Idx; 7],
    nparts: *const Idx,
    [tpwgts, ubvec]: [*const Real; 2],
    options: *const Idx,
) -> Result<Call<'a>, Failure> {
    // SAFETY: these are the lengths of the promise. That of `adjncy` comes from a checked `xadj`.
    unsafe {
        let nvtxs = count("nvtxs", nvtxs, 0)?;
        let (ncon, nparts) = (count("ncon", ncon, 1)?, count("nparts", nparts, 1)?);
        let options = optional("options", options, options::COUNT)?.unwrap_or_default();
        let options = Options::new(options, required("xadj", xadj, 1)?[0], scheme, ncon)?;
        let (xadj, arcs) = rows("xadj", xadj, nvtxs, options.base)?;
        // Like METIS, this does not look at the weights that the objective ignores.
        let (vsize, adjwgt) = match options.objective {
            Objective::Volume => (optional("vsize", vsize, nvtxs)?, None),
            _ => (None, optional("adjwgt", adjwgt, arcs)?),
        };
        Ok(Call {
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
        })
    }
}

/// # Safety
/// The caller keeps this module's promise.
unsafe fn part_graph(
    function: &str,
    call: &Call<'_>,
    [objval, part]: [*mut Idx; 2],
) -> Result<(), Failure> {
    check("objval", objval, 1)?;
    check("part", part, call.vertex_count())?;
    let answer = effort::answer(function, |preset| call.answer(preset))?;
    // SAFETY: both are checked, and the answer has a part for each vertex.
    unsafe {
        write(objval, &[answer.objval]);
        write(part, &answer.part);
    }
    Ok(())
}

/// # Safety
/// The caller keeps this module's promise, for `'a`.
unsafe fn mesh_call<'a>(
    vertices: Vertices,
    [ne, nn, eptr, eind, vwgt, vsize]: [*const Idx; 6],
    nparts: *const Idx,
    tpwgts: *const Real,
    options: *const Idx,
) -> Result<MeshCall<'a>, Failure> {
    // SAFETY: these are the lengths of the promise. That of `eind` comes from a checked `eptr`.
    unsafe {
        let (ne, nn, nparts) =
            (count("ne", ne, 0)?, count("nn", nn, 0)?, count("nparts", nparts, 1)?);
        let options = optional("options", options, options::COUNT)?.unwrap_or_default();
        let options =
            Options::new(options, required("eptr", eptr, 1)?[0], options::scheme(options), 1)?;
        let (eptr, pins) = rows("eptr", eptr, ne, options.base)?;
        let weighted = if matches!(vertices, Vertices::Nodes) { nn } else { ne };
        Ok(MeshCall {
            vertices,
            nn,
            eptr,
            eind: required("eind", eind, pins)?,
            vwgt: optional("vwgt", vwgt, weighted)?,
            vsize: if options.objective == Objective::Volume {
                optional("vsize", vsize, weighted)?
            } else {
                None
            },
            nparts,
            tpwgts: optional("tpwgts", tpwgts, nparts)?,
            options,
        })
    }
}

/// # Safety
/// The caller keeps this module's promise.
unsafe fn part_mesh(
    function: &str,
    call: &MeshCall<'_>,
    [objval, epart, npart]: [*mut Idx; 3],
) -> Result<(), Failure> {
    let cells = call.cells()?;
    check("objval", objval, 1)?;
    check("epart", epart, cells.len())?;
    check("npart", npart, call.nn)?;
    let answer = effort::answer(function, |preset| call.answer(&cells, preset))?;
    let [of_cells, of_nodes] = call.both_parts(&cells, answer.part);
    // SAFETY: all are checked, and there is a part for each cell and for each node.
    unsafe {
        write(objval, &[answer.objval]);
        write(epart, &of_cells);
        write(npart, &of_nodes);
    }
    Ok(())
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

/// `xadj` or `eptr`, and the number of entries that it implies.
///
/// If the caller's integers are narrower than ours, its first entry is wrong, so that one is read alone.
/// If they are wider, every other entry is 0.
///
/// # Safety
/// As for [`required`], with one value more than there are `vertices`.
unsafe fn rows<'a>(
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
unsafe fn write(pointer: *mut Idx, values: &[Idx]) {
    for (place, &value) in values.iter().enumerate() {
        // SAFETY: the place is within that room.
        unsafe { pointer.add(place).write(value) };
    }
}
