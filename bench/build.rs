fn main() -> Result<(), roke_codegen::Error> {
    roke_codegen::Builder::new().spec("specs/live.rk").run()
}
