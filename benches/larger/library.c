#include <stdbool.h>
#include <stdio.h>
#include <string.h>
enum { BOOKS = 600, MEMBERS = 300, SLOTS = 2048 };
typedef struct { char code[8], title[16]; int copies, requests; } Book;
typedef struct { const char *code; int due; } Loan;
typedef struct { char name[16]; Loan loans[4]; int count; long long fine; } Member;
static Book books[SLOTS];
static Member members[MEMBERS];
static char codes[BOOKS][8];
static long long seed = 157;
static int draw(int top) { seed = seed * 16807 % 2147483647; return seed % top; }
static Book *book(const char *code) {
    unsigned at = 2166136261u;
    for (const char *letter = code; *letter; letter++) at = (at ^ *letter) * 16777619u;
    for (at %= SLOTS; books[at].code[0] && strcmp(books[at].code, code) != 0;) at = (at + 1) % SLOTS;
    return &books[at];
}
static bool lend(Member *member, const char *code, int today) {
    Book *wanted = book(code);
    wanted->requests++;
    if (wanted->copies == 0 || member->count == 4) return false;
    for (int i = 0; i < member->count; i++) if (strcmp(member->loans[i].code, code) == 0) return false;
    wanted->copies--;
    member->loans[member->count++] = (Loan){code, today + 14};
    return true;
}
static void receive(Member *member, int today) {
    int which = draw(member->count); Loan loan = member->loans[which];
    for (member->count--; which < member->count; which++) member->loans[which] = member->loans[which + 1];
    book(loan.code)->copies++;
    if (today > loan.due) member->fine += 2 * (today - loan.due);
}
int main(void) {
    int days, lent = 0; Member *worst = members;
    if (scanf("%d", &days) != 1) return 1;
    for (int i = 0; i < BOOKS; i++) {
        sprintf(codes[i], "L-%d", 1000 + 3 * i);
        Book *added = book(codes[i]);
        strcpy(added->code, codes[i]); sprintf(added->title, "Tomo %d", i); added->copies = 1 + draw(3);
    }
    for (int i = 0; i < MEMBERS; i++) sprintf(members[i].name, "socio%d", i + 1);
    for (int today = 1; today <= days; today++)
        for (int visit = 0; visit < 100; visit++) {
            Member *member = &members[draw(MEMBERS)];
            if (member->count > 0 && draw(2) == 0) receive(member, today);
            else lent += lend(member, codes[draw(BOOKS)], today);
        }
    for (int i = 0; i < MEMBERS; i++) if (members[i].fine > worst->fine) worst = &members[i];
    printf("%d %s %lld %d\n", lent, worst->name, worst->fine, book("L-1000")->requests);
}
