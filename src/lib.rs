//! Autosegmental phonology that runs.
//!
//! An [`Analysis`] is compiled from the text of a `.tier` file. An [`Engine`]
//! applies it to words and parses surface forms, and each result has its [`Graph`].
//! [`msft`] has the multi-tape machines of Wiebe 1992 and their algebra.
//!
//! ```
//! use tierline::{Analysis, Engine};
//!
//! let text = "
//! rule Doubling
//!   tones     H
//!   segments  V (V)
//!   line      H-V1
//!   link      H-V2
//! ";
//! let analysis = Analysis::from_text(text).expect("the text has no errors");
//! let outputs = Engine::new(&analysis).apply("ku-bála")?;
//! assert_eq!(outputs[0].surface, "kubálá");
//!
//! let (_, tones) = outputs[0].graph.tiers().next().unwrap();
//! assert_eq!((tones.nodes().len(), tones.lines().len()), (1, 2));
//! # Ok::<(), tierline::Diagnostic>(())
//! ```

pub mod msft;

// Hidden modules serve the editor and the command line, which ship with this
// crate. They are no part of the public API.
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod code;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod diagram;
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod fst;
#[doc(hidden)]
pub mod gallery;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod insight;
#[doc(hidden)]
pub mod ranking;
#[doc(hidden)]
pub mod rewrite;
#[doc(hidden)]
pub mod rule;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod teaching;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod twolevel;

mod document;
mod lazy;

pub use analysis::{Analysis, Engine, Output, Parse, Parses, ScriptKind};
pub use diagnostic::{Diagnostic, Severity};
pub use graph::{Boundary, Graph, Line, Node, NodeId, Place, Tier, TierId};
