//! What every fuzz target does: read, and on success use the graph or the netlist.

use std::num::NonZeroUsize;

use kcut::{DecimalMark, ExactWeight, GraphOrNetlist, Partitioner, Preset, Reader};

/// The input's length chooses the options, so that the seeds are plain files.
pub fn read(reader: Reader, data: &[u8]) {
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(let_calamine_unwind);
    let reader = match data.len() % 8 {
        0 => reader.unweighted(true),
        1 => reader.abs_weights(true).decimal(DecimalMark::Comma),
        2 => reader.weight("w"),
        3 => reader.default_weight(2_u8.into()),
        4 => reader.common(NonZeroUsize::MIN),
        _ => reader,
    };
    if let Ok((graph, _)) = reader.read(data)
        && graph.vertex_count() < 100
    {
        if let Ok(cut) = kcut::min_cut(&graph, 0, graph.vertex_count() - 1) {
            let terms = cut.partition().cut_edges(&graph).flat_map(|edge| graph.weight_terms(edge));
            assert_eq!(terms.sum::<ExactWeight>(), *cut.exact_weight());
        }
        assert_eq!(
            graph.links().map(|link| link.weight).sum::<ExactWeight>(),
            graph.exact_total_weight()
        );
        assert_eq!(kcut::links(&graph).unwrap().iter().len(), graph.links().count());
        if let Some(mesh) = graph.mesh() {
            assert_eq!(mesh.cells().len(), graph.vertex_count());
            for (shape, nodes) in mesh.cells() {
                assert!(nodes.len() >= shape.corner_count());
                assert!(nodes.iter().all(|&node| (node as usize) < mesh.points().len()));
            }
        }
        if !graph.total_weight().is_infinite() {
            let (tree, mut file) = (kcut::cut_tree(&graph).unwrap(), Vec::new());
            tree.write(&mut file).unwrap();
            assert!(Reader::read_tree(&file[..]).unwrap().edges().eq(tree.edges()));
        }
    }
}

/// The same for a netlist, which is cut in three.
pub fn read_netlist(reader: Reader, data: &[u8]) {
    if let Ok((GraphOrNetlist::Netlist(netlist), _)) = reader.read_either(data)
        && netlist.vertex_count() < 12
    {
        netlist.cliques().unwrap();
        if let Ok(cut) = Partitioner::new().preset(Preset::Fast).partition(&netlist, 3) {
            let weights = netlist.cut_nets(cut.partition()).map(|net| net.weight());
            assert_eq!(weights.sum::<ExactWeight>(), *cut.exact_weight());
        }
    }
}

/// The reader turns calamine's panics into errors, but the fuzzer's hook would abort first. One that
/// escapes the reader is still a crash.
fn let_calamine_unwind() {
    let abort = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("calamine")) {
            abort(panic);
        }
    }));
}
