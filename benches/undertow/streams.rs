//! Seeded streams with known boundaries, for the tests and the choice of defaults.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use stepfit::{ReadOptions, Series};

/// Letters from 0 to 7, with the positions, from 1, at which its words and phrases start.
#[derive(Default)]
pub struct Stream {
    pub letters: Vec<u8>,
    pub words: Vec<usize>,
    pub phrases: Vec<usize>,
}

impl Stream {
    /// `count` words drawn from ten random words of 4 to 7 letters.
    pub fn of_words(seed: u64, count: usize) -> Self {
        let singles: Vec<Vec<usize>> = (0..10).map(|word| vec![word]).collect();
        Self::draw(
            &mut Xoshiro256PlusPlus::seed_from_u64(seed),
            &singles,
            count,
        )
    }

    /// `count` phrases drawn from ten random phrases of 3 to 5 such words.
    pub fn of_phrases(seed: u64, count: usize) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let phrases = vocabulary(&mut random, 3..6, 10);
        Self::draw(&mut random, &phrases, count)
    }

    fn draw(random: &mut Xoshiro256PlusPlus, phrases: &[Vec<usize>], count: usize) -> Self {
        let words = vocabulary(random, 4..8, 8);
        let mut stream = Self::default();
        for _ in 0..count {
            stream.phrases.push(stream.letters.len() + 1);
            for &word in &phrases[random.random_range(0..phrases.len())] {
                stream.words.push(stream.letters.len() + 1);
                stream
                    .letters
                    .extend(words[word].iter().map(|&letter| letter as u8));
            }
        }
        stream
    }

    /// As a column of text.
    pub fn labels(&self) -> Series {
        let mut file = b"symbol\n".to_vec();
        file.extend(
            self.letters
                .iter()
                .flat_map(|letter| [b'a' + letter, b'\n']),
        );
        Series::read(&file, &ReadOptions::default()).expect("a column of letters")
    }
}

/// Ten random sequences over `size` symbols.
fn vocabulary(
    random: &mut Xoshiro256PlusPlus,
    lengths: std::ops::Range<usize>,
    size: usize,
) -> Vec<Vec<usize>> {
    let entry = |_| {
        (0..random.random_range(lengths.clone()))
            .map(|_| random.random_range(0..size))
            .collect()
    };
    (0..10).map(entry).collect()
}

/// The F1 score of found starts against true ones, which may differ by `slack`. The first start
/// of each is no boundary, and a true boundary is matched at most once.
pub fn boundary_f1(found: &[usize], truth: &[usize], slack: usize) -> f64 {
    let mut unused = found[1..].iter().peekable();
    let matched = |&&start: &&usize| {
        while unused.next_if(|&&found| found + slack < start).is_some() {}
        unused.next_if(|&&found| found <= start + slack).is_some()
    };
    let hits = truth[1..].iter().filter(matched).count();
    2.0 * hits as f64 / (found.len() + truth.len() - 2) as f64
}
