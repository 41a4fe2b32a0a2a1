#include "io/examples/examples.h"

#include "io/examples/flowsheet.h"
#include "io/examples/ieee14.h"
#include "io/examples/lesson.h"
#include "io/examples/plant.h"
#include "io/examples/platoon.h"

const Example EXAMPLES[] = {
    {"plant", "a steam-heated mixing tank, with a weak spot in its steam loop", build_plant},
    {"ieee14", "the IEEE 14-bus grid (R. D. Christie; PGLib-OPF, CC BY 4.0)", build_ieee14},
    {"flowsheet", "the streams of a solvent plant, with an unmetered bypass", build_flowsheet},
    {"lesson", "seven sensors and four states, for following the method by hand", build_lesson},
    {"platoon", "three cars that follow each other, as a dynamic system", build_platoon},
    {NULL},
};
