//! The scan kernels stay inside the input: a stray read here ends the process with a fault.

use lexgen_engines::Compiled;
use lexgen_oracle::Inputs;

/// A multiple of every usual page size.
const PAGE: usize = 1 << 16;

/// Readable memory between two unreadable stretches. It is never unmapped.
fn fenced_memory() -> &'static mut [u8] {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: the mapping is new, and the slice covers only its part that is made accessible.
    unsafe {
        let mapping = libc::mmap(
            std::ptr::null_mut(),
            3 * PAGE,
            libc::PROT_NONE,
            flags,
            -1,
            0,
        );
        assert_ne!(mapping, libc::MAP_FAILED);
        let middle = mapping.byte_add(PAGE);
        assert_eq!(
            libc::mprotect(middle, PAGE, libc::PROT_READ | libc::PROT_WRITE),
            0
        );
        std::slice::from_raw_parts_mut(middle.cast(), PAGE)
    }
}

#[test]
fn input_may_touch_an_unreadable_page_at_either_end() {
    let memory = fenced_memory();
    for (
        index,
        Compiled {
            name,
            grammar,
            engines,
        },
    ) in Compiled::all().into_iter().enumerate()
    {
        let (inputs, mut dice) = (Inputs::new(&grammar), crate::dice(index));
        let mut texts = inputs.runs(&mut dice, &[1, 7, 15, 16, 31, 33, 64]);
        texts.extend((0..40).map(|length| inputs.short(&mut dice, length)));
        texts.push(inputs.short(&mut dice, 40_000));
        for text in texts {
            let expected = engines[0].way("iterate")(&text);
            for start in [0, PAGE - text.len()] {
                let placed = &mut memory[start..start + text.len()];
                placed.copy_from_slice(&text);
                for engine in &engines {
                    assert_eq!(engine.way("iterate")(placed), expected, "{name}");
                    assert_eq!(engine.way("tokenize")(placed), expected, "{name}");
                }
                if !grammar.bumps() {
                    assert_eq!((engines[0].stream)(&[placed]), expected, "{name}");
                }
            }
        }
    }
}
