//! The distance between two curves.

use leash::{Curve, Measurement, Options, Pair};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let owner = Curve::new([[0.0, 0.0], [10.0, 0.0]])?;
    let dog = Curve::new([[0.0, 0.0], [5.0, 2.0], [10.0, 0.0]])?;
    let measurement = Measurement::of(&Pair::new(owner, dog)?, Options::default())?;
    println!("{}, at {:?}", measurement.distance(), measurement.bottleneck());
    Ok(())
}
