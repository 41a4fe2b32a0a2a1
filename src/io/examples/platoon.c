#include "io/examples/platoon.h"

#include "io/load.h"

/* Three cars, with their speeds and gaps as deviations from the wanted ones. The first settles by
 * itself, and each other follows the car ahead. */
static const char MOTION[] = "sensor,v1,gap2,v2,gap3,v3\n"
                             "v1,-1,0,0,0,0\n"
                             "gap2,1,0,-1,0,0\n"
                             "v2,2,2,-2,0,0\n"
                             "gap3,0,0,1,0,-1\n"
                             "v3,0,0,2,2,-2\n";
static const char SENSORS[] = "sensor,v1,gap2,v2,gap3,v3\n"
                              "speed1,1,0,0,0,0\n"
                              "radar2,0,1,0,0,0\n"
                              "speed2,0,0,1,0,0\n"
                              "radar3,0,0,0,1,0\n"
                              "speed3,0,0,0,0,1\n";

Status build_platoon(Context *ctx, const MeterOptions *meters, Pattern **out) {
    AUTO(pattern_drop) Pattern *a = NULL;
    TRY(refuse_meter_options(ctx, meters));
    TRY(load_text(ctx, "platoon", MOTION, "table", &a));
    TRY(load_text(ctx, "platoon", SENSORS, "table", out));
    return dynamics_attach(ctx, *out, a, CONTINUOUS_TIME);
}
