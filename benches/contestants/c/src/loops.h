/* The timed loops, over `int next(struct lexer *)`, which gives a kind or END. */

struct record {
    uint32_t start, end;
    uint8_t kind;
};

uint64_t PREFIX_iterate(char *text, size_t length) {
    struct lexer lexer;
    uint64_t digest = 0;
    begin(&lexer, text, length);
    for (int kind; (kind = next(&lexer)) != END;) {
        uint64_t start = token_start(&lexer) - text, end = token_end(&lexer) - text;
        uint64_t word = (uint64_t)kind ^ start << 8 ^ end << 36;
        digest = ((digest << 5 | digest >> 59) ^ word) * 0x9e3779b97f4a7c15u;
    }
    finish(&lexer);
    return digest;
}

size_t PREFIX_collect(char *text, size_t length, struct record *records) {
    struct lexer lexer;
    size_t count = 0;
    begin(&lexer, text, length);
    for (int kind; (kind = next(&lexer)) != END;) {
        records[count++] = (struct record){token_start(&lexer) - text, token_end(&lexer) - text, kind};
    }
    finish(&lexer);
    return count;
}
