//! Lines that drive an automaton into its deep states, as an attack on its rules would.

use fca_core::automaton::{Dfa, StateId};

use crate::generator::Generator;

const LINE_BYTES: usize = 80;

/// A state's moves on any byte but the line feed.
#[derive(Clone, Default)]
struct Moves {
    all: Vec<(u8, StateId)>,
    /// One for each target that lies farther from the start.
    deeper: Vec<(u8, StateId)>,
}

pub(super) struct Traffic(Vec<Moves>);

impl Traffic {
    /// `None` unless the labels are bytes, and the start has a move.
    pub(super) fn new(dfa: &Dfa) -> Option<Self> {
        let bytes = dfa
            .alphabet()
            .labels()
            .map(|label| label.parse::<u8>().ok());
        let bytes = bytes.collect::<Option<Vec<_>>>()?;
        let mut moves = vec![Moves::default(); dfa.state_count()];
        let mut depths = vec![None; dfa.state_count()];
        *depths.first_mut()? = Some(0);
        let mut queue = std::collections::VecDeque::from([(StateId::START, 0)]);
        while let Some((state, depth)) = queue.pop_front() {
            let Moves { all, deeper } = &mut moves[state.index()];
            let row = dfa.transitions(state).iter();
            all.extend(
                row.map(|&(on, to)| (bytes[on.index()], to))
                    .filter(|it| it.0 != b'\n'),
            );
            for &(byte, target) in all.iter() {
                let reached = *depths[target.index()].get_or_insert_with(|| {
                    queue.push_back((target, depth + 1));
                    depth + 1
                });
                if reached > depth && deeper.iter().all(|other| other.1 != target) {
                    deeper.push((byte, target));
                }
            }
        }
        (!moves[0].all.is_empty()).then_some(Self(moves))
    }

    /// Lines of `len` bytes in all, none of which is rejected before its end. This percentage of
    /// the steps goes deeper if it can, and the rest take any transition.
    pub(super) fn lines(
        &self,
        random: &mut Generator,
        deeper_percent: usize,
        len: usize,
    ) -> Vec<u8> {
        let mut text = Vec::new();
        while text.len() < len {
            let mut moves = &self.0[0];
            for _ in 0..LINE_BYTES {
                let goes_deeper = !moves.deeper.is_empty() && random.below(100) < deeper_percent;
                let choices = if goes_deeper {
                    &moves.deeper
                } else {
                    &moves.all
                };
                if choices.is_empty() {
                    break;
                }
                let &(byte, target) = random.pick(choices);
                text.push(byte);
                moves = &self.0[target.index()];
            }
            text.push(b'\n');
        }
        text
    }
}
