/* Keeps the .NET runtime from disturbing the program that loads the library. The runtime is linked statically, so its
 * calls of these two functions of the C library come here. Neither is exported, and the host's calls do not. */
#include <signal.h>
#include <stddef.h>

typedef void (*signal_handler)(int);

/* The runtime ignores SIGPIPE when it starts, for the sake of sockets, which this library has none of. */
signal_handler signal(int number, signal_handler handler) {
    const struct sigaction wanted = {.sa_handler = handler, .sa_flags = SA_RESTART};
    struct sigaction previous;
    return sigaction(number, number == SIGPIPE ? NULL : &wanted, &previous) == 0 ? previous.sa_handler : SIG_ERR;
}

#ifdef __linux__
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The heap gets one part in this many of the free address space. The runtime would take half of the whole limit. */
enum { HEAP_SHARE = 4 };

enum { DECIMAL = 10, LONGEST_NUMBER = 24 };

static unsigned long long address_space_in_use(void) {
    char pages[LONGEST_NUMBER] = "";
    FILE *sizes = fopen("/proc/self/statm", "re");
    if (sizes == NULL) {
        return 0;
    }
    const char *first = fgets(pages, sizeof pages, sizes);
    (void)fclose(sizes);
    return first == NULL ? 0 : strtoull(first, NULL, DECIMAL) * (unsigned long long)sysconf(_SC_PAGESIZE);
}

/* The bytes to reserve for the heap, in hexadecimal, or null if the address space has no limit. */
static char *heap_range(void) {
    static char text[LONGEST_NUMBER];
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
        return NULL;
    }
    const unsigned long long used = address_space_in_use();
    const unsigned long long room = limit.rlim_cur > used ? limit.rlim_cur - used : 0;
    const unsigned long long whole_mebibytes = ~((1ULL << 20U) - 1);
    (void)snprintf(text, sizeof text, "%llx", (room / HEAP_SHARE) & whole_mebibytes);
    return text;
}

/* The linker's --wrap gives these names. Setting the variable would race with the host's threads, and reach its
 * children. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
char *__real_getenv(const char *name);

char *__wrap_getenv(const char *name) {
    char *value = __real_getenv(name);
    return value == NULL && strcmp(name, "DOTNET_GCRegionRange") == 0 ? heap_range() : value;
}
/* NOLINTEND(bugprone-reserved-identifier) */
#endif
