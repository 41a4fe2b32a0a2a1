#include "io/examples/lesson.h"

#include "io/load.h"

/* Every state has three sensors or more, but c1 and c2 share just three. So the best candidate of
 * Algorithm 1 needs a row in B, and the cospark is below every column's count. */
static const char ROWS_OF_LESSON[] = "xxx.\n"
                                     "xx..\n"
                                     "xx.x\n"
                                     "..x.\n"
                                     "..xx\n"
                                     "...x\n"
                                     "..xx\n";

Status build_lesson(Context *ctx, const MeterOptions *meters, Pattern **out) {
    TRY(refuse_meter_options(ctx, meters));
    return load_text(ctx, "lesson", ROWS_OF_LESSON, "bits", out);
}
