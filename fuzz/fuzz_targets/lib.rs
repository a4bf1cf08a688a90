//! What every fuzz target does: read, and on success use the graph.

use kcut::{CutTree, DecimalMark, ExactWeight, Reader};

/// The input's length chooses the options, so that the seeds are plain files.
pub fn read(reader: Reader, data: &[u8]) {
    let reader = match data.len() % 8 {
        0 => reader.unweighted(true),
        1 => reader.abs_weights(true).decimal(DecimalMark::Comma),
        2 => reader.weight("w"),
        _ => reader,
    };
    if let Ok((graph, _)) = reader.read(data)
        && graph.vertex_count() < 100
    {
        if let Ok(cut) = kcut::min_cut(&graph, 0, graph.vertex_count() - 1) {
            let terms = cut.partition().cut_edges(&graph).flat_map(|edge| graph.weight_terms(edge));
            assert_eq!(terms.sum::<ExactWeight>(), *cut.exact_weight());
        }
        if !graph.total_weight().is_infinite() {
            let (tree, mut file) = (kcut::cut_tree(&graph).unwrap(), Vec::new());
            tree.write(&mut file).unwrap();
            assert!(CutTree::read(&file[..]).unwrap().edges().eq(tree.edges()));
        }
    }
}
