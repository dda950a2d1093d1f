//! The dominator forest of a graph with several roots, by the method of Cooper, Harvey and Kennedy.

pub struct Dominators {
    /// The reachable nodes in reverse postorder.
    pub order: Vec<usize>,
    /// Each node's place in `order`.
    pub rank: Vec<usize>,
    /// `None` for a root, and for a node that several roots reach.
    pub parent: Vec<Option<usize>>,
}

impl Dominators {
    /// No edge may lead to a root.
    pub fn new(successors: &[Vec<usize>], roots: &[usize]) -> Self {
        let count = successors.len();
        let mut order = Vec::with_capacity(count);
        let mut predecessors = vec![Vec::new(); count];
        let mut stack: Vec<(usize, usize)> = roots.iter().map(|&root| (root, 0)).collect();
        while let Some((node, child)) = stack.pop() {
            let Some(&next) = successors[node].get(child) else {
                order.push(node);
                continue;
            };
            stack.push((node, child + 1));
            if predecessors[next].is_empty() {
                stack.push((next, 0));
            }
            predecessors[next].push(node);
        }
        order.reverse();
        let mut rank = vec![0; count];
        order.iter().enumerate().for_each(|(place, &node)| rank[node] = place);

        let mut this = Self { order, rank, parent: vec![None; count] };
        let mut is_first_pass = true;
        loop {
            let mut changed = false;
            for place in 0..this.order.len() {
                let node = this.order[place];
                let known = predecessors[node]
                    .iter()
                    .filter(|&&from| !is_first_pass || this.rank[from] < place);
                let parent =
                    known.map(|&from| Some(from)).reduce(|a, b| this.common(a?, b?)).flatten();
                changed |= std::mem::replace(&mut this.parent[node], parent) != parent;
            }
            if !changed && !is_first_pass {
                return this;
            }
            is_first_pass = false;
        }
    }

    /// The nearest node that dominates both.
    fn common(&self, mut a: usize, mut b: usize) -> Option<usize> {
        while a != b {
            let later = if self.rank[a] > self.rank[b] { &mut a } else { &mut b };
            *later = self.parent[*later]?;
        }
        Some(a)
    }

    pub fn dominates(&self, a: usize, b: usize) -> bool {
        self.common(a, b) == Some(a)
    }
}
