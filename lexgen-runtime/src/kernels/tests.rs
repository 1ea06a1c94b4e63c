//! Each kernel against a plain loop over the bytes.

use alloc::vec;
use alloc::vec::Vec;

use super::{Chunk, portable, run_in_ranges, run_to_pair, run_until, run_within};

/// Checks every test of a kind of chunk on every byte, in every place.
macro_rules! check_chunk {
    ($chunk:ty) => {
        let bytes: Vec<u8> = (0..=255)
            .chain((0..=255_u8).map(|byte| byte.wrapping_mul(167)))
            .collect();
        for at in (0..bytes.len() - 16).step_by(7) {
            let chunk = <$chunk>::load(&bytes, at).unwrap();
            let marks = |test: &dyn Fn(u8) -> bool| {
                (0..<$chunk>::WIDTH)
                    .map(|index| u32::from(test(bytes[at + index])) << index)
                    .sum::<u32>()
            };
            for low in 0..=255 {
                assert_eq!(chunk.is(low).bits(), marks(&|byte| byte == low));
                assert_eq!(
                    (!chunk.lowercase().is(low)).bits(),
                    marks(&|byte| byte | 0x20 != low)
                );
                for span in [0, 9, 0x7f, 0x80, 0xfe, 0xff] {
                    let ranges = [[b'a', 25], [low, span], [0xfe, 3], [b'_', 0]];
                    let ranges = [0, 1, 2, 3].map(|it| ranges[(it + at) % 4]);
                    let is_in = |byte: u8, [low, span]: [u8; 2]| byte.wrapping_sub(low) <= span;
                    assert_eq!(
                        chunk.outside(&ranges).bits(),
                        marks(&|byte| !ranges.iter().any(|&range| is_in(byte, range)))
                    );
                }
                for high in [
                    low,
                    low.saturating_add(9),
                    low.max(0x7f),
                    low.max(0x80),
                    254.max(low),
                    255,
                ] {
                    if (low, high) != (0, 255) {
                        let (mask, expected) = (
                            chunk.within(low, high),
                            marks(&|byte| (low..=high).contains(&byte)),
                        );
                        assert_eq!(mask.bits(), expected);
                        assert_eq!(
                            mask.first(),
                            (expected != 0).then(|| expected.trailing_zeros() as usize)
                        );
                    }
                }
            }
        }
        assert!(<$chunk>::load(&bytes, bytes.len() - <$chunk>::WIDTH).is_some());
        for at in [
            bytes.len() - <$chunk>::WIDTH + 1,
            bytes.len() + 1,
            usize::MAX - 3,
        ] {
            assert!(<$chunk>::load(&bytes, at).is_none());
        }
    };
}

#[test]
fn chunks_mark_the_right_bytes() {
    check_chunk!(Chunk);
}

#[test]
fn portable_chunks_mark_the_right_bytes() {
    check_chunk!(portable::Chunk);
}

#[test]
fn runs_end_at_every_offset_and_at_the_end() {
    for len in 0..40 {
        for start in 0..=len {
            for end in start..=len {
                for stop in [0, b'/', b':', 0x80, 0xb5, 0xff] {
                    let mut input = vec![b'5'; len];
                    input
                        .iter_mut()
                        .skip(end)
                        .step_by(2)
                        .for_each(|byte| *byte = stop);
                    assert_eq!(run_within(&input, start, b'0', b'9'), end);
                    assert_eq!(run_within(&input, start, b'5', b'5'), end);
                    let stops = |chunk: Chunk| !chunk.within(b'0', b'9');
                    assert_eq!(
                        run_until(&input, start, stops, |byte| byte.is_ascii_digit()),
                        end
                    );
                }
            }
        }
    }
}

#[test]
fn a_run_from_past_the_end_reads_nothing() {
    for start in [21, 40, usize::MAX - 40] {
        assert_eq!(run_within(&[b'5'; 20], start, b'0', b'9'), start);
        assert_eq!(
            run_until(&[b'5'; 20], start, |chunk| chunk.is(0), |_| true),
            start
        );
    }
}

#[test]
fn a_run_never_passes_its_pair() {
    for len in 2..70 {
        for pair in 0..len - 1 {
            let mut input: Vec<u8> = b"/**x".iter().copied().cycle().take(len).collect();
            input[pair..pair + 2].copy_from_slice(b"*/");
            let end = run_to_pair(&input, 0, b'*', b'/');
            assert!(end == pair || end < pair && len - end <= Chunk::WIDTH);
        }
    }
}

#[test]
fn a_run_from_a_table_stops_at_a_character() {
    let all_but_a_star = [[b'*' + 1, 0xfe]; 4];
    for len in 0..30 {
        let text = "a€".repeat(len) + "*" + &"é".repeat(len % 10);
        for start in (0..=4 * len).filter(|&it| text.is_char_boundary(it)) {
            let end = run_in_ranges(text.as_bytes(), start, &all_but_a_star);
            assert!((start..=4 * len).contains(&end) && text.is_char_boundary(end));
            assert!(end == 4 * len || text.len() - end < Chunk::WIDTH + 3);
        }
    }
}
