//! The C functions. They check pointers and lengths, and pass on slices.
//!
//! Every `unsafe` block rests on one promise, which ParMETIS asks of its callers too: a pointer that is not
//! null leads to as many values as `include/kcut_parmetis.h` says, and no other thread changes them during
//! the call. The results are written after the last use of any slice, so they may overlap the arguments.

#![allow(unsafe_code, non_snake_case)]

use std::ffi::{c_char, c_int};
use std::ptr::null;

use kcut_ffi::failure::{self, Failure, refuse};
use kcut_ffi::floats::without_float_traps;
use kcut_ffi::pointers::{check, count, optional, required, rows, write};
use kcut_ffi::{Idx, Real};
use kcut_partition::distributed::Ranks;
use mpi::ffi::{self, MPI_Comm};
use mpi::raw::FromRaw;
use mpi::topology::SimpleCommunicator;

use crate::call::{self, Call, Options, Task};
use crate::team::Team;

/// The arguments that all functions have, by the names of `PartKway`.
#[derive(Clone, Copy)]
struct Pointers {
    /// `vtxdist`, `xadj`, `adjncy`, `vwgt` and `adjwgt`.
    graph: [*const Idx; 5],
    /// `wgtflag`, `numflag`, `ncon` and `nparts`.
    numbers: [*const Idx; 4],
    /// `tpwgts` and `ubvec`.
    balance: [*const Real; 2],
    options: *const Idx,
    /// `edgecut` and `part`.
    results: [*mut Idx; 2],
    comm: *const MPI_Comm,
}

/// Which function was called, with the arguments that only it has.
#[derive(Clone, Copy)]
enum Function {
    PartKway,
    PartGeomKway,
    PartMeshKway { ncommonnodes: *const Idx },
    RefineKway,
    AdaptiveRepart { vsize: *const Idx, itr: *const Real },
}

#[unsafe(no_mangle)]
#[rustfmt::skip]
unsafe extern "C" fn ParMETIS_V3_PartKway(
    vtxdist: *const Idx, xadj: *const Idx, adjncy: *const Idx, vwgt: *const Idx, adjwgt: *const Idx,
    wgtflag: *const Idx, numflag: *const Idx, ncon: *const Idx, nparts: *const Idx,
    tpwgts: *const Real, ubvec: *const Real, options: *const Idx,
    edgecut: *mut Idx, part: *mut Idx, comm: *const MPI_Comm,
) -> c_int {
    let (graph, numbers) = ([vtxdist, xadj, adjncy, vwgt, adjwgt], [wgtflag, numflag, ncon, nparts]);
    let pointers = Pointers { graph, numbers, balance: [tpwgts, ubvec], options, results: [edgecut, part], comm };
    // SAFETY: the caller keeps the promise.
    unsafe { serve(Function::PartKway, pointers) }
}

#[unsafe(no_mangle)]
#[rustfmt::skip]
unsafe extern "C" fn ParMETIS_V3_PartGeomKway(
    vtxdist: *const Idx, xadj: *const Idx, adjncy: *const Idx, vwgt: *const Idx, adjwgt: *const Idx,
    wgtflag: *const Idx, numflag: *const Idx, _ndims: *const Idx, _xyz: *const Real,
    ncon: *const Idx, nparts: *const Idx, tpwgts: *const Real, ubvec: *const Real, options: *const Idx,
    edgecut: *mut Idx, part: *mut Idx, comm: *const MPI_Comm,
) -> c_int {
    let (graph, numbers) = ([vtxdist, xadj, adjncy, vwgt, adjwgt], [wgtflag, numflag, ncon, nparts]);
    let pointers = Pointers { graph, numbers, balance: [tpwgts, ubvec], options, results: [edgecut, part], comm };
    // SAFETY: the caller keeps the promise.
    unsafe { serve(Function::PartGeomKway, pointers) }
}

#[unsafe(no_mangle)]
#[rustfmt::skip]
unsafe extern "C" fn ParMETIS_V3_PartMeshKway(
    elmdist: *const Idx, eptr: *const Idx, eind: *const Idx, elmwgt: *const Idx,
    wgtflag: *const Idx, numflag: *const Idx, ncon: *const Idx, ncommonnodes: *const Idx, nparts: *const Idx,
    tpwgts: *const Real, ubvec: *const Real, options: *const Idx,
    edgecut: *mut Idx, part: *mut Idx, comm: *const MPI_Comm,
) -> c_int {
    let (graph, numbers) = ([elmdist, eptr, eind, elmwgt, null()], [wgtflag, numflag, ncon, nparts]);
    let pointers = Pointers { graph, numbers, balance: [tpwgts, ubvec], options, results: [edgecut, part], comm };
    // SAFETY: the caller keeps the promise.
    unsafe { serve(Function::PartMeshKway { ncommonnodes }, pointers) }
}

#[unsafe(no_mangle)]
#[rustfmt::skip]
unsafe extern "C" fn ParMETIS_V3_RefineKway(
    vtxdist: *const Idx, xadj: *const Idx, adjncy: *const Idx, vwgt: *const Idx, adjwgt: *const Idx,
    wgtflag: *const Idx, numflag: *const Idx, ncon: *const Idx, nparts: *const Idx,
    tpwgts: *const Real, ubvec: *const Real, options: *const Idx,
    edgecut: *mut Idx, part: *mut Idx, comm: *const MPI_Comm,
) -> c_int {
    let (graph, numbers) = ([vtxdist, xadj, adjncy, vwgt, adjwgt], [wgtflag, numflag, ncon, nparts]);
    let pointers = Pointers { graph, numbers, balance: [tpwgts, ubvec], options, results: [edgecut, part], comm };
    // SAFETY: the caller keeps the promise.
    unsafe { serve(Function::RefineKway, pointers) }
}

#[unsafe(no_mangle)]
#[rustfmt::skip]
unsafe extern "C" fn ParMETIS_V3_AdaptiveRepart(
    vtxdist: *const Idx, xadj: *const Idx, adjncy: *const Idx, vwgt: *const Idx, vsize: *const Idx,
    adjwgt: *const Idx, wgtflag: *const Idx, numflag: *const Idx, ncon: *const Idx, nparts: *const Idx,
    tpwgts: *const Real, ubvec: *const Real, itr: *const Real, options: *const Idx,
    edgecut: *mut Idx, part: *mut Idx, comm: *const MPI_Comm,
) -> c_int {
    let (graph, numbers) = ([vtxdist, xadj, adjncy, vwgt, adjwgt], [wgtflag, numflag, ncon, nparts]);
    let pointers = Pointers { graph, numbers, balance: [tpwgts, ubvec], options, results: [edgecut, part], comm };
    // SAFETY: the caller keeps the promise.
    unsafe { serve(Function::AdaptiveRepart { vsize, itr }, pointers) }
}

#[unsafe(no_mangle)]
extern "C" fn kcut_parmetis_last_error() -> *const c_char {
    failure::last_message()
}

/// All ranks get the same code, and only the first prints the cause of a failure.
///
/// # Safety
/// The caller keeps this module's promise.
unsafe fn serve(function: Function, pointers: Pointers) -> c_int {
    let name = function.name();
    // SAFETY: the condition is the same.
    let team = match unsafe { duplicate(pointers.comm) } {
        Ok(team) => team,
        Err(failure) => return failure::return_code(name, true, || Err(failure)),
    };
    let work = |ranks: Ranks<'_>| {
        // SAFETY: the condition is the same.
        let answer = call::answer(ranks, name, unsafe { read_call(ranks, function, pointers) })?;
        let [edgecut, part] = pointers.results;
        // SAFETY: the call has checked both, and the answer has a part for each of this rank's vertices.
        unsafe {
            write(edgecut, &[answer.edgecut]);
            write(part, &answer.part);
        }
        Ok(())
    };
    without_float_traps(|| failure::return_code(name, Ranks(&team).own() == 0, || team.work(work)))
}

/// # Safety
/// `comm` is null, or leads to a communicator.
unsafe fn duplicate(comm: *const MPI_Comm) -> Result<Team, Failure> {
    if !mpi::environment::is_initialized() || mpi::environment::is_finalized() {
        return refuse(
            "the MPI that this library was built with is not running; build it with the program's mpicc",
        );
    }
    // SAFETY: MPI is running, and the communicator is not null. The copy is ours alone, and neither of MPI's own.
    unsafe {
        let mut copy = required("comm", comm, 1)?[0];
        if copy == ffi::RSMPI_COMM_NULL {
            return refuse("comm is MPI_COMM_NULL");
        }
        match ffi::MPI_Comm_dup(copy, &mut copy) {
            0 => Ok(Team(SimpleCommunicator::from_raw(copy))),
            code => Err(Failure::Other(format!("MPI_Comm_dup has failed with code {code}"))),
        }
    }
}

/// # Safety
/// The caller keeps this module's promise, for `'a`.
unsafe fn read_call<'a>(
    ranks: Ranks<'_>,
    function: Function,
    Pointers { graph, numbers, balance: [tpwgts, ubvec], options, results, .. }: Pointers,
) -> Result<Call<'a>, Failure> {
    let ([vtxdist, xadj, adjncy, vwgt, adjwgt], [wgtflag, numflag, ncon, nparts]) =
        (graph, numbers);
    let is_mesh = matches!(function, Function::PartMeshKway { .. });
    let names = if is_mesh { call::MESH_NAMES } else { call::GRAPH_NAMES };
    // SAFETY: these are the lengths of the promise. They come from a checked `vtxdist` and a checked `xadj`.
    unsafe {
        let (wgtflag, base) = (flag("wgtflag", wgtflag, 3)?, flag("numflag", numflag, 1)?);
        let (ncon, nparts) = (count("ncon", ncon, 1)?, count("nparts", nparts, 1)?);
        let (vtxdist, _) = rows(names.vtxdist, vtxdist, ranks.count(), base)?;
        let vertices = (vtxdist[ranks.own() + 1] - vtxdist[ranks.own()]) as usize;
        let (xadj, arcs) =
            if vertices == 0 { (&[][..], 0) } else { rows(names.xadj, xadj, vertices, base)? };
        let vertex_weights = || required(names.vwgt, vwgt, vertices.saturating_mul(ncon));
        check("edgecut", results[0], 1)?;
        check("part", results[1], vertices)?;

        let has_start = matches!(function, Function::RefineKway | Function::AdaptiveRepart { .. });
        let option_count = match optional("options", options, 1)? {
            None | Some([0]) => 0,
            Some(_) => 3 + usize::from(has_start),
        };
        let options = Options::new(required("options", options, option_count)?)?;
        let is_coupled = options.is_coupled && nparts == ranks.count();
        let start = || (!is_coupled).then(|| required("part", results[1], vertices)).transpose();
        let task = match function {
            Function::PartKway | Function::PartGeomKway => Task::Graph,
            Function::PartMeshKway { ncommonnodes } => {
                Task::Mesh { ncommonnodes: count("ncommonnodes", ncommonnodes, 1)? }
            }
            Function::RefineKway => Task::Repartition { start: start()?, vsize: None, itr: None },
            Function::AdaptiveRepart { vsize, itr } => Task::Repartition {
                start: start()?,
                vsize: optional("vsize", vsize, vertices)?,
                itr: Some(required("itr", itr, 1)?[0]),
            },
        };
        Ok(Call {
            names,
            task,
            base,
            vtxdist,
            xadj,
            adjncy: required(names.adjncy, adjncy, arcs)?,
            vwgt: (wgtflag & 2 != 0).then(vertex_weights).transpose()?,
            adjwgt: (wgtflag & 1 != 0 && !is_mesh)
                .then(|| required("adjwgt", adjwgt, arcs))
                .transpose()?,
            ncon,
            nparts,
            tpwgts: optional("tpwgts", tpwgts, nparts.saturating_mul(ncon))?,
            ubvec: optional("ubvec", ubvec, ncon)?,
            seed: options.seed,
        })
    }
}

/// # Safety
/// As for [`required`], with one value.
unsafe fn flag(name: &str, pointer: *const Idx, most: Idx) -> Result<Idx, Failure> {
    // SAFETY: the condition is the same.
    match unsafe { required(name, pointer, 1)? }[0] {
        value if (0..=most).contains(&value) => Ok(value),
        value => refuse(format!("{name} is {value}, but must be from 0 to {most}")),
    }
}

impl Function {
    fn name(self) -> &'static str {
        match self {
            Self::PartKway => "ParMETIS_V3_PartKway",
            Self::PartGeomKway => "ParMETIS_V3_PartGeomKway",
            Self::PartMeshKway { .. } => "ParMETIS_V3_PartMeshKway",
            Self::RefineKway => "ParMETIS_V3_RefineKway",
            Self::AdaptiveRepart { .. } => "ParMETIS_V3_AdaptiveRepart",
        }
    }
}
