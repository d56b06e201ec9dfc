#include "frontends/cli/split.h"

#include "frontends/cli/console.h"
#include "frontends/cli/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Names stand only in comments and in labelled lines, so no script has such a line of its own. */
#define SEPARATOR "\n(reset)\n"

static bool save_script(const char *folder, const char *input, unsigned number, const char *script,
                        size_t length) {
    const char *name = !strcmp(input, "-") ? "input" : strrchr(input, '/') ? strrchr(input, '/') + 1 : input;
    int stem = (int)(strrchr(name, '.') > name ? (size_t)(strrchr(name, '.') - name) : strlen(name));
    char *path;
    char *text = strndup(script, length);
    if (!text || asprintf(&path, "%s/%.*s-%03u.smt2", folder, stem, name, number) < 0) {
        free(text);
        complain("out of memory");
        return false;
    }
    bool saved = save_text(path, text);
    if (saved)
        puts(path);
    free(path);
    free(text);
    return saved;
}

bool save_scripts(const char *folder, const char *input, const char *scripts) {
    if (mkdir(folder, ACCESSPERMS) != 0 && errno != EEXIST) {
        complain("cannot make %s: %s", folder, strerror(errno));
        return false;
    }
    for (unsigned number = 0; *scripts;) {
        const char *end = strstr(scripts, SEPARATOR);
        size_t length = end ? (size_t)(end - scripts) : strlen(scripts);
        if (memmem(scripts, length, "\n(check-sat)", strlen("\n(check-sat)")) &&
            !save_script(folder, input, ++number, scripts, length))
            return false;
        scripts += length + (end ? strlen(SEPARATOR) : 0);
    }
    return true;
}
