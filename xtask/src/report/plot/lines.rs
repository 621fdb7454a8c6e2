//! Lines that hide no other: where several coincide, they share the stretch in stripes, and their
//! points stand side by side.

pub(super) type Pixel = (i32, i32);

/// Points this near, up or down, would cover each other.
const NEAR: i32 = 4;
const STRIPE: f64 = 8.0;

fn coincide(a: Pixel, b: Pixel) -> bool {
    a.0 == b.0 && (a.1 - b.1).abs() <= NEAR
}

/// How many of the lines that pass the test come before line `own`, and how many there are.
fn rank(lines: &[Vec<Pixel>], own: usize, test: impl Fn(&[Pixel]) -> bool) -> (usize, usize) {
    let count = |lines: &[Vec<Pixel>]| lines.iter().filter(|line| test(line)).count();
    (count(&lines[..own]), count(lines))
}

/// What to draw of line `own`.
pub(super) fn strokes(lines: &[Vec<Pixel>], own: usize) -> Vec<[Pixel; 2]> {
    let mut strokes = Vec::new();
    for ends in lines[own].windows(2) {
        let (from, to) = (ends[0], ends[1]);
        let (turn, sharers) = rank(lines, own, |line| {
            (line.windows(2)).any(|it| coincide(it[0], from) && coincide(it[1], to))
        });
        let (across, down) = (f64::from(to.0 - from.0), f64::from(to.1 - from.1));
        let rounds = (across.hypot(down) / STRIPE) as usize / sharers;
        let stripes = if sharers == 1 {
            1
        } else {
            sharers * rounds.max(1)
        };
        let at = |stripe: usize| {
            let part = |whole: f64| (whole * stripe as f64 / stripes as f64).round() as i32;
            (from.0 + part(across), from.1 + part(down))
        };
        strokes.extend(
            (turn..stripes)
                .step_by(sharers)
                .map(|it| [at(it), at(it + 1)]),
        );
    }
    strokes
}

/// Where to mark the points of line `own`.
pub(super) fn dots(lines: &[Vec<Pixel>], own: usize) -> impl Iterator<Item = Pixel> {
    lines[own].iter().map(move |&(x, y)| {
        let (turn, sharers) = rank(lines, own, |line| {
            line.iter().any(|&it| coincide(it, (x, y)))
        });
        (x + 3 * (2 * turn as i32 + 1 - sharers as i32), y)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_that_coincide_take_turns() {
        let lines = [10, 11, 50].map(|y| vec![(0, y), (32, y)]);
        assert_eq!(
            strokes(&lines, 0),
            [[(0, 10), (8, 10)], [(16, 10), (24, 10)]]
        );
        assert_eq!(
            strokes(&lines, 1),
            [[(8, 11), (16, 11)], [(24, 11), (32, 11)]]
        );
        assert_eq!(strokes(&lines, 2), [[(0, 50), (32, 50)]]);
        let firsts = [0, 1, 2].map(|own| dots(&lines, own).next().unwrap());
        assert_eq!(firsts, [(-3, 10), (3, 11), (0, 50)]);
    }
}
