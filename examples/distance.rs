//! The distance between two curves.

use leash::{Curve, Pair};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let owner = Curve::new([[0.0, 0.0], [10.0, 0.0]])?;
    let dog = Curve::new([[0.0, 0.0], [5.0, 2.0], [10.0, 0.0]])?;
    let bracket = leash::distance(&Pair::new(owner, dog)?, 0.001)?;
    println!("between {} and {}", bracket.lower, bracket.upper);
    Ok(())
}
