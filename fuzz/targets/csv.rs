#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| roke_fuzz::load_as_an_input(bytes, "csv"));
