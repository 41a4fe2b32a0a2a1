/* Between doubles and fractions. */
#pragma once

#include <gmp.h>

#include "exact/arithmetic/field.h"

/* The fraction that a double was most likely written as: its shortest decimal, or for a result of
 * arithmetic such as 1/3, the simple fraction that it rounds. */
void rational_as_written(mpq_t rational, double value);
double rational_to_double(const mpq_t rational);

Scalar integer_residue(const Field *field, const mpz_t integer);
