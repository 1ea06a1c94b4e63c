//! The scan kernels stay inside the input: a stray read here ends the process with a fault.

use lexgen_engines::{Compiled, kernels};
use lexgen_oracle::Inputs;

/// A multiple of every usual page size.
const PAGE: usize = 1 << 18;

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
        texts.extend([100, 127, 300, 1020, 42_000].map(|length| inputs.short(&mut dice, length)));
        for text in texts {
            let expected = engines[0].way("iterate")(&text);
            for start in [0, PAGE - text.len()] {
                let placed = &mut memory[start..start + text.len()];
                placed.copy_from_slice(&text);
                for engine in &engines {
                    let is_plain =
                        |way: &str| ["iterate", "tokenize"].iter().any(|it| way.starts_with(it));
                    for (way, lex) in engine.ways_for(text.len()).filter(|way| is_plain(&way.0)) {
                        assert_eq!(lex(placed), expected, "{name}, {}, {way}", engine.name);
                    }
                }
                if let Some(stream) = engines[0].stream.as_ref().filter(|_| !grammar.bumps()) {
                    assert_eq!(stream(&[placed]), expected, "{name}");
                }
            }
        }
    }
}

/// On a long input some kernels read the text where it is, and not a padded copy.
#[test]
fn lanes_stay_inside_a_long_input() {
    use crate::lanes::{LINES, code, text_of};

    let (memory, engine) = (fenced_memory(), code::default::engine());
    let on_vector = code::by_vector::engine();
    // After a first block of 1 KiB, the last whole one ends just before the input does, or a little earlier.
    for extra in [1, 200, 600] {
        let text = text_of(&LINES[..6], 1024 + 5 * (30 << 10) + extra);
        let expected = engine.way("iterate")(text.as_bytes());
        for start in [0, PAGE - text.len()] {
            let placed = &mut memory[start..start + text.len()];
            placed.copy_from_slice(text.as_bytes());
            for (name, kernel) in kernels() {
                assert!(
                    kernel.force(|| engine.way("tokenize")(placed)) == expected,
                    "{name}"
                );
                assert!(
                    kernel.force(|| on_vector.way("iterate")(placed)) == expected,
                    "{name}"
                );
            }
        }
    }
}
