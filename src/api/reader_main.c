/* The program in which the library reads a MATLAB 7.3 file. */
#include "config.h"
#include "io/matrix/mat/mat_hdf5.h"

int main(int argc, char **argv) {
#ifdef HAVE_MATIO
    mat_hdf5_serve(argc, argv);
#endif
    (void)argc;
    (void)argv;
    return 2;
}
