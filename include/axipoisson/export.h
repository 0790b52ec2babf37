/* Marks what the shared library exports; all else is hidden. Valid C and C++. */
#ifndef AXIPOISSON_EXPORT_H
#define AXIPOISSON_EXPORT_H

#if defined(__GNUC__)
#define AXIPOISSON_API __attribute__((visibility("default")))
#else
#define AXIPOISSON_API
#endif

#endif
