fn main() {
    roke_codegen::Builder::new().spec("known_bits.rk").run().unwrap();
}
