//! The teacher's side: finding the links, and marking them.

use proptest::prelude::*;
use tierline::teaching::{Answer, Gradebook, Key, MAX_LINKS, Remark, Submission, find_links};

use crate::{KEY, answer, document, key};

fn link(name: &str) -> String {
    format!(
        "https://example.org/tierline/#{}",
        answer(name, &[0, 1]).fragment()
    )
}

/// For each link in a text, its line and the student's name or the error.
fn read(pasted: &str) -> Vec<String> {
    let links = find_links(pasted).unwrap().into_iter();
    links
        .map(|link| {
            format!(
                "{} {}",
                link.line,
                link.answer()
                    .map_or_else(|error| error.message, |answer| answer.name)
            )
        })
        .collect()
}

#[test]
fn withheld_words_count_in_the_teachers_marks() {
    let marks = key().mark(&answer("Ada", &[1, 0])).unwrap();
    assert_eq!(
        format!("{}, {}", marks.progress.shown, marks.progress.unseen),
        "2 of 3, 0 of 2"
    );
    let misses: Vec<_> = marks
        .misses
        .iter()
        .map(|miss| (miss.form.as_str(), miss.found.clone().unwrap().join("")))
        .collect();
    assert_eq!(misses[0], ("ku-tú-bál-il-a", "kutúbalila".into()));
    assert_eq!(misses[2], ("ku-kí-tú-gul-il-a", "kukítugulila".into()));
    assert_eq!(marks.remarks, []);
    assert!(
        key()
            .mark(&answer("Ada", &[0, 1]))
            .unwrap()
            .progress
            .all()
            .is_full()
    );
}

#[test]
fn changing_the_words_in_an_answer_earns_nothing() {
    let mut answer = answer("Ada", &[1]);
    answer.work.words.truncate(1);
    answer.exercise.handout.words.truncate(1);
    answer.exercise.sealed.clear();
    assert_eq!(
        key().mark(&answer).unwrap().progress.all().to_string(),
        "2 of 5"
    );
}

#[test]
fn what_the_score_hides_is_remarked_on() {
    let mut scripted = answer("Ada", &[0]);
    let addition = document("set unmarked L\nrewrite Patch\n  x -> y\n");
    scripted.work.steps.extend(addition.steps);
    scripted.work.spelling = addition.spelling;
    let remarks = [
        Remark::ChangedStep("Doubling".into()),
        Remark::ChangedSettings,
        Remark::AddedScript,
    ];
    assert_eq!(key().mark(&scripted).unwrap().remarks, remarks);

    let other_key = Key::new(document(&KEY.replace("ku-bal-a", "ku-gay-a"))).unwrap();
    assert_eq!(
        other_key.mark(&answer("Ada", &[1])).unwrap().remarks,
        [Remark::OtherExercise("Problem 1".into())]
    );
}

#[test]
fn a_step_with_an_error_is_left_out_as_it_was_on_the_students_page() {
    let mut answer = answer("Ada", &[0, 1]);
    answer
        .work
        .steps
        .extend(document("rule Odd\n  tones H>Q\n").steps);
    let marks = key().mark(&answer).unwrap();
    assert!(marks.progress.all().is_full());
    assert_eq!(marks.remarks, [Remark::Unfinished("Odd".into())]);

    answer.work.tiers = document("tier tones = H L on Nothing\n").tiers;
    assert!(key().mark(&answer).unwrap_err().message.contains("Nothing"));
}

#[test]
fn the_gradebook_counts_misses_and_keeps_names_from_running_in_a_spreadsheet() {
    let answers = [
        answer("=SUM(1)", &[0, 1]),
        answer("Bo", &[1, 0]),
        answer("Bo", &[0]),
    ];
    let pasted = answers.map(|answer| answer.fragment()).join("\n") + "\n#answer1.cut";
    let links = find_links(&pasted).unwrap().into_iter();
    let book = Gradebook(links.map(|link| Submission::new(link, &key())).collect());
    assert_eq!(book.hardest_words().last(), Some(&("ku-bál-il-a", 1)));
    assert_eq!(book.hardest_words()[0].1, 2);

    let csv = book.csv("https://example.org/");
    let rows: Vec<_> = csv
        .lines()
        .map(|row| row.split(",https://example.org/#answer1.").next().unwrap())
        .collect();
    assert_eq!(rows[1], "'=SUM(1),5,5,2,2,,Deletion; Doubling,,");
    assert!(
        rows[2].starts_with("Bo,2,5,0,2,ku-tú-bál-il-a; ")
            && rows[2].ends_with("Another answer has this name.,")
    );
    assert!(rows[4].starts_with("Line 4,,,,,,,\"the link was cut short"));
}

#[test]
fn an_answer_comes_back_from_its_link() {
    let answer = Answer {
        comment: "Is it\n\n  work\nright?".into(),
        ..answer("Ọlá <b>=1", &[0, 1])
    };
    assert_eq!(Answer::from_link(&answer.fragment()), Ok(answer));
}

#[test]
fn links_are_found_however_they_were_sent() {
    let wrapped: String = link("Bo")
        .as_bytes()
        .chunks(33)
        .map(|line| format!("> {}\r\n", str::from_utf8(line).unwrap()))
        .collect();
    let filtered = link("Dee").replace('#', "%23").replace('/', "%2F");
    let pasted = format!(
        "\u{feff}Name\tLink\nAdá\t{}\tlate\nMy\nanswer 1. See [this]({}).\nhttps://mail.example/?url={filtered}&data=05\n{}\n{}, {}\n{wrapped}",
        link("Ada"),
        link("Cy"),
        answer("Eve", &[]).fragment(),
        link("Flo"),
        link("Ada"),
    );
    assert_eq!(
        read(&pasted),
        ["2 Ada", "4 Cy", "5 Dee", "6 Eve", "7 Flo", "8 Bo"]
    );
}

#[test]
fn a_bad_link_is_named_and_spoils_no_other() {
    let ada = link("Ada");
    let pasted = [
        ada[..ada.len() - 40].to_owned(),
        link("Bo"),
        format!("{}00000000", &ada[..ada.len() - 8]),
        ada.replace("#answer1", "#answer2"),
        format!("x#{}", answer("", &[]).exercise.fragment()),
        format!("x#{}", tierline::text::link::encode(KEY)),
        "x#answer1.".into(),
    ];
    let expected = [
        "1 the link was cut short",
        "2 Bo",
        "3 the link is damaged: part of it was changed or lost",
        "4 the link was made by a newer Tierline",
        "5 this is the exercise's own link",
        "6 this is a link from “Share”, which has no name in it",
        "7 the link was cut short",
    ];
    assert_eq!(read(&pasted.join("\n")), expected);
}

#[test]
fn a_cut_link_does_not_swallow_a_bare_one_below_it() {
    let pasted = format!("{}\n{}", &link("Ada")[..99], answer("Bo", &[]).fragment());
    assert_eq!(read(&pasted), ["1 the link was cut short", "2 Bo"]);
}

#[test]
fn too_many_links_are_refused() {
    let pasted: String = (0..=MAX_LINKS)
        .map(|number| format!("x#answer1.a.{number:08}\n"))
        .collect();
    assert!(
        find_links(&pasted)
            .unwrap_err()
            .message
            .contains("at most 1000")
    );
}

proptest! {
    #[test]
    fn no_text_around_a_link_hides_it(before in r"(#|answer1\.|tier|%23|[a-f.é> \n]){0,12}", after in r"\PC{0,12}") {
        let fragment = "answer1.K8lMLc.5f0c2a91";
        let links = find_links(&format!("{before}https://example.org/#{fragment}{after}")).unwrap();
        prop_assert!(links.iter().any(|link| link.fragment == fragment));
    }
}
