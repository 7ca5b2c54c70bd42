use roke_codegen::Builder;

const SOLVED_ONCE: [&str; 6] = [
    "reaching_definitions",
    "available_expressions",
    "very_busy_expressions",
    "constant_propagation",
    "signs",
    "intervals",
];

fn main() -> Result<(), roke_codegen::Error> {
    let mut builder = Builder::new();
    for name in SOLVED_ONCE {
        builder = builder.spec(format!("../../specs/{name}"));
    }
    builder.run()?;
    Builder::new().spec("../../specs/live_variables").updates(true).run()
}
