//! What the lexer does around its scans: the last token, layout, fallbacks and the ends of modes.
//!
//! A variant is named by its index in the enum.

use lexer_core::internal::{Look, ModeId, Requirement};
use lexer_core::{Automaton, RuleId};
use syn::ext::IdentExt;

use super::actions::Actions;
use super::build::Plan;
use super::bytes::ByteSet;
use super::line_starts::{LineStart, line_starts};
use super::run::Run;
use super::states::{Question, States};
use crate::spec::Spec;

#[derive(Default)]
pub struct Context {
    /// For each `after` set, a bit for the start and then one for each variant.
    pub afters: Vec<Vec<u64>>,
    /// For each `when` function, a rule that has it.
    pub whens: Vec<RuleId>,
    pub eofs: Vec<ConditionalEof>,
    pub may_end: Vec<ModeId>,
    pub falls_through: Vec<ModeId>,
    pub fallbacks: Vec<Fallback>,
    pub line_starts: Vec<LineStart>,
    /// Whether some rule can tell the start of the input from the start of a later line.
    pub sees_start: bool,
}

pub struct ConditionalEof {
    pub variant: usize,
    /// It is yielded if the answer of this `after` set is `holds`.
    pub set: usize,
    pub holds: bool,
}

pub struct Fallback {
    pub mode: ModeId,
    pub variant: usize,
    /// Over bytes that start no match.
    pub run: Option<Run>,
}

impl Context {
    pub fn new(automaton: &Automaton, spec: &Spec<'_>, actions: &Actions, plan: &Plan) -> Self {
        let states = &plan.states;
        let names: Vec<_> = spec.variants.iter().map(|one| one.ident.unraw().to_string()).collect();
        let variant_of = |rule: usize| {
            let name = automaton.rules()[rule].name();
            names.iter().position(|other| other == name).expect("a rule is named after its variant")
        };
        let (conditions, modes) = (automaton.conditions(), automaton.modes());
        let line_starts = line_starts(modes, spec, actions, plan);
        let mut context = Self { line_starts, sees_start: sees_start(states), ..Self::default() };
        for set in &conditions.afters {
            let mut words = vec![0; names.len() / 64 + 1];
            words[0] = set.start.into();
            for (bit, name) in (1..).zip(&names) {
                words[bit / 64] |= u64::from(set.contains(Some(name))) << (bit % 64);
            }
            context.afters.push(words);
        }
        for (rule, requirements) in conditions.of_rule.iter().enumerate() {
            for &(requirement, holds) in requirements {
                match requirement {
                    // Flags are numbered in the order of their first use.
                    Requirement::When(flag) if flag.index() == context.whens.len() => {
                        context.whens.push(RuleId::new(rule));
                    }
                    Requirement::After(set) if rule >= spec.rules.len() => {
                        let (variant, set) = (variant_of(rule), set.index());
                        context.eofs.push(ConditionalEof { variant, set, holds });
                    }
                    _ => {}
                }
            }
        }
        for mode in (0..modes.names.len()).map(ModeId::new) {
            context.may_end.extend(modes.may_end[mode.index()].then_some(mode));
            context.falls_through.extend(modes.otherwise_pop[mode.index()].then_some(mode));
            if let Some(rule) = modes.fallbacks[mode.index()] {
                let run = Run::new(!first_bytes(states, mode));
                context.fallbacks.push(Fallback { mode, variant: variant_of(rule.index()), run });
            }
        }
        context
    }
}

/// The bytes that a match can start with, or a few more.
fn first_bytes(states: &States, mode: ModeId) -> ByteSet {
    let lead = |code_point: u32| match code_point {
        ..0x800 => 0xC0 | (code_point >> 6) as u8,
        0x800..0x10000 => 0xE0 | (code_point >> 12) as u8,
        _ => 0xF0 | (code_point >> 18) as u8,
    };
    let mut bytes = ByteSet::EMPTY;
    for state in states.past_tests(states.starts[mode.index()]) {
        let state = &states[state];
        bytes = bytes | state.live_bytes();
        for (set, _) in &state.chars {
            for &(low, high) in states.char_sets[set.0].ranges() {
                bytes = bytes | ByteSet::range(lead(low), lead(high));
            }
        }
        if state.meets_fold {
            bytes = bytes | ByteSet::of(&[lead(0x17F), lead(0x212A)]);
        }
    }
    bytes
}

fn sees_start(states: &States) -> bool {
    let reads_line_feed = |start| {
        states.past_tests(start).iter().any(|&state| states[state].live_bytes().contains(b'\n'))
    };
    states.all.iter().filter_map(|state| state.test).any(|test| match test.question {
        Question::Look(look) => look == Look::Start,
        Question::Behind(start) => reads_line_feed(start),
        _ => false,
    })
}
