//! Each lesson can be solved, and is not solved already.

use tierline::analysis::{Analysis, StepKind};
use tierline::teaching::{Key, Lesson, Passage, course};

use crate::document;

fn key(lesson: &Lesson) -> Key {
    Key::new(lesson.solution()).unwrap()
}

#[test]
fn every_solution_derives_every_word() {
    assert!(course().len() >= 8);
    for lesson in course() {
        let marks = key(lesson)
            .try_out(&lesson.solution(), &lesson.start())
            .unwrap();
        assert_eq!(marks.misses, [], "{}", lesson.name);
        assert!(
            marks.progress.unseen.total > 0,
            "{} keeps no word for checking",
            lesson.name
        );
    }
}

#[test]
fn every_starting_point_fails_a_shown_word_and_an_unseen_one() {
    for lesson in course() {
        let start = lesson.start();
        let progress = key(lesson).try_out(&start, &start).unwrap().progress;
        assert!(
            !progress.shown.is_full() && !progress.unseen.is_full(),
            "{}",
            lesson.name
        );
    }
}

#[test]
fn every_lesson_leaves_one_rule_to_draw() {
    for lesson in course() {
        let (start, solution) = (lesson.start().steps, lesson.solution().steps);
        assert_eq!(start.len(), solution.len(), "{}", lesson.name);
        let differing: Vec<_> = (0..start.len())
            .filter(|&index| start[index] != solution[index])
            .collect();
        assert_eq!(
            differing,
            Vec::from_iter(lesson.step_to_draw()),
            "{}",
            lesson.name
        );
        let kinds = [&start, &solution].map(|steps| &steps[differing[0]].kind);
        let [StepKind::Rule(sketch), StepKind::Rule(rule)] = kinds else {
            panic!("{} does not end in a drawn rule", lesson.name);
        };
        let has_the_nodes =
            lesson.task().replace('\n', " ").contains("are there") || lesson.name == "association";
        assert_eq!(sketch.rows == rule.rows, has_the_nodes, "{}", lesson.name);
    }
}

#[test]
fn every_lesson_has_all_its_parts_and_its_figures_can_be_drawn() {
    for lesson in course() {
        let parts = [
            &lesson.title(),
            lesson.summary(),
            lesson.task(),
            lesson.moral(),
        ];
        assert!(
            !parts.contains(&"") && lesson.hints().count() >= 2,
            "{}",
            lesson.name
        );
        assert!(
            !lesson.solution().notes.is_empty(),
            "{} credits no source",
            lesson.name
        );
        let analysis = Analysis::new(lesson.solution()).unwrap();
        assert_eq!(analysis.warnings(), [], "{}", lesson.name);
        for passage in lesson.passages() {
            if let Passage::Figure { form, .. } = passage {
                analysis.inventory().read(form).unwrap();
            }
        }
    }
}

#[test]
fn every_file_of_the_course_is_in_it_and_reads_without_a_problem() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/static/course")).unwrap() {
        let path = entry.unwrap().path();
        let lesson = Lesson::named(path.file_stem().unwrap().to_str().unwrap()).unwrap();
        if path.extension().unwrap() == "tier" {
            assert_eq!(
                document(&std::fs::read_to_string(&path).unwrap()),
                lesson.solution()
            );
        }
    }
}

/// The hints promise these failures, so the words must be able to show them.
#[test]
fn the_slips_that_the_hints_speak_of_are_caught() {
    let slips = [
        ("spreading", "  apply     repeat\n", "", "kɛlɛlɛ|H"),
        (
            "ocp",
            "  apply     right-to-left\n",
            "",
            "ku-kí-tú-bál-il-a",
        ),
        ("shift", "V V", "V (V)", "ku-tú-pám-il-a"),
        (
            "downstep",
            "(H) # L H\n  segments  # V\n  line      H2-V",
            "# L H\n  segments  # V\n  line      H-V",
            "mú-|L bvʉ̌",
        ),
    ];
    for (name, right, wrong, caught_by) in slips {
        let lesson = Lesson::named(name).unwrap();
        let work = document(&tierline::text::write(&lesson.solution()).replace(right, wrong));
        let misses = key(lesson).try_out(&work, &lesson.start()).unwrap().misses;
        assert!(
            misses
                .iter()
                .any(|miss| miss.shown && miss.form == caught_by),
            "{name}: {misses:?}"
        );
    }
}
