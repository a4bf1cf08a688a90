#![no_main]

use kcut::{KCutSolver, Method, Objective, Reader, Weight};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = Reader::new().read_fixed(data);
    if let Ok((netlist, _)) = Reader::new().read_hypergraph(data)
        && netlist.vertex_count() < 12
    {
        netlist.cliques().unwrap();
        let solver = KCutSolver::new().method(Method::Greedy).imbalance(Weight::ONE);
        if let Ok(cut) = solver.solve_hypergraph(&netlist, 3, Objective::CutNets) {
            let weights = netlist.cut_nets(cut.partition()).map(|net| net.weight());
            assert_eq!(weights.sum::<kcut::ExactWeight>(), *cut.exact_weight());
        }
    }
});
