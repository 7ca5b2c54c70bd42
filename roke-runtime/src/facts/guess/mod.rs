//! Every rule by which the loader infers what a file does not state. Each module opens with its rule.
//!
//! Only `separator` chooses a reading. The others warn or refuse, and never change a fact.

pub mod header;
pub mod keys;
pub mod lookalikes;
pub mod quotes;
pub mod separator;
