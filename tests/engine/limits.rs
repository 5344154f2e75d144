//! Rules that would not end are refused by name, and long utterances are not.

use crate::engine;

fn refusal(rule: &str, word: &str) -> String {
    let mut engine = engine(&format!("rule Runaway\n{rule}"));
    let error = engine.apply(word).unwrap_err();
    assert!(
        error.message.contains("`Runaway`") && error.hint.is_some(),
        "{error}"
    );
    assert_eq!(
        engine.apply("k").unwrap()[0].surface,
        "k",
        "the engine goes on"
    );
    error.message
}

#[test]
fn a_cycle_is_an_error() {
    let swap = "  tones T@a>@b T@b>@a\n  apply repeat";
    assert!(refusal(swap, "tátà").contains("never stops changing `tátà`"));
    assert!(refusal(swap, "ta tátà ta").contains("never stops changing"));
}

#[test]
fn endless_growth_is_an_error() {
    assert!(refusal("  segments V 0>a\n  apply repeat", "ta").contains("lengthening"));
    assert!(refusal("  tones H 0>L\n  apply repeat optional", "tá").contains("`tá`"));
}

#[test]
fn too_many_outputs_are_an_error() {
    assert!(refusal("  segments a>e\n  apply optional", &"a".repeat(14)).contains("outputs"));
}

#[test]
fn a_word_past_the_limit_is_refused() {
    let error = engine("")
        .apply(&"a".repeat(tierline::graph::MAX_WORD_BYTES + 1))
        .unwrap_err();
    assert!(error.message.contains("longer than"), "{error}");
}

#[test]
fn a_long_utterance_is_run_word_by_word() {
    let mut engine = engine(tierline::gallery::named("kerewe").unwrap().text);
    let outputs = engine.apply(&"ku-kí-tú-bál-il-a ".repeat(3000)).unwrap();
    assert_eq!(outputs[0].surface, "kukítúbalila ".repeat(3000).trim_end());
}

#[test]
fn ever_new_labels_do_not_change_results() {
    let mut engine = engine("rule R\n  segments C>0 #");
    for letter in ('\u{4E00}'..'\u{9FFF}')
        .chain('\u{20000}'..'\u{2C000}')
        .collect::<Vec<_>>()
        .chunks(500)
    {
        let word: String = letter.iter().collect();
        assert_eq!(
            engine.apply(&word).unwrap()[0].surface.chars().count(),
            letter.len() - 1
        );
    }
}

#[test]
fn a_flood_of_declarations_is_one_error() {
    for (statement, limit) in [
        ("tier tN on V", "24 tiers"),
        ("class KN = a", "500 classes"),
        ("spell aN = a H", "2000 `spell` lines"),
    ] {
        let line = |number: usize| statement.replace('N', &number.to_string()) + "\n";
        let text: String = (0..20_000).map(line).collect();
        let errors = tierline::Analysis::from_text(&text).unwrap_err();
        let messages: Vec<_> = errors.into_iter().map(|error| error.message).collect();
        assert_eq!(messages, [format!("an analysis may have at most {limit}")]);
    }
}

// In the next two, quadratic work would meet the limit on steps.

#[test]
fn a_long_word_is_run_stretch_by_stretch() {
    let mut kerewe = engine(tierline::gallery::named("kerewe").unwrap().text);
    let outputs = kerewe.apply(&"bábalila".repeat(5000)).unwrap();
    assert_eq!(outputs[0].surface, "bábálila".repeat(5000));
    let mut mende = engine("associate left-to-right spread dump");
    let outputs = mende.apply(&format!("{}|LH", "ba".repeat(12_000))).unwrap();
    assert_eq!(outputs[0].surface, format!("bà{}", "bá".repeat(11_999)));
}

#[test]
fn a_tone_spreads_over_a_long_utterance_either_way() {
    let plain = "bala ".repeat(5000);
    for (rows, utterance) in [
        ("V (V)\n line H-V1\n link H-V2", format!("bá {plain}ba")),
        ("(V) V\n line H-V2\n link H-V1", format!("ba {plain}bá")),
    ] {
        let rule = format!("rule R\n tones H\n segments {rows}\n apply repeat across-words");
        let outputs = engine(&rule).apply(&utterance).unwrap();
        assert_eq!(outputs[0].surface, utterance.replace('a', "á"));
    }
}

#[test]
fn the_outputs_that_are_listed_for_a_long_word_fit_in_memory() {
    let (cascade, _) = tierline::rewrite::compile("regex a (->) b;", None).unwrap();
    let word = "a".repeat(50_000);
    let outputs = cascade
        .outputs(&word, tierline::fst::Side::Upper, 10_000)
        .unwrap();
    assert!(outputs.cut && (1..1000).contains(&outputs.items.len()));
}
