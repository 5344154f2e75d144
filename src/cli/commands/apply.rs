//! `tierline apply`

use tierline::analysis::Engine;
use tierline::table::Purpose;

use crate::cli::analysis::AnalysisArg;
use crate::cli::batch::{Answers, Entry};
use crate::cli::outcome::{Outcome, Verdict};
use crate::cli::pipeline::Jobs;
use crate::cli::results::{Format, Results};
use crate::cli::words::WordsArgs;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  tierline apply kerewe
  tierline apply mine.tier words.csv --column stem
  echo kaNpat | tierline apply rules.foma - --format json")]
pub struct Apply {
    #[command(flatten)]
    analysis: AnalysisArg,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    words: WordsArgs,
}

impl Apply {
    pub fn run(&self) -> Outcome {
        let loaded = self.analysis.load()?;
        let analysis = &loaded.analysis;
        let words = self.words.open(&loaded, Purpose::Apply)?;
        let tally = self.jobs.run(words, || {
            let mut engine = Engine::new(analysis);
            move |entry: Entry, answers: &mut Answers| {
                let mut results =
                    Results::new(analysis, self.format, entry.form, &mut answers.output);
                let ran = match self.format {
                    Format::Text => {
                        engine.each_surface(entry.form, |surface| results.push_text(surface))
                    }
                    Format::Json => engine.apply_each(entry.form, |surface, graph| {
                        results.push(surface, "", graph)
                    }),
                };
                results.finish(ran.as_ref().map(|()| false));
                answers.report_run(entry, &mut engine, ran.err());
            }
        })?;
        Ok(Verdict::done_if(tally.all_were_processed()))
    }
}
