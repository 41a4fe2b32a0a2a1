/* A historian's export: a row for each time, and a column for each sensor. */
#pragma once

#include "io/readings/reading_cells.h"

/* The first row that names a sensor in another column than the first, if there is one. */
Status find_sensor_header(ReadingSheet *sheet, Header *header);
Status read_historian(ReadingSheet *sheet, Header header);
