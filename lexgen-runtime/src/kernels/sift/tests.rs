use alloc::vec;
use alloc::vec::Vec;

use super::{Pick, Sifter};

fn random_bytes(seed: u64, len: usize) -> Vec<u8> {
    let mix = |index: u64| {
        (seed * 1000 + index)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(29)
            .wrapping_mul(0xbf58_476d_1ce4_e5b9)
    };
    (0..len as u64)
        .map(|index| (mix(index) >> 56) as u8)
        .collect()
}

#[test]
fn every_way_picks_what_a_filter_picks() {
    for sifter in Sifter::vector_ways().chain([Sifter::Portable]) {
        for len in 0..200 {
            for range in [[0, 0], [0, 255], [0, 40], [100, 130], [3, 250], [200, 255]] {
                let (keys, values) = (random_bytes(len as u64, len), random_bytes(999, len));
                let indices: Vec<_> = (0..len)
                    .filter(|&i| !(range[0]..range[1]).contains(&keys[i]))
                    .collect();
                let (mut positions, mut spans, mut picked) =
                    (vec![0; len], vec![[0; 2]; len], vec![0; len]);

                let count = sifter.positions(
                    &keys,
                    Pick::outside(range),
                    700,
                    &values,
                    &mut positions,
                    &mut picked,
                );
                let expected = indices.iter().map(|&i| (700 + i as u16, values[i]));
                assert!(
                    positions
                        .into_iter()
                        .zip(picked.clone())
                        .take(count)
                        .eq(expected)
                );

                let bounds: Vec<_> = (0..=len as u16).map(|i| i * 300).collect();
                let count = sifter.spans(
                    &keys,
                    Pick::outside(range),
                    &bounds,
                    &mut spans,
                    &mut picked,
                );
                let expected = indices
                    .iter()
                    .map(|&i| ([bounds[i], bounds[i + 1]], keys[i]));
                assert!(spans.into_iter().zip(picked).take(count).eq(expected));
            }
        }
    }
}

#[test]
fn every_way_translates_every_byte() {
    let keys: Vec<_> = (0..=255).chain(random_bytes(1, 45)).collect();
    let value = |key: usize| 65_000 - 251 * key as u16;
    for sifter in Sifter::vector_ways().chain([Sifter::Portable]) {
        let mut values = vec![0; keys.len()];
        sifter.translate(&keys, &core::array::from_fn(value), &mut values);
        assert!(
            values
                .into_iter()
                .eq(keys.iter().map(|&key| value(key.into())))
        );
    }
}
