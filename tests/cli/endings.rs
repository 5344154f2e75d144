//! Wrong calls, missing files, closed pipes, full disks and limits.

use std::io::Write;

use tierline::text::MAX_TEXT_BYTES;

use crate::{Folder, Ran};

#[test]
fn a_wrong_call_has_status_2() {
    let folder = Folder::new();
    folder.run(&[]).saying(2, &["Usage"]);
    folder.run(&["aply"]).saying(2, &["apply"]);
    folder
        .run(&["apply", "spread.tier", "--jobs", "0"])
        .saying(2, &["--jobs"]);
    folder
        .run(&["encode", "--code", "morse", "ba"])
        .saying(2, &["visual"]);
}

#[test]
fn every_command_has_help_with_an_example() {
    let folder = Folder::new();
    let help = folder.run(&["--help"]).quietly();
    let list = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let entries = list
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with("   "));
    let commands: Vec<&str> = entries
        .filter_map(|line| line.split_whitespace().next())
        .collect();
    assert!(commands.contains(&"apply"));
    let completions = folder.run(&["completions", "bash"]).quietly();
    for command in commands.into_iter().filter(|command| *command != "help") {
        assert!(
            folder
                .run(&[command, "--help"])
                .quietly()
                .contains(&format!("  tierline {command} "))
        );
        assert!(completions.contains(command));
    }
}

#[test]
fn a_missing_file_is_named() {
    let folder = Folder::new();
    folder.run(&["apply", "spraed.tier"]).saying(
        2,
        &[
            "spraed.tier: error: there is no such file",
            "`spread.tier`?",
        ],
    );
    folder
        .run(&["apply", "tier1.tier"])
        .saying(2, &["no such file"]);
    folder
        .run(&["apply", "spread.tier", "words.tsv"])
        .saying(2, &["words.tsv: error"]);
    folder
        .run(&["apply", "spread.tier", "."])
        .saying(2, &["folder"]);
}

#[test]
fn a_closed_pipe_ends_an_endless_list_in_silence() {
    for jobs in ["1", "3"] {
        let folder = Folder::new();
        let mut child = folder.applying_to_a_pipe(jobs);
        drop(child.stdout.take());
        let mut stdin = child.stdin.take().unwrap();
        while stdin.write_all("bába\n".repeat(100).as_bytes()).is_ok() {}
        Ran::of(child).quietly();
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    let calls: [&[&str]; 6] = [
        &["apply", "spread.tier"],
        &["check", "spread.tier"],
        &["derive", "spread.tier", "ba"],
        &["examples"],
        &["completions", "zsh"],
        &["--help"],
    ];
    for arguments in calls {
        let full = std::fs::File::options()
            .write(true)
            .open("/dev/full")
            .unwrap();
        let folder = Folder::new();
        let child = folder.command(arguments).stdout(full).spawn().unwrap();
        Ran::of(child).saying(2, &["the output cannot be written"]);
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let folder = Folder::new().with("big.tier", vec![b'\n'; MAX_TEXT_BYTES + 1]);
    folder
        .run(&["check", "big.tier"])
        .saying(2, &["larger than 8 MB"]);
    let list = format!("{}\nbába\n", "a".repeat(2 << 20));
    let out = folder
        .pipe(&list, &["apply", "spread.tier", "-"])
        .saying(1, &[":1: error: the row is longer"]);
    assert_eq!(out, "bába\tbábá\n");
}
