//! The arguments of each kind of call, and its results.

use kcut_core::Objective;
use kcut_ffi::effort::Effort;
use kcut_ffi::failure::Failure;
use kcut_ffi::pointers::{check, count, optional, required, rows, write};
use kcut_ffi::{Idx, Real};
use kcut_partition::Preset;
use kcut_partition::metis::Scheme;

use crate::call::{Answer, Call};
use crate::mesh::{MeshCall, Vertices};
use crate::options::{self, Options};

/// # Safety
/// The caller keeps the [border](super)'s promise, for `'a`.
pub(super) unsafe fn graph_call<'a>(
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
/// The caller keeps the [border](super)'s promise.
pub(super) unsafe fn part_graph(
    function: &str,
    call: &Call<'_>,
    [objval, part]: [*mut Idx; 2],
) -> Result<(), Failure> {
    check("objval", objval, 1)?;
    check("part", part, call.vertex_count())?;
    let answer = answer(function, |preset| call.answer(preset))?;
    // SAFETY: both are checked, and the answer has a part for each vertex.
    unsafe {
        write(objval, &[answer.objval]);
        write(part, &answer.part);
    }
    Ok(())
}

/// # Safety
/// The caller keeps the [border](super)'s promise, for `'a`.
pub(super) unsafe fn mesh_call<'a>(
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
/// The caller keeps the [border](super)'s promise.
pub(super) unsafe fn part_mesh(
    function: &str,
    call: &MeshCall<'_>,
    [objval, epart, npart]: [*mut Idx; 3],
) -> Result<(), Failure> {
    let cells = call.cells()?;
    check("objval", objval, 1)?;
    check("epart", epart, cells.len())?;
    check("npart", npart, call.nn)?;
    let answer = answer(function, |preset| call.answer(&cells, preset))?;
    let [of_cells, of_nodes] = call.both_parts(&cells, answer.part);
    // SAFETY: all are checked, and there is a part for each cell and for each node.
    unsafe {
        write(objval, &[answer.objval]);
        write(epart, &of_cells);
        write(npart, &of_nodes);
    }
    Ok(())
}

/// Does the work of a `function` as the environment asks.
fn answer(
    function: &str,
    work: impl FnOnce(Preset) -> Result<Answer, Failure> + Send,
) -> Result<Answer, Failure> {
    let effort = Effort::from_environment()?;
    let answer = effort.on_its_threads(|| work(effort.preset))??;
    effort.report(function, &answer);
    Ok(answer)
}
