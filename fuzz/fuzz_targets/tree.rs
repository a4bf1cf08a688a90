#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(tree) = kcut::Reader::read_tree(data) {
        assert!(tree.edges().all(|edge| tree.connectivity(edge.u, edge.v) == Ok(edge.weight)));
    }
    kcut_fuzz::read(kcut::Reader::new().format(kcut::Format::Tree), data);
});
