//! `apply`, `parse` and `check`.

use std::io::{BufRead, BufReader, Write};

use crate::Folder;

#[test]
fn apply_runs_the_analysis_s_own_words() {
    let out = Folder::new().run(&["apply", "spread.tier"]).quietly();
    assert_eq!(out, "bába\tbábá\ntá-tá-ta\ttátáta\n");
}

#[test]
fn json_is_as_the_manual_prints_it() {
    let arguments = ["apply", "spread.tier", "-", "--format", "json"];
    let expected = r##"{"input":"bába","outputs":[{"form":"bábá","tiers":{"tones":["H"],"segments":["b","a","b","a"]},"lines":{"tones":[[0,1],[0,3]]}}]}
{"input":"a-|H a","outputs":[{"form":"a a","tiers":{"tones":["H"],"segments":["a","-","#","a"]},"lines":{"tones":[]}}]}
"##;
    assert_eq!(
        Folder::new().pipe("bába\na-|H a\n", &arguments).quietly(),
        expected
    );
}

#[test]
fn json_of_a_plain_file_has_only_forms_and_escapes_them() {
    let arguments = ["apply", "kanpat.foma", "-", "--format", "json"];
    let out = Folder::new().pipe("N\"\\\n", &arguments).quietly();
    assert_eq!(
        out.trim_end(),
        r#"{"input":"N\"\\","outputs":[{"form":"n\"\\"}]}"#
    );
}

#[test]
fn each_output_has_one_line_and_none_is_marked() {
    let folder = Folder::new()
        .with("some.foma", "regex a:b | a:c ;")
        .with("silent.tier", "rule R\n tones (L>0)\n apply optional");
    assert_eq!(
        folder
            .pipe("a\nx\n", &["apply", "some.foma", "-"])
            .quietly(),
        "a\tb\na\tc\nx\t+?\n"
    );
    assert_eq!(
        folder
            .pipe("ta|L\n", &["apply", "silent.tier", "-"])
            .quietly(),
        "ta|L\tta\n"
    );
}

#[test]
fn a_bad_word_is_reported_and_the_others_run() {
    let folder = Folder::new().with("list.txt", "bába\n\nb[a\ntáta\n");
    let pieces = ["list.txt:3: error: `b[a`, character 2", "hint:"];
    let out = folder
        .run(&["apply", "spread.tier", "list.txt"])
        .saying(1, &pieces);
    assert_eq!(out, "bába\tbábá\nb[a\t+?\ntáta\ttátá\n");
    let out = folder
        .run(&["apply", "spread.tier", "list.txt", "--format", "json"])
        .saying(1, &pieces);
    assert!(out.contains(r#"{"input":"b[a","outputs":[],"error":"this bracket is not closed"}"#));
}

#[test]
fn any_number_of_threads_keeps_the_order() {
    let word = |n: usize| {
        format!("{n:o}")
            .replace(|c: char| c > '3', "t")
            .replace('0', "á")
            .replace('1', "a")
            .replace('2', "à")
            .replace('3', "k")
    };
    let list: String = (0..20_000).map(|n| word(n) + "\n").collect();
    let run = |jobs| {
        Folder::new()
            .pipe(&list, &["apply", "spread.tier", "-", "--jobs", jobs])
            .quietly()
    };
    let alone = run("1");
    assert!(
        alone
            .lines()
            .map(|line| line.split('\t').next().unwrap())
            .eq(list.lines())
    );
    assert_eq!(run("5"), alone);
}

#[test]
fn a_word_on_a_pipe_is_answered_before_the_next_comes() {
    for jobs in ["1", "3"] {
        let folder = Folder::new();
        let mut child = folder.applying_to_a_pipe(jobs);
        let mut stdin = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (word, surface) in [("a", "a"), ("bába", "bábá")].repeat(20) {
            stdin.write_all(format!("{word}\n\n").as_bytes()).unwrap();
            assert_eq!(
                answers.next().unwrap().unwrap(),
                format!("{word}\t{surface}")
            );
        }
        drop(stdin);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_question_about_a_table_names_its_option() {
    let folder = Folder::new().with("t.csv", "Mot;Gloss;Surface\nba1ba;x;y\n");
    let pieces = ["no column `underlying`", "`--column`: Mot, Gloss, Surface"];
    folder
        .run(&["apply", "spread.tier", "t.csv"])
        .saying(2, &pieces);
    folder
        .run(&["apply", "spread.tier", "t.csv", "--column", "mot"])
        .saying(0, &["`--tones`"]);
    let ran = folder.run(&[
        "apply",
        "spread.tier",
        "t.csv",
        "--column",
        "mot",
        "--tones",
        "1-high",
    ]);
    assert_eq!(ran.quietly(), "bába\tbábá\n");
}

#[test]
fn warnings_about_words_do_not_flood_the_terminal() {
    let ran = Folder::new().pipe(&"b\u{430}\n".repeat(50), &["apply", "spread.tier", "-"]);
    assert_eq!(ran.err.matches("Cyrillic").count(), 20);
    ran.saying(0, &["30 more warnings"]);
}

#[test]
fn check_lists_the_misses_and_counts() {
    let folder = Folder::new();
    assert_eq!(
        folder.run(&["check", "spread.tier"]).quietly(),
        "2 of 2 correct\n"
    );
    let table = "underlying,surface\nbába,bába\ntáta,tátá\nta,ta / tá\nla,\n,x\n";
    let out = folder
        .pipe(table, &["check", "spread.tier", "-"])
        .saying(1, &["1 word has no expected", ":6: error"]);
    let lines: Vec<&str> = out.lines().collect();
    assert!(
        lines[0].starts_with("bába\tgives bábá\texpected bába\t") && lines[0].contains("second")
    );
    assert!(lines[1].starts_with("ta\tgives ta\texpected ta / tá\t"));
    assert_eq!(lines[2..], ["1 of 4 correct"]);
    folder
        .pipe("bába\n", &["check", "spread.tier", "-"])
        .saying(2, &["no column of expected forms"]);
}

#[test]
fn results_as_csv_read_back_as_a_table() {
    let folder = Folder::new();
    let csv = folder
        .pipe(
            "underlying\tgloss\n-bába\t=SUM(1)\n",
            &["check", "spread.tier", "-", "--format", "csv"],
        )
        .quietly();
    assert!(csv.contains("'-bába,bábá,,,'=SUM(1),,http"), "{csv}");
    assert_eq!(
        folder.pipe(&csv, &["check", "spread.tier", "-"]).quietly(),
        "1 of 1 correct\n"
    );
}

#[test]
fn every_parse_runs_forward_to_its_surface_form() {
    let folder = Folder::new();
    let arguments = ["parse", "spread.tier", "-", "--limit", "12"];
    let out = folder.pipe("bábá\n", &arguments).saying(0, &[]);
    assert!(out.contains("bábá\tbába\n"), "{out}");
    let parses = out.replace("bábá\t", "");
    let again = folder
        .pipe(&parses, &["apply", "spread.tier", "-"])
        .saying(0, &[]);
    assert_eq!(again.matches("\tbábá\n").count(), parses.lines().count());
}

#[test]
fn parse_takes_the_surface_column_or_the_expected_forms() {
    let folder = Folder::new().with(
        "lexicon.tier",
        format!("{}lexicon stem\n  bába \"father\"", crate::SPREAD),
    );
    assert_eq!(
        folder.run(&["parse", "lexicon.tier"]).quietly(),
        "bábá\tbába\ntátáta\t+?\n"
    );
    let json = folder
        .pipe(
            "underlying,surface\nx,bábá\n",
            &["parse", "lexicon.tier", "-", "--format", "json"],
        )
        .quietly();
    assert!(
        json.starts_with(r#"{"input":"bábá","outputs":[{"form":"bába","gloss":"father","tiers""#),
        "{json}"
    );
}

#[test]
fn endless_parses_are_cut_and_say_so() {
    let folder = Folder::new().with("loss.foma", "regex h -> 0 || .#. h* _ ;");
    let out = folder
        .pipe("a\n", &["parse", "loss.foma", "-", "--limit", "3"])
        .saying(0, &["cut"]);
    assert_eq!(out, "a\ta\na\tha\na\thha\n");
    let out = folder
        .pipe("a\n", &["parse", "loss.foma", "-", "--format", "json"])
        .saying(0, &["cut"]);
    assert!(out.ends_with("],\"cut\":true}\n"));
}
