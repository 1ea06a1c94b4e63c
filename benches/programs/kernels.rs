// Lets the benchmark choose the kernel. Each library has its own copy of lexgen's runtime.

fn vector_kernels() -> impl Iterator<Item = (&'static str, lexgen::__private::LaneKernel)> {
    lexgen::__private::LaneKernel::all()
        .filter(|(name, _)| !name.starts_with("model"))
        .filter_map(|(name, kernel)| Some((name, kernel?)))
}

/// The vector kernels that this processor has. lexgen chooses the first.
#[unsafe(no_mangle)]
pub fn kernel_names() -> Vec<&'static str> {
    vector_kernels().map(|(name, _)| name).collect()
}

/// Runs `work` on the kernel of this name.
#[unsafe(no_mangle)]
pub fn on_kernel(name: &str, work: &dyn Fn() -> u64) -> u64 {
    let (_, kernel) = vector_kernels().find(|it| it.0 == name).unwrap();
    kernel.force(work)
}
