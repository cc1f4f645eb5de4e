/* SPDX-License-Identifier: GPL-2.0-only */
/* Scenarios, their checks, and the files and log of the guest. */
#ifndef RIG_CHECK_H
#define RIG_CHECK_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define __printf(a, b)	__attribute__((__format__(printf, a, b)))
#define __noreturn	__attribute__((__noreturn__))
#define __constructor	__attribute__((__constructor__))
#define ARRAY_SIZE(a)	((int)(sizeof(a) / sizeof(*(a))))

#define SECOND		1000LL
#define MINUTE		(60 * SECOND)
#define HOUR		(60 * MINUTE)

void add_scenario(const char *name, void (*run)(void));

/* "scenarios GROUP" or "scenarios GROUP/NAME" runs it, in a process of its own. */
#define SCENARIO(group, name)						\
	static void group##_##name(void);				\
	static void __constructor add_##group##_##name(void)		\
	{								\
		add_scenario(#group "/" #name, group##_##name);		\
	}								\
	static void group##_##name(void)

#define MOST_PANELS	8

/*
 * The chip select of the panel that scenarios are about. It is 0 until the command
 * line says "@N", or "@all" to run what follows on each panel in turn.
 */
extern int subject;
bool is_emulated(int cs);

__noreturn __printf(3, 4) void fail_at(const char *file, int line, const char *format, ...);
void check_range(long long value, long long least, long long most, const char *text,
		 const char *file, int line);
void check_text(const char *text, const char *expected, const char *file, int line);

#define FAIL(...)		fail_at(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(condition)	((condition) ? (void)0 : FAIL("not true: %s (%m)", #condition))
#define CHECK_IN(value, a, b)	check_range(value, a, b, #value, __FILE__, __LINE__)
#define CHECK_EQ(value, a)	({ long long a_ = (a); CHECK_IN(value, a_, a_); })
#define CHECK_TEXT(text, a)	check_text(text, a, __FILE__, __LINE__)

/* End the scenario, uncounted, on a panel that it is not about. */
void only_if(bool applies);
/* End the scenario, counted as skipped. */
__noreturn void skip(const char *reason);
/* Have @check run when the scenario returns. */
void at_end(void (*check)(void));
/* Said along with a failure, to tell the rounds of a loop apart. */
__printf(1, 2) void context(const char *format, ...);

/* Results stay valid for the next 31 calls. */
__printf(1, 2) char *text(const char *format, ...);
/* Without the last newline; NULL if it cannot be read. */
char *read_file(const char *path);
/* A file of any size, for the caller to free. */
char *read_long_file(const char *path);
/* Return: 0 or the errno. */
int write_file(const char *path, const char *content);
/* For an ordinary file, which need not exist and loses what it held. */
void create_file(const char *path, const char *content);
bool exists(const char *path);
/* The first match of a shell pattern, or NULL. */
char *find_file(const char *pattern);
/* Return: the exit status. */
__printf(1, 2) int shell(const char *format, ...);
/* Start a shell command in a session of its own. */
pid_t spawn(const char *command);
/* Return: the exit status of a child, or 128 and its signal. */
int reap(pid_t child);

/* The value of NAME=NUMBER on the kernel's command line. */
int boot_number(const char *name, int fallback);

long long now_ns(void);
void sleep_ms(long long ms);

/*
 * Any kernel message of warning level or worse fails the scenario, unless it
 * holds a text that was given to logged().
 *
 * Return: how many messages of any level since forget_log() hold @part.
 */
int logged(const char *part);
void forget_log(void);

#endif
