// Rust 2024 with Unicode identifiers. Nested comments and raw strings are not regular, so callbacks
// finish them. A lifetime is a quote and a name, as in `proc_macro`: each further rule with the
// Unicode classes would multiply logos's build time, and flatter ours.
grammar! {
    #[lexer(skip r"\p{Pattern_White_Space}+", skip(r"//[^\n]*", allow_greedy = true))]
    #[lexer(subpattern digits = r"[0-9][0-9_]*", subpattern exponent = r"[eE][+-]?_*(?&digits)")]
    enum Token {
        #[regex(r"(r#)?[_\p{XID_Start}]\p{XID_Continue}*")] Name,
        #[token("'")] Quote,
        #[regex(r"((?&digits)|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+)([iu](8|16|32|64|128|size))?")] Integer,
        #[regex(r"(?&digits)((\.(?&digits)(?&exponent)?|(?&exponent))(f32|f64)?|f32|f64)")] Real,
        #[regex(r#"b?'([^'\\\n]|\\([nrt0\\'"]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'"#)] Character,
        #[regex(r#"[bc]?"[^"\\]*(\\(?s:.)[^"\\]*)*""#)] String,
        #[regex(r#"[bc]?r#*""#, raw_string)] RawString,
        #[regex(r"//[/!][^\n]*", allow_greedy = true)] DocComment,
        #[token("/*", block_comment)] BlockComment,
        #[token("_", priority = 3)] Underscore,
        #[token("abstract")] Abstract,
        #[token("as")] As,
        #[token("async")] Async,
        #[token("await")] Await,
        #[token("become")] Become,
        #[token("box")] Box,
        #[token("break")] Break,
        #[token("const")] Const,
        #[token("continue")] Continue,
        #[token("crate")] Crate,
        #[token("do")] Do,
        #[token("dyn")] Dyn,
        #[token("else")] Else,
        #[token("enum")] Enum,
        #[token("extern")] Extern,
        #[token("false")] False,
        #[token("final")] Final,
        #[token("fn")] Fn,
        #[token("for")] For,
        #[token("gen")] Gen,
        #[token("if")] If,
        #[token("impl")] Impl,
        #[token("in")] In,
        #[token("let")] Let,
        #[token("loop")] Loop,
        #[token("macro")] Macro,
        #[token("match")] Match,
        #[token("mod")] Mod,
        #[token("move")] Move,
        #[token("mut")] Mut,
        #[token("override")] Override,
        #[token("priv")] Priv,
        #[token("pub")] Pub,
        #[token("ref")] Ref,
        #[token("return")] Return,
        #[token("self")] SelfValue,
        #[token("Self")] SelfType,
        #[token("static")] Static,
        #[token("struct")] Struct,
        #[token("super")] Super,
        #[token("trait")] Trait,
        #[token("true")] True,
        #[token("try")] Try,
        #[token("type")] Type,
        #[token("typeof")] Typeof,
        #[token("unsafe")] Unsafe,
        #[token("unsized")] Unsized,
        #[token("use")] Use,
        #[token("virtual")] Virtual,
        #[token("where")] Where,
        #[token("while")] While,
        #[token("yield")] Yield,
        #[token("[")] OpenBracket,
        #[token("]")] CloseBracket,
        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token("+")] Plus,
        #[token("-")] Minus,
        #[token("*")] Star,
        #[token("/")] Slash,
        #[token("%")] Percent,
        #[token("^")] Caret,
        #[token("!")] Bang,
        #[token("&")] Amp,
        #[token("|")] Pipe,
        #[token("&&")] And,
        #[token("||")] Or,
        #[token("<<")] Shl,
        #[token(">>")] Shr,
        #[token("+=")] PlusAssign,
        #[token("-=")] MinusAssign,
        #[token("*=")] StarAssign,
        #[token("/=")] SlashAssign,
        #[token("%=")] PercentAssign,
        #[token("^=")] CaretAssign,
        #[token("&=")] AmpAssign,
        #[token("|=")] PipeAssign,
        #[token("<<=")] ShlAssign,
        #[token(">>=")] ShrAssign,
        #[token("=")] Assign,
        #[token("==")] Equal,
        #[token("!=")] Unequal,
        #[token(">")] Greater,
        #[token("<")] Less,
        #[token(">=")] AtLeast,
        #[token("<=")] AtMost,
        #[token("@")] At,
        #[token(".")] Dot,
        #[token("..")] Range,
        #[token("...")] Ellipsis,
        #[token("..=")] RangeInclusive,
        #[token(",")] Comma,
        #[token(";")] Semicolon,
        #[token(":")] Colon,
        #[token("::")] PathSeparator,
        #[token("->")] Arrow,
        #[token("=>")] FatArrow,
        #[token("<-")] LeftArrow,
        #[token("#")] Hash,
        #[token("$")] Dollar,
        #[token("?")] Question,
        #[token("~")] Tilde,
    }
}

fn raw_string(lex: &mut Lexer<'_, Token>) -> bool {
    let hashes = lex.slice().trim_matches(['b', 'c', 'r', '"']);
    let rest = lex.remainder();
    let mut ends = rest.match_indices('"').map(|(quote, _)| quote + 1);
    let end = ends.find(|&end| rest[end..].starts_with(hashes));
    lex.bump(end.map_or(rest.len(), |end| end + hashes.len()));
    end.is_some()
}

fn block_comment(lex: &mut Lexer<'_, Token>) -> bool {
    let rest = lex.remainder().as_bytes();
    let (mut depth, mut at) = (1, 0);
    while depth > 0 && at < rest.len() {
        (depth, at) = match rest[at..] {
            [b'/', b'*', ..] => (depth + 1, at + 2),
            [b'*', b'/', ..] => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    lex.bump(at);
    depth == 0
}

fn code(token: Token) -> u64 {
    token as u64
}
