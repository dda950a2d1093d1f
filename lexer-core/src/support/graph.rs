//! Walks over plain graphs, given as each node's successors. None of them recurses.

/// Which nodes can be reached from `roots`, the roots included.
pub(crate) fn reachable(graph: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut seen = vec![false; graph.len()];
    let mut stack: Vec<usize> = roots.into_iter().collect();
    while let Some(node) = stack.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            stack.extend_from_slice(&graph[node]);
        }
    }
    seen
}

/// The graph with every edge turned round.
pub(crate) fn reversed(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); graph.len()];
    for (from, successors) in graph.iter().enumerate() {
        for &to in successors {
            reversed[to].push(from);
        }
    }
    reversed
}

/// The strongly connected components, each after all those that it can reach (Kosaraju).
pub fn components(graph: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let backward = reversed(graph);
    let mut seen = vec![false; graph.len()];
    let mut finished = Vec::with_capacity(graph.len());
    for root in 0..graph.len() {
        postorder(&backward, root, &mut seen, &mut finished);
    }
    seen.fill(false);
    let mut components = Vec::new();
    for &root in finished.iter().rev() {
        let mut members = Vec::new();
        postorder(graph, root, &mut seen, &mut members);
        if !members.is_empty() {
            components.push(members);
        }
    }
    components
}

/// Whether a path leads from the component back into it.
pub fn is_cycle(graph: &[Vec<usize>], component: &[usize]) -> bool {
    component.len() > 1 || graph[component[0]].contains(&component[0])
}

fn postorder(graph: &[Vec<usize>], root: usize, seen: &mut [bool], order: &mut Vec<usize>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut stack = vec![(root, 0)];
    while let Some((node, child)) = stack.pop() {
        let Some(&next) = graph[node].get(child) else {
            order.push(node);
            continue;
        };
        stack.push((node, child + 1));
        if !std::mem::replace(&mut seen[next], true) {
            stack.push((next, 0));
        }
    }
}
