mod cancel;
mod freespace;
mod geometry;
mod input;
mod search;
#[cfg(test)]
mod testing;
pub use freespace::{Link, Matching};
pub use geometry::{Curve, CurveError, DimensionMismatch, Pair, Position};
pub use input::{Comparison, Frame, InputError, ReadOptions};
pub use search::{
    Bracket, Call, Driver, Phase, Question, Search, SearchError, Settings, Verdict, distance, matching, within,
};
