//! Puts each node in a layer below those of its parents.

use super::Graph;

/// Makes up to three ways to give each node a layer. They start with every node as high as it can be,
/// as low as it can be, or midway, and then shorten the edges. No layer is empty, since the nodes of
/// a longest chain have no room to move.
pub(super) fn candidates(graph: &Graph) -> Vec<Vec<usize>> {
    let (nodes, edges) = (graph.len(), &graph.edges);
    let mut highest = vec![0; nodes];
    for &[parent, child] in edges {
        highest[child] = highest[child].max(highest[parent] + 1);
    }
    let last = highest.iter().copied().max().unwrap_or(0);
    let mut lowest = vec![last; nodes];
    for &[parent, child] in edges.iter().rev() {
        lowest[parent] = lowest[parent].min(lowest[child] - 1);
    }
    let midway = Vec::from_iter(highest.iter().zip(&lowest).map(|(a, b)| (a + b) / 2));
    let mut rankings = Vec::new();
    for mut ranks in [midway, highest, lowest] {
        shorten(&mut ranks, &graph.parents, &graph.children);
        if !rankings.contains(&ranks) {
            rankings.push(ranks);
        }
    }
    rankings
}

/// Moves nodes towards the side with more edges. Each move lessens the total length, so this ends.
fn shorten(ranks: &mut [usize], parents: &[Vec<usize>], children: &[Vec<usize>]) {
    let mut moved = true;
    while std::mem::take(&mut moved) {
        for (node, (parents, children)) in parents.iter().zip(children).enumerate() {
            let target = match parents.len().cmp(&children.len()) {
                std::cmp::Ordering::Greater => parents.iter().map(|&p| ranks[p] + 1).max(),
                std::cmp::Ordering::Less => children.iter().map(|&c| ranks[c] - 1).min(),
                std::cmp::Ordering::Equal => None,
            };
            if let Some(target) = target {
                moved |= std::mem::replace(&mut ranks[node], target) != target;
            }
        }
    }
}
