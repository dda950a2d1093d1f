// Lists the tokens that go/scanner finds in the files named on standard input.
// compare.py describes the output.
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

func rows(source []byte) []byte {
	var lexer scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(source))
	lexer.Init(file, source, nil, 0)
	var output []byte
	for {
		position, kind, text := lexer.Scan()
		if lexer.ErrorCount > 0 {
			return []byte("refused\n")
		}
		if kind == token.EOF {
			return output
		}
		start, length := file.Offset(position), len(text)
		if kind == token.STRING && text[0] == '`' {
			// The text of a raw string comes without its carriage returns.
			length = bytes.IndexByte(source[start+1:], '`') + 2
		} else if text == "" {
			length = len(kind.String())
		}
		output = fmt.Appendf(output, "%d %d %s\n", start, min(start+length, len(source)), kind)
	}
}

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		source, err := os.ReadFile(paths.Text())
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s\n", rows(bytes.TrimPrefix(source, []byte("\uFEFF"))))
	}
}
