//! The time and the peak memory of a piece of work.

use peak_alloc::PeakAlloc;
use std::hint::black_box;
use std::time::Instant;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

#[derive(Clone, Copy)]
pub struct Cost {
    /// The best of the runs, which a busy machine disturbs least.
    pub seconds: f64,
    /// The most heap in use at once, beyond what was in use before.
    pub bytes: f64,
}

pub fn measure<T>(runs: usize, mut work: impl FnMut() -> T) -> Cost {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let run = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    Cost {
        seconds: (0..runs).map(run).fold(f64::INFINITY, f64::min),
        bytes: (HEAP.peak_usage() - before) as f64,
    }
}

impl Cost {
    /// Table cells for this cost, and for its ratio to that of a tenth of the input.
    pub fn cells(self, tenth: Option<Self>) -> String {
        let ratios = tenth.map_or("|".into(), |tenth| {
            format!(
                "{:.1} | {:.1}",
                self.seconds / tenth.seconds,
                self.bytes / tenth.bytes
            )
        });
        format!(
            "{:.2} | {:.1} | {ratios}",
            self.seconds * 1e3,
            self.bytes / 1e6
        )
    }
}
