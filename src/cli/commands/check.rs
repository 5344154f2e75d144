//! `tierline check`

use rustc_hash::FxHashSet;
use tierline::Diagnostic;
use tierline::analysis::{Analysis, Engine};
use tierline::diagram::csv;
use tierline::insight::difference;
use tierline::table::Purpose;

use crate::cli::analysis::{AnalysisArg, BaseArg, Loaded};
use crate::cli::batch::{Answers, Entry, Tally};
use crate::cli::messages::Place;
use crate::cli::outcome::{Outcome, Stop, Verdict, print};
use crate::cli::pipeline::{Jobs, in_order};
use crate::cli::results::NO_OUTPUT;
use crate::cli::words::{Words, WordsArgs};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The words that miss, then `N of M correct`
    Text,
    /// Every word with its outputs, for a spreadsheet
    Csv,
}

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tierline check mende
  tierline check mine.tier words.xlsx --sheet Verbs
  tierline check mine.tier words.tsv --format csv > results.csv")]
pub struct Check {
    #[command(flatten)]
    analysis: AnalysisArg,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    base: BaseArg,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    words: WordsArgs,
}

impl Check {
    pub fn run(&self) -> Outcome {
        let loaded = self.analysis.load()?;
        let purpose = match self.format {
            Format::Text => Purpose::Check,
            Format::Csv => Purpose::Apply,
        };
        let words = self.words.open(&loaded, purpose)?;
        let tally = match self.format {
            Format::Text => self.print_misses(&loaded, words),
            Format::Csv => self.print_table(&loaded, words),
        };
        match tally {
            Ok(tally) => Ok(Verdict::done_if(
                tally.all_were_processed() && tally.correct == tally.checked,
            )),
            // A check that could not be finished has not been passed.
            Err(Stop::Output(error)) if error.kind() == std::io::ErrorKind::BrokenPipe => {
                Ok(Verdict::Failed)
            }
            Err(stop) => Err(stop),
        }
    }

    fn print_misses(&self, loaded: &Loaded, words: Words) -> Result<Tally, Stop> {
        let name = words.name.clone();
        let tally = self.jobs.run(words, || {
            let mut engine = Engine::new(&loaded.analysis);
            move |entry: Entry, answers: &mut Answers| {
                let checked = Checked::of(entry, &mut engine, answers);
                if checked.correct == Some(false) {
                    answers.output += &checked.miss(&loaded.analysis);
                }
            }
        })?;
        let unchecked = tally.words - tally.checked;
        if unchecked > 0 {
            let message = match unchecked {
                1 => "1 word has no expected form, and is not counted".into(),
                _ => format!("{unchecked} words have no expected form, and are not counted"),
            };
            Place::named(&name).tell(&Diagnostic::warning(message));
        }
        print(format!(
            "{} of {} correct\n",
            tally.correct,
            tally.checked + tally.bad_rows
        ))?;
        Ok(tally)
    }

    fn print_table(&self, loaded: &Loaded, words: Words) -> Result<Tally, Stop> {
        let mut engine = Engine::new(&loaded.analysis);
        let mut all = Vec::new();
        let tally = in_order(words, |entry, answers| {
            all.push(Checked::of(entry, &mut engine, answers))
        })?;
        let link = self.base.link_to(loaded.document());
        print(csv::results(all.iter().map(Checked::record), &link))?;
        Ok(tally)
    }
}

/// A word, with what became of it.
struct Checked {
    form: String,
    gloss: String,
    outputs: Vec<String>,
    expected: Vec<String>,
    correct: Option<bool>,
    problem: String,
}

impl Checked {
    fn of(entry: Entry, engine: &mut Engine, answers: &mut Answers) -> Self {
        let (mut outputs, expected) = (Vec::new(), entry.expected());
        let error = engine
            .each_surface(entry.form, |surface| outputs.push(surface.to_owned()))
            .err();
        // Different graphs may be pronounced alike.
        let mut seen = FxHashSet::default();
        if error.is_some() || outputs.len() > 1 {
            outputs.retain(|output| error.is_none() && seen.insert(output.clone()));
        }
        let is_right = || error.is_none() && engine.analysis().is_expected(&outputs, &expected);
        let correct = (!expected.is_empty()).then(is_right);
        answers.tally.checked += usize::from(correct.is_some());
        answers.tally.correct += usize::from(correct == Some(true));
        let problem = error.as_ref().map(|error| error.message.clone());
        answers.report_run(entry, engine, error);
        Self {
            form: entry.form.to_owned(),
            gloss: entry.gloss().to_owned(),
            outputs,
            expected,
            correct,
            problem: problem.unwrap_or_default(),
        }
    }

    fn miss(&self, analysis: &Analysis) -> String {
        let outputs = match self.outputs.as_slice() {
            [] => NO_OUTPUT.into(),
            outputs => outputs.join(" / "),
        };
        let (form, expected) = (&self.form, self.expected.join(" / "));
        let difference =
            difference(analysis, &self.outputs, &self.expected).filter(|_| self.problem.is_empty());
        let remark = difference.map_or_else(|| self.problem.clone(), |it| it.sentence);
        format!("{form}\tgives {outputs}\texpected {expected}\t{remark}\n")
    }

    fn record(&self) -> csv::Record<'_> {
        csv::Record {
            underlying: &self.form,
            outputs: &self.outputs,
            expected: &self.expected,
            correct: self.correct,
            gloss: &self.gloss,
            problem: &self.problem,
        }
    }
}
