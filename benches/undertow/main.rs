//! How UNDERTOW's time and memory grow: `cargo bench --bench undertow`.
//! The experiment behind its defaults: `cargo bench --bench undertow -- defaults`.

#[path = "../shared/measure.rs"]
mod measure;
mod streams;

use measure::measure;
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand_distr::{Distribution, StandardNormal};
use std::sync::Arc;
use stepfit::{HierarchyLevel, Method, Series, Settings, UndertowSettings, analyse};
use streams::{Stream, boundary_f1};

/// The tests use other seeds.
const SEEDS: u64 = 30;

fn main() {
    if std::env::args().any(|argument| argument == "defaults") {
        window_and_threshold();
        alphabet_and_frame();
    } else {
        growth();
    }
}

fn levels(series: &Arc<Series>, change: impl FnOnce(&mut UndertowSettings)) -> Vec<HierarchyLevel> {
    let mut settings = Settings::default();
    settings.method = Method::Undertow;
    change(&mut settings.undertow);
    analyse(series.clone(), &settings).unwrap().levels
}

fn noise(seed: u64) -> impl Iterator<Item = f64> {
    StandardNormal.sample_iter(Xoshiro256PlusPlus::seed_from_u64(seed))
}

fn growth() {
    println!(
        "| Series | Points | ms | Peak MB | Time ratio | Memory ratio |\n|---|--:|--:|--:|--:|--:|"
    );
    for name in ["phrases", "noise", "random walk"] {
        let mut tenth = None;
        for points in [10_000, 100_000, 1_000_000] {
            let series = Arc::new(match name {
                "phrases" => {
                    let mut stream = Stream::of_phrases(1, points / 10);
                    stream.letters.truncate(points);
                    stream.labels()
                }
                "noise" => Series::from_values(noise(1).take(points).collect::<Vec<_>>()),
                _ => {
                    let mut sum = 0.0;
                    let walk = noise(1).take(points).map(|step| {
                        sum += step;
                        sum
                    });
                    Series::from_values(walk.collect::<Vec<_>>())
                }
            });
            let cost = measure(7, || levels(&series, |undertow| undertow.frame = Some(1)));
            println!("| {name} | {points} | {} |", cost.cells(tenth));
            tenth = Some(cost);
        }
    }
}

fn mean(score: impl Fn(u64) -> f64) -> f64 {
    (0..SEEDS).map(score).sum::<f64>() / SEEDS as f64
}

/// Boundary F1 of the first level on words, and of the best higher level on phrases.
fn window_and_threshold() {
    println!("| Window | 0.25 bits | 0.5 | 0.75 | 1 | 1.5 |\n|--:|--:|--:|--:|--:|--:|");
    for window in [4, 5, 6, 7, 8, 10] {
        print!("| {window} |");
        for threshold in [0.25, 0.5, 0.75, 1.0, 1.5] {
            let run = |stream: &Stream| {
                levels(&stream.labels().into(), |undertow| {
                    (undertow.window, undertow.threshold) = (Some(window), Some(threshold));
                })
            };
            let words = mean(|seed| {
                let stream = Stream::of_words(seed, 3000);
                boundary_f1(&run(&stream)[0].starts, &stream.words, 0)
            });
            let phrases = mean(|seed| {
                let stream = Stream::of_phrases(seed, 3000);
                let score = |level: &HierarchyLevel| boundary_f1(&level.starts, &stream.phrases, 0);
                run(&stream)[1..].iter().map(score).fold(0.0, f64::max)
            });
            print!(" {words:.2} / {phrases:.2} |");
        }
        println!();
    }
}

/// The word stream as a smooth curve through one level for each letter, `length` rows apart, with
/// noise of a tenth of the step between levels. Gives the row, from 1, at which each word starts.
fn curve(seed: u64, length: f64) -> (Arc<Series>, Vec<usize>) {
    let stream = Stream::of_words(seed, 1000);
    let level = |index: usize| f64::from(stream.letters[index]);
    let rows = 0..((stream.letters.len() - 1) as f64 * length) as usize;
    let values = rows.zip(noise(seed)).map(|(row, noise)| {
        let at = row as f64 / length;
        let (from, to) = (level(at as usize), level(at as usize + 1));
        from + (to - from) * at.fract() + 0.1 * noise
    });
    let row = |&start: &usize| ((start as f64 - 1.5).max(0.0) * length).ceil() as usize + 1;
    let series = Series::from_values(values.collect::<Vec<_>>());
    (series.into(), stream.words.iter().map(row).collect())
}

/// Boundary F1 of the first level on curves. Where a letter is longer than a row, frames and
/// letters do not line up, and a boundary counts within one letter's length.
fn alphabet_and_frame() {
    println!("\n| Rows a letter | Frame | 3 symbols | 4 | 6 | 8 | 12 |");
    println!("|--:|--:|--:|--:|--:|--:|--:|");
    let frames = [Some(1), Some(4), None, Some(10), Some(20)];
    for (length, frame) in [(1.0, None)]
        .into_iter()
        .chain(frames.map(|frame| (10.3, frame)))
    {
        print!(
            "| {length} | {} |",
            frame.map_or("default".into(), |frame| frame.to_string())
        );
        for alphabet in [3, 4, 6, 8, 12] {
            let score = mean(|seed| {
                let (series, starts) = curve(seed, length);
                let found = levels(&series, |undertow| {
                    (undertow.alphabet, undertow.frame) = (Some(alphabet), frame);
                });
                let slack = if length > 1.0 { length as usize } else { 0 };
                boundary_f1(&found[0].starts, &starts, slack)
            });
            print!(" {score:.2} |");
        }
        println!();
    }
}
