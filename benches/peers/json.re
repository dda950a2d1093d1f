unescaped = [^"\\\x00-\x1F];

[ \t\r\n]+ { goto skip; }
["] unescaped* ("\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4}) unescaped*)* ["] { TOKEN(String); }
"-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { TOKEN(Number); }
