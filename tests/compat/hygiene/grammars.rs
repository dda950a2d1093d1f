use lexer_kit::Lexer;

use super::types::{Number, Piece, Sink, describe};

/// Lifted keywords, Unicode classes, vector runs, a roll-back guard and callbacks.
#[derive(Lexer, Debug, Clone, Copy)]
#[lexer(skip r"\s+", skip r"(?s)/\*.*?\*/", skip("//.*", |lex| lex.extras += 1))]
#[lexer(extras = Number, subpattern digits = "[0-9]+")]
pub enum Code<'s> {
    /// A keyword.
    #[token("while")]
    While,
    /// A keyword in any case, with letters that fold outside ASCII.
    #[token("select", ignore(case))]
    Select,
    /// A slice.
    #[regex(r"\p{L}[\p{L}0-9]*")]
    Name(Piece<'s>),
    /// A closure.
    #[regex("(?&digits)", |lex| lex.slice().parse().ok())]
    Int(Number),
    /// Named fields.
    #[regex("(?&digits):(?&digits)", |lex| { lex.slice().split_once(':') })]
    Pair {
        /// Before the colon.
        left: Piece<'s>,
        /// After it.
        right: Piece<'s>,
    },
    /// A path.
    #[regex(r"'([^'\\]|\\.)*'", length)]
    #[regex("`[^`]*`", |lex| length(lex))]
    Quoted(Number),
    /// A chain of states.
    #[token("--->")]
    Arrow,
    /// What an unclosed comment falls back to.
    #[token("/")]
    Slash,
    /// What follows it.
    #[token("*", |_| true)]
    Star,
    /// A bounded look-ahead.
    #[regex(r"(?&digits)\.(?![.a-z])")]
    Real,
}

fn length<'s>(lex: &mut Lexer<'s, Code<'s>>) -> Number {
    lex.extras = 0;
    lex.slice().len()
}

/// Anchors, word boundaries and an unbounded look-ahead.
#[derive(Lexer, Debug, Clone, Copy)]
#[lexer(skip " ", error(Number, |lex| lex.span().start))]
pub(crate) enum Context {
    #[regex("(?m)^#", priority = 3)]
    Heading,
    #[token("#")]
    Hash,
    #[regex(r"end if\b")]
    EndIf,
    #[regex(r"[a-z]+(?= *\()", priority = 3)]
    Call,
    #[regex("[a-z]+")]
    Word,
    #[token("(")]
    Open,
}

/// Modes, names and the ready error type.
#[derive(Lexer, Debug, Clone, Copy)]
#[lexer(error = lexer_kit::LexError, mode_type = TemplateMode, entry_modes(Raw), display)]
#[lexer(skip(r"\(\*", mode(Main, Note), push = Note), skip(r"\*\)", mode = Note, pop))]
#[lexer(skip("(?s).", mode(Note, Raw)))]
pub enum Template {
    /// A name of its own.
    #[regex("[a-z]+")]
    #[lexer(name = "identifier")]
    Word,
    /// A push.
    #[token("<", push = Text)]
    Open,
    /// Joined matches.
    #[regex(r"\\.", mode = Text, more)]
    #[regex(r"[^\\>]+", mode = Text)]
    Chars,
    /// A pop, after a callback.
    #[token(">", |lex| lex.mode_depth() == 1, mode = Text, pop)]
    Close,
    /// The end of the input.
    #[lexer(eof)]
    End,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Binary {
    #[token(b"\xca\xfe\xba\xbe", |lex| lex.mode_depth() == 0, goto = Body)]
    Magic,
    #[regex(b"\x00+", |lex| lex.slice().len(), mode = Body)]
    Run(Number),
    #[regex(r"\p{Greek}+", mode = Body)]
    Greek,
}

/// Its graph is irreducible, so it needs a state variable.
#[derive(Lexer, Debug)]
enum Tangle {
    #[regex("(ab)+c|x(ba)+bc|y(ab)+c")]
    Cycle,
    #[regex("[ab]")]
    Single,
}

/// A machine too large for direct code.
#[derive(Lexer, Debug)]
#[lexer(__stepped)]
enum Stepped {
    #[regex("(ab)+é")]
    Cycle,
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(type S = Piece<'_>)]
enum Generic<S, const WIDTH: Number> {
    #[regex("[a-z]+")]
    Word(S),
    #[token("\t", |_| WIDTH)]
    Width(Number),
}

/// Groups at fixed distances and found by passes, and both kinds of closer.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip r"(?<quote>[|!])[^\n]*?\k<quote>")]
enum Parts<'s> {
    #[regex(r"(?<key>\p{Lu}+)(?<rest>\p{Ll}*)=(?<size>[0-9]+)")]
    Setting { key: Piece<'s>, rest: Piece<'s>, size: Number },
    #[regex(r"'(?<0>([^'\\]|\\.)*)'[a-z]*")]
    #[regex(r##"r(?<fence>#*)"(?<0>(?s:.*?))"\k<fence>"##)]
    #[regex(r"@(?<0>[a-z ]+?)\b[a-z ]*@")]
    Text(Piece<'s>),
    #[regex(r"<(?<name>[A-Z]+)(?s:\n.*?)(?m:^) *(?<dash>-)? *>\k<name>", |_, name, dash| {
        name.len() + dash.unwrap_or_default().len()
    })]
    Here(Number),
}

/// Lexes a text with each grammar.
pub fn lex_all(sink: Sink<'_>) {
    #[derive(Lexer, Debug)]
    enum InFunction {
        #[deprecated]
        #[token("-")]
        Old,
        #[token("+")]
        Plus,
    }

    describe(Code::lexer("while SELECT größe /**/ 42 1:2 'a' ---> /*x 1. 7.a// note"), sink);
    describe(Context::lexer("##end if f x ("), sink);
    describe(Template::lexer(r"a(*(**)*)<\>b>"), sink);
    describe(Binary::lexer(b"\xca\xfe\xba\xbe\0\0\0\xce\xbb"), sink);
    describe(Tangle::lexer("ababcab"), sink);
    describe(Stepped::lexer("ababé"), sink);
    describe(Generic::<_, 3>::lexer("ab\t"), sink);
    describe(Parts::lexer("Äb=1 |x| 'a'b r#\"c\"# @d e@ <E\n ->E"), sink);
    describe(InFunction::lexer("-+"), sink);
}
