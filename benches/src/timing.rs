//! Timing on a noisy machine: the sides take turns, and each keeps its best run.

use crate::Result;
use crate::corpus::Text;
use std::time::{Duration, Instant};

const MIN_ROUNDS: u32 = 3;

pub struct Runner<'a> {
    name: &'a str,
    digest: u64,
    run: Box<dyn FnMut() -> u64 + 'a>,
}

impl<'a> Runner<'a> {
    /// Code to time, which must return `digest` on every run.
    pub fn new(name: &'a str, digest: u64, run: impl FnMut() -> u64 + 'a) -> Self {
        let run = Box::new(run);
        Runner { name, digest, run }
    }

    pub fn on(name: &'a str, digest: u64, text: &'a Text, run: fn(&str) -> u64) -> Self {
        Runner::new(name, digest, move || text.digest(run))
    }

    fn seconds(&mut self) -> Result<f64> {
        let start = Instant::now();
        let digest = (self.run)();
        let seconds = start.elapsed().as_secs_f64();
        if digest != self.digest {
            return Err(format!("the timed code of {} gave the wrong tokens", self.name).into());
        }
        Ok(seconds)
    }
}

/// The best time of each runner, in seconds.
pub fn race<const N: usize>(mut runners: [Runner; N], budget: Duration) -> Result<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    let start = Instant::now();
    let mut rounds = 0;
    while rounds < MIN_ROUNDS || start.elapsed() < budget {
        for (runner, best) in runners.iter_mut().zip(&mut best) {
            *best = best.min(runner.seconds()?);
        }
        rounds += 1;
    }
    Ok(best)
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
