package main

import "fmt"

func main() {
	for i := 0; i < 3; i++ { // three times
		fmt.Println(`line
break`, 'é', 0x1p-2)
	}
}
