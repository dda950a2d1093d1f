#include <stdio.h>

/* Greets each argument. */
int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        printf("Grüß dich, %s!\n", argv[i]);
    return argc >= 2 ? 0 : 0x1;
}
