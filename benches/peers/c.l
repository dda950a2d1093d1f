[ \t\r\n\v\f]+|\\\r?\n|"//"[^\n]* {}
"/*"[^*]*\*+([^/*][^*]*\*+)*"/" {}
[A-Za-z_][A-Za-z0-9_]* { TOKEN(Name); }
([0-9]+|0[xX][0-9a-fA-F]+)([uU](l|L|ll|LL)?|(l|L|ll|LL)[uU]?)? { TOKEN(Integer); }
(([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+)[fFlL]? { TOKEN(Real); }
0[xX]([0-9a-fA-F]+\.?|[0-9a-fA-F]*\.[0-9a-fA-F]+)[pP][+-]?[0-9]+[fFlL]? { TOKEN(Real); }
[LuU]?'([^'\\\n]|\\.)+' { TOKEN(Character); }
(u8|[LuU])?\"[^"\\\n]*(\\(.|\n)[^"\\\n]*)*\" { TOKEN(String); }
