//! The source of random choices.

/// Makes choices from a seed, or first from a fuzzer's bytes, so that it can steer them.
#[derive(Clone, Debug)]
pub struct Dice {
    script: std::vec::IntoIter<u8>,
    generator: fastrand::Rng,
}

impl Dice {
    /// Dice that depend on the seed alone.
    pub fn seeded(seed: u64) -> Self {
        Self {
            script: Vec::new().into_iter(),
            generator: fastrand::Rng::with_seed(seed),
        }
    }

    /// Dice that take their small choices from `script` while it lasts.
    pub fn scripted(script: &[u8]) -> Self {
        let seed = script
            .iter()
            .fold(0, |seed: u64, &byte| seed.rotate_left(7) ^ u64::from(byte));
        Self {
            script: Vec::from(script).into_iter(),
            ..Self::seeded(seed)
        }
    }

    /// A number from `least` to `most`, both included.
    pub fn between(&mut self, least: usize, most: usize) -> usize {
        let choices = most - least + 1;
        let scripted = if choices <= 256 {
            self.script.next()
        } else {
            None
        };
        least + scripted.map_or_else(|| self.generator.u32(..) as usize, usize::from) % choices
    }

    /// True `times` in `out_of`.
    pub fn chance(&mut self, times: usize, out_of: usize) -> bool {
        self.between(1, out_of) <= times
    }

    /// One of the choices.
    pub fn pick<'c, T>(&mut self, choices: &'c [T]) -> &'c T {
        &choices[self.between(0, choices.len() - 1)]
    }
}
