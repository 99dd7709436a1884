/* Linked with native/src/memory.c, whose functions then take the place of the C library's. */
#include <stdlib.h>
#include <string.h>

int main(void) {
    char text[] = "abcdefgh";
    int right = memmove(text + 2, text, 5) == text + 2 && strcmp(text, "ababcdeh") == 0;
    right = right && memmove(text, text + 3, 5) == text && strcmp(text, "bcdehdeh") == 0;
    right = right && memcpy(text + 1, "xyz", 2) == text + 1 && strcmp(text, "bxyehdeh") == 0;
    right = right && memset(text + 4, '-', 3) == text + 4 && strcmp(text, "bxye---h") == 0;
    return right ? EXIT_SUCCESS : EXIT_FAILURE;
}
