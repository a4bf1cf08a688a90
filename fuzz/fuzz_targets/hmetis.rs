#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = kcut::Reader::new().read_fixed(data);
    kcut_fuzz::read_netlist(kcut::Reader::new(), data);
});
