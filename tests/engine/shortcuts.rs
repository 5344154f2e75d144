//! Memos, windows and plain spellings change no result: the machines give the same on whole graphs.

use tierline::rule::{Domain, Mode, Shortcuts};
use tierline::{Analysis, Engine, Graph, NodeId};

use crate::generate::{Generator, ONE_TIER, SIDE_BY_SIDE, STACKED};
use crate::seeds;

/// What may stand before the random rules: steps that make long spans, and constraints that block.
const OPENINGS: [&str; 8] = [
    "",
    "",
    "associate left-to-right spread",
    "rule Spread\n tones H\n segments V (V)\n line H-V1\n link H-V2\n apply repeat across-words",
    "rule Thin\n tones L>0\nrule Spread\n tones H\n segments (V) V\n line H-V2\n link H-V1\n apply repeat",
    "constraint OCP\n tones H H\n apply block",
    "constraint Contour\n tones T T\n segments V\n line T1-V T2-V\n apply block",
    "constraint Lone\n tones (L)\n segments V -\n line L-V\n apply block",
];

/// The outputs of a word with the identity of every node; none if it is refused.
fn outputs(engine: &mut Engine, word: &str) -> Option<Vec<(Graph, Vec<NodeId>)>> {
    let with_ids = |graph: Graph| {
        let upper = graph.tiers().flat_map(|(_, tier)| tier.nodes());
        let mut ids: Vec<_> = graph
            .segments()
            .iter()
            .chain(upper)
            .map(|it| it.id())
            .collect();
        // A blocked site uses up identities, and how often one is tried is no part of the result.
        let mut sorted = ids.clone();
        sorted.sort_unstable();
        let rank = |id: &NodeId| NodeId(sorted.partition_point(|other| other < id) as u32);
        ids = ids.iter().map(rank).collect();
        (graph, ids)
    };
    let outputs = engine.apply(word).ok()?.into_iter();
    Some(outputs.map(|output| with_ids(output.graph)).collect())
}

/// Runs random analyses with and without shortcuts, and says how many words they changed.
fn compare(
    count: u64,
    shortcuts: impl Fn(u64) -> Shortcuts,
    words: impl Fn(&mut Generator) -> Vec<Graph>,
) -> usize {
    let (mut changed, mut differences) = (0, Vec::new());
    for seed in seeds(count) {
        let declarations = [ONE_TIER, ONE_TIER, SIDE_BY_SIDE, STACKED][seed as usize % 4];
        let mut generator = Generator::new(seed, declarations);
        let mut rule = generator.rule();
        rule.apply.optional = false;
        if generator.chance(20) {
            (rule.apply.mode, rule.apply.domain) = (Mode::Repeat, Domain::Utterance);
        }
        let mut document = generator.document([rule]);
        let (opening, problems) = tierline::text::read(generator.pick(&OPENINGS));
        assert_eq!(problems, []);
        document.steps.splice(..0, opening.steps);
        let Ok(analysis) = Analysis::new(document) else {
            continue;
        };
        let [mut quick, mut plain] = [shortcuts(seed), Shortcuts::None].map(|shortcuts| {
            let mut engine = Engine::new(&analysis);
            engine.set_shortcuts(shortcuts);
            engine
        });
        for word in words(&mut generator) {
            let spelled = analysis.inventory().spell(&word);
            let Some(expected) = outputs(&mut plain, &spelled) else {
                break;
            };
            changed += usize::from(expected[0].0 != word);
            let found = outputs(&mut quick, &spelled);
            if found.as_ref() != Some(&expected) {
                let spell = |outputs: &[(Graph, _)]| analysis.inventory().spell(&outputs[0].0);
                differences.push(format!(
                    "seed {seed}: {spelled}\n gives {:?}\n  not  {:?}\n{}",
                    found.as_deref().map(spell).unwrap_or_default(),
                    spell(&expected),
                    tierline::text::write(analysis.document()),
                ));
                break;
            }
        }
    }
    differences.sort_by_key(String::len);
    let shortest = differences[..differences.len().min(6)].join("\n");
    assert!(
        differences.is_empty(),
        "{} differ:\n{shortest}",
        differences.len()
    );
    changed
}

#[test]
fn a_remembered_shape_gives_what_the_machines_would() {
    let words = |generator: &mut Generator| (0..150).map(|_| generator.word(3, 15, 8)).collect();
    let changed = compare(250, |_| Shortcuts::Usual, words);
    assert!(changed > 1200, "only {changed} words changed");
}

#[test]
fn seams_change_nothing() {
    let words = |generator: &mut Generator| {
        let sizes = [(6, 15), (12, 0), (12, 15), (30, 4), (30, 20)].into_iter();
        sizes
            .map(|(length, boundaries)| generator.word(length, boundaries, 8))
            .collect()
    };
    let changed = compare(
        500,
        |seed| Shortcuts::Seams(1 + seed as usize / 4 % 3),
        words,
    );
    assert!(changed > 400, "only {changed} words changed");
}

#[test]
fn plain_words_are_read_and_spelled_as_any_others() {
    const SETTINGS: [&str; 9] = [
        "",
        "set twins apart",
        "set units moras\nset unmarked L",
        "set units syllables\nset downstep everywhere",
        "class N = ny m̩\nclass TBU = V m̩\ntier tones = H M L on TBU\nset downstep none",
        "tier back = B F on V\nspell u = I B\nspell i = I F",
        "tier tones = H L on V\nspell u = a H",
        "tier root on C",
        SIDE_BY_SIDE,
    ];
    const LETTERS: &str =
        "a a á á à à â ǎ ā a\u{301} ã\u{301} a᷈ i u ú t k n y m̩ ḿ̩ ń ː : - - = ꜜ ᴴ а ʷ ͡ ::A |H 字";
    let letters: Vec<_> = LETTERS.split(' ').collect();
    for (settings, seed) in SETTINGS.into_iter().zip(0..) {
        let loosen = "rule Loosen\n tones L\n segments V -\n delink L-V";
        let text = format!("{settings}\n{loosen}");
        let analysis = Analysis::from_text(&text).unwrap_or_else(|_| crate::analysis(settings));
        let [mut quick, mut plain] = [(); 2].map(|()| Engine::new(&analysis));
        plain.set_shortcuts(Shortcuts::None);
        let mut generator = Generator::new(seed, settings);
        for _ in seeds(1500) {
            let length = generator.rng.usize(..7);
            let word: String = (0..length).map(|_| generator.pick(&letters)).collect();
            let expected = plain.apply(&word).map(|mut all| all.remove(0).surface);
            let mut surface = String::new();
            let ran = quick.each_surface(&word, |it| surface.push_str(it));
            assert_eq!(ran.map(|()| surface), expected, "{word} with {settings}");
            assert_eq!(quick.take_warnings(), plain.take_warnings(), "{word}");
            assert_eq!(
                outputs(&mut quick, &word),
                outputs(&mut plain, &word),
                "{word} with {settings}"
            );
        }
    }
}
