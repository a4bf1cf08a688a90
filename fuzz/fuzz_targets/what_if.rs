#![no_main]

use kcut::Reader;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (reader, network) =
        (Reader::new(), "id,from,to,weight\nx,1,2,5\n5,1,2,3\n,1,2,3\nx,2,a,inf\n");
    let (graph, _) = reader.read(network.as_bytes()).unwrap();
    if let Ok((rest, _)) = reader.remove_links(&graph, data, "x") {
        assert!(rest.vertex_count() == 3 && rest.links().count() <= 4);
    }
    if let Ok((more, _)) = reader.add_links(&graph, data, "x") {
        assert!(more.links().count() >= 4);
    }
});
