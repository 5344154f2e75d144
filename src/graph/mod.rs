//! Autosegmental graphs, and how they are typed and written.

mod builder;
mod class;
mod declarations;
mod draft;
mod inertia;
mod inventory;
pub mod letters;
mod read;
mod structure;
mod write;

pub use builder::{GraphBuilder, IllFormed};
pub use class::Class;
pub use declarations::{
    ClassDeclaration, Downstep, SpellDeclaration, SpellingSwitches, TierDeclaration, Twins, Units,
};
pub use draft::InventoryDraft;
pub use inventory::{Inventory, MAX_TIERS};
pub(crate) use read::Reader;
pub use read::{MAX_WORD_BYTES, deceptive_characters};
pub(crate) use read::{may_deceive, unit::segment_len};
pub(crate) use structure::Standing;
pub use structure::{Boundary, Graph, Label, Line, Node, NodeId, Place, Tier, TierId};
