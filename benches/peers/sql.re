exponent = [eE] [+-]? [0-9]+;
name = [A-Za-z_] [A-Za-z0-9_]*;
plain = [^'\\\x00];

[ \t\r\n\f]+ | "--" [^\n\x00]* { goto skip; }
"/*" [^*\x00]* "*"+ ([^/*\x00] [^*\x00]* "*"+)* "/" { goto skip; }
name { TOKEN(Name); }
(["] [^"\x00]* ["])+ { TOKEN(QuotedName); }
[0-9]+ { TOKEN(Digits); }
([0-9]+ "." [0-9]* | "." [0-9]+) exponent? | [0-9]+ exponent { TOKEN(Real); }
[bBxXnN]? (['] [^'\x00]* ['])+ { TOKEN(String); }
[eE] (['] plain* ("\\" [^\x00] plain*)* ['])+ { TOKEN(EscapedString); }
"$" [0-9]+ { TOKEN(Parameter); }
"$" name? "$" { TOKEN(DollarQuote); }
[~!@#^&|`?] [~!@#^&|`?<>=*]* { TOKEN(Operator); }
[\xC0-\xFF] [\x80-\xBF]* | ["] [^"\x00]* | ['] [^'\x00]* { TOKEN(ERROR); }
