//! Failures of sites, links, groups and pairs, against trying each.

use std::collections::BTreeMap;

use kcut::{Element, Error, Failure, FailureFinder, Graph, GraphBuilder, Reader, Weight};
use proptest::prelude::*;

use crate::graphs::{Plain, seeded};

/// Each link's ends, and a bit for each of its groups. A link's id is its place.
#[derive(Clone, Debug)]
pub struct Network {
    pub sizes: Vec<u64>,
    pub links: Vec<(usize, usize, u8)>,
}

/// From trees with a few more links to dense graphs, with parallel links, hubs and several components.
pub fn networks(most_sites: usize) -> impl Strategy<Value = Network> {
    (2..=most_sites, 0..5_usize, any::<bool>()).prop_flat_map(|(sites, density, has_sizes)| {
        let group =
            prop_oneof![3 => Just(0_u8), 3 => (0..5).prop_map(|it| 1_u8 << it), 1 => 0..32_u8];
        let links = prop::collection::vec(
            (0..sites, 1..sites, group),
            0..=sites * [1, 2, 2, 3, 5][density],
        );
        let size = if has_sizes { 0..6_u64 } else { 1..2 };
        (prop::collection::vec(size, sites), links).prop_map(move |(sizes, links)| {
            let links = links.into_iter().map(|(u, step, groups)| (u, (u + step) % sites, groups));
            Network { sizes, links: links.collect() }
        })
    })
}

impl Network {
    pub fn graph(&self) -> Graph {
        let mut builder = GraphBuilder::new();
        (0..self.sizes.len()).for_each(|site| _ = builder.add_vertex(&site.to_string()).unwrap());
        for (place, &(u, v, groups)) in self.links.iter().enumerate() {
            builder.add_link(u, v, place % 3, Some(&place.to_string())).unwrap();
            let names = (0..5).filter(|group| groups >> group & 1 == 1).map(|it| it.to_string());
            builder.group_last_link(&Vec::from_iter(names).join("; ")).unwrap();
        }
        builder.build().with_sizes(&Vec::from_iter(self.sizes.iter().map(|&it| it.into()))).unwrap()
    }

    /// Each site's piece, by its lowest site. A failed site has none.
    pub fn pieces(&self, failed: &[Name]) -> Vec<Option<usize>> {
        let site = |site| Some(site).filter(|_| !failed.contains(&("site", site)));
        let mut pieces = Vec::from_iter((0..self.sizes.len()).map(site));
        for _ in 0..self.sizes.len() {
            for (place, &(u, v, groups)) in self.links.iter().enumerate() {
                let takes_link = |&(kind, it): &Name| {
                    (kind, it) == ("link", place) || kind == "group" && groups >> it & 1 == 1
                };
                if !failed.iter().any(takes_link) && pieces[u].and(pieces[v]).is_some() {
                    [pieces[u], pieces[v]] = [pieces[u].min(pieces[v]); 2];
                }
            }
        }
        pieces
    }

    fn stranded(&self, failed: &[Name]) -> u64 {
        let (components, mut sizes) = (self.pieces(&[]), vec![0; self.sizes.len()]);
        for (site, piece) in self.pieces(failed).into_iter().enumerate() {
            piece.into_iter().for_each(|piece| sizes[piece] += self.sizes[site]);
        }
        let mut largest = BTreeMap::<_, u64>::new();
        for (component, &size) in components.into_iter().zip(&sizes) {
            largest.entry(component).and_modify(|it| *it = size.max(*it)).or_insert(size);
        }
        sizes.iter().sum::<u64>() - largest.values().sum::<u64>()
    }

    fn harms(&self) -> BTreeMap<Vec<Name>, Weight> {
        let counts = [("group", 5), ("link", self.links.len()), ("site", self.sizes.len())];
        let all = Vec::from_iter(
            counts.into_iter().flat_map(|(kind, count)| (0..count).map(move |it| (kind, it))),
        );
        let alone = Vec::from_iter(all.iter().map(|&name| self.stranded(&[name])));
        let mut harms = BTreeMap::new();
        for (place, &name) in all.iter().enumerate() {
            harms.extend((alone[place] > 0).then(|| (vec![name], alone[place].into())));
            for (earlier, &other) in all[..place].iter().enumerate() {
                let both = self.stranded(&[other, name]);
                harms.extend(
                    (both > alone[place] + alone[earlier])
                        .then(|| (vec![other, name], both.into())),
                );
            }
        }
        harms
    }
}

pub type Name = (&'static str, usize);

fn names(failure: &Failure<'_>) -> Vec<Name> {
    let name = |element: Element<'_>| match element {
        Element::Link(link) => ("link", link.id.unwrap().parse().unwrap()),
        Element::Site(site) => ("site", site.index()),
        Element::Group(group) => ("group", group.parse().unwrap()),
    };
    let mut names = Vec::from_iter(failure.failed().map(name));
    names.sort_unstable();
    names
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn failures_and_pairs_are_those_that_trying_each_finds(network in networks(11)) {
        let graph = network.graph();
        let failures = FailureFinder::new().up_to(2).find(&graph).unwrap();
        let found = BTreeMap::from_iter(failures.iter().map(|it| (names(&it), it.stranded)));
        prop_assert_eq!(&found, &network.harms());
        prop_assert!(found.len() == failures.iter().len() && failures.is_complete());

        for failure in failures.iter() {
            let worse = failures.iter().filter(|it| it.stranded > failure.stranded && !it.is_folded);
            prop_assert_eq!(failure.rank, 1 + worse.count());
            let stranded = failures.stranded_by(&failure).into_iter().map(|it| network.sizes[it.index()]);
            prop_assert_eq!(failure.stranded, stranded.sum::<u64>().into());
        }
        prop_assert!(failures.iter().is_sorted_by_key(|it| it.rank));
    }

    #[test]
    fn a_limit_keeps_the_worst_pairs(network in networks(9), most in 0..6_usize) {
        let (graph, finder) = (network.graph(), FailureFinder::new().up_to(2));
        let pairs = |failures: &kcut::Failures<'_>| {
            Vec::from_iter(failures.iter().filter(|it| it.second.is_some()).map(|it| names(&it)))
        };
        let [all, worst] = [finder, finder.most_pairs(most)].map(|it| it.find(&graph).unwrap());
        prop_assert_eq!(worst.is_complete(), pairs(&all).len() <= most);
        prop_assert!(pairs(&all).into_iter().take(most).eq(pairs(&worst)));
    }

    #[test]
    fn the_graph_without_a_failure_has_its_pieces(network in networks(9)) {
        let graph = network.graph();
        for failure in FailureFinder::new().up_to(2).most_pairs(5).find(&graph).unwrap().iter() {
            let (rest, pieces) = (graph.without(failure.failed()).unwrap(), network.pieces(&names(&failure)));
            let count = pieces.iter().enumerate().filter(|&(site, &piece)| piece == Some(site)).count();
            let sizes = network.sizes.iter().zip(&pieces).filter(|it| it.1.is_some()).map(|it| Weight::from(*it.0));
            prop_assert_eq!(rest.component_count(), count);
            prop_assert!(rest.sizes().unwrap().eq(sizes));
        }
    }
}

#[test]
fn a_chain_of_bridges_folds_into_its_worst() {
    // A ring of ten, with a tail of three bridges that ends in a fork.
    let ring = (0..10).map(|site| (site, (site + 1) % 10, 1));
    let tail = [(0, 10), (10, 11), (11, 12), (12, 13), (12, 14)].map(|(u, v)| (u, v, 1));
    let graph = Plain::new(15, ring.chain(tail)).graph();
    let failures = kcut::failures(&graph).unwrap();
    let shown = failures.iter().filter(|it| !it.is_folded);
    let rows = shown.map(|it| (it.rank, it.is_tied, it.kind(), it.stranded.to_string(), it.chain));
    let expected = [
        (1, true, "site", "5", 0),
        (1, true, "link", "5", 3),
        (3, false, "site", "2", 0),
        (4, true, "link", "1", 1),
        (4, true, "link", "1", 1),
    ];
    assert_eq!(Vec::from_iter(rows), expected.map(|(a, b, c, d, e)| (a, b, c, d.to_owned(), e)));
    assert_eq!(failures.iter().filter(|it| it.is_folded && it.chain == 3).count(), 4);
}

#[test]
fn many_groups_and_a_long_path_take_no_quadratic_time_and_no_deep_stack() {
    let rows = (1..100_000).map(|site| format!("{},{site},D{}\n", site - 1, site / 2));
    let text = format!("from,to,duct\n{}", String::from_iter(rows));
    let (graph, _) = Reader::new().group("duct").read(text.as_bytes()).unwrap();
    let worst = kcut::failures(&graph).unwrap().iter().next().unwrap();
    assert_eq!((worst.first, worst.stranded), (Element::Group("D25000"), 50_000_u32.into()));
}

#[test]
fn pairs_are_the_same_on_any_number_of_threads() {
    let graph = Plain::new(300, (0..300).map(|site| (site, (site + 1) % 300, 1))).graph();
    let finder = FailureFinder::new().up_to(2).most_pairs(1000);
    let [one, three] =
        [1, 3].map(|threads| crate::limits::on(threads, || finder.find(&graph).unwrap()));
    assert!(one.iter().eq(three.iter()) && one.iter().len() == 1000 && !three.is_complete());
}

#[test]
fn three_at_once_and_several_sizes_are_refused() {
    let graph = Graph::from_edges([("a", "b", 1)]).unwrap();
    assert!(matches!(FailureFinder::new().up_to(3).find(&graph), Err(Error::InvalidValue { .. })));
    let sizes = ["cpu", "memory"].map(|name| kcut::Resource::new(name, [Weight::ONE; 2]));
    assert!(matches!(
        kcut::failures(&graph.with_resources(&sizes).unwrap()),
        Err(Error::Ambiguous(_))
    ));
}

fn groups(reader: Reader, text: &str) -> Vec<(String, Vec<String>)> {
    let (graph, _) = reader.read(text.as_bytes()).unwrap();
    graph
        .links()
        .map(|link| (link.weight.to_string(), link.groups().map(String::from).collect()))
        .collect()
}

#[test]
fn groups_come_from_a_column_or_an_attribute_and_are_no_weights() {
    let link = |weight: &str, names: &[&str]| {
        (weight.to_owned(), names.iter().map(|it| it.to_string()).collect())
    };
    let by = |column| Reader::new().group(column);
    let expected = [link("1", &["7"]), link("1", &[]), link("1", &["7", "8"])];
    assert_eq!(groups(by("duct"), "u,v,duct\n1,2,7\n2,2,9\n2,3,NA\n3,4,7 | 8\n"), expected);
    assert_eq!(groups(by("3"), "1,2,7\n2,2,9\n2,3,\n3,4,\"7;8\"\n"), expected);
    assert_eq!(groups(by("4"), "1 2 5 7\n2 1 5 7\n"), [link("5", &["7"])]);
    let gml = "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 Duct 7 ] ]";
    assert_eq!(groups(by("duct"), gml), [link("1", &["7"])]);
    for (column, text, cause) in [
        ("pipe", gml, "no edge has an attribute"),
        ("pipe", "u,v,duct\n1,2,7\n", "there is no column"),
        ("v", "u,v,duct\n1,2,7\n", "holds an end"),
        ("duct", "p edge 2 1\ne 1 2\n", "no columns to choose"),
    ] {
        assert!(
            by(column).read(text.as_bytes()).unwrap_err().to_string().contains(cause),
            "{text}"
        );
    }
}

#[test]
fn a_bus_has_its_load_for_a_size() {
    let case = |code| {
        let buses = "mpc.bus = [1 3 0; 2 1 20.5; 3 4 9; 4 1 -3];";
        format!("{buses}\nmpc.branch = [1 2 0 0 0 0 0 0 0 0 1; 2 4 0 0 0 0 0 0 0 0 1];\n{code}")
    };
    let read = |name, code| Reader::new().size_attribute(name).read(case(code).as_bytes());
    let (graph, report) = read("Pd", "").unwrap();
    assert!(graph.sizes().unwrap().map(|it| it.to_string()).eq(["0", "20.5", "0"]));
    assert!(report.notes.iter().any(|it| it.to_string().contains("negative loads, 1 in all")));
    let rescaled = "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD, QD]) / 1e3;";
    assert!(read("Pd", rescaled).is_err() && read("Vm", "").is_err());
    assert!(Reader::new().read(case(rescaled).as_bytes()).is_ok());
}

#[test]
fn names_stand_beside_ids_and_never_mean_two_vertices() {
    let nodes = [("0", "Oslo"), ("1", "None"), ("2", "None"), ("3", "0"), ("4", "")];
    let nodes = nodes.map(|(id, name)| format!("node [ id {id} label \"{name}\" ]")).join("\n");
    let text = format!("graph [\n{nodes}\nedge [ source 0 target 1 ] ]");
    let (graph, _) = Reader::new().read(text.as_bytes()).unwrap();
    assert!(
        graph.vertices().map(|it| it.name()).eq(["Oslo", "None (1)", "None (2)", "0 (3)", "4"])
    );
    assert_eq!(["Oslo", "0", "0 (3)"].map(|it| graph.vertex(it).unwrap().index()), [0, 0, 3]);

    let rest = graph.without([Element::Site(graph.vertex("1").unwrap())]).unwrap();
    let (more, _) = Reader::new().add_links(&rest, "Oslo,4\n".as_bytes(), "new.csv").unwrap();
    assert!(more.vertices().map(|it| it.name()).eq(["Oslo", "None (2)", "0 (3)", "4"]));
    assert_eq!(more.edge_count(), 1);
}
