//! `roke fmt` as a command. The layout itself is tested in `roke-format` and in `random/layout.rs`.

use crate::support::*;

const UNTIDY: &str = "// é\nflowgraph is[flow]end present is[ flow, ]end";
const TIDY: &str = "// é\nflowgraph is [flow] end\n\npresent is [flow] end\n";

#[test]
fn the_shipped_specs_are_formatted() {
    let specs = ["specs", "src/starter", "bench/specs", "examples"].map(root).map(specs_under).concat();
    assert!(specs.len() > 30);
    roke().args(["fmt", "--check"]).args(specs).finish().ok();
}

#[test]
fn check_names_the_files_that_would_change() {
    let folder = Folder::with(&[("a.rk", UNTIDY), ("b.rk", TIDY)]);
    assert_eq!(folder.roke("fmt --check a.rk b.rk").fails(&[]).out, "a.rk:2: not formatted\n");
    assert_eq!(folder.read("a.rk"), UNTIDY);
    folder.roke("fmt a.rk b.rk").ok();
    assert_eq!(folder.read("a.rk"), TIDY);
    assert_eq!(folder.roke("fmt --check a.rk b.rk").ok().out, "");
}

#[test]
fn a_bad_file_is_left_alone_and_the_others_are_formatted() {
    let broken = "flowgraph is\n [flow  with [] end";
    let folder = Folder::with(&[("broken.rk", broken), ("last.rk", UNTIDY), ("sub/x", "")]);
    let ran = folder.roke("fmt broken.rk missing.rk sub last.rk");
    ran.fails(&["broken.rk:2:9", "cannot read missing.rk", "cannot read sub"]);
    assert_eq!(folder.read("broken.rk"), broken);
    assert_eq!(folder.read("last.rk"), TIDY);
    assert_eq!(entries(folder.path("")).len(), 3);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept_and_a_tidy_file_is_not_written() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    let folder = Folder::with(&[("a.rk", UNTIDY), ("locked.rk", UNTIDY)]);
    let allow =
        |name, mode| std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(mode)).unwrap();
    let about = || folder.path("a.rk").metadata().unwrap();
    symlink("a.rk", folder.path("link.rk")).unwrap();
    allow("a.rk", 0o640);
    allow("locked.rk", 0o444);

    folder.roke("fmt link.rk locked.rk").fails(&["locked.rk: it is read-only"]);
    assert_eq!([folder.read("a.rk"), folder.read("locked.rk")], [TIDY, UNTIDY]);
    assert!(folder.path("link.rk").is_symlink());
    assert_eq!(about().mode() & 0o777, 0o640);

    let inode = about().ino();
    folder.roke("fmt a.rk").ok();
    assert_eq!(about().ino(), inode);
}
