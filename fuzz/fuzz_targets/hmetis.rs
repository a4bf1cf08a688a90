#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    kcut_fuzz::read_netlist(kcut::Reader::new().format(kcut::Format::Hmetis), data);
});
