//! `--each`: a folder of fact folders.

use crate::support::*;

fn functions() -> Folder {
    let folder = Folder::with(&[("in/notes.txt", ""), ("in/.git/config", "")]);
    for function in ["main", "{impl#0}-new", "parse"] {
        folder.write(&format!("in/{function}/flow.facts"), "a\tb\n");
        folder.write(&format!("in/{function}/gen.facts"), format!("b\t{function}\n"));
    }
    folder
}

fn run(folder: &Folder, arguments: &str) -> Ran {
    let arguments = format!("--missing-as-empty {arguments}");
    kept().command("live_variables").current_dir(folder.path("")).args(arguments.split(' ')).finish()
}

#[test]
fn each_folder_gets_its_own_results() {
    let folder = functions();
    folder.write("spec.rk", read(root("specs/live_variables/live_variables.rk")));
    let one = run(&folder, "-F in/main -D single --stats").ok().stat("evaluations");
    assert_eq!(run(&folder, "-F in --each -D serial --stats").ok().stat("evaluations"), 3.0 * one);
    folder.roke("run spec.rk -F in --each -D interpreted -j 2 --interpret --missing-as-empty").ok();
    // The second run finds the first one's results among the facts.
    for _ in 0..2 {
        assert_eq!(run(&folder, "-F in --each -D in/results -j 8").ok().err, "");
    }
    for results in ["serial", "interpreted", "in/results"] {
        assert_eq!(entries(folder.path(results)).len(), 3);
        for function in ["main", "{impl#0}-new", "parse"] {
            assert_eq!(
                folder.read(&format!("{results}/{function}/live_out.tsv")),
                format!("a\t{function}\n")
            );
        }
    }
}

#[test]
fn a_bad_folder_is_reported_and_stops_no_other() {
    let folder = functions();
    folder.write("in/main/flow.facts", "a\tb\nb\n");
    run(&folder, "-F in --each -D out -j 2").fails(&["in/main/flow.facts:2", "1 of 3 folders failed"]);
    assert_eq!(entries(folder.path("out")), [folder.path("out/parse"), folder.path("out/{impl#0}-new")]);
    run(&folder, "-F in --each -D out --max-evaluations 1").fails(&["error: in/parse: ", "3 of 3"]);
    assert_eq!(folder.read("out/parse/live_out.tsv"), "a\tparse\n");
}

#[test]
fn each_needs_folders_to_read_and_to_write() {
    let folder = functions();
    run(&folder, "-F in/main --each -D out").fails(&["holds no folder", "leave out `--each`"]);
    run(&folder, "-F in/notes.txt --each -D out").fails(&["a folder of fact folders"]);
    assert_eq!(run(&folder, "-F in --each").code, Some(2));
    assert_eq!(run(&folder, "-F in --each -D out --trace").code, Some(2));
}

/// `script` gives the solver a terminal, and a pipe holds the last folder up until progress is shown.
#[cfg(target_os = "linux")]
#[test]
fn progress_counts_the_folders() {
    let folder = functions();
    let session = "mkdir in/~last; mkfifo in/~last/flow.facts; : >seen
        (for _ in $(seq 600); do grep -q '3 of 4' seen && break; sleep 0.1; done; echo a) >in/~last/flow.facts &
        TERM=xterm script -qfec \"'$0' -F in --each -D out --missing-as-empty\" seen";
    let shown = kept().in_shell("live_variables", session).current_dir(folder.path("")).finish().out;
    assert!(
        shown.contains("solving: 3 of 4 folders, ") && shown.contains("\r\x1b[Kerror: in/~last"),
        "{shown:?}"
    );
}
