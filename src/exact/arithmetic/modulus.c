#include "exact/arithmetic/modulus.h"

#include <gmp.h>

#include "core/rng.h"

Modulus modulus_of(uint64_t prime) {
    Modulus m = {prime, 1};
    for (int bits = 1; bits < 64; bits *= 2) /* Newton's method doubles the correct bits */
        m.inverse *= 2 + prime * m.inverse;
    WideResidue unit = ((WideResidue)1 << 64) % prime;
    m.one = (uint64_t)unit;
    m.square = (uint64_t)(unit * unit % prime);
    return m;
}

Modulus modulus_drawn(uint64_t seed) {
    mpz_t prime;
    mpz_init_set_ui(prime, rng_next(&(Rng){seed}) >> 4 | UINT64_C(1) << 61);
    mpz_nextprime(prime, prime);
    Modulus m = modulus_of(mpz_get_ui(prime));
    mpz_clear(prime);
    return m;
}
