#include "frontends/service/front/request.h"

#include <string.h>

void request_refuse(request *request, unsigned status, const char *code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    json_t *message = json_vsprintf(format, arguments);
    va_end(arguments);
    if (!message)
        message = json_string("the request is malformed, and is not UTF-8");
    json_t *error = must_have(json_pack("{s:{s:s,s:o}}", "error", "code", code, "message", message));
    request->status = status;
    request->type = JSON_TYPE;
    request->reply.length = 0;
    buffer_add_json(&request->reply, error);
    json_decref(error);
}

void request_free(request *request) {
    buffer_free(&request->body);
    buffer_free(&request->reply);
    memset(request, 0, sizeof *request);
}
