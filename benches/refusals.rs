//! How soon input past each limit is refused, in a gigabyte of memory: `cargo bench --bench refusals`.

use std::error::Error;
use std::fs;
use std::io::{Cursor, Write};
use std::process::Command;
use std::time::Instant;

use tierline::text::link;
use zip::write::{SimpleFileOptions, ZipWriter};

/// A name, the command's arguments, and the files that they name.
type Case = (&'static str, &'static str, Vec<(&'static str, Vec<u8>)>);

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

/// A case that runs one word through an analysis in a file of this name.
fn applying(name: &'static str, file: &'static str, analysis: &str, word: &str) -> Case {
    let files = vec![(file, analysis.into()), ("words.txt", word.into())];
    let arguments = match file {
        "a.foma" => "apply a.foma words.txt",
        "a.twolc" => "apply a.twolc words.txt",
        _ => "apply a.tier words.txt",
    };
    (name, arguments, files)
}

fn workbook_bomb() -> Result<Vec<u8>, Box<dyn Error>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("xl/workbook.xml", SimpleFileOptions::default())?;
    zip.write_all(&vec![b' '; 200 << 20])?;
    Ok(zip.finish()?.into_inner())
}

fn files() -> Result<Vec<Case>, Box<dyn Error>> {
    let bomb = link::url(
        "https://example.org/",
        &link::encode(&" ".repeat(200 << 20)),
    );
    let table = |name, file, bytes| (name, "apply kerewe table", vec![(file, bytes)]);
    Ok(vec![
        applying(
            "size of a file",
            "a.tier",
            &"word ba\n".repeat(20 << 20),
            "ba",
        ),
        applying(
            "errors in a file",
            "a.tier",
            &"frob\n".repeat(1 << 20),
            "ba",
        ),
        (
            "unpacked size of a link",
            "show a.link",
            vec![("a.link", bomb.into())],
        ),
        table("length of a row", "table", "ba".repeat(100 << 20).into()),
        table("unpacked size of a workbook", "table", workbook_bomb()?),
        applying("length of a word", "a.tier", "", &"ba".repeat(300_000)),
        (
            "length of a form to parse",
            "parse kerewe table",
            vec![("table", "ba".repeat(5000).into())],
        ),
    ])
}

fn drawn_rules() -> Vec<Case> {
    let case = |name, analysis: &str, word: &str| applying(name, "a.tier", analysis, word);
    let rule = |name, rows: &str, word: &str| case(name, &format!("rule R\n{rows}"), word);
    let members = lines(100_000, |n| format!(" m{n}"));
    let variables = lines(12, |n| format!(" X@v{n} X*"));
    let distinct: String = ('\u{4E00}'..).take(400).collect();
    let large = "tier tones = H L M A B D E F G I J K on V\nrule R\n tones T T T>H T T\n segments V V C V V V\n line T1-V1 T5-V5\n link T3-V3\n delink T2-V2";
    vec![
        case("steps", &"rule R\n tones H>L\n".repeat(100_000), "ba"),
        case(
            "tiers",
            &lines(100_000, |n| format!("tier t{n} on V\n")),
            "ba",
        ),
        case(
            "classes",
            &lines(100_000, |n| format!("class K{n} = a\n")),
            "ba",
        ),
        case(
            "letters",
            &lines(100_000, |n| format!("spell a{n} = a H\n")),
            "ba",
        ),
        case("members of a class", &format!("class N ={members}"), "ba"),
        rule(
            "items of a rule",
            &format!(" segments a>e{}", " V".repeat(1 << 20)),
            "ba",
        ),
        rule(
            "states of a drawn rule",
            &format!(" segments{variables} X@v0 X@v1 X@v2 X@v3>a"),
            &distinct,
        ),
        rule(
            "sites of a rule",
            " tones H>L\n segments V X* V X* V",
            &"bá".repeat(100_000),
        ),
        case(
            "work on a word",
            "associate left-to-right",
            &format!("{}|{}", "ba".repeat(50_000), "HL".repeat(25_000)),
        ),
        rule(
            "endless growth",
            " segments V 0>a\n apply repeat",
            &"ba".repeat(200_000),
        ),
        rule(
            "endless cycle",
            " tones T@a>@b T@b>@a\n apply repeat across-words",
            &"bábà ".repeat(50_000),
        ),
        rule(
            "outputs of a word",
            " segments a>e\n apply optional",
            &"ba".repeat(40),
        ),
        rule(
            "drawn outputs of a long word",
            " segments a>e\n apply optional",
            &"ba".repeat(100_000),
        ),
        (
            "size of an export",
            "export a.tier --rule R",
            vec![("a.tier", large.into())],
        ),
    ]
}

fn scripts() -> Vec<Case> {
    let foma = |name, script: &str, word: &str| applying(name, "a.foma", script, word);
    let twolc = |name, rule: &str| {
        applying(
            name,
            "a.twolc",
            &format!("Alphabet a b a:b ;\nRules\n\"R\" {rule}"),
            "ab",
        )
    };
    let nested = format!("{}a{}", "[".repeat(100_000), "]".repeat(100_000));
    let symbols = lines(30_000, |n| format!(" | s{n}"));
    let cases = lines(20, |n| format!(" V{n} in (a b)"));
    vec![
        foma("size of a script", &"define A a ;\n".repeat(300_000), "ab"),
        foma(
            "rules of a cascade",
            &format!("define R a -> b;\nregex R{};", " .o. R".repeat(10_000)),
            "ab",
        ),
        foma(
            "outputs of a long word",
            "regex a (->) b;",
            &"a".repeat(400_000),
        ),
        foma("nesting in xfst", &format!("regex {nested};"), "ab"),
        foma("states of a machine", "regex [a|b]* a [a|b]^40;", "ab"),
        foma("length of a machine", "regex [[a^1000]^1000]^1000;", "ab"),
        foma(
            "transitions of a machine",
            &format!("regex [a{}]^30000;", lines(900, |n| format!(" | s{n}"))),
            "ab",
        ),
        foma("symbols of a machine", &format!("regex a{symbols};"), "ab"),
        foma(
            "outputs of a script",
            "regex a (->) b;",
            &"a".repeat(10_000),
        ),
        twolc("nesting in twolc", &format!("a:b <=> _ {nested} ;")),
        twolc(
            "states of a two-level rule",
            &format!("a:b <=> a{} _ ;", " ?".repeat(40)),
        ),
        twolc(
            "cases of a two-level rule",
            &format!("a:b <=> _ V0 ; where{cases} ;"),
        ),
    ]
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let mut unrefused = Vec::new();
    for (name, arguments, files) in [files()?, drawn_rules(), scripts()].into_iter().flatten() {
        for (file, bytes) in files {
            fs::write(folder.path().join(file), bytes)?;
        }
        let script = format!("ulimit -v 1048576 && ulimit -t 10 && exec \"$0\" {arguments}");
        let start = Instant::now();
        let output = Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_tierline")])
            .current_dir(&folder)
            .output()?;
        let seconds = start.elapsed().as_secs_f64();
        let messages = String::from_utf8_lossy(&output.stderr);
        let error = messages.lines().find_map(|line| line.split_once("error: "));
        let cause = error.map_or(&*messages, |(_, cause)| cause);
        println!("{seconds:5.2} s  {name:<28} {cause:.100}");
        if error.is_none() || !matches!(output.status.code(), Some(1 | 2)) {
            unrefused.push(name);
        }
    }
    match unrefused.is_empty() {
        true => Ok(()),
        false => Err(format!("not refused cleanly: {}", unrefused.join(", ")).into()),
    }
}
