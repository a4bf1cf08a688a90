#![no_main]

use kcut::{Graph, SideTables};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for [a, b, c] in [["2", "0", "1"], ["a", "b c", "#"]] {
        let graph = Graph::from_edges([(a, b, 1), (b, c, 1)]).unwrap();
        let tables = SideTables::from(&graph);
        if let Ok((resources, _)) = tables.resources(data, "x") {
            assert!(!resources.is_empty() && resources.iter().all(|it| it.amounts.len() == 3));
        }
        if let Ok((machines, _)) = tables.machines(data, "x") {
            let (count, tables) = (machines.names().len(), tables.on_machines(&machines));
            assert!(tables.parts(data, "x").iter().flat_map(|it| &it.0).all(|&part| part < count));
        }
        if let Ok((fixed, _)) = tables.fixed(data, "x") {
            assert_eq!(fixed.len(), 3);
        }
        for (parts, _) in [tables.parts(data, "x"), tables.clusters(data, "x")].iter().flatten() {
            assert!(parts.len() == 3 && parts.iter().all(|&part| part < 3));
        }
        if let Ok((coordinates, _)) = tables.coordinates(data, "x") {
            assert!((0..3).filter_map(|it| coordinates.get(it)).flatten().all(f64::is_finite));
        }
        if let Ok((groups, _)) = tables.groups(data, "x") {
            assert!(groups.iter().flatten().all(|&vertex| vertex < 3));
        }
        if let Ok((pairs, _)) = tables.pairs(data, "x") {
            assert!(pairs.map_while(Result::ok).flat_map(|pair| pair.ends).all(|end| end < 3));
        }
    }
});
