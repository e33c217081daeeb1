/* Changing bytes at random nearly always makes a syntax error, which never reaches the engine. So
 * half of all mutations replace one phrase of the input by another: a word, a pair of brackets with
 * what it holds, or a call. */
#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

enum { LONGEST_PHRASE = 400 };

typedef struct Phrase {
    size_t start, length;
} Phrase;

static int is_word(uint8_t byte) {
    return isalnum(byte) || byte == '_' || byte == '#';
}

static int nesting_change(uint8_t byte) {
    return (byte == '(' || byte == '[' || byte == '{') -
           (byte == ')' || byte == ']' || byte == '}');
}

static Phrase phrase_near(const uint8_t *data, size_t size, size_t start) {
    while (start < size && !is_word(data[start]) && nesting_change(data[start]) <= 0) {
        start++;
    }
    while (start && is_word(data[start - 1])) {
        start--;
    }
    size_t end = start;
    for (int depth = 0; end < size && end - start < LONGEST_PHRASE; end++) {
        if (!depth && !is_word(data[end]) && nesting_change(data[end]) <= 0) {
            break;
        }
        depth += nesting_change(data[end]);
    }
    return (Phrase){start, end - start};
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed) {
    if (!size || rand_r(&seed) % 2) {
        return LLVMFuzzerMutate(data, size, most);
    }
    Phrase from = phrase_near(data, size, (size_t)rand_r(&seed) % size);
    Phrase to = phrase_near(data, size, (size_t)rand_r(&seed) % size);
    if (size - to.length + from.length > most) {
        return LLVMFuzzerMutate(data, size, most);
    }
    uint8_t copy[LONGEST_PHRASE];
    memcpy(copy, data + from.start, from.length);
    memmove(data + to.start + from.length, data + to.start + to.length,
            size - to.start - to.length);
    memcpy(data + to.start, copy, from.length);
    return size - to.length + from.length;
}
