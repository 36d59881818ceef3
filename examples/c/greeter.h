#ifndef GREETER_H
#define GREETER_H

#include "php.h"

#define GREETER_MAX_NAME 64
#define GREETER_TOO_LONG(name) (ZSTR_LEN(name) > GREETER_MAX_NAME)

/* Takes over the caller's reference; zvlint.toml says so. */
void greeter_queue(zval *value);

#endif
