#include <stdio.h>

int main(void) {
    return puts("softcheck " SOFTCHECK_VERSION) == EOF;
}
