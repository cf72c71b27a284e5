//! The call graph: who calls whom, and which functions are recursive.

use std::ops::BitOr;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::ir::{FunctionId, Op, Program, walk_exprs};

pub struct CallGraph {
    /// One node for each function, and a last one that stands for whichever thunk is run.
    graph: DiGraph<(), ()>,
    /// Sets of functions that call one another, callees before callers.
    circles: Vec<Vec<NodeIndex>>,
    circle_of: Vec<usize>,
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
        let circles = kosaraju_scc(&graph);
        let mut circle_of = vec![0; graph.node_count()];
        for (index, circle) in circles.iter().enumerate() {
            circle.iter().for_each(|node| circle_of[node.index()] = index);
        }
        CallGraph { graph, circles, circle_of }
    }

    /// The id under which `summarize` gives what any thunk may do.
    pub fn any_thunk(&self) -> FunctionId {
        FunctionId(self.graph.node_count() - 1)
    }

    pub fn callees(&self, function: FunctionId) -> impl Iterator<Item = FunctionId> {
        self.graph.neighbors(NodeIndex::new(function.0)).map(|node| FunctionId(node.index()))
    }

    /// A number that a function shares with those that both call it and are called by it.
    pub fn circle(&self, function: FunctionId) -> usize {
        self.circle_of[function.0]
    }

    pub fn is_recursive(&self, function: FunctionId) -> bool {
        self.callees(function).any(|callee| self.circle(callee) == self.circle(function))
    }

    /// For each function, what holds of it or of anything that it may call.
    pub fn summarize<T: Copy + Default + BitOr<Output = T>>(&self, own: impl Fn(FunctionId) -> T) -> Vec<T> {
        let mut summaries = vec![T::default(); self.graph.node_count()];
        for circle in &self.circles {
            let mut summary = T::default();
            for function in circle.iter().map(|node| FunctionId(node.index())) {
                if function != self.any_thunk() {
                    summary = summary | own(function);
                }
                summary = self.callees(function).fold(summary, |sum, callee| sum | summaries[callee.0]);
            }
            circle.iter().for_each(|node| summaries[node.index()] = summary);
        }
        summaries
    }
}
