//! What lowering hides, and a trace or another view has to show again. Notes describe the IR as a front end made it:
//! no pass reads them or keeps them up to date.

use std::collections::{HashMap, HashSet};

use super::{FunctionId, VarId};
use crate::source::Span;
use crate::syntax::Name;

#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// For a parameter that is copied back on return, the reference that it is copied to.
    pub copied_back: HashMap<VarId, VarId>,
    /// In a language for the SVM, each variable by the name in its declaration.
    pub declared_at: HashMap<Span, VarId>,
    /// The functions that the source does not have, thunks aside.
    pub made_up: HashSet<FunctionId>,
    /// The arguments by reference whose places nothing can look at during the call.
    pub lent: HashSet<Span>,
    /// In a language with dynamic scope, the scope of each function and of the top level, by the function's span.
    pub dynamic_scopes: HashMap<Span, DynamicScope>,
}

/// A part of the source that has a scope of its own while it runs.
#[derive(Clone, Debug)]
pub struct DynamicScope {
    /// The word that opens it, if it is no function's.
    pub keyword: &'static str,
    pub span: Span,
    /// The variables that it defines, parameters first.
    pub variables: Vec<String>,
    pub functions: Vec<Name>,
    /// Its branches and loops, in source order.
    pub inner: Vec<DynamicScope>,
}
