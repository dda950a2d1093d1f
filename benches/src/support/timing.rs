//! Timing on a noisy machine: the sides take turns, and each keeps its best run.

use crate::support::error::Result;
use std::time::{Duration, Instant};

const MIN_ROUNDS: u32 = 3;

/// The best time of each runner, in seconds.
pub fn best_times(runners: &[impl Fn() -> Result<()>], budget: Duration) -> Result<Vec<f64>> {
    let mut best = vec![f64::INFINITY; runners.len()];
    let start = Instant::now();
    let mut rounds = 0;
    while rounds < MIN_ROUNDS || start.elapsed() < budget {
        for (runner, best) in runners.iter().zip(&mut best) {
            let start = Instant::now();
            runner()?;
            *best = best.min(start.elapsed().as_secs_f64());
        }
        rounds += 1;
    }
    Ok(best)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
