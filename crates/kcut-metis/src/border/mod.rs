//! The C functions. Their [`calls`] check pointers and lengths, and pass on slices.
//!
//! Every `unsafe` block rests on one promise, which METIS asks of its callers too: a pointer that is not
//! null leads to as many values as `include/kcut_metis.h` says, and no other thread changes them during
//! the call. The results are written after the last use of any slice, so they may overlap the arguments.

#![allow(unsafe_code, non_snake_case)]

mod calls;

use std::ffi::{c_char, c_int};

use kcut_ffi::floats::without_float_traps;
use kcut_ffi::pointers::{check, required, write};
use kcut_ffi::{Idx, Real, failure};
use kcut_partition::metis::Scheme;

use self::calls::{graph_call, mesh_call, part_graph, part_mesh};
use crate::mesh::Vertices;
use crate::options;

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
            without_float_traps(|| failure::return_code($function, true, || unsafe { $work }))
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
