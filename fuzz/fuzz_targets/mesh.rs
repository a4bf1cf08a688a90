#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    kcut_fuzz::read(kcut::Reader::new().format(kcut::Format::MetisMesh), data);
});
