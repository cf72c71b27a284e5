/* Stands in for gcc under Wine. Notes its arguments, and gives ready.exe as its result.
 * With -DSLOW among them, it says so and waits. */
#include <stdio.h>
#include <string.h>
#include <windows.h>

int main(int count, char **arguments)
{
    FILE *log = fopen("arguments", "wb");
    for (int i = 1; i < count; i++) {
        fprintf(log, "%s\n", arguments[i]);
        if (strcmp(arguments[i], "-DSLOW") == 0) {
            fclose(fopen("waiting", "w"));
            Sleep(60000);
        }
    }
    /* It may be run in any folder, so ready.exe is found from its own. */
    char ready[2 * MAX_PATH];
    GetModuleFileNameA(NULL, ready, MAX_PATH);
    strcpy(strrchr(ready, '\\'), "\\..\\ready.exe");
    return !CopyFileA(ready, arguments[count - 1], FALSE);
}
