//! SQL, in PostgreSQL's dialect. The data that follows `COPY … FROM stdin` in a dump is not SQL.

use lexer_kit::{LexError, Lexer};

#[derive(Lexer, Debug)]
#[lexer(
    error = LexError,
    subpattern letter = r"[A-Za-z_[^\x00-\x7F]]",
    subpattern name = "(?&letter)((?&letter)|[0-9$])*",
    subpattern tag = "(?&letter)((?&letter)|[0-9])*",
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern exponent = "[eE][+-]?(?&digits)",
    subpattern symbol = "[-+<>=~!@#%^&|`?]",
    skip r"[ \t\r\n\v\f]+",
    skip r"--[^\r\n]*",
    // Block comments nest. `more` joins the pieces, and the last `*/` skips them all.
    skip(r"/\*", push = Comment, more),
    skip(r"/\*", mode(Comment, Nested), push = Nested, more),
    skip(r"[^*/]+|[*/]", mode(Comment, Nested), more),
    skip(r"\*/", mode = Nested, pop, more),
    skip(r"\*/", mode = Comment, pop),
)]
pub enum Token {
    /// The reserved words, and the others that everyday statements are made of.
    #[regex(
        "(?x-u) add | all | alter | analyse | analyze | and | any | array | as | asc | asymmetric
        | authorization | begin | between | bigint | binary | boolean | both | by | cascade | case
        | cast | char | check | collate | collation | column | commit | concurrently | conflict
        | constraint | copy | create | cross | current_catalog | current_date | current_role
        | current_schema | current_time | current_timestamp | current_user | database | decimal
        | declare | default | deferrable | delete | desc | distinct | do | drop | else | end
        | except | execute | exists | explain | false | fetch | float | for | foreign | freeze
        | from | full | function | grant | group | having | if | ilike | in | index | initially
        | inner | insert | int | integer | intersect | interval | into | is | isnull | join | key
        | lateral | leading | left | like | limit | localtime | localtimestamp | merge | natural
        | not | notnull | null | numeric | offset | on | only | or | order | outer | over
        | overlaps | partition | placing | primary | procedure | real | recursive | references
        | replace | returning | returns | revoke | right | rollback | savepoint | schema | select
        | session_user | set | similar | smallint | some | symmetric | system_user | table
        | tablesample | then | time | timestamp | to | trailing | transaction | trigger | true
        | truncate | union | unique | update | user | using | values | varchar | variadic
        | verbose | view | when | where | window | with",
        ignore(case)
    )]
    Keyword,

    #[regex("(?&name)")]
    Identifier,

    #[regex(r#"([uU]&)?("[^"]*")+"#)]
    QuotedIdentifier,

    #[regex("(?&digits)|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    Integer,

    // `1.` is a number, but not in `1..5`.
    #[regex(r"(?&digits)\.(?!\.)")]
    #[regex(r"(?&digits)?\.(?&digits)(?&exponent)?|(?&digits)\.?(?&exponent)")]
    Decimal,

    #[regex("([bBnNxX]|[uU]&)?('[^']*')+")]
    #[regex(r"(?s)[eE]('([^'\\]|\\.)*')+")]
    #[regex(r"\$(?<tag>(?&tag)?)\$(?s:.*?)\$\k<tag>\$")]
    String,

    #[regex(r"\$[0-9]+")]
    Parameter,

    // An operator has up to 63 characters, and doesn't start with `/*`.
    #[regex(r"/|(\*|/?(?&symbol)|//)([*/]|(?&symbol)){0,62}", operator)]
    Operator,

    #[regex(r"[()\[\],;.:]|::|:=|\.\.")]
    Punctuation,

    /// A command to `psql`, such as `\connect shop`.
    #[regex(r"\\[^\r\n]+")]
    MetaCommand,
}

/// An operator stops at a comment. One made of standard SQL's characters also leaves its last signs
/// to the operand, as in `a<-1`.
fn operator(lex: &mut Lexer<Token>) {
    let mut text = lex.slice();
    for comment in ["--", "/*"] {
        text = text.split_once(comment).map_or(text, |(before, _)| before);
    }
    if text.chars().all(|c| "+-*/<>=".contains(c)) {
        text = text.trim_end_matches(['+', '-']);
    }
    lex.shorten(text.len().max(1));
}
