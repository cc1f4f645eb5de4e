// SPDX-License-Identifier: GPL-2.0-only
/* `run` and `adopt`: having Python load the import hook, whose settings are in the environment. */

#include <unistd.h>

#include "commands.h"

#define HOOK_FOLDER	"epaper/hook/site"
#define MOST_VARIABLES	6

/* The options of sudo that take the next word as their value. */
#define SUDO_LETTERS	"CDghpRrTtUu"
#define SUDO_NAMES	"--close-from --chdir --group --host --prompt --chroot --role " \
			"--command-timeout --type --other-user --user"

struct variables {
	char *words[MOST_VARIABLES];	/* each is NAME=VALUE */
	int count;
};

static void add(struct variables *variables, const char *name, const char *value)
{
	char *word = allocate(strlen(name) + strlen(value) + sizeof("="), 1);

	sprintf(word, "%s=%s", name, value);
	variables->words[variables->count++] = word;
}

static void release(struct variables *variables)
{
	while (variables->count)
		free(variables->words[--variables->count]);
}

/* An empty value overrides that of an outer `run`. */
static int add_settings(struct variables *variables, const struct request *request)
{
	char program[PATH_MAX];

	if (find_own_program(program))
		return -1;

	add(variables, "EPAPER_CTL", program);
	add(variables, "EPAPER_DEVICE", request->device ?: "");
	add(variables, "EPAPER_EXACT", request->exact ? "1" : "");

	return 0;
}

static int make_folder(const char *name)
{
	char path[PATH_MAX];

	/* With its last slash, the path names nothing but a folder. */
	print_to(path, sizeof(path), "%s/", name);
	if (make_parents(path, 0777) || access(path, W_OK))
		return fail("%s: %m", name);

	return 0;
}

static int add_model(struct variables *variables, const struct request *request)
{
	const struct model *model = NULL;
	char folder[PATH_MAX] = "";

	if (request->model) {
		model = model_by_name(request->model);
		if (!model)
			return fail_for_model(request->model);
		if (!*request->output)
			return fail("--output needs the name of a folder");
		if (make_folder(request->output))
			return -1;
		/* The program may change its directory. */
		if (!realpath(request->output, folder))
			return fail("%s: %m", request->output);
	}

	add(variables, "EPAPER_MODEL", model ? model->name : "");
	add(variables, "EPAPER_OUTPUT", folder);

	return 0;
}

static int add_python_path(struct variables *variables)
{
	const char *old = getenv("PYTHONPATH") ?: "";
	char package[PATH_MAX], *path;

	if (python_find_package(package))
		return -1;
	if (strchr(package, ':'))
		return fail("%s has a colon in its name, so it cannot be on PYTHONPATH", package);

	path = allocate(strlen(package) + sizeof("/" HOOK_FOLDER ":") + strlen(old), 1);
	sprintf(path, "%s/" HOOK_FOLDER "%s%s", package, *old ? ":" : "", old);
	add(variables, "PYTHONPATH", path);
	free(path);

	return 0;
}

static bool sudo_takes_value(const char *option)
{
	if (option[1] == '-')
		return has_word(SUDO_NAMES, option);

	option = strpbrk(option, SUDO_LETTERS);

	return option && !option[1];
}

/* Return: how many of @words are sudo and its options, or 0 if they have it run no program. */
static int count_sudo_words(char *const *words)
{
	int i = 1;

	if (strcmp(file_name(words[0]), "sudo"))
		return 0;

	while (words[i] && words[i][0] == '-')
		i += words[i + 1] && sudo_takes_value(words[i]) ? 2 : 1;

	return words[i] ? i : 0;
}

/* sudo drops PYTHONPATH even with -E, so env sets the variables on its far side. */
static int execute(char *const *command, const struct variables *variables)
{
	int before = count_sudo_words(command), count = 0, status, i;
	const char **words;

	while (command[count])
		count++;
	words = allocate(count + 1 + variables->count + 1, sizeof(*words));

	for (count = 0; count < before; count++)
		words[count] = command[count];
	if (before)
		words[count++] = "env";
	for (i = 0; i < variables->count; i++) {
		if (before)
			words[count++] = variables->words[i];
		else
			putenv(variables->words[i]);
	}
	for (i = before; command[i]; i++)
		words[count++] = command[i];

	execvp(words[0], (char *const *)words);
	status = fail_to_run(words[0], errno);
	clearenv();
	free(words);

	return status;
}

int run_run(const struct request *request)
{
	struct variables variables = {};
	int status = -1;

	if (!add_python_path(&variables) && !add_settings(&variables, request) &&
	    !add_model(&variables, request))
		status = execute(request->operands, &variables);
	release(&variables);

	return status;
}

int run_adopt(const struct request *request)
{
	const char *arguments[MOST_VARIABLES + 2] = { request->operands[0] };
	struct variables variables = {};
	int i;

	if (request->undo)
		arguments[1] = "--undo";
	else if (add_settings(&variables, request))
		return -1;

	for (i = 0; i < variables.count; i++)
		arguments[i + 1] = variables.words[i];
	python_exec("epaper.hook.adopt", arguments);
	release(&variables);

	return -1;
}
