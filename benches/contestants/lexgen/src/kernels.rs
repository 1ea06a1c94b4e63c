//! Runs lexgen's jobs on another kernel of the lanes than the one that it would choose.

use bench_harness::{Digest, Job};
pub use lexgen::__private::LaneKernel;

/// The vector kernels that this processor has, with their names. lexgen chooses the first.
pub fn available() -> Vec<(&'static str, LaneKernel)> {
    let vector_kernels = LaneKernel::all().filter(|(name, _)| !name.starts_with("model"));
    vector_kernels
        .filter_map(|(name, kernel)| Some((name, kernel?)))
        .collect()
}

/// The same job, on `kernel`.
pub fn forced(kernel: LaneKernel, job: Box<dyn Job>) -> Box<dyn Job> {
    Box::new(Forced { kernel, job })
}

struct Forced {
    kernel: LaneKernel,
    job: Box<dyn Job>,
}

impl Job for Forced {
    fn run(&mut self) {
        self.kernel.force(|| self.job.run());
    }

    fn digest(&self) -> Digest {
        self.kernel.force(|| self.job.digest())
    }
}
