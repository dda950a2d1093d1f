//! The nodes of one function as nested code.

use std::cell::{Cell, RefCell};

use lexer_core::Encoding;
use lexer_core::internal::{ModeId, sort_by};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::patterns::{action, byte_ranges, byte_values, hex, look, named_after, wide_ranges};
use super::runs::Runs;
use super::{chars, lookups};
use crate::plan::actions::Names;
use crate::plan::bytes::ByteSet;
use crate::plan::direct::Part;
use crate::plan::layout::Code;
use crate::plan::node::{Check, Exit, Fork, Jump, Move, Node, NodeId, SymbolFork};
use crate::plan::states::Question;
use crate::plan::{Action, Plan};
use crate::print::literals::number;

#[derive(Clone, Copy, PartialEq)]
pub enum Heat {
    /// It ends a scan by returning a token, or by a `break` to one of the labels around it.
    Hot,
    /// It returns its progress.
    Cold,
}

/// What the code printed so far needs around it.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    pub fail: bool,
    pub marks: bool,
    pub found: bool,
    pub by_steps: bool,
    pub cold: bool,
    pub ended: bool,
    pub mismatch: bool,
}

pub struct Printer<'a> {
    plan: &'a Plan,
    runs: &'a Runs<'a>,
    part: &'a Part,
    heat: Heat,
    labels: RefCell<(Vec<Option<String>>, Names)>,
    pub needs: Cell<Needs>,
}

/// Statements, and then an expression that doesn't return.
pub struct Tail(TokenStream, TokenStream);

impl ToTokens for Tail {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
        self.1.to_tokens(tokens);
    }
}

impl Tail {
    fn only(last: TokenStream) -> Self {
        Self(TokenStream::new(), last)
    }

    fn after(self, mut statements: TokenStream) -> Self {
        statements.extend(self.0);
        Self(statements, self.1)
    }

    /// As the right side of an arm.
    pub fn arm(&self) -> TokenStream {
        if self.0.is_empty() { quote!(#self,) } else { quote!({ #self }) }
    }
}

impl<'a> Printer<'a> {
    pub fn new(plan: &'a Plan, runs: &'a Runs<'a>, part: &'a Part, heat: Heat) -> Self {
        let labels = RefCell::new((vec![None; part.function.nodes.len()], Names::default()));
        Self { plan, runs, part, heat, labels, needs: Cell::default() }
    }

    /// The value of `state` for a node that is a case.
    pub fn state(&self, case: NodeId) -> Literal {
        number(match self.heat {
            Heat::Hot => self.part.cases.iter().take_while(|other| other.0 != case).count() - 1,
            Heat::Cold => self.cold_state(self.part.function.ids[case.0]),
        })
    }

    fn cold_state(&self, node: NodeId) -> usize {
        self.plan.direct.cold_states[node.0].expect("a node that other functions enter is a case")
    }

    fn label(&self, prefix: &str, node: NodeId) -> Lifetime {
        let (labels, taken) = &mut *self.labels.borrow_mut();
        let name = self.part.function.nodes[node.0].name;
        let name =
            labels[node.0].get_or_insert_with(|| taken.fresh(&named_after(self.plan, "", name)));
        Lifetime::new(&format!("'{prefix}{name}"), Span::call_site())
    }

    fn need(&self, set: fn(&mut Needs)) {
        let mut needs = self.needs.get();
        set(&mut needs);
        self.needs.set(needs);
    }

    pub fn code(&self, code: &Code) -> Tail {
        match code {
            Code::Node(node) => self.node(node),
            Code::Sequence(parts) => {
                let mut blocks = TokenStream::new();
                for pair in parts.windows(2) {
                    let (label, block) = (self.label("to", pair[1].0), self.code(&pair[0].1));
                    blocks.extend(quote!(#label: { #block }));
                }
                self.code(&parts[parts.len() - 1].1).after(blocks)
            }
            Code::Loop(node, body) => {
                let (label, body) = (self.label("in", *node), self.code(body));
                Tail::only(quote!(#label: loop { #body }))
            }
            Code::Break(node) => {
                let label = self.label("to", *node);
                Tail::only(quote!(break #label))
            }
            Code::Continue(node) => {
                let label = self.label("in", *node);
                Tail::only(quote!(continue #label))
            }
            Code::Case(node) => {
                let state = self.state(*node);
                Tail(quote!(state = #state;), quote!(break 'case))
            }
            Code::Exit(exit) => self.exit(*exit),
        }
    }

    fn exit(&self, exit: Exit) -> Tail {
        let pause = |state| Tail(quote!(state = #state;), quote!(break 'case));
        match (exit, self.heat) {
            (Exit::Accept(accepted), Heat::Hot) => self.accept(accepted, quote!(at)),
            (Exit::Fail, Heat::Hot) => {
                self.need(|needs| needs.fail = true);
                Tail::only(quote!(break 'fail))
            }
            (Exit::BySteps, Heat::Hot) => {
                self.need(|needs| needs.by_steps = true);
                Tail::only(quote!(break 'by_steps))
            }
            (Exit::Cold(node), Heat::Hot) => {
                self.need(|needs| needs.cold = true);
                let state = number(self.cold_state(node));
                Tail(quote!(state = #state;), quote!(break 'cold))
            }
            (Exit::Accept(accepted), Heat::Cold) => {
                let accepted = action(self.plan, accepted);
                Tail::only(quote!(return progress.matched(#accepted, at)))
            }
            (Exit::Fail, Heat::Cold) => pause(quote!(Progress::FAILED)),
            (Exit::BySteps, Heat::Cold) => pause(quote!(Progress::BY_STEPS)),
            (Exit::Cold(node), Heat::Cold) => {
                pause(number(self.cold_state(node)).into_token_stream())
            }
        }
    }

    /// Whether the hot function returns the action as it is.
    fn is_final(&self, accepted: Action) -> bool {
        accepted != self.plan.skip
            && self.plan.lookups.iter().all(|lookup| lookup.marker != accepted)
    }

    fn accept(&self, accepted: Action, end: TokenStream) -> Tail {
        let name = action(self.plan, accepted);
        Tail::only(if self.is_final(accepted) {
            quote!(return Found::new(#name, start, #end))
        } else if accepted == self.plan.skip {
            quote!(continue 'token)
        } else {
            self.need(|needs| needs.found = true);
            quote!(break 'found #name)
        })
    }

    fn starved(&self) -> TokenStream {
        match self.heat {
            Heat::Hot => quote!(return Found::exhausted(start)),
            Heat::Cold => quote!(return progress.starved()),
        }
    }

    /// `width` is the length of what the fork has read.
    fn jump(&self, jump: &Jump<Code>, width: &dyn ToTokens) -> Tail {
        if let (Code::Exit(Exit::Accept(accepted)), Move::Past) = (&jump.to, jump.moves) {
            if self.heat == Heat::Hot && self.is_final(*accepted) {
                return self.accept(*accepted, quote!(at + #width));
            }
        }
        let mark = jump.mark.map(|marked| {
            self.need(|needs| needs.marks = true);
            let marked = action(self.plan, marked);
            quote!((last, mark) = (#marked, at);)
        });
        let moves = match jump.moves {
            Move::Stay => None,
            Move::Past => Some(quote!(at += #width;)),
            Move::Restart => Some(quote!(at = start;)),
            Move::Skip if self.heat == Heat::Cold => {
                Some(quote!((start, progress.start) = (at, at);))
            }
            Move::Skip => Some(quote!(start = at;)),
        };
        let guard = jump.guard.then(|| {
            let by_steps = self.exit(Exit::BySteps);
            let guard = match self.heat {
                Heat::Hot => quote!(Failures::covers(guard, at)),
                Heat::Cold => quote!(progress.covers(at)),
            };
            quote!(if #guard { #by_steps; })
        });
        self.code(&jump.to).after(quote!(#mark #moves #guard))
    }

    fn node(&self, node: &Node<Code>) -> Tail {
        let run = node.run.map(|run| {
            let name = self.runs.name(run);
            match self.heat {
                Heat::Hot => quote!(at = Self::#name(text, at);),
                Heat::Cold => quote!(at = text.out_of_line(Self::#name, at);),
            }
        });
        let char_run = node.char_run.map(|run| chars::call_run(self.plan, run));
        let one = number(1);
        let fork = match &node.fork {
            Fork::Mode(arms) => self.mode(arms),
            Fork::Literal(bytes, jump) => {
                let literal = Literal::byte_string(bytes);
                let mismatch = if self.heat == Heat::Hot {
                    self.need(|needs| (needs.mismatch, needs.fail) = (true, true));
                    quote!(break 'mismatch #literal;)
                } else {
                    let utf8 = self.plan.states.encoding == Encoding::Utf8;
                    let fail = self.exit(Exit::Fail);
                    quote!(at = text.mismatch(at, #literal, #utf8); #fail;)
                };
                let rest = self.jump(jump, &number(bytes.len()));
                rest.after(quote!(if !text.has(at, #literal) { #mismatch }))
            }
            Fork::Test { check, yes, no } => {
                self.test(*check, self.jump(yes, &one), self.jump(no, &one))
            }
            Fork::Symbol(fork) => self.symbol(fork),
        };
        fork.after(quote!(#run #char_run))
    }

    fn mode(&self, arms: &[(Vec<ModeId>, Jump<Code>)]) -> Tail {
        /// Among more arms, the first would pay for a jump table. It is the likeliest, so it is tested alone.
        const MOST_TOGETHER: usize = 3;
        if let [only] = arms {
            return self.jump(&only.1, &number(1));
        }
        let arm = |(index, (modes, to)): (usize, &(Vec<ModeId>, _))| {
            let modes = modes.iter().map(|mode| number(mode.index()));
            let modes = if index + 1 < arms.len() { quote!(#(#modes)|*) } else { quote!(_) };
            let jump = self.jump(to, &number(1)).arm();
            quote!(#modes => #jump)
        };
        let others = arms.iter().enumerate().skip(1).map(arm);
        if arms.len() <= MOST_TOGETHER {
            let first = arm((0, &arms[0]));
            return Tail::only(quote!(match context.mode() { #first #(#others)* }));
        }
        let (likeliest, to) = &arms[0];
        let numbers = likeliest.iter().map(|mode| mode.index());
        let test = if arms.iter().flat_map(|arm| &arm.0).all(|mode| mode.index() < 64) {
            let mask = hex(numbers.map(|mode| 1 << mode).sum());
            quote!((#mask >> (context.mode() % 64)) & 1_u64 != 0)
        } else {
            let modes = numbers.map(number);
            quote!(match context.mode() { #(#modes)|* => true, _ => false })
        };
        let first = self.jump(to, &number(1));
        Tail::only(quote!(if #test { #first } else { match context.mode() { #(#others)* } }))
    }

    fn test(&self, check: Check, yes: Tail, no: Tail) -> Tail {
        let sure = |answer| Tail(no.0.clone(), no.1.clone()).after(quote!(if #answer { #yes }));
        let answer = match check {
            Check::Prefix(index) => {
                let name = lookups::prefixes_name(index);
                return no.after(quote!(if Self::#name(text, start, at) { cold(); #yes }));
            }
            Check::Likely(bytes) => {
                // `opaque` keeps the test from being merged into the jump table after it.
                let bytes = byte_ranges(bytes);
                let test = quote!(if let Some(#bytes) = text.get(at) { #yes } opaque(0););
                return no.after(quote!(if !Text::BY_BYTES { #test }));
            }
            Check::Ask(Question::After(set)) => {
                let set = number(set.index());
                return sure(quote!(context.is_after(#set)));
            }
            Check::Ask(Question::When(flag)) => {
                let flag = number(flag.index());
                return sure(quote!(context.when(#flag)));
            }
            Check::Ask(Question::Look(asked)) => {
                let asked = look(asked);
                quote!(text.look(#asked, at, <Self as Steps>::is_word))
            }
            Check::Ask(Question::Ahead(start)) => quote!(text.ahead::<Self>(#start, at)),
            Check::Ask(Question::Behind(start)) => quote!(text.behind::<Self>(#start, at)),
        };
        let (yes, no, starved) = (yes.arm(), no.arm(), self.starved());
        Tail::only(quote!(match #answer { Some(true) => #yes Some(false) => #no None => #starved }))
    }

    fn symbol(&self, fork: &SymbolFork<Code>) -> Tail {
        /// With this many arms, one jump table beats a row of comparisons.
        const MANY_ARMS: usize = 4;
        /// A larger set is left out of the jump table, and tested by its ranges.
        const MOST_LISTED: u32 = 80;
        let (one, starved) = (number(1), self.starved());
        if fork.bytes.is_empty() && fork.chars.is_empty() {
            let waits = fork.waits.then(|| match self.ended(fork) {
                Some(ended) => quote!(if text.ends(at) { #ended; }),
                None => quote!(if text.starves(at) { #starved; }),
            });
            return self.jump(&fork.otherwise, &one).after(quote!(#waits));
        }
        let is_many = fork.bytes.len() >= MANY_ARMS;
        let is_listed = |bytes: ByteSet| {
            let is_short = bytes.len() <= 2 * bytes.ranges().len() as u32;
            let is_blank = bytes.contains(b' ') && bytes.len() <= 8;
            bytes.len() <= MOST_LISTED && (is_many || is_short || is_blank)
        };
        let mut arms = Vec::new();
        for (bytes, jump) in &fork.bytes {
            let is_rare = jump.moves == Move::Restart
                || (jump.moves == Move::Stay && bytes.is_within(ByteSet::BEYOND_ASCII));
            let cold = is_rare.then(|| quote!(cold();));
            arms.push((*bytes, self.jump(jump, &one).after(quote!(#cold)).arm()));
        }
        sort_by(&mut arms, |a, b| is_listed(b.0).cmp(&is_listed(a.0)));
        let mut taken = ByteSet::EMPTY;
        let arms = arms.into_iter().map(|(bytes, jump)| {
            let pattern =
                if is_listed(bytes) { byte_values(bytes) } else { wide_ranges(bytes, taken) };
            taken = taken | bytes;
            quote!(Some(#pattern) => #jump)
        });
        let chars = self.chars(fork);
        let waits = fork.waits.then(|| match self.ended(fork) {
            Some(ended) => quote!(None => #ended,),
            None => quote!(None if text.is_partial() => #starved,),
        });
        let otherwise = self.jump(&fork.otherwise, &one);
        if chars.is_none() && !matches!(fork.otherwise.to, Code::Node(_) | Code::Sequence(_)) {
            let otherwise = otherwise.arm();
            return Tail::only(quote!(match text.get(at) { #(#arms)* #waits _ => #otherwise }));
        }
        otherwise.after(quote!(match text.get(at) { #(#arms)* #chars #waits _ => {} }))
    }

    /// The way out for a match that the end of the source has cut short. One place then asks whether
    /// more input may follow.
    fn ended(&self, fork: &SymbolFork<Code>) -> Option<TokenStream> {
        let (Code::Exit(Exit::Accept(accepted)), Heat::Hot) = (&fork.otherwise.to, self.heat)
        else {
            return None;
        };
        self.need(|needs| needs.ended = true);
        let accepted = action(self.plan, *accepted);
        Some(quote!(break 'ended #accepted))
    }

    /// The arm for characters outside ASCII. It falls through if the character has no edge.
    fn chars(&self, fork: &SymbolFork<Code>) -> Option<TokenStream> {
        let sets: Vec<_> = fork.chars.iter().map(|arm| arm.0).collect();
        let name = (!sets.is_empty()).then(|| chars::fork_name(self.plan, &sets))?;
        let arms = fork.chars.iter().enumerate().map(|(index, (_, jump))| {
            let (index, jump) = (number(index), self.jump(jump, &quote!(width)).arm());
            quote!((#index, width) => #jump)
        });
        let classify = quote!(match Self::#name(text.bytes(), at) { #(#arms)* _ => {} });
        Some(quote!(Some(0x80..=0xFF) => { cold(); #classify }))
    }
}
