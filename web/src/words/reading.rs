//! The job that reads a file or a paste. The readers and their encodings are large, so they live
//! in the worker.

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use tierline::table::{self, Options, Question};
use tierline::{Diagnostic, text};

use crate::engine::{Bench, Job, pack_words};
use crate::ui::grouped;

/// The most words that the page takes from one file. The command line streams any number.
const MAX_IMPORTED_WORDS: usize = 200_000;
/// How many words the page unpacks between two frames.
const WORDS_A_BATCH: usize = 1000;
/// How many rows are named with their problems.
const MOST_PROBLEMS: usize = 100;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct ReadFile {
    pub options: Options,
    pub bytes: ByteBuf,
}

/// The kinds of file that hold something other than words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Language {
    Tier,
    Rewrite,
    TwoLevel,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Content {
    /// With a warning if its encoding was guessed.
    Text(Language, String, Option<Diagnostic>),
    Table(WordList),
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct WordList {
    pub count: usize,
    /// Packed words.
    pub batches: Vec<String>,
    /// Each with its row of the file.
    pub problems: Vec<Diagnostic>,
    pub problems_left_out: usize,
    pub questions: Vec<Question>,
}

impl Job for ReadFile {
    const NAME: &'static str = "read-file";
    type Reply = Content;

    fn run(self, bench: &mut Bench) -> Result<Content, Diagnostic> {
        if let Some(language) = self.language() {
            let (text, warning) = text::decode(&self.bytes, None)?;
            return Ok(Content::Text(language, text, warning));
        }
        let table = table::read(&self.bytes, &self.options);
        if table.words.len() > MAX_IMPORTED_WORDS {
            let message = format!(
                "the table has {} words, and the page takes at most {}",
                grouped(table.words.len()),
                grouped(MAX_IMPORTED_WORDS)
            );
            return Err(
                Diagnostic::error(message).with_hint("split it, or run it with the command line")
            );
        }
        let inventory = bench.grammar().inventory().0;
        let unreadable = table
            .words
            .iter()
            .filter_map(|(row, word)| Some(inventory.read(&word.form).err()?.at_line(*row)));
        let mut problems: Vec<_> = table.diagnostics.into_iter().chain(unreadable).collect();
        problems.sort_by_key(|problem| (!problem.is_error(), problem.line));
        let problems_left_out = problems.drain(problems.len().min(MOST_PROBLEMS)..).count();
        let pack = |batch: &[(usize, _)]| pack_words(batch.iter().map(|(_, word)| word));
        Ok(Content::Table(WordList {
            count: table.words.len(),
            batches: table.words.chunks(WORDS_A_BATCH).map(pack).collect(),
            problems,
            problems_left_out,
            questions: table.questions,
        }))
    }
}

impl ReadFile {
    fn language(&self) -> Option<Language> {
        let name = self.options.file_name.to_lowercase();
        // An editor may have added its own ending.
        match name
            .trim_end_matches(".txt")
            .rsplit_once('.')
            .map(|(_, ending)| ending)
        {
            Some("tier") => Some(Language::Tier),
            Some("foma" | "xfst") => Some(Language::Rewrite),
            Some("twolc" | "twol") => Some(Language::TwoLevel),
            _ => {
                // Dropping all but ASCII sees through a byte-order mark and UTF-16.
                let start: Vec<_> = self
                    .bytes
                    .iter()
                    .copied()
                    .take(64)
                    .filter(u8::is_ascii_graphic)
                    .collect();
                start
                    .strip_prefix(b"tierline")
                    .and_then(<[u8]>::first)
                    .is_some_and(u8::is_ascii_digit)
                    .then_some(Language::Tier)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(file_name: &str, bytes: &[u8]) -> Content {
        let options = Options {
            file_name: file_name.into(),
            ..Options::default()
        };
        ReadFile {
            options,
            bytes: bytes.to_vec().into(),
        }
        .run(&mut Bench::default())
        .unwrap()
    }

    #[test]
    fn an_analysis_is_known_by_its_name_or_its_first_line() {
        let utf16: Vec<_> = "\u{feff}tierline 1\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        for (name, bytes) in [("A.TIER.txt", &b"word ba"[..]), ("", &utf16)] {
            assert!(
                matches!(read(name, bytes), Content::Text(Language::Tier, ..)),
                "{name}"
            );
        }
    }

    #[test]
    fn a_word_that_cannot_be_read_is_named_by_its_row_in_the_file() {
        let Content::Table(list) = read(
            "words.csv",
            "underlying,surface\nba,ba\n\nb[a,ba\n".as_bytes(),
        ) else {
            panic!("not a table")
        };
        assert_eq!(list.count, 2);
        assert_eq!(
            list.problems
                .iter()
                .map(|problem| problem.line)
                .collect::<Vec<_>>(),
            [Some(4)]
        );
    }
}
