//! Drawn rules beside equivalent foma cascades, and how their time grows: `cargo bench --bench rules`.
//!
//! Whole processes are timed. flookup loads a machine that foma has compiled,
//! while `tierline` reads the analysis and builds its machines as it goes.

mod peer;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use fastrand::Rng;
use peer::{FLOOKUP, FOMA, Outcome, Run, TIERLINE, compare, heading, same_outputs};

const WORDS: usize = 200_000;
const TEN_RULES: &str = include_str!("grammars/ten.tier");

/// Each grammar as drawn rules and as a cascade.
const GRAMMARS: [(&str, &str, &str); 2] = [
    (
        "Kerewe",
        include_str!("../static/gallery/kerewe.tier"),
        include_str!("grammars/kerewe.foma"),
    ),
    ("Ten rules", TEN_RULES, include_str!("grammars/ten.foma")),
];

/// Picks one of some options, which spaces separate.
fn pick(random: &mut Rng, options: &'static str) -> &'static str {
    let options: Vec<_> = options.split(' ').collect();
    random.choice(options).unwrap_or_default()
}

const CONSONANTS: &str = "b d g k l m n s t y";
const VOWELS: &str = "a i u a i u á í ú";

/// A verb shaped like Kerewe's: a prefix, up to two objects, a root, up to two extensions, a vowel.
fn verb(random: &mut Rng) -> String {
    let [objects, syllables, extensions] = [0..=2, 1..=2, 0..=2].map(|range| random.usize(range));
    let mut pick = |options| pick(random, options).to_owned();
    let mut morphemes = vec![pick("ku mu ba")];
    morphemes.extend((0..objects).map(|_| pick("tú kí mu bá")));
    let root: String = (0..syllables)
        .map(|_| pick(CONSONANTS) + &pick(VOWELS))
        .collect();
    morphemes.push(root + &pick(CONSONANTS));
    morphemes.extend((0..extensions).map(|_| pick("il an ik ís")));
    morphemes.push(pick("a a i á"));
    morphemes.join("-")
}

/// Three to ten random syllables, with random boundaries. Shapes seldom recur, so memos are of no use.
fn shapeless(random: &mut Rng) -> String {
    const ONSETS: &str = " b d g k l m n s t y mb nd";
    let syllables = random.usize(3..=10);
    let syllable = |_| [ONSETS, VOWELS, "   -"].map(|options| pick(random, options));
    let word: String = (0..syllables).flat_map(syllable).collect();
    word.trim_end_matches('-').to_owned()
}

fn distinct(word: fn(&mut Rng) -> String) -> Vec<String> {
    let (mut random, mut seen) = (Rng::with_seed(1), BTreeSet::new());
    let words = std::iter::repeat_with(|| word(&mut random));
    words
        .filter(|word| seen.insert(word.clone()))
        .take(WORDS)
        .collect()
}

fn apply<'a>(arguments: &'a [&'a str], input: &'a str) -> Run<'a> {
    Run {
        program: TIERLINE,
        arguments,
        input,
        output: "ours",
    }
}

const ONE_THREAD: &[&str] = &["apply", "rules.tier", "-", "--jobs", "1"];

fn beside_flookup(folder: &Path, kind: &str, words: &[String]) -> Outcome<()> {
    fs::write(folder.join("words"), words.join("\n") + "\n")?;
    heading("tierline", "flookup");
    for (name, drawn, cascade) in GRAMMARS {
        fs::write(folder.join("rules.tier"), drawn)?;
        fs::write(folder.join("rules.foma"), cascade)?;
        FOMA.time(folder)?;
        for (threads, arguments) in [("one thread", ONE_THREAD), ("all cores", &ONE_THREAD[..3])] {
            compare(
                &format!("{name}, {WORDS} {kind}, {threads}"),
                &apply(arguments, "words"),
                &FLOOKUP,
                folder,
            )?;
            same_outputs(folder, WORDS)?;
        }
    }
    println!("The outputs are the same.\n");
    Ok(())
}

fn growth(folder: &Path, verbs: &[String]) -> Outcome<()> {
    heading("ten times", "once");
    fs::write(folder.join("rules.tier"), TEN_RULES)?;
    fs::write(folder.join("tenth"), verbs[..WORDS / 10].join("\n"))?;
    compare(
        "Words: 200000, 20000",
        &apply(ONE_THREAD, "words"),
        &apply(ONE_THREAD, "tenth"),
        folder,
    )?;

    // A last rule gives the later copies work to do again.
    let steps = TEN_RULES
        .find("\nrule ")
        .map_or("", |start| &TEN_RULES[start..]);
    let again = "\nrule Again\n  tones L>0\n";
    fs::write(folder.join("rules.tier"), format!("{TEN_RULES}{again}"))?;
    fs::write(
        folder.join("many.tier"),
        format!("{TEN_RULES}{again}{}", format!("{steps}{again}").repeat(9)),
    )?;
    let many = ["apply", "many.tier", "-", "--jobs", "1"];
    compare(
        "Rules: 110, 11",
        &apply(&many, "tenth"),
        &apply(ONE_THREAD, "tenth"),
        folder,
    )?;

    for (file, length) in [("long", 20_000), ("short", 2_000)] {
        let utterances: Vec<_> = verbs
            .chunks(length)
            .take(5)
            .map(|words| words.join(" "))
            .collect();
        fs::write(folder.join(file), utterances.join("\n"))?;
    }
    compare(
        "Words an utterance: 20000, 2000",
        &apply(ONE_THREAD, "long"),
        &apply(ONE_THREAD, "short"),
        folder,
    )?;
    long_spans(folder)
}

/// One word, and one utterance, over all of which a tone spreads.
fn long_spans(folder: &Path) -> Outcome<()> {
    let spread =
        "rule R\n tones H\n segments V (V)\n line H-V1\n link H-V2\n apply repeat across-words";
    for (title, rules, piece) in [
        ("Syllables a word: 50000, 5000", TEN_RULES, "bála"),
        ("Words under one tone: 25000, 2500", spread, " bala"),
    ] {
        fs::write(folder.join("rules.tier"), rules)?;
        for (file, length) in [("long", 25_000), ("short", 2_500)] {
            fs::write(folder.join(file), format!("bá{}\n", piece.repeat(length)))?;
        }
        compare(
            title,
            &apply(ONE_THREAD, "long"),
            &apply(ONE_THREAD, "short"),
            folder,
        )?;
    }
    Ok(())
}

fn main() -> Outcome<()> {
    let (folder, verbs) = (tempfile::tempdir()?, distinct(verb));
    beside_flookup(folder.path(), "shapeless", &distinct(shapeless))?;
    beside_flookup(folder.path(), "verbs", &verbs)?;
    growth(folder.path(), &verbs)
}
