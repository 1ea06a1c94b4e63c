#include <simdjson.h>

static_assert(simdjson::SIMDJSON_PADDING <= 256, "simdjson.rs pads the text with 256 bytes");

// Starting to iterate runs the first stage and no more. Returns whether it went well.
extern "C" bool simdjson_first_stage(const char *text, size_t length, size_t capacity) {
    static thread_local simdjson::ondemand::parser parser;
    return parser.iterate(text, length, capacity).error() == simdjson::SUCCESS;
}
