//! `tierline order`

use std::fmt::Write as _;

use tierline::analysis::{Analysis, Engine, Word};
use tierline::insight::{OrderSearch, Survey, effects};
use tierline::table::Purpose;

use crate::cli::analysis::AnalysisArg;
use crate::cli::messages::printable;
use crate::cli::outcome::{Outcome, Verdict, print};
use crate::cli::pipeline::in_order;
use crate::cli::progress::Progress;
use crate::cli::table::aligned;
use crate::cli::words::WordsArgs;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tierline order kerewe
  tierline order mine.tier words.tsv")]
pub struct Order {
    #[command(flatten)]
    analysis: AnalysisArg,
    #[command(flatten)]
    words: WordsArgs,
}

impl Order {
    pub fn run(&self) -> Outcome {
        let loaded = self.analysis.load()?;
        loaded.need_tiers()?;
        let analysis = &loaded.analysis;
        let mut engine = Engine::new(analysis);
        let mut words = Vec::new();
        let tally = in_order(
            self.words.open(&loaded, Purpose::Apply)?,
            |entry, answers| {
                let error = engine.each_surface(entry.form, |_| ()).err();
                answers.report_run(entry, &mut engine, error);
                words.push(Word {
                    form: entry.form.into(),
                    expected: entry.expected(),
                    gloss: String::new(),
                });
            },
        )?;

        let effects = Progress::during("running the steps", || effects(analysis, &words));
        let warnings = effects.iter().filter_map(|effect| effect.warning.as_ref());
        loaded
            .place()
            .tell_all(warnings.filter(|warning| !analysis.warnings().contains(warning)));
        let row = |step: usize| {
            let title = loaded.document().steps[step].title().to_owned();
            [
                title,
                format!("changes {} of {}", effects[step].changed.len(), words.len()),
            ]
        };
        print(aligned(
            &loaded
                .active_steps()
                .into_iter()
                .map(row)
                .collect::<Vec<_>>(),
        ))?;
        print(Progress::during("swapping steps", || {
            interactions(analysis, &words)
        }))?;
        print(Progress::during("trying orders", || {
            better_orders(analysis, &words)
        }))?;
        Ok(Verdict::done_if(tally.all_were_processed()))
    }
}

fn interactions(analysis: &Analysis, words: &[Word]) -> String {
    let interactions = Survey::new(analysis, words).finish();
    let mut text = String::from("\n");
    for interaction in &interactions.found {
        let sentence = printable(&interaction.sentence(analysis.document()));
        let _ = writeln!(text, "{sentence}\n  {}", printable(&interaction.witness));
    }
    if interactions.found.is_empty() {
        text += "No step feeds or bleeds another on these words.\n";
    }
    if interactions.examined < interactions.total {
        let _ = writeln!(
            text,
            "Only {} of the {} words were examined.",
            interactions.examined, interactions.total
        );
    }
    text
}

fn better_orders(analysis: &Analysis, words: &[Word]) -> String {
    let orders = OrderSearch::new(analysis, words).finish();
    let mut text = format!("\n{}\n", orders.summary());
    for better in &orders.better {
        let _ = writeln!(
            text,
            "  {} of {}: {}",
            better.right,
            orders.checked,
            printable(&better.advice)
        );
    }
    text
}
