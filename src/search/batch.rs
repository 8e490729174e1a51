//! A batch of segments that all end at the same point and grow together.

use crate::model::Problem;
use crate::model::kernel::{BASE, Blocks, EXTRA, Field, START, TOTAL};
use crate::model::lanes::WIDTH;
use fearless_simd::Level;

/// Segments that end at the same point. Unused lanes have an infinite base, so they never win.
pub struct Batch<'a> {
    problem: &'a Problem,
    level: Level,
    fields: Vec<Field>,
    extra: usize,
    stride: usize,
    len: usize,
}

impl<'a> Batch<'a> {
    /// An empty batch. The search keeps `own_fields` for itself, numbered from `EXTRA`.
    pub fn new(problem: &'a Problem, own_fields: &[usize]) -> Self {
        let extra = own_fields.len();
        let stride = EXTRA
            + extra
            + problem
                .columns()
                .map(|column| column.fields())
                .sum::<usize>();
        Self {
            problem,
            level: Level::new(),
            fields: Vec::new(),
            extra,
            stride,
            len: 0,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get(&self, segment: usize, field: usize) -> f64 {
        self.fields[segment / WIDTH * self.stride + field].0[segment % WIDTH]
    }

    pub fn set(&mut self, segment: usize, field: usize, value: f64) {
        self.fields[segment / WIDTH * self.stride + field].0[segment % WIDTH] = value;
    }

    /// Each block of eight segments, indexed by field. The last may have unused lanes.
    pub fn blocks(&mut self) -> impl Iterator<Item = &mut [Field]> {
        self.fields.chunks_exact_mut(self.stride)
    }

    /// Appends an empty segment, with the values of the search's own fields.
    pub fn push(&mut self, start: usize, base: f64, own: &[(usize, f64)]) {
        let segment = self.len;
        if segment.is_multiple_of(WIDTH) {
            let block = self.fields.len();
            self.fields.resize(block + self.stride, Field::default());
            self.fields[block + BASE] = Field([f64::INFINITY; WIDTH]);
        }
        self.len += 1;
        let block = &mut self.fields[segment / WIDTH * self.stride..][..self.stride];
        let lane = segment % WIDTH;
        block.iter_mut().for_each(|field| field.0[lane] = 0.0);
        for &(field, value) in [(START, start as f64), (BASE, base), (TOTAL, base)]
            .iter()
            .chain(own)
        {
            block[field].0[lane] = value;
        }
    }

    /// Removes the segments at the ascending indexes `dead`. The last `kept_in_order` stay last
    /// and in order; the others fill the holes in any order.
    pub fn remove(&mut self, dead: &[usize], kept_in_order: usize) {
        if dead.is_empty() {
            return;
        }
        let mut free = self.len - kept_in_order;
        for &segment in dead.iter().rev() {
            free -= 1;
            self.copy(free, segment);
        }
        let len = self.len - dead.len();
        for segment in free..len {
            self.copy(segment + dead.len(), segment);
        }
        for segment in len..self.len {
            self.set(segment, BASE, f64::INFINITY);
        }
        self.len = len;
        self.fields.truncate(len.div_ceil(WIDTH) * self.stride);
    }

    fn copy(&mut self, from: usize, to: usize) {
        for field in 0..self.stride {
            self.set(to, field, self.get(from, field));
        }
    }

    /// Adds `point` to every segment. Returns the least total and that segment's start.
    pub fn extend(&mut self, point: usize) -> (f64, u32) {
        let (mut onto, mut first_field) = (BASE, EXTRA + self.extra);
        let mut best = (f64::INFINITY, f64::INFINITY);
        for column in self.problem.columns() {
            let blocks = Blocks {
                level: self.level,
                fields: &mut self.fields,
                stride: self.stride,
                first_field,
            };
            best = column.extend(point, blocks, onto);
            onto = TOTAL;
            first_field += column.fields();
        }
        (best.0, best.1 as u32)
    }
}
