//! Minimum vertex cuts, against trying every set of vertices.

use kcut::{Element, Error, Graph, VertexCut, Weight};
use proptest::prelude::*;

use crate::failures::{Name, Network, networks};
use crate::graphs::{Plain, seeded};

fn separates(network: &Network, lost: &[Name], pair: Option<[usize; 2]>) -> bool {
    let pieces = network.pieces(lost);
    let differ = |[s, t]: [usize; 2]| pieces[s].zip(pieces[t]).is_some_and(|(s, t)| s != t);
    let sites = 0..pieces.len();
    pair.map_or_else(|| sites.clone().any(|s| sites.clone().any(|t| differ([s, t]))), differ)
}

fn lightest(network: &Network, pair: Option<[usize; 2]>) -> Option<Weight> {
    let sites = 0..network.sizes.len();
    let sets = (0..1 << sites.len()).map(|set: u32| {
        Vec::from_iter(sites.clone().filter(|site| set >> site & 1 == 1).map(|site| ("site", site)))
    });
    let separators = sets.filter(|lost| separates(network, lost, pair));
    separators
        .map(|lost| lost.iter().map(|it| network.sizes[it.1]).sum::<u64>())
        .min()
        .map(Weight::from)
}

fn check(network: &Network, pair: Option<[usize; 2]>, cut: Result<VertexCut<'_>, Error>) {
    assert_eq!(cut.as_ref().ok().map(VertexCut::weight), lightest(network, pair));
    let Ok(cut) = cut else { return };
    let lost = Vec::from_iter(cut.separator().iter().map(|it| ("site", it.index())));
    assert!(separates(network, &lost, pair));
    assert_eq!(cut.weight(), lost.iter().map(|it| network.sizes[it.1]).sum::<u64>().into());

    let pieces = network.pieces(&lost);
    let piece = pieces[pair.map_or(cut.side()[0].index(), |[s, _]| s)];
    assert!(
        cut.side()
            .iter()
            .map(|it| it.index())
            .eq((0..pieces.len()).filter(|&it| pieces[it] == piece))
    );
    for spared in (0..lost.len()).filter(|_| pair.is_some()) {
        assert!(!separates(network, &[&lost[..spared], &lost[spared + 1..]].concat(), pair));
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_set_of_vertices_is_lighter(network in networks(9)) {
        let graph = network.graph();
        check(&network, None, kcut::min_vertex_cut(&graph));
        check(&network, Some([0, 1]), kcut::min_vertex_cut_between(&graph, 0, 1));
    }
}

#[test]
fn a_narrow_waist_is_found_between_two_large_meshes() {
    // Two tori, in which every vertex has four neighbours, and three links between them.
    let torus = |first: usize| {
        (0..2500)
            .flat_map(move |at| [at + 1, at + 50].map(|next| (first + at, first + next % 2500, 1)))
    };
    let waist = [(7, 2600, 1), (900, 3333, 1), (2001, 4100, 1)];
    let graph = Plain::new(5000, torus(0).chain(torus(2500)).chain(waist)).graph();
    let cut = kcut::min_vertex_cut(&graph).unwrap();
    assert_eq!(cut.weight(), 3_u8.into());
    assert_eq!(
        graph
            .without(cut.separator().iter().copied().map(Element::Site))
            .unwrap()
            .component_count(),
        2
    );
    assert_eq!(kcut::min_vertex_cut_between(&graph, 0, 1200).unwrap().weight(), 4_u8.into());
}

#[test]
fn sizes_are_exact_and_neighbours_are_named() {
    let graph =
        Graph::from_edges([("a", "b", 1), ("b", "c", 1), ("c", "d", 1), ("d", "a", 1)]).unwrap();
    let sizes = ["1e20", "0.1", "1e20", "0.2"].map(|size| size.parse::<Weight>().unwrap());
    let graph = graph.with_sizes(&sizes).unwrap();
    assert_eq!(kcut::min_vertex_cut(&graph).unwrap().weight().to_string(), "0.3");
    let error = kcut::min_vertex_cut_between(&graph, "a", "b").unwrap_err();
    assert_eq!(error, Error::Neighbours { u: "a".into(), v: "b".into() });
}
