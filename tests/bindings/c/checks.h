/* What the C test programs share. */
#pragma once

#include <axipoisson/axipoisson.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

static int failures;

static void check(int holds, const char* what, int line) {
    if (!holds) {
        printf("line %d: %s (last error: %s)\n", line, what, axipoisson_last_error());
        ++failures;
    }
}

#define CHECK(condition) check(condition, #condition, __LINE__)
#define OK(call) CHECK((call) == AXIPOISSON_OK)
#define NEAR(value, expected, tolerance) CHECK(fabs((value) - (expected)) <= (tolerance))
#define REFUSED(call, word)                                                                        \
    CHECK((call) == AXIPOISSON_BAD_ARGUMENT && strstr(axipoisson_last_error(), word) != NULL)
