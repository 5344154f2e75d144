//! The engine against the notation: worked cases, a plain graph rewriter, and parsing back.

mod cases;
mod generate;
mod limits;
mod machines;
mod oracle;
mod parsing;
mod properties;
mod shortcuts;
mod words;
mod worksheet;

use tierline::{Analysis, Engine};

fn analysis(text: &str) -> Analysis {
    Analysis::from_text(text).unwrap_or_else(|errors| panic!("{errors:#?}\nin\n{text}"))
}

fn engine(text: &str) -> Engine {
    Engine::new(&analysis(text))
}

/// How many seeds a property tries. `TIERLINE_SEEDS` multiplies it, for a longer hunt.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    let factor = std::env::var("TIERLINE_SEEDS").map_or(1, |factor| factor.parse().unwrap());
    0..usual * factor
}
