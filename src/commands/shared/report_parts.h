/* Runs the commands that a report is made from. */
#pragma once

#include "commands/shared/steps.h"
#include "report/report.h"

/* Each part first gets a short try. Those that are not proved then share all the time that is left.
 */
Status work_out_parts(Steps *steps, Report *report);
void report_free(Report *report);
