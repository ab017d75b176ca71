/* What the code command borrows from choose. */
#ifndef TOOLS_COMMANDS_CHOOSE_H
#define TOOLS_COMMANDS_CHOOSE_H

#include "commands/job.h"

/* Remarks on a shorter code over the job's field that is as good as this one, if there is any. */
void remark_on_shorter_code(const job_t *job, const agcode_parameters_t *code);

#endif
