// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer target: whatever MISO carries, the reply parser stays inside it. */

#include <assert.h>
#include <stdlib.h>

#include "../../tools/kernel-stand-in.h"
#include "../../drivers/tcs/models.c"
#include "../../drivers/tcs/reply.c"

static void check(struct tcs_reply reply, const u8 *bytes, size_t size, size_t status_at)
{
	const struct tcs_status *status = tcs_status(reply.code);

	assert(!status || (reply.code == TCS_OK) == !status->err);
	if (reply.code != TCS_OK)
		return;

	/* Success is believed only where it was sent. */
	assert(status_at + TCS_STATUS_BYTES <= size);
	assert(get_unaligned_be16(bytes + status_at) == TCS_OK);
}

int LLVMFuzzerTestOneInput(const u8 *bytes, size_t size)
{
	struct tcs_reply reply;
	char *text;

	if (size < 3)
		return 0;

	reply = tcs_parse_data(bytes, size - TCS_STATUS_BYTES);
	check(reply, bytes, size, reply.length);
	reply = tcs_parse_string(bytes, size);
	check(reply, bytes, size, reply.length + 1);

	text = strndup((const char *)bytes, reply.length);
	for (int i = 0; i < TCS_MODELS; i++)
		assert(!tcs_names_model(text, &tcs_models[i]) || strstr(text, "TC"));
	assert(tcs_version(text) < 100);
	free(text);

	assert(labs(tcs_thermistor(bytes[0] % 3, bytes[1])) < 150000);

	return 0;
}
