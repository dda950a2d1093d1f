exponent = [eE] [+-]? [0-9]+;
hex = [0-9a-fA-F];
long = "l" | "L" | "ll" | "LL";
plain = [^"\\\n\x00];

[ \t\r\n\v\f]+ | "\\" "\r"? "\n" | "//" [^\n\x00]* { goto skip; }
"/*" [^*\x00]* "*"+ ([^/*\x00] [^*\x00]* "*"+)* "/" { goto skip; }
[A-Za-z_] [A-Za-z0-9_]* { TOKEN(Name); }
([0-9]+ | '0x' hex+) ([uU] long? | long [uU]?)? { TOKEN(Integer); }
(([0-9]+ "." [0-9]* | "." [0-9]+) exponent? | [0-9]+ exponent) [fFlL]? { TOKEN(Real); }
'0x' (hex+ "."? | hex* "." hex+) [pP] [+-]? [0-9]+ [fFlL]? { TOKEN(Real); }
[LuU]? ['] ([^'\\\n\x00] | "\\" [^\n\x00])+ ['] { TOKEN(Character); }
("u8" | [LuU])? ["] plain* ("\\" [^\x00] plain*)* ["] { TOKEN(String); }
