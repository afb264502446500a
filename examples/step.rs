//! The paper's search, one decider call at a time.

use leash::{Curve, Driver, Pair, Search, Settings};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let owner = Curve::new([[0.0, 0.0], [10.0, 0.0]])?;
    let dog = Curve::new([[0.0, 0.0], [7.0, 1.0], [3.0, -1.0], [10.0, 0.0]])?;
    let mut search = Search::new(&Pair::new(owner, dog)?, Settings::new(Driver::Fallible, 0.1)?);
    println!("greedy bound {:.4}", search.greedy_bound());
    while let Some(call) = search.step() {
        println!(
            "{:6} at {:.4}: {} after {} cells",
            call.question.phase, call.question.delta, call.verdict, call.cells
        );
    }
    println!("distance {:.4}", search.finish()?.upper);
    Ok(())
}
