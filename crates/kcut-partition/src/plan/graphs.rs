//! Fitting a preset to a graph, and to what is asked of its parts.

use super::presets::{
    OnAMesh, QUICK, QUICK_ON_A_MESH, THOROUGH, TIDYING_OF_HALVES, USUAL, USUAL_ON_A_MESH,
};
use crate::effort::Effort;
use crate::model::{Capacity, LevelGraph, Limits};
use crate::problem::Problem;

/// Where one cycle depends on luck, a graph gets as many cycles as this much work allows, up to the
/// next two numbers.
const CYCLES_WORK: usize = 4_000_000;
const BISECTION_CYCLES: usize = 4;
const CYCLES_WITH_FEW_MOVES: usize = 2;

/// Limits are roomy if a part may pass its share by this much of it.
const ROOMY: f64 = 0.15;

/// The price of a neighbour, where the request is for few: a share of the cut, and this much of one part's
/// share. Among few parts, even the lightest contact is much of the cut.
const DEAR_NEIGHBOUR: [f64; 2] = [0.03, 1.2];

/// The efforts for the first result, and for breeding.
pub(super) fn efforts(
    is_fast: bool,
    problem: &Problem<'_>,
    graph: &LevelGraph,
    limits: &Limits,
) -> (Effort, Effort) {
    let could_be_mesh = graph.resources.is_empty() && graph.affinities.is_empty();
    let may_set_aside = could_be_mesh && graph.costs_its_edges() && !limits.connected;
    let rest = may_set_aside.then(|| graph.without_hubs()).flatten().filter(LevelGraph::is_mesh);
    let shape = rest.as_ref().unwrap_or(graph);

    let (mut first, mut breeding) =
        (if is_fast { QUICK } else { usual_for(shape, limits) }, THOROUGH);
    if could_be_mesh && shape.is_mesh() {
        let on_a_mesh = match is_fast {
            true if shape.is_huge() => in_a_hurry(QUICK_ON_A_MESH, shape),
            true => QUICK_ON_A_MESH,
            false => USUAL_ON_A_MESH,
        };
        first = for_mesh(first, on_a_mesh, problem, shape, limits);
        first.sets_hubs_aside = rest.is_some();
        if rest.is_none() {
            breeding = for_mesh(breeding, USUAL_ON_A_MESH, problem, graph, limits);
        }
    }
    if problem.request.few_neighbours {
        let [of_the_cut, of_a_part] = DEAR_NEIGHBOUR;
        for effort in [&mut first, &mut breeding] {
            effort.tidying.get_or_insert_default().neighbour_price =
                of_the_cut + of_a_part / problem.k as f64;
        }
    }
    (first, breeding)
}

/// The parts of a mesh can be compact and in one piece, and a solver needs them so.
fn for_mesh(
    mut effort: Effort,
    mesh: OnAMesh,
    problem: &Problem<'_>,
    graph: &LevelGraph,
    limits: &Limits,
) -> Effort {
    effort.coarsening.joins_layers = graph.is_lattice();
    if problem.k == 2 {
        // No part is distant from another, and a bisection's one border gets enough work as it is.
        return Effort { tidying: problem.is_balanced.then_some(TIDYING_OF_HALVES), ..effort };
    }
    effort.tidying = problem.is_balanced.then_some(mesh.tidying);
    let (capacities, total) = (limits.capacities(), graph.total_size());
    let share = total as f64 / capacities.len() as f64;
    let is_roomy = Capacity::mean_room(capacities, total) as f64 > ROOMY * share;
    if is_roomy && problem.floor_share.is_none() {
        // The lightest parts are then very uneven, and smoothing would even them out.
        return effort;
    }
    effort.routes = true;
    effort.smoothing = Some(mesh.smoothing);
    effort.attempts.count = effort.attempts.count.min(mesh.most_attempts);
    (effort.attempts.grown, effort.attempts.polished) = (mesh.grown, mesh.polished);
    effort
}

/// The fast preset on a huge mesh. There, the last 1% of the cut would take a third of the time.
fn in_a_hurry(mut mesh: OnAMesh, graph: &LevelGraph) -> OnAMesh {
    mesh.smoothing.finest /= 2;
    // On a sparse, irregular mesh, FM gains up to 7%.
    mesh.smoothing.ends_with_fm = !graph.is_lattice() && !graph.is_dense();
    mesh
}

/// The default preset, for the requests on a graph where one cycle depends too much on luck.
fn usual_for(graph: &LevelGraph, limits: &Limits) -> Effort {
    let (mut effort, affordable_cycles) = (USUAL, CYCLES_WORK / graph.work());
    let has_several_sizes = !graph.resources.is_empty();
    // The luck of many borders evens out, but that of a single one does not.
    if limits.part_count() == 2 {
        effort.cycles = affordable_cycles.clamp(1, BISECTION_CYCLES);
        effort.attempts.most_small_work_per_part = usize::MAX;
        effort.coarsening.nodes_per_half = 15;
        effort.jet.patience = 4;
        if !limits.connected && graph.has_hubs() {
            (effort.core_cycles, effort.cycles) = (effort.cycles, effort.cycles.div_ceil(2));
        } else {
            // So many losing moves would take the hubs out of a core.
            effort.jet.tolerance = 0.75;
            // One more place for the border is worth more than one more combination.
            (effort.cycles, effort.combined_cycles) =
                (effort.cycles + effort.cycles / 2, effort.cycles / 2);
        }
    }
    // A first split needs more nodes and attempts to balance every resource at a light cut.
    if has_several_sizes {
        effort.attempts.per_bisection = 3;
        effort.coarsening.nodes_per_half = 30;
        effort.jet.patience = 6;
    }
    // These limits forbid many moves, so refinement mends less of a poor start.
    if limits.connected || has_several_sizes {
        effort.cycles = effort.cycles.max(affordable_cycles.min(CYCLES_WITH_FEW_MOVES));
    }
    effort
}
