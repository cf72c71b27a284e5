//! The call graph: who calls whom, and which functions are recursive.

use petgraph::Direction;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::{FunctionId, Op, Program, walk_exprs};

pub struct CallGraph {
    /// One node for each function, and a last one that stands for whichever thunk is run.
    graph: DiGraph<(), ()>,
    /// The strongly connected components: sets of functions that call one another. Callees come before callers.
    components: Vec<Vec<NodeIndex>>,
    component_of: Vec<usize>,
    is_recursive: Vec<bool>,
}

impl CallGraph {
    pub fn new(program: &Program) -> CallGraph {
        let mut graph = DiGraph::new();
        let nodes: Vec<NodeIndex> = program.functions.iter().map(|_| graph.add_node(())).collect();
        let any_thunk = graph.add_node(());
        for (function, &caller) in program.functions.iter().zip(&nodes) {
            if function.is_thunk() {
                graph.add_edge(any_thunk, caller, ());
            }
            walk_exprs(&function.body, &mut |expr| match expr.op() {
                Some(Op::Call(callee)) => _ = graph.add_edge(caller, nodes[callee.0], ()),
                Some(Op::Force | Op::Locate) => _ = graph.add_edge(caller, any_thunk, ()),
                _ => {}
            });
        }
        let components = kosaraju_scc(&graph);
        let mut component_of = vec![0; graph.node_count()];
        for (index, component) in components.iter().enumerate() {
            for node in component {
                component_of[node.index()] = index;
            }
        }
        let is_recursive = (graph.node_indices())
            .map(|node| graph.neighbors(node).any(|callee| component_of[callee.index()] == component_of[node.index()]))
            .collect();
        CallGraph { graph, components, component_of, is_recursive }
    }

    /// The id under which `summarize` gives what any thunk may do.
    pub fn any_thunk(&self) -> FunctionId {
        FunctionId(self.graph.node_count() - 1)
    }

    pub fn callees(&self, function: FunctionId) -> impl Iterator<Item = FunctionId> {
        self.graph.neighbors(NodeIndex::new(function.0)).map(|node| FunctionId(node.index()))
    }

    /// In how many places a function is called.
    pub fn count_calls(&self, function: FunctionId) -> usize {
        self.graph.neighbors_directed(NodeIndex::new(function.0), Direction::Incoming).count()
    }

    /// A number that a function shares with those that both call it and are called by it.
    fn component(&self, function: FunctionId) -> usize {
        self.component_of[function.0]
    }

    pub fn is_recursive(&self, function: FunctionId) -> bool {
        self.is_recursive[function.0]
    }

    pub fn has_recursion(&self) -> bool {
        self.is_recursive.contains(&true)
    }

    pub fn is_mutually_recursive(&self, function: FunctionId) -> bool {
        self.components[self.component(function)].len() > 1
    }

    /// The functions in groups that call one another, each group before those that it calls.
    pub fn callers_first(&self) -> impl Iterator<Item = Vec<FunctionId>> {
        let written = |component: &Vec<NodeIndex>| members(component).filter(|&id| id != self.any_thunk()).collect();
        self.components.iter().rev().map(written)
    }

    /// For each function, the longest chain of other recursions that it may start, one inside the other.
    pub fn recursions_below(&self, program: &Program) -> Vec<usize> {
        let leader = |function: FunctionId| program.functions.get(function.0).map(|function| function.leader);
        let mut below = vec![0; self.graph.node_count()];
        for component in &self.components {
            let mut longest = 0;
            for function in members(component) {
                for callee in
                    self.callees(function).filter(|&callee| self.component(callee) != self.component(function))
                {
                    let is_another = self.is_recursive(callee) && leader(callee) != leader(function);
                    longest = longest.max(below[callee.0] + usize::from(is_another));
                }
            }
            for function in members(component) {
                below[function.0] = longest;
            }
        }
        below
    }

    /// For each function, whether it or anything that it may call passes a test.
    pub fn reaches(&self, test: impl Fn(FunctionId) -> bool) -> Vec<bool> {
        self.summarize(test, |caller, callee| *caller |= callee)
    }

    /// For each function, what holds of it or of anything that it may call.
    pub fn summarize<T: Clone + Default>(&self, own: impl Fn(FunctionId) -> T, add: fn(&mut T, &T)) -> Vec<T> {
        let mut summaries = vec![T::default(); self.graph.node_count()];
        for component in &self.components {
            let mut summary = T::default();
            for function in members(component) {
                if function != self.any_thunk() {
                    add(&mut summary, &own(function));
                }
                for callee in self.callees(function) {
                    add(&mut summary, &summaries[callee.0]);
                }
            }
            for node in component {
                summaries[node.index()] = summary.clone();
            }
        }
        summaries
    }
}

fn members(component: &[NodeIndex]) -> impl Iterator<Item = FunctionId> + Clone {
    component.iter().map(|node| FunctionId(node.index()))
}

impl Program {
    /// Gives each function its `leader`. This is done once, so that messages do not depend on the passes.
    pub fn choose_leaders(&mut self) {
        let calls = CallGraph::new(self);
        for component in &calls.components {
            let functions = members(component).filter(|&function| function != calls.any_thunk());
            let first =
                functions.clone().min_by_key(|&function| (self[function].is_thunk(), self[function].span, function));
            for function in functions {
                self[function].leader = first.unwrap_or(function);
            }
        }
    }
}
