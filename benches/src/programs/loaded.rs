//! Calls the loops of a program that is built, checks that they agree, and times them.

use std::fmt;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use bench_harness::{Digest, folding};
use libloading::Library;

use super::generator::Generator;
use super::{Files, megabytes};
use crate::race;

/// The type of each loop in `benches/programs`.
type Loop = fn(&str) -> u64;
/// The types of the functions in `programs/kernels.rs`.
type KernelNames = fn() -> Vec<&'static str>;
type OnKernel = fn(&str, &dyn Fn() -> u64) -> u64;

/// A program that is built and loaded.
#[derive(Clone, Copy, Debug)]
pub struct Loaded {
    generator: Generator,
    library: &'static Library,
}

/// One loop of a program, on one kernel if it uses the vector engine.
#[derive(Clone, Copy, Debug)]
pub struct Runner {
    generator: Generator,
    function: &'static str,
    run: Loop,
    kernel: Option<&'static str>,
    /// Set for every kernel but the one that lexgen chooses by itself.
    force: Option<OnKernel>,
}

impl Loaded {
    pub fn new(generator: Generator, path: &Path) -> Result<Self> {
        // SAFETY: the library was just built from Rust source that runs nothing when it is loaded.
        let library = Box::leak(Box::new(unsafe { Library::new(path) }?));
        Ok(Self { generator, library })
    }

    /// The loop of this name.
    pub fn runner(self, function: &'static str) -> Result<Runner> {
        Ok(Runner {
            generator: self.generator,
            function,
            // SAFETY: every loop has this type.
            run: unsafe { self.function::<Loop>(function) }?,
            kernel: None,
            force: None,
        })
    }

    /// The loop of this name on each vector kernel that the processor has, or by itself if it has none.
    pub fn on_kernels(self, function: &'static str) -> Result<Vec<Runner>> {
        let runner = self.runner(function)?;
        // SAFETY: `programs/kernels.rs` gives it this type.
        let names = unsafe { self.function::<KernelNames>("kernel_names") }?();
        // SAFETY: likewise.
        let on_kernel = unsafe { self.function::<OnKernel>("on_kernel") }?;
        if names.is_empty() {
            return Ok(vec![runner]);
        }
        let on = |(index, name)| Runner {
            kernel: Some(name),
            force: (index > 0).then_some(on_kernel),
            ..runner
        };
        Ok(names.into_iter().enumerate().map(on).collect())
    }

    /// # Safety
    ///
    /// `F` must be the function's type. The same compiler built the library and this program, and
    /// the library is leaked, so the function can be called for as long as this program runs.
    unsafe fn function<F: Copy>(self, name: &str) -> Result<F> {
        // SAFETY: the caller vouches for the type.
        let symbol = unsafe { self.library.get::<F>(name.as_bytes()) };
        Ok(*symbol.with_context(|| format!("the program has no function `{name}`"))?)
    }
}

impl Runner {
    /// The heading of its column, which adds the kernel to `label`.
    pub fn heading(self, label: &str) -> String {
        match self.kernel {
            Some(kernel) => format!("{label}, {kernel}"),
            None => label.to_owned(),
        }
    }

    fn over(self, files: &[&str]) -> u64 {
        let work = || {
            files
                .iter()
                .map(|file| (self.run)(file))
                .fold(0, u64::wrapping_add)
        };
        match self.force.zip(self.kernel) {
            Some((on_kernel, kernel)) => on_kernel(kernel, &work),
            None => work(),
        }
    }
}

impl fmt::Display for Runner {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = self.heading(self.generator.name());
        write!(formatter, "`{}` ({place})", self.function)
    }
}

/// Fails unless all the loops give the same hash for each of the files.
pub fn check_agreement(name: &str, runners: &[Runner], files: &[&str]) -> Result<()> {
    for (index, &file) in files.iter().enumerate() {
        let expected = runners[0].over(&[file]);
        for runner in &runners[1..] {
            ensure!(
                runner.over(&[file]) == expected,
                "{} and {runner} find different tokens in file {index} of `{name}`",
                runners[0],
            );
        }
    }
    Ok(())
}

/// Each loop's MB/s over the files.
pub fn speeds(runners: &[Runner], files: Files, rounds: u32) -> Vec<f64> {
    let job = |&runner: &Runner| folding(move || Digest(runner.over(files)));
    let mut jobs: Vec<_> = runners.iter().map(job).collect();
    let times = race::times(&mut jobs, rounds);
    times
        .iter()
        .map(|seconds| megabytes(files) / seconds)
        .collect()
}
