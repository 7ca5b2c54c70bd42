#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| roke_fuzz::load(bytes, "facts.json"));
