const ANALYSES: [&str; 7] = [
    "live_variables",
    "reaching_definitions",
    "available_expressions",
    "very_busy_expressions",
    "constant_propagation",
    "signs",
    "intervals",
];

fn main() -> Result<(), roke_codegen::Error> {
    let folders = ANALYSES.iter().map(|name| format!("../../specs/{name}"));
    folders.fold(roke_codegen::Builder::new(), roke_codegen::Builder::spec).run()
}
