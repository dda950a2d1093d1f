[ \t\r\n\f]+|"--"[^\n]* {}
"/*"[^*]*\*+([^/*][^*]*\*+)*"/" {}
[A-Za-z_][A-Za-z0-9_]* { TOKEN(Name); }
(\"[^"]*\")+ { TOKEN(QuotedName); }
[0-9]+ { TOKEN(Digits); }
([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+[eE][+-]?[0-9]+ { TOKEN(Real); }
[bBxXnN]?('[^']*')+ { TOKEN(String); }
[eE]('[^'\\]*(\\(.|\n)[^'\\]*)*')+ { TOKEN(EscapedString); }
\$[0-9]+ { TOKEN(Parameter); }
\$([A-Za-z_][A-Za-z0-9_]*)?\$ { TOKEN(DollarQuote); }
[~!@#^&|`?][~!@#^&|`?<>=*]* { TOKEN(Operator); }
[\xC0-\xFF][\x80-\xBF]*|\"[^"]*|'[^']* { TOKEN(ERROR); }
