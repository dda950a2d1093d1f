//! What knows nothing of lexers.

pub mod chart;
pub mod error;
pub mod files;
pub mod process;
pub mod table;
pub mod timing;
