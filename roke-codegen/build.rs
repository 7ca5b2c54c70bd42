//! Lists the shipped libraries, so that they are compiled in.

use std::path::Path;

fn main() -> std::io::Result<()> {
    // `lib` is a link, which `cargo package` makes a copy and which some checkouts do not follow.
    let folder = if Path::new("lib").is_dir() { "lib" } else { "../specs/lib" };
    println!("cargo::rerun-if-changed={folder}");
    let mut entries = Vec::new();
    for entry in Path::new(folder).read_dir()? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.ends_with(".rk") {
            let path = format!("/{folder}/{name}");
            entries
                .push(format!("({name:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?})))"));
        }
    }
    entries.sort();
    let out = std::env::var_os("OUT_DIR").unwrap_or_default();
    std::fs::write(Path::new(&out).join("shipped.rs"), format!("&[{}]", entries.join(", ")))
}
