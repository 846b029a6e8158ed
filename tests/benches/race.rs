//! Times several ways of doing one job against each other.

use std::hint::black_box;
use std::time::Instant;

/// The median time in milliseconds of each contender. They take turns, so that a busy moment hits them alike.
pub fn race<const N: usize>(rounds: usize, contenders: [&dyn Fn() -> usize; N]) -> [f64; N] {
    let mut times = [(); N].map(|()| Vec::new());
    for _ in 0..rounds {
        for (contender, times) in contenders.iter().zip(&mut times) {
            // The first run leaves the allocator as this contender would, not as its neighbour did.
            black_box(contender());
            let start = Instant::now();
            black_box(contender());
            times.push(start.elapsed().as_secs_f64() * 1000.0);
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    })
}
