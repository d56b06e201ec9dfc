/* Growing bytes on the heap. A zeroed buffer is empty. The service's own memory is bounded by its settings,
 * so failing to allocate ends the process. */
#ifndef DLC_FRONTENDS_SERVICE_BUFFER_H
#define DLC_FRONTENDS_SERVICE_BUFFER_H

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    char *bytes; /* terminated, unless NULL */
    size_t length, capacity;
} buffer;

void *must_have(void *allocation) __attribute__((returns_nonnull));

void buffer_add(buffer *buffer, const void *bytes, size_t length);
void buffer_format(buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void buffer_add_json(buffer *buffer, const json_t *value); /* on one line */

/* A client's JSON, or NULL. A byte-order mark is skipped, and a key that comes twice is an error. */
json_t *read_client_json(const char *bytes, size_t length, json_error_t *error);

/* Appends what one `read` of at most `most` bytes gives. False at the end of input, or on a lasting error. */
bool buffer_read(buffer *buffer, int descriptor, size_t most);

void buffer_drop_front(buffer *buffer, size_t length);
void buffer_free(buffer *buffer);

static inline const char *buffer_string(const buffer *buffer) {
    return buffer->bytes ? buffer->bytes : "";
}

#endif
